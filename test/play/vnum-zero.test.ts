// The Circle family has a room 0 and an object 0, while an object's unset value reads as 0 too.
import { expect, test } from 'vitest';
import { rom } from '../../src/dialects/rom/index.js';
import { mapDataOf } from '../../src/maps/map-data.js';
import { World } from '../../src/world/world.js';
import { area, exit, room } from '../support/entities.js';
import { lies, thing, walkingIn } from '../support/playing.js';

const firstArea = area(1, { vnums: { low: 0, high: 199 } });
const roomZero = room(0, { area: 1 });

test('an object that names no contents does not load with object 0 inside', async () => {
  const ann = await walkingIn(
    [
      firstArea,
      room(100, { resets: [lies(100)] }),
      thing(0, 'bug', { area: 1 }),
      thing(100, 'bag', { type: 'container' }),
    ],
    'circle',
  );
  expect(await ann.types('look in bag')).toBe('A bag holds:\n  Nothing.');
});

test('a portal with no destination does not lead to room 0', async () => {
  const ann = await walkingIn(
    [
      firstArea,
      roomZero,
      room(100, { resets: [lies(100)] }),
      thing(100, 'mirror', { type: 'portal' }),
    ],
    'circle',
  );
  await ann.types('goto 100');
  expect(await ann.types('enter mirror')).toBe('It leads nowhere.');
});

test("the page's map lists an exit to room 0", () => {
  const exits = { north: exit(0), south: exit(null) };
  const world = new World([firstArea, roomZero, room(100, { exits })]);
  const { rooms } = mapDataOf({ world, dialect: rom }, firstArea);
  expect(rooms.find(({ vnum }) => vnum === 100)?.ways).toEqual(['north']);
});
