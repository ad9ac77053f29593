import { expect, test } from 'vitest';
import { area, exit, room } from '../support/entities.js';
import { creature, lies, loads, thing, walkingIn } from '../support/playing.js';

const MINUTE = 15;

test('a tree, a barrel of rocks, and a goblin with a bag of marbles load as they were typed', async () => {
  const ann = await walkingIn(
    [
      room(1000),
      thing(1001, 'tree', { wear: [] }),
      thing(1002, 'barrel', { type: 'container' }),
      thing(1003, 'rock'),
      creature(1004, 'goblin'),
      thing(1005, 'slingshot', { wear: ['hold', 'take'] }),
      thing(1006, 'bag', { type: 'container' }),
      thing(1007, 'marble'),
    ],
    'eot',
  );
  await ann.types(
    'reset 1 obj 1001 room',
    'reset 2 obj 1002 room',
    'reset 3 obj 1003 inside 1002',
    'reset 4 mob 1004',
    'reset 5 obj 1005 hold',
    'reset 6 obj 1006 none',
    'reset 7 obj 1007 inside 1006',
    'redit reset',
  );
  expect(await ann.types('look')).toMatch(/A barrel lies here.\n +A tree lies here.\nA goblin is/);
  expect(await ann.types('look in barrel')).toBe('A barrel holds:\n  a rock');
  expect(await ann.types('look goblin')).toContain('is using:\n  <hold> a slingshot');
  expect(await ann.types('owhere marble')).toContain('inside a bag, with a goblin, in room 1000');
});

test('limits hold, and "reset explain" says which one', async () => {
  const ann = await walkingIn([
    room(100, { resets: [loads(100, 3, 2), loads(100, 3, 2), loads(100, 3, 2)] }),
    room(101, {
      resets: [loads(100, 3, 2), loads(100, 3, 2), { type: 'give', object: 100, limit: -1 }],
    }),
    creature(100, 'guard'),
    thing(100, 'pike'),
  ]);
  expect(await ann.types('mwhere guard')).toContain('3 mobs loaded');
  expect(await ann.types('reset explain')).toMatch(/3\. not loaded: the room has 2 .* limit is 2/);
  const next = await ann.types('goto 101', 'reset explain');
  expect(next).toMatch(/1\. loaded mob 100.*\n.*the world has 3 .* limit is 3\n.*waits on the/);
});

test('a second reset loads only what has gone, and containers nest', async () => {
  const put = (object, container) => ({ type: 'put', object, container, limit: -1, count: 1 });
  const ann = await walkingIn([
    room(100, { resets: [lies(100), put(101, 100), put(102, 101), loads(100)] }),
    thing(100, 'chest', { type: 'container' }),
    thing(101, 'purse', { type: 'container' }),
    thing(102, 'ring'),
    creature(100, 'guard'),
  ]);
  expect(await ann.types('owhere ring')).toContain('inside a purse, inside a chest');
  expect(await ann.types('redit reset')).toContain('0 things loaded');
  expect(await ann.types('slay guard', 'aedit', 'reset')).toContain('1 thing loaded');
});

test('a reset shuts doors again, and shuffles exits without changing the room', async () => {
  const door = { flags: ['closed', 'door'] };
  const ann = await walkingIn([
    room(100, { exits: { north: exit(101, door) } }),
    room(101, {
      exits: { north: exit(102), east: exit(103), south: exit(100, door) },
      resets: [{ type: 'random', exits: 2 }],
    }),
    room(102),
    room(103),
  ]);
  const before = ann.server.snapshot();
  expect(await ann.types('open north', 'look north')).toContain('is open');
  expect(await ann.types('redit reset', 'look north')).toContain('is closed');
  await ann.types('goto 101');
  const seen = new Set();
  for (let tries = 0; tries < 60 && seen.size < 2; tries++)
    seen.add(/room (\d+)/.exec(await ann.types('redit reset', 'look north'))![1]);
  expect([...seen].sort()).toEqual(['102', '103']);
  expect(ann.server.snapshot()).toEqual(before);
});

test.each([
  [[], 15],
  [['reset_fast'], 5],
  [['reset_slow'], 30],
])('an area with the flags %j resets after %i minutes', async (flags, minutes) => {
  const ann = await walkingIn([
    area(1, { flags }),
    room(100, { resets: [loads(100)] }),
    creature(100, 'rat'),
  ]);
  await ann.types('slay rat');
  await ann.waits(minutes * MINUTE - 1);
  expect(await ann.types('look')).not.toContain('rat');
  await ann.waits(1);
  expect(await ann.types('look')).toContain('A rat is here');
});

test('no_reset keeps an area from resetting, and so does having nobody in it', async () => {
  const ann = await walkingIn([
    area(1, { flags: ['no_reset'] }),
    room(100, { resets: [loads(100, 2)] }),
    room(200, { resets: [loads(100, 2)] }),
    creature(100, 'rat'),
  ]);
  await ann.types('goto 200', 'purge', 'goto 100', 'purge');
  await ann.waits(60 * MINUTE);
  expect(await ann.types('mwhere rat')).toBe('0 mobs loaded.');
});

test('what is loaded enters neither the journal nor a file', async () => {
  const ann = await walkingIn([room(100), creature(100, 'rat'), thing(100, 'cheese')]);
  await ann.types('asave world');
  const [files, history] = [ann.server.files(), await ann.types('history')];
  expect(await ann.types('load mob 100', 'load obj 100', 'drop cheese', 'look')).toContain('rat');
  await ann.types('asave world');
  expect([ann.server.files(), await ann.types('history')]).toEqual([files, history]);
});

test('what is loaded follows an edit, a new vnum and a deletion', async () => {
  const ann = await walkingIn([room(100), creature(100, 'rat')]);
  await ann.types('load mob 100', 'medit 100', 'long A rat sniffs about.', 'done');
  expect(await ann.types('look')).toContain('A rat sniffs about. [Mob 100]');
  expect(await ann.types('renumber mob 100 150', 'look')).toContain('[Mob 150]');
  expect(await ann.types('medit 150', 'delete', 'look')).not.toContain('rat');
});
