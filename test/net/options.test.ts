import { constants, createInflate, inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Compression } from '../../src/net/telnet/compression.js';
import { TELNET, TelnetClient } from '../support/client.js';
import { room } from '../support/entities.js';
import { TestServer } from '../support/server.js';

const { IAC, DO, DONT, WILL, SB, SE } = TELNET;
const [TTYPE, CHARSET, MSSP, MCCP2] = [24, 42, 70, 86];

async function loggedIn() {
  const client = (await TestServer.start([room(100, { name: '{RCafé ÿ 門{x' })])).telnet();
  await client.logsIn('Ann');
  return client;
}

async function bytesOfLook(client: TelnetClient) {
  const from = client.raw.length;
  await client.types('look');
  return client.raw.toString('latin1', from);
}

test.each([
  { answers: ['TINTIN++', 'xterm', 'MTTS 5'], colour: true },
  { answers: ['TINTIN++', 'xterm', 'MTTS 4'], colour: false },
  { answers: ['xterm', 'xterm'], colour: true },
  { answers: ['dumb', 'dumb'], colour: false },
  { answers: ['TINYFUGUE', 'ANSI-ATTR', 'ANSI'], colour: true },
  { answers: ['ANSI'], colour: true },
])('the terminal type is asked for until it is known: $answers', async ({ answers, colour }) => {
  const client = await loggedIn();
  client.negotiates(WILL, TTYPE);
  for (const answer of answers) client.subnegotiates(TTYPE, `\0${answer}`);
  expect((await client.types('look')).includes('\x1b[')).toBe(colour);
  expect(client.heardOf(TTYPE)).toEqual(answers.map(() => '\x01'));
});

test.each([
  ['\x02UTF-8', Buffer.from('Café ÿ 門').toString('latin1')],
  ['\x02iso-8859-1', 'Caf\xe9 \xff\xff ?'],
  ['\x02US-ASCII', 'Caf? ? ?'],
  ['\x03', Buffer.from('Café ÿ 門').toString('latin1')],
])('after the answer %j to CHARSET, text is sent to suit', async (answer, bytes) => {
  const client = await loggedIn();
  client.negotiates(DO, CHARSET);
  client.subnegotiates(CHARSET, answer);
  expect(await bytesOfLook(client)).toContain(bytes);
  expect(client.heardOf(CHARSET)).toEqual(['\x01;UTF-8;WINDOWS-1252;ISO-8859-1;US-ASCII']);
});

test("a client's own CHARSET request is answered, and outranks its MTTS", async () => {
  const client = await loggedIn();
  client.subnegotiates(TTYPE, '\0MTTS 1');
  expect(await bytesOfLook(client)).toContain('Caf\xe9');
  client.subnegotiates(CHARSET, '\x01 KOI8-R');
  client.subnegotiates(CHARSET, '\x01 KOI8-R utf-8');
  expect(await client.types('look')).toContain('Café ÿ 門');
  expect(client.heardOf(CHARSET)).toEqual(['\x03', '\x02UTF-8']);
});

test('MSSP counts the builders who can be seen, and needs no login', async () => {
  const before = Math.floor(Date.now() / 1000);
  const server = await TestServer.start([room(100)]);
  await server.builder('Ann');
  await (await server.builder('Bob')).types('wizinvis');
  const crawler = server.telnet();
  await crawler.answer();
  crawler.negotiates(DO, MSSP);
  await crawler.types('');
  const pairs = crawler.heardOf(MSSP)[0]!.split('\x01').slice(1);
  const facts = Object.fromEntries(pairs.map((pair) => pair.split('\x02')));
  expect(facts).toMatchObject({ NAME: 'olc', PLAYERS: '1' });
  expect(Number(facts.UPTIME)).toBeGreaterThanOrEqual(before);
  expect(Number(facts.UPTIME)).toBeLessThanOrEqual(Date.now() / 1000);
});

const START = Buffer.of(IAC, SB, MCCP2, IAC, SE);

class InflatingClient extends TelnetClient {
  #inflate = createInflate().on('data', (chunk: Buffer) => super.read(chunk));
  #done = 0;

  protected override read(chunk: Buffer) {
    const start = this.raw.indexOf(START);
    if (start < 0) return super.read(chunk);
    this.#inflate.write(this.raw.subarray(this.#done || start + START.length));
    this.#done = this.raw.length;
  }
}

test('with MCCP2, each answer can be read as it comes, and the stream is finished at the end', async () => {
  const server = await TestServer.start([room(100)]);
  const client = new InflatingClient(server.listening.telnetPort);
  await client.answer();
  client.negotiates(DO, MCCP2);
  expect(await client.types('Ann', 'open sesame')).toContain('Room 100');
  expect(await client.types('commands')).toBe(await client.types('commands'));
  client.send('quit\n');
  await client.closed;
  const stream = client.raw.subarray(client.raw.indexOf(START) + START.length);
  const text = String(inflateSync(stream));
  expect(text).toContain('Goodbye');
  expect(stream.length).toBeLessThan(text.length / 2);
});

test('a client that withdraws MCCP2 gets plain text again', async () => {
  const client = await loggedIn();
  client.negotiates(DO, MCCP2);
  client.negotiates(DONT, MCCP2);
  client.socket.end('version\n');
  await client.closed;
  const after = client.raw.subarray(client.raw.indexOf(START) + START.length);
  expect(inflateSync(after)).toHaveLength(0);
  expect(String(after)).toContain('dialect rom');
});

test('any writes make one zlib stream, which is readable after each', () => {
  const write = fc.tuple(fc.uint8Array({ minLength: 1 }), fc.integer({ min: 1, max: 3000 }));
  fc.assert(
    fc.property(fc.array(write), (writes) => {
      const compression = new Compression();
      let [plain, sent] = [Buffer.alloc(0), Buffer.alloc(0)];
      for (const [pattern, times] of writes) {
        const bytes = Buffer.alloc(pattern.length * times, pattern);
        plain = Buffer.concat([plain, bytes]);
        sent = Buffer.concat([sent, compression.write(bytes)]);
        expect(inflateSync(sent, { finishFlush: constants.Z_SYNC_FLUSH }).equals(plain)).toBe(true);
      }
      expect(inflateSync(Buffer.concat([sent, compression.end()])).equals(plain)).toBe(true);
    }),
  );
});
