import { expect, test, vi } from 'vitest';
import { SocketClient } from '../support/client.js';
import { room } from '../support/entities.js';
import { ACCOUNTS, TestServer } from '../support/server.js';

const RED = '\x1b[1;31mHall';
const start = () => TestServer.start([room(100, { name: '{RHall{x' })]);

async function speaking(...names: string[]) {
  const server = await start();
  const protocols = names.map((name) => `${name}.mudstandards.org`);
  const client = await SocketClient.open(server.listening.httpPort, ...protocols);
  return Object.assign(client, { server, welcome: await client.logsIn('Ann') });
}

test('with no subprotocol, there is plain text in text frames and nothing else', async () => {
  const ann = await speaking();
  expect(ann.welcome).toMatch(/^Hall/m);
  await ann.types('redit', 'desc');
  expect(ann.frames).toEqual([]);
});

test('"terminal" has colour in binary frames, and is picked from among unknown ones', async () => {
  const ann = await speaking('divstream', 'terminal');
  expect(ann.socket.protocol).toBe('terminal.mudstandards.org');
  expect(ann.welcome).toContain(RED);
  expect(ann.frames).toEqual([]);
});

test('a subprotocol that is not spoken is not agreed to', async () => {
  await expect(speaking('divstream')).rejects.toThrow(/no subprotocol/);
});

test.each([
  ['gmcp', (id: string, data: string) => `${id} ${data}`],
  ['json', (id: string, data: string) => JSON.stringify({ proto: 'gmcp', id, data })],
])('"%s" carries GMCP both ways in text frames', async (name, frame) => {
  const ann = await speaking(name);
  expect(ann.welcome).toContain(RED);
  expect(ann.frames.splice(0)).toEqual([expect.stringContaining('Room.Info')]);
  for (const junk of ['quit', '{', 'null', '{"proto":"other","data":"quit"}'])
    ann.socket.send(junk);
  ann.socket.send(frame('Core.Supports.Add', '["IRE.Composer 1"]'));
  await ann.types('redit', 'desc');
  expect(ann.frames).toEqual([
    frame('IRE.Composer.Edit', '{"title":"The description of room 100","text":""}'),
  ]);
  ann.socket.send(frame('IRE.Composer.SetBuffer', '"New."'));
  await ann.types('*s');
  expect(ann.server.room(100).description).toBe('New.\n');
});

test('a socket that arrives logged in has colour', async () => {
  const { workshop, listening } = await start();
  const { token } = await workshop.tokens.issue(ACCOUNTS[0]);
  const client = await SocketClient.sending(listening.httpPort, {
    authorization: `Bearer ${token}`,
  });
  expect(await client.answer()).toContain(RED);
});

test('an answer whose first line is empty does not pass for a notice', async () => {
  const server = await TestServer.start([room(100, { description: '\nLate.\n' })]);
  const ann = await server.builder('Ann', await server.webSocket());
  expect(await ann.types('showlines', 'redit', 'desc', '.s')).toBe(' \nLate.');
});

test('the warning that a draft was not stored is a notice, so a line still gets one answer', async () => {
  const ann = await speaking();
  await ann.types('redit', 'desc');
  const messages: string[] = [];
  ann.socket.on('message', (data) => messages.push(String(data)));
  vi.spyOn(ann.server.workshop, 'storeBuilderState').mockRejectedValueOnce(new Error('No room.'));
  await ann.types('Dust.');
  expect(messages).toEqual([expect.stringMatching(/^\r\nYour place and draft are in/), '> ']);
});
