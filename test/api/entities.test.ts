import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { apiOf } from '../support/api.js';
import { area, exit, room, rooms } from '../support/entities.js';
import { MILL } from '../support/rom-area.js';
import { TestServer } from '../support/server.js';

async function calling(...entities) {
  const server = await TestServer.start(entities.flat());
  return { server, api: await apiOf(server, 'Ann') };
}

test('the same room, door and mob by telnet and by API export alike after a restart', async () => {
  const typed = await TestServer.start([room(100)]);
  await (
    await typed.builder()
  ).types(
    'redit',
    'north dig',
    'north door',
    'redit 101',
    'name Shed',
    'medit create',
    'name rat',
    'level 3',
  );

  const { server, api } = await calling(room(100));
  const door = (to) => ({ to, flags: ['door'] });
  await api('POST', '/rooms', { area: 1, name: 'Shed', exits: { south: door(100) } });
  await api('PATCH', '/rooms/100', { exits: { north: door(101) } });
  await api('POST', '/mobs', { area: 1, keywords: 'rat', level: 3 });

  for (const each of [typed, server]) {
    await each.restart();
    expect((await (await apiOf(each, 'Ann'))('POST', '/asave')).body.saved).toHaveLength(1);
  }
  expect(server.files()['a1.are']).toMatch(/rat~[^]*Shed~/);
  expect(server.files()).toEqual(typed.files());
});

test.each([
  'areas',
  'rooms',
  'mobs',
  'objects',
  'mobprogs',
  'objprogs',
  'roomprogs',
  'helps',
  'socials',
])('%s are made, read, replaced and deleted', async (kinds) => {
  const { api } = await calling(area(1));
  const named = { helps: { keywords: 'old' }, socials: { name: 'old' } }[kinds];
  const made = await api('POST', `/${kinds}`, kinds === 'areas' ? {} : { area: 1, ...named });
  const path = made.headers.get('location')!.replace('/api', '');
  expect([made.status, (await api('GET', path)).body]).toEqual([201, made.body]);
  const field = 'name' in made.body ? 'name' : 'keywords';
  expect((await api('PUT', path, { ...made.body, [field]: 'new' })).body[field]).toBe('new');
  expect((await api('DELETE', path)).status).toBe(204);
  expect((await api('GET', path)).status).toBe(404);
});

test('lists come in pages', async () => {
  const { api } = await calling(rooms(102, 100, 101, 200));
  expect((await api('GET', '/rooms?area=1&offset=1&limit=1')).body).toMatchObject({
    total: 3,
    items: [{ vnum: 101 }],
  });
});

test('If-Match keeps an edit from undoing one that it has not seen', async () => {
  const { server, api } = await calling(room(100));
  const seen = { 'if-match': (await api('GET', '/rooms/100')).headers.get('etag') };
  const first = await api('PATCH', '/rooms/100', { name: 'First' }, seen);
  expect((await api('PATCH', '/rooms/100', { name: 'Second' }, seen)).status).toBe(412);
  expect((await api('DELETE', '/rooms/100', undefined, seen)).status).toBe(412);
  expect(server.room(100).name).toBe('First');
  expect(
    (await api('PATCH', '/rooms/100', { name: 'Third' }, { 'if-match': first.headers.get('etag') }))
      .status,
  ).toBe(200);
});

test('bad requests get a problem that names the cause, and change nothing', async () => {
  const { server, api } = await calling(room(100, { exits: { up: exit(101) } }), room(101));
  const before = server.snapshot();
  for (const [method, path, body, status, why] of [
    ['POST', '/rooms', { vnum: 100 }, 409, 'exists already'],
    ['POST', '/rooms', { vnum: 5000 }, 422, 'Give an "area"'],
    ['POST', '/rooms', { area: 1, nmae: 'x' }, 400, 'nmae'],
    ['PATCH', '/rooms/100', { healRate: 'fast' }, 400, 'healRate'],
    ['PATCH', '/rooms/100', { healRate: 20_000 }, 422, 'heal rate must be a whole number'],
    ['POST', '/mobs', { area: 1, level: 9998 }, 422, 'from 0 to 200'],
    ['PATCH', '/rooms/100', { vnum: 150 }, 422, 'renumber'],
    ['PATCH', '/rooms/100', { exits: { down: { to: 150 } } }, 422, 'booting'],
    ['PATCH', '/areas/1', { kept: { 'rom.sections': '#X' } }, 422, 'imported files'],
    ['PATCH', '/areas/1', { filename: '../x.are' }, 400, 'plain file name'],
    ['DELETE', '/rooms/101', undefined, 409, 'the up exit'],
    ['GET', '/rooms/x', undefined, 400, 'id must be a number'],
    ['GET', '/nothing', undefined, 404, 'Nothing'],
  ] as const) {
    const answer = await api(method, path, body);
    expect(answer.body, `${method} ${path}`).toMatchObject({
      status,
      detail: expect.stringContaining(why),
    });
    expect(answer.headers.get('content-type')).toContain('application/problem+json');
  }
  expect(server.snapshot()).toEqual(before);
});

test('a change is in the history, is seen by other builders, and can be undone', async () => {
  const { server, api } = await calling(room(100));
  const bob = await server.builder('Bob');
  await bob.types('redit');
  await api('PATCH', '/rooms/100', { name: 'Hall' });
  expect((await bob.notices()).join()).toContain('Ann');
  expect((await api('GET', '/history/room/100')).body.items[0]).toMatchObject({
    author: 'Ann',
    after: { name: 'Hall' },
  });
  expect((await api('GET', '/history?area=1')).body.items[0].command).toBe('PATCH /api/rooms/100');
  expect((await api('POST', '/commands', { lines: ['undo', 'xyzzy', 'redo'] })).body).toMatchObject(
    { refused: true, replies: { length: 2 } },
  );
  expect(server.room(100).name).toBe('Room 100');
  expect((await api('GET', '/check?area=1&style=true')).body.findings).toContainEqual(
    expect.objectContaining({ vnum: 100 }),
  );
});

test('a file that is imported comes back in the export', async () => {
  const { api } = await calling();
  const upload = (text) =>
    api('POST', '/import', {
      files: [{ name: 'mill.are', base64: Buffer.from(text).toString('base64') }],
    });
  expect((await upload(MILL.slice(0, 300))).body).toMatchObject({
    status: 422,
    findings: [{ file: 'mill.are' }],
  });
  expect((await upload(MILL)).body.counts.rooms).toBe(2);
  const files = unzipSync((await api('GET', '/export')).bytes);
  expect(Buffer.from(files['mill.are']).toString()).toBe(MILL);
});
