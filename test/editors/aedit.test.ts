import { expect, test } from 'vitest';
import { area, mob, room, rooms } from '../support/entities.js';
import { buildingIn, TestServer } from '../support/server.js';

test('each field is set', async () => {
  const ann = await buildingIn(room(100));
  await ann.types(
    'aedit create',
    'name The Fen',
    'filename Fen',
    'vnum 500 549',
    'lvnum 490',
    'uvnum 599',
  );
  await ann.types('security 4', 'builder zed', 'credits { 1 5} Ann  Fen', 'age 3');
  expect(ann.server.area(2)).toMatchObject({
    name: 'The Fen',
    filename: 'fen.are',
    vnums: { low: 490, high: 599 },
    security: 4,
    builders: ['Zed'],
    credits: '{ 1 5} Ann  Fen',
    age: 3,
  });
});

test('a builder is toggled by their whole name', async () => {
  const ann = await buildingIn(room(100));
  await ann.types('aedit', 'builder Annabel', 'builder Ann', 'builder ann');
  expect(ann.server.area(1).builders).toEqual(['Annabel']);
});

test('a range may not overlap, enclose, run backwards or leave anything out', async () => {
  const ann = await buildingIn(rooms(100, 200), mob(150));
  await ann.types('aedit 1');
  await ann.isRefused('uvnum 200', /overlaps area 2/);
  await ann.isRefused('vnum 1 999', /overlaps area 2/);
  await ann.isRefused('vnum 190 110', /above the upper/);
  await ann.isRefused('vnum 100 149', /leave out mob 150/);
  await ann.isRefused('vnum 100 many', /whole number/);
});

test("a file name is plain, and nobody else's", async () => {
  const ann = await buildingIn(rooms(100, 200));
  await ann.types('aedit 1');
  await ann.isRefused('filename A2', /a2.are is already the file of area 2/);
  for (const name of ['../x', 'area.lst', '$x', '-x', "'a b'"])
    await ann.isRefused(`filename ${name}`, /letters, digits/);
});

test('new things go into the area that is open', async () => {
  const ann = await buildingIn(room(100));
  await ann.types('aedit create', 'medit create', 'oedit create', 'redit create');
  expect(ann.server.world.members(2).map(({ kind }) => kind)).toEqual(['mob', 'object', 'room']);
});

test('a full area says how to widen it', async () => {
  const ann = await buildingIn(room(100));
  await ann.types('aedit', 'uvnum 100');
  await ann.isRefused('redit create', /Every room vnum of area 1.*uvnum/);
});

test('what an area says of other areas is shown in words', async () => {
  const elsewhere = [{ type: 'special', mob: 3000, special: 'spec_thief' }] as const;
  const ann = await (await TestServer.start([area(1, { elsewhere: [...elsewhere] })])).builder();
  expect(await ann.types('aedit 1', 'show')).toContain('[mob 3000 has the special spec_thief]');
});
