import { expect, test } from 'vitest';
import { mob, room, rooms } from '../support/entities.js';
import { buildingIn } from '../support/server.js';

test('builders on one entity see each other arrive, and see what the other changes', async () => {
  const ann = await buildingIn(room(100), mob(100), mob(101));
  const bob = await ann.server.builder('Bob');
  await ann.types('medit 100');
  expect(await bob.types('medit 100')).toContain('Ann is editing it too.');
  await bob.types('level 5', 'medit 101', 'level 6');
  expect(await ann.notices()).toEqual([
    'Bob has begun editing mob 100 too.',
    'Bob changed mob 100, level: 5',
  ]);
  await ann.types('hitroll 2');
  expect([await bob.notices(), ann.server.mob(100)]).toMatchObject([[], { level: 5, hitroll: 2 }]);
});

test('the next edit of a room that another has deleted fails cleanly', async () => {
  const ann = await buildingIn(rooms(100));
  const bob = await ann.server.builder('Bob');
  await ann.types('redit', 'north dig', 'north');
  await bob.types('redit 101');
  await bob.isRefused('delete', /These point at it:\n +Room 100 \(Room 100\): the north exit/);
  await bob.types('delete force');
  await ann.isRefused('name Too late', /Bob has deleted room 101[^]*Room 101 has been deleted/);
  expect(bob.prompt).toBe('[Area 1 100]> ');
});

test('the notice of a renumbering ends with the new prompt', async () => {
  const ann = await buildingIn(rooms(100, 101));
  await ann.types('redit 101');
  await (await ann.server.builder('Bob')).types('renumber room 101 150');
  expect(await ann.types('version')).toMatch(/as room 150\.\s+\[Area 1 150\]\[redit 150\]>/);
});

test('an open draft follows its room to a new vnum, and back', async () => {
  const ann = await buildingIn(rooms(100, 101));
  const bob = await ann.server.builder('Bob');
  await ann.types('redit 101', 'desc', 'Mine.');
  await bob.types('renumber room 101 150', 'undo', 'redo', 'redit create 101');
  expect(await ann.types('@')).toContain('You are now editing it as room 150');
  expect([ann.server.room(150).description, ann.server.room(101).description]).toEqual([
    'Mine.\n',
    '',
  ]);
  expect(ann.prompt).toContain('[redit 150]');
});

test('a text that was overwritten by "keep" is still in the history', async () => {
  const ann = await buildingIn(room(100));
  await ann.types('redit', 'desc', "Ann's");
  await (await ann.server.builder('Bob')).types('redit', 'desc', "Bob's", '@');
  await ann.types('@', 'keep', 'revert #2');
  expect(ann.server.room(100).description).toBe("Bob's\n");
});
