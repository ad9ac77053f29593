import { expect, test } from 'vitest';
import { area, exit, room, rooms } from '../support/entities.js';
import { TestServer } from '../support/server.js';

const NOT_YOURS = /You may not edit area \d/;

test.each([
  [{ security: 1 }, true],
  [{ security: 2 }, false],
  [{ builders: ['zed'] }, true],
  [{ builders: ['All'] }, true],
  [{ builders: ['Zedekiah'] }, false],
  [{ builders: ['Allan'] }, false],
])('Zed, of security 1, in an area with %o', async (fields, allowed) => {
  const server = await TestServer.start([area(1, fields), room(100)]);
  await (await server.builder('Zed')).types('redit 100', 'name Mine');
  expect(server.room(100).name).toBe(allowed ? 'Mine' : 'Room 100');
});

test('permission is needed for every area that a change touches', async () => {
  const server = await TestServer.start([
    area(1, { builders: ['Zed'] }),
    room(100, { exits: { east: exit(201) } }),
    room(200),
    room(201, { exits: { west: exit(100) } }),
  ]);
  const zed = await server.builder('Zed');
  await zed.types('redit 100');
  for (const line of [
    'north link 200',
    'north dig 250',
    'east door',
    'east delete',
    'medit create 200',
  ]) {
    await zed.isRefused(line, NOT_YOURS);
  }
  await zed.types('north room 200', 'north');
  expect(server.room(100).exits.north.to).toBe(200);
  for (const line of ['name Mine', 'desc', 'reset random 2', 'asave 2'])
    await zed.isRefused(line, NOT_YOURS);
});

test('permission is checked again when a draft is finished', async () => {
  const server = await TestServer.start([area(1, { builders: ['Zed'] }), room(100)]);
  const [zed, ann] = [await server.builder('Zed'), await server.builder()];
  await zed.types('redit', 'desc', 'Late.');
  await ann.types('aedit 1', 'builder Zed');
  await zed.isRefused('@', NOT_YOURS);
  expect(await zed.types('.s')).toContain('Late.');
});

test('only top security makes areas, and nobody raises one above their own', async () => {
  const server = await TestServer.start([area(1, { security: 1 }), ...rooms(100)]);
  const zed = await server.builder('Zed');
  await zed.isRefused('aedit create', /takes security 9/);
  await zed.types('aedit');
  await zed.isRefused('create', /takes security 9/);
  await zed.isRefused('delete force', /Deleting an area takes security 9/);
  await zed.isRefused('security 2', /above your own/);
  await (await server.builder('Tam')).isRefused('asave world', /no area that you may edit/);
});
