import { once } from 'node:events';
import { truncateSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { zipSync } from 'fflate';
import { describe, expect, test, vi } from 'vitest';
import * as limits from '../../src/limits.js';
import { OPTION } from '../../src/net/telnet/codes.js';
import { Connection } from '../../src/session/terminal/connection.js';
import { apiOf } from '../support/api.js';
import { olc } from '../support/cli.js';
import { TELNET } from '../support/client.js';
import { room } from '../support/entities.js';
import { scratch } from '../support/folders.js';
import { ACCOUNTS, buildingIn, TestServer } from '../support/server.js';

const { MAX_LINE_BYTES, MAX_TEXT, MAX_MESSAGE_BYTES } = limits;

test('a line may fill the limit, but not pass it', async () => {
  const ann = await buildingIn(room(100));
  await ann.types('redit', 'name '.padEnd(MAX_LINE_BYTES, 'x'));
  expect(ann.server.room(100).name).toHaveLength(MAX_LINE_BYTES - 5);
  await ann.isRefused('name '.padEnd(MAX_LINE_BYTES + 1, 'y'), 'longer than 16384 bytes');
  expect(ann.server.refusals()).toEqual(['line']);
});

test('the API refuses a text that is too long, unless it was longer before', async () => {
  const server = await TestServer.start([
    room(100),
    room(101, { description: 'x'.repeat(70_000) }),
  ]);
  const api = await apiOf(server, 'Ann');
  const description = 'y'.repeat(MAX_TEXT + 1);
  const why = 'A text holds at most 65536 characters, and the description has 65537.';
  expect((await api('PATCH', '/rooms/100', { description })).body.detail).toBe(why);
  expect((await api('POST', '/rooms', { vnum: 102, description })).body.detail).toBe(why);
  expect((await api('PATCH', '/rooms/101', { description })).status).toBe(200);
});

test('a subnegotiation that is too long is not used, and the draft stays open', async () => {
  const ann = await buildingIn(room(100));
  ann.negotiates(TELNET.DO, OPTION.gmcp);
  await ann.types('redit', 'desc', 'Mine.');
  const text = 'x'.repeat(limits.MAX_SUBNEGOTIATION_BYTES);
  ann.subnegotiates(OPTION.gmcp, `IRE.Composer.SetBuffer "${text}"`);
  await ann.isRefused('*s', 'A text holds at most');
  await ann.types('@');
  expect(ann.server.room(100).description).toBe('Mine.\n');
  expect(ann.server.refusals()).toEqual(['subnegotiation']);
});

test('a flood of negotiation is answered only up to the limit, and lines still are', async () => {
  const ann = await buildingIn(room(100));
  const UNKNOWN = 99;
  for (let n = 0; n < 3000; n++) ann.negotiates(TELNET.DO, UNKNOWN);
  expect(await ann.types('look')).toContain('Room 100');
  expect(ann.raw.toString('latin1').match(/\xff\xfcc/g)).toHaveLength(limits.MAX_NEGOTIATIONS);
  expect(ann.server.refusals()).toEqual(['negotiations']);
});

test('a WebSocket message that is too long closes the link with the code for that', async () => {
  const server = await TestServer.start([room(100)]);
  const client = await server.webSocket();
  client.send('x'.repeat(MAX_MESSAGE_BYTES + 1));
  expect((await once(client.socket, 'close'))[0]).toBe(1009);
  expect(server.refusals()).toEqual(['message']);
});

test.each([
  ['/login', MAX_MESSAGE_BYTES, '1 MB'],
  ['/import', limits.MAX_UPLOAD_BYTES, '64 MB'],
])('too large a body for %s is refused before it is sent', async (path, most, words) => {
  const server = await TestServer.start();
  const headers = {
    authorization: `Bearer ${(await server.workshop.tokens.issue(ACCOUNTS[0])).token}`,
    'content-type': 'application/json',
    'content-length': most + 1,
  };
  const url = `http://127.0.0.1:${server.listening.httpPort}/api${path}`;
  const sent = request(url, { method: 'POST', headers }).on('error', () => {});
  sent.flushHeaders();
  expect(await json((await once(sent, 'response'))[0])).toMatchObject({
    status: 413,
    detail: `This request may hold at most ${words}.`,
  });
  expect(server.refusals()).toEqual(['request']);
});

test('an archive is not unpacked, so it cannot unpack large', async () => {
  const api = await apiOf(await TestServer.start(), 'Ann');
  const base64 = Buffer.from(zipSync({ 'big.are': new Uint8Array(2 ** 22) })).toString('base64');
  const { body } = await api('POST', '/import', { files: [{ name: 'world.zip', base64 }] });
  expect(body.findings).toMatchObject([{ code: 'unknown-format' }]);
});

test.each(['check big.are', 'check .', 'split big.are', 'check --dialect big.are .'])(
  '"olc %s" refuses a file that is too large',
  async (line) => {
    const cwd = scratch({ 'big.are': '#AREA\n', 'area.lst': 'big.are\n$\n' });
    truncateSync(join(cwd, 'big.are'), limits.MAX_FILE_BYTES + 1);
    expect(await olc(line.split(' '), { cwd })).toMatchObject({
      status: 1,
      err: 'olc: big.are is larger than 256 MB, the most that olc reads as one file.\n',
    });
  },
);

describe.each(['telnet', 'webSocket'] as const)('over %s', (kind) => {
  test('a client that does not read is dropped, and others go on', async () => {
    const description = `${'word '.repeat(12_000)}\n`;
    const server = await TestServer.start([room(100, { description })], {
      limits: { outputBytes: 1000 },
    });
    const client = await server[kind]();
    await client.logsIn('Ann');
    client.socket.pause();
    client.send('look\n'.repeat(2000));
    await vi.waitFor(() => expect(server.logged.at(-1)!.msg).toBe('link closed'), 50_000);
    expect(server.refusals()).toEqual(['unread output']);
    expect(await (await server.builder('Bob')).types('who')).not.toContain('Ann');
  });

  test('a flood waits in its socket while a line is in hand, and all of it is answered', async () => {
    const server = await TestServer.start([room(100)], { limits: { inputBytes: 1000 } });
    const [ann, bob] = [
      await server.builder('Ann', await server[kind]()),
      await server.builder('Bob'),
    ];
    let release!: () => void;
    const held = new Promise<void>((resolve) => (release = resolve));
    const { saver } = server.workshop;
    const save = saver.save.bind(saver);
    vi.spyOn(saver, 'save').mockImplementation((...args) => held.then(() => save(...args)));
    const receive = vi.spyOn(Connection.prototype, 'receive');

    ann.send('asave world\n');
    for (let n = 0; n < 200; n++) ann.send(`${'version'.padEnd(10_000)}\n`);
    // Each of these takes a turn of the server's loop, in which it could have read Ann's socket.
    for (let n = 0; n < 50; n++) await bob.types('');
    const taken = receive.mock.calls.flatMap(([inputs]) => inputs).filter((line) => line !== '');
    receive.mockRestore();
    release();
    expect(taken.length).toBeLessThan(20);

    expect(await ann.answer()).toContain('Saved');
    for (let n = 0; n < 200; n++) expect(await ann.answer()).toContain('dialect rom');
  });
});
