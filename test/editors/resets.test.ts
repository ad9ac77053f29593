import { expect, test } from 'vitest';
import { mob, object, room } from '../support/entities.js';
import { buildingIn } from '../support/server.js';

const furnished = () =>
  buildingIn(
    room(100),
    [mob(100, { keywords: 'goblin', short: 'a goblin' }), mob(101, { keywords: 'rat' })],
    [object(100, { keywords: 'bag', type: 'container' }), object(101), object(102)],
  );

test('every form is added at its place, and 0 appends', async () => {
  const ann = await furnished();
  await ann.types(
    'reset 0 mob 100 3 2',
    'reset 9 obj 100 none',
    'reset 0 obj 101 inside 100 5 2',
    'reset 2 obj 102 wield',
    'reset 1 obj 101 room',
    'reset random 4',
  );
  expect(ann.server.room(100).resets).toEqual([
    { type: 'object', object: 101 },
    { type: 'mob', mob: 100, worldLimit: 3, roomLimit: 2 },
    { type: 'equip', object: 102, slot: 'wielded', limit: -1 },
    { type: 'give', object: 100, limit: -1 },
    { type: 'put', object: 101, container: 100, limit: 5, count: 2 },
    { type: 'random', exits: 4 },
  ]);
  expect(await ann.types('resets')).toMatch(
    / 2\. mob 100 \(a goblin\).*\n +3\. {3}obj 102 .*wielded\n.*\n +5\. {5}obj 101 .*inside 100/,
  );
  expect(await ann.types('reset 0')).toMatch(/^Syntax: /);
});

test.each([
  ['reset 1 obj 101 hold', /No reset before number 1 loads a mob/],
  ['reset 0 obj 101 inside 100', /loads object 100/],
  ['reset 0 obj 101 inside 150', /no object 150/],
  ['reset 0 obj 150 inside 100', /no object 150/],
  ['reset 0 obj 100 inside 101', /no container/],
  ['reset 0 obj 100 inside 100', /inside itself/],
  ['reset 0 obj 101 inside 100 0', /never load/],
  ['reset 0 obj 102 hold', /at hold already: reset 2/],
  ['reset 0 obj 102 nose', /no wear location "nose"/],
  ['reset 0 mob 150', /no mob 150/],
  ['reset 0 mob 100 0', /from 1 to/],
  ['reset 0 random 7', /from 1 to 6/],
  ['reset 0 delete', /no reset 0/],
  ['reset 3 delete', /no reset 3/],
  ['reset 2 del', /in full/],
  ['reset 1 delete', /load onto or into reset 1: 2/],
])('"%s" is refused', async (line, why) => {
  const ann = await furnished();
  await ann.types('reset 0 mob 100', 'reset 0 obj 101 hold');
  await ann.isRefused(line, why);
});

test('a forced delete takes all that loads onto the mob, and nothing else', async () => {
  const ann = await furnished();
  await ann.types(
    'reset 0 mob 100',
    'reset 0 obj 100 none',
    'reset 0 obj 101 inside 100',
    'reset 0 obj 102 room',
    'reset 1 delete force',
  );
  expect(ann.server.room(100).resets).toEqual([{ type: 'object', object: 102 }]);
});

test('oreset goes to the mob or container that it names', async () => {
  const ann = await furnished();
  await ann.types(
    'redit',
    'mreset 100',
    'mreset 101 4 2',
    'oreset 100',
    'oreset 101 bag',
    'oreset 102 goblin head',
  );
  expect(ann.server.room(100).resets).toMatchObject([
    { mob: 100 },
    { type: 'equip', object: 102, slot: 'head' },
    { mob: 101, worldLimit: 4, roomLimit: 2 },
    { type: 'object', object: 100 },
    { type: 'put', object: 101, container: 100, limit: -1 },
  ]);
  await ann.isRefused('oreset 101 dragon', /No mob or container called "dragon"/);
});
