import { expect, test } from 'vitest';
import { Store } from '../../src/store/store.js';
import { SYSTEM } from '../../src/workshop/workshop.js';
import { create, remove, update } from '../../src/world/change.js';
import { breakTable } from '../support/databases.js';
import { area, exit, room, rooms } from '../support/entities.js';
import { buildingIn, TestServer } from '../support/server.js';

test('the journal has each command with its author, and its changes before and after', async () => {
  const ann = await buildingIn(room(100));
  await ann.types('redit', 'north dig');
  const store = await Store.open(ann.server.options.dataDir, {
    ...ann.server.options,
    owner: false,
  });
  expect(await store.journal.revision(2)).toMatchObject({
    author: 'Ann',
    command: 'north dig',
    changes: [
      { before: null, after: ann.server.room(101) },
      { before: room(100), after: room(100, { exits: { north: exit(101) } }) },
    ],
  });
  await store.close();
});

test('an edit that cannot be stored is refused and rolled back, and later ones work', async () => {
  const ann = await buildingIn(room(100));
  await ann.types('asave changed', 'redit');
  const mend = await breakTable(ann.server, 'Change');
  await ann.isRefused('north dig', /could not be stored, so nothing was changed: .*broken/);
  expect(ann.server.workshop.unsaved.areas()).toEqual([]);
  await mend();
  await ann.types('name Mended');
  await ann.server.restart();
  expect(ann.server.snapshot()[0].room).toEqual([room(100, { name: 'Mended' })]);
});

test('pasted edits are answered in order, each on the world that the last one left', async () => {
  const ann = await buildingIn(rooms(100, 101));
  const lines = [
    'redit',
    'name A',
    'name B',
    'heal x',
    'name C',
    'redit 101',
    'name D',
    'name E',
    'undo',
  ];
  expect((await ann.pastes(lines)).map((answer) => answer.split('\n')[0])).toEqual([
    expect.stringMatching(/^Editing room 100/),
    'Room 100 name: A (was Room 100)',
    'Room 100 name: B (was A)',
    expect.stringMatching(/must be a whole number/),
    'Room 100 name: C (was B)',
    expect.stringMatching(/^Editing room 101/),
    'Room 101 name: D (was Room 101)',
    'Room 101 name: E (was D)',
    expect.stringMatching(/^Undid "name E"/),
  ]);
  await ann.server.restart();
  expect([100, 101].map((vnum) => ann.server.room(vnum).name)).toEqual(['C', 'D']);
});

test('no line of a paste is acknowledged if its commit fails', async () => {
  const ann = await buildingIn(room(100));
  await ann.types('redit');
  const mend = await breakTable(ann.server, 'Change');
  const answers = await ann.pastes(['name A', 'heal 120', 'name B', 'show']);
  await mend();
  expect(answers.slice(0, 3)).toEqual(Array(3).fill(expect.stringMatching(/could not be stored/)));
  expect(answers[3]).toContain('Room 100');
  expect(ann.server.room(100)).toEqual(room(100));
});

test('a harmless edit does not hide the note on a later one to the same field', async () => {
  const ann = await buildingIn(room(100, { danger: 3 }));
  for (const line of ['redit', 'name One', 'name Two', 'danger 0'])
    expect(await ann.types(line)).not.toContain('Note:');
  expect(await ann.types('name A ~ B')).toContain('cannot hold a tilde in the name');
  expect(await ann.types('danger 3')).toContain('cannot hold danger 3');
});

test('a draft stays open when it cannot be stored', async () => {
  const ann = await buildingIn(room(100));
  await ann.types('redit', 'desc', 'Precious words.');
  const mend = await breakTable(ann.server, 'Room');
  await ann.isRefused('@', /could not be stored/);
  await mend();
  await ann.types('@');
  expect(ann.server.room(100).description).toBe('Precious words.\n');
});

test('commits that were built on a failed one fail with it', async () => {
  const server = await TestServer.start(rooms(100));
  const before = server.snapshot();
  const mend = await breakTable(server, 'Change');
  const rename = (name: string) =>
    server.workshop.commit({
      author: SYSTEM,
      command: 'name',
      changes: [update(server.room(100), { ...server.room(100), name })],
    });
  const results = await Promise.allSettled([rename('One'), rename('Two'), rename('Three')]);
  await mend();
  expect(results.map(({ status }) => status)).toEqual(['rejected', 'rejected', 'rejected']);
  expect(server.snapshot()).toEqual(before);
});

test.each([
  [
    'starts from an old state',
    [update(room(100, { name: 'Stale' }), room(100))],
    /has just changed/,
  ],
  ['makes what exists', [create(room(101))], /exists already/],
  ['is outside its area', [create(room(250, { area: 1 }))], /outside area 1/],
  ['is not valid', [create({ ...room(102), healRate: 1.5 })], /not valid/],
  [
    'leads to no room',
    [create(room(102, { exits: { up: exit(150) } }))],
    /stop the game from booting/,
  ],
  ['removes what is in use', [remove(room(101))], /still named by the north exit of room 100/],
  ['removes an area that holds things', [remove(area(1))], /still holds/],
])('the door refuses a change that %s', async (_, changes, why) => {
  const server = await TestServer.start([room(100, { exits: { north: exit(101) } }), room(101)]);
  const before = server.snapshot();
  await expect(server.workshop.commit({ author: SYSTEM, command: 'x', changes })).rejects.toThrow(
    why,
  );
  expect(server.snapshot()).toEqual(before);
});

test('builders who create at the same moment get different vnums', async () => {
  const ann = await buildingIn(room(100));
  const bob = await ann.server.builder('Bob');
  const answers = await Promise.all(
    [ann, bob].map((it) => it.pastes(Array(20).fill('medit create'))),
  );
  expect(new Set(answers.flat().map((answer) => /^Created mob (\d+)/.exec(answer)![1])).size).toBe(
    40,
  );
});
