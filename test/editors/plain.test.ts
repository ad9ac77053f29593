import { expect, test } from 'vitest';
import { exit, mob, mobprog, object, room, rooms } from '../support/entities.js';
import { buildingIn } from '../support/server.js';

const vnumsIn = (reply: string) =>
  [...reply.matchAll(/\[ *(\d+)\]/g)].map(([, vnum]) => Number(vnum));

test('look shows the room, an exit and an extra description', async () => {
  const ann = await buildingIn(
    room(100, {
      description: 'Bare walls.\n',
      extras: [{ keywords: 'wall plaster', text: 'It flakes.\n' }],
      exits: {
        north: exit(101, { description: 'A gate.\n', keywords: 'gate', flags: ['door', 'closed'] }),
        down: exit(null),
      },
    }),
    room(101),
  );
  expect(await ann.types('look')).toBe('Room 100 [Room 100]\nBare walls.\n[Exits: (north)]');
  expect(await ann.types('look n')).toBe(
    'A gate.\nThe gate is closed.\nIt leads to room 101 (Room 101).',
  );
  expect(await ann.types('look plas')).toBe('It flakes.');
  expect(await ann.types('exits')).toMatch(/North +101 \(Room 101\) +closed door\nDown +nowhere/);
  await ann.isRefused('look roof', 'You see no "roof" here');
  await ann.isRefused('down', 'no way down');
  await ann.isRefused('goto 150', 'There is no room 150');
});

test('who shows where each builder is, and what they edit', async () => {
  const ann = await buildingIn(rooms(100, 101), mob(100));
  await (await ann.server.builder('Bob')).types('goto 101', 'medit 100');
  expect(await ann.types('who')).toMatch(
    /Ann .*room 100\nBob .*room 101 +editing mob 100\n2 builders/,
  );
  expect(await ann.types('goto 101')).toContain('Bob is here.');
});

test('the lists cover the area, in an editor or out of one', async () => {
  const ann = await buildingIn(
    rooms(100, 101, 105, 200),
    [mob(100, { keywords: 'city guard' }), mob(101, { keywords: 'rat' }), mob(200)],
    [object(100, { keywords: 'sword', type: 'weapon' }), object(101, { keywords: 'sack' })],
    [mobprog(100, 'say hi\n'), mobprog(200)],
  );
  const lists = {
    rlist: [100, 101, 105],
    'mlist all': [100, 101],
    'mlist gua': [100],
    olist: [100, 101],
    'olist weapon': [100],
    'olist sack': [101],
    mplist: [100],
  };
  for (const opening of ['look', 'oedit 100']) {
    await ann.types(opening);
    for (const [line, vnums] of Object.entries(lists))
      expect(vnumsIn(await ann.types(line)), line).toEqual(vnums);
  }
  expect((await ann.types('rlist all 1')).split('\n')).toHaveLength(4);
  expect(await ann.types('rlist free')).toContain('102-104 106-199');
  expect(vnumsIn(await ann.types('mpedit 100', 'list'))).toEqual([100]);
  expect(vnumsIn(await ann.types('list all'))).toEqual([100, 200]);
});

test('alist marks what is unsaved, and by vnum shows the gaps', async () => {
  const ann = await buildingIn(rooms(100, 300));
  await ann.types('asave 1');
  expect(await ann.types('alist')).toMatch(/\n1 +Area 1 +100-199 +a1.are +5\n3\* +Area 3/);
  expect(await ann.types('alist vnums')).toMatch(
    /free\) +1-99\n1 .*\n +\(free\) +200-299\n3\* .*\n +\(free\) +400-32767/,
  );
});
