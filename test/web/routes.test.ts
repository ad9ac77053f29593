import { expect, test } from 'vitest';
import type { Form } from '../../src/session/views.js';
import { wrapLines } from '../../web/terminal/wrapping.js';
import { apiOf } from '../support/api.js';
import { mob, object, room, rooms } from '../support/entities.js';
import { TestServer } from '../support/server.js';

test('the page comes with a policy that lets in no other script', async () => {
  const server = await TestServer.start();
  const response = await fetch(`http://127.0.0.1:${server.listening.httpPort}/`);
  expect(await response.text()).toContain('<title>olc</title>');
  expect(response.headers.get('content-security-policy')).toContain("script-src 'self';");
});

test('each value in a form, given to its command, sets the same value', async () => {
  const armor = { pierce: 10, bash: 20, slash: 30, exotic: 40 };
  const server = await TestServer.start([
    room(100),
    mob(100, { armor, long: 'It is here.\n', material: 'flesh' }),
    object(100, { material: 'oak' }),
  ]);
  const [ann, api] = [await server.builder(), await apiOf(server, 'Ann')];
  for (const path of ['room/100', 'mob/100', 'object/100']) {
    const { opener, parts }: Form = (await api('GET', `/form/${path}`)).body;
    await ann.types(opener);
    const lines = parts.flatMap((part) =>
      part.type === 'line' || part.type === 'choice'
        ? `${part.command} ${part.value || 'none'}`
        : [],
    );
    expect(lines.length).toBeGreaterThan(4);
    for (const line of lines) expect(await ann.types(line), line).toContain('(no change)');
  }
});

test('the desk shows only the builders that this one can see', async () => {
  const server = await TestServer.start(rooms(100, 101));
  const [bob, api] = [await server.builder('Bob'), await apiOf(server, 'Zed')];
  await server.builder('Zed');
  await bob.types('goto 101');
  expect((await api('GET', '/desk')).body.others).toEqual([{ name: 'Bob', room: 101 }]);
  await bob.types('wizinvis');
  expect((await api('GET', '/desk')).body.others).toEqual([]);
});

test('text meant for one draft does not go into another', async () => {
  const server = await TestServer.start(rooms(100, 101));
  const [ann, api] = [await server.builder(), await apiOf(server, 'Ann')];
  await ann.types('redit 100', 'desc');
  const { title } = (await api('GET', '/desk')).body.draft;
  await ann.types('.q', 'redit 101', 'desc', 'Its own.');
  expect((await api('PUT', '/desk/draft', { title, text: 'Late.' })).status).toBe(409);
  await ann.types('@');
  expect(server.room(101).description).toBe('Its own.\n');
});

test('a narrow terminal breaks lines between words, and colour takes no room', () => {
  expect(wrapLines('  one \x1b[1;31mtwo\x1b[0m three\r\n> ', 9)).toBe(
    '  one \x1b[1;31mtwo\x1b[0m\r\nthree\r\n> ',
  );
});
