import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LineSplitter } from '../../src/net/lines.js';
import { TelnetParser } from '../../src/net/telnet/parser.js';
import { PASSWORD } from '../support/client.js';
import { room } from '../support/entities.js';
import { TestServer } from '../support/server.js';

const [IAC, WILL, WONT, DO, DONT, SB, SE, GA, EOR] = [255, 251, 252, 253, 254, 250, 240, 249, 239];
const count = (raw: Buffer, ...bytes: number[]) =>
  raw.toString('latin1').split(String.fromCharCode(...bytes)).length - 1;

function linesOf(chunks: number[][]) {
  const [parser, splitter] = [new TelnetParser(), new LineSplitter()];
  return chunks.flatMap((chunk) =>
    parser
      .push(Uint8Array.from(chunk))
      .flatMap((event): unknown[] =>
        event.type === 'data' ? splitter.push(event.bytes) : [event],
      ),
  );
}

test('any split of any byte stream gives the same lines and commands', () => {
  const byte = fc.oneof(
    fc.constantFrom(IAC, IAC, SB, SE, WILL, DO, 13, 10, 0, 97, 195, 169),
    fc.nat(255),
  );
  fc.assert(
    fc.property(
      fc.array(fc.array(byte, { maxLength: 6 }), { maxLength: 40, size: 'max' }),
      (chunks) => {
        expect(linesOf(chunks)).toEqual(linesOf([chunks.flat()]));
      },
    ),
  );
});

test('a login, commands and a paste work when each byte comes in a packet of its own', async () => {
  const server = await TestServer.start([room(100)]);
  const client = server.telnet();
  const stream = Buffer.concat([
    Buffer.from(`Ann\r\0${PASSWORD}\n\rredit\rdesc\r\ncaf`),
    Buffer.of(IAC, SB, 31, 0, IAC, IAC, 0, 80, IAC, SE),
    Buffer.from('é 門\n\r\n\rend\r\n@\n'),
  ]);
  for (const byte of stream) {
    await new Promise((resolve) => client.socket.write(Buffer.of(byte), resolve));
    await nextTurn();
  }
  client.socket.end();
  await client.closed;
  expect(server.room(100).description).toBe('café 門\n\nend\n');
  expect(count(client.raw, IAC, GA)).toBe(9);
});

test.each(['\r\n', '\n', '\r', '\r\0', '\n\r'])('%j ends one line', (ending) => {
  expect(linesOf([[...Buffer.from(`a${ending}${ending}é${ending}`)]])).toEqual(['a', '', 'é']);
});

test('a line in an old code page is read as Windows-1252', () => {
  expect(linesOf([[99, 97, 102, 0xe9, 32, IAC, IAC, 0x85, 10]])).toEqual(['café ÿ…']);
});

test.each([PASSWORD, 'wrong', ''])(
  'echo is off for the password %j, and on again after',
  async (password) => {
    const client = (await TestServer.start()).telnet();
    await client.answer();
    await client.types('Ann');
    expect([count(client.raw, IAC, WILL, 1), count(client.raw, IAC, WONT, 1)]).toEqual([1, 0]);
    await client.types(password);
    expect([count(client.raw, IAC, WILL, 1), count(client.raw, IAC, WONT, 1)]).toEqual([1, 1]);
  },
);

test('prompts end in GA, or in EOR once that is agreed, and answers do not loop', async () => {
  const client = (await TestServer.start([room(100)])).telnet();
  await client.logsIn('Ann');
  expect(count(client.raw, IAC, GA)).toBe(3);
  client.send(Buffer.of(IAC, DO, 25, IAC, DO, 25, IAC, DO, 99, IAC, WILL, 99, IAC, DONT, 98));
  await client.types('look', '');
  expect([count(client.raw, IAC, GA), count(client.raw, IAC, EOR)]).toEqual([3, 2]);
  expect(
    [
      [WILL, 25],
      [WONT, 99],
      [DONT, 99],
      [WONT, 98],
    ].map((it) => count(client.raw, IAC, ...it)),
  ).toEqual([1, 1, 1, 0]);
});

test('colour is on once the client names its terminal', async () => {
  const client = (await TestServer.start([room(100, { name: '{RRed{x Hall' })])).telnet();
  expect(await client.logsIn('Ann')).toContain('Red Hall');
  client.send(Buffer.of(IAC, WILL, 24, IAC, SB, 24, 0, ...Buffer.from('xterm'), IAC, SE));
  expect(await client.types('look')).toContain('\x1b[1;31mRed\x1b[0m Hall');
  expect(await client.types('redit', 'show')).toContain('{RRed{x Hall');
});

test('a script that is piped in is answered to its end', async () => {
  const server = await TestServer.start([room(100)]);
  const client = server.telnet();
  client.socket.end(`Ann\n${PASSWORD}\nredit\nname Piped\n`);
  await client.closed;
  expect(String(client.raw)).toContain('Room 100 name: Piped');
  expect(server.room(100).name).toBe('Piped');
});
