import { expect, test } from 'vitest';
import { mobprog, room } from '../support/entities.js';
import { creature, loads, on, walkingIn } from '../support/playing.js';

test.each([
  ['wake', 'A guard wakes and stands up.'],
  ['stand', 'A guard stands up.'],
  ['sit', 'A guard sits down.'],
  ['rest', 'A guard lies down to rest.'],
  ['sleep', 'A guard goes to sleep.'],
])('a room sees a mob %s', async (command, message) => {
  const ann = await walkingIn([
    room(100, { resets: [loads(100)] }),
    creature(100, 'guard', { triggers: [on('speech', 'now', 100)] }),
    mobprog(100, `${command}\n`),
  ]);
  expect(await ann.types('say now')).toBe(`You say 'now'\n${message}`);
});
