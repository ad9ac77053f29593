import { expect, test } from 'vitest';
import { make } from '../../src/world/entity.js';
import { exit, mobprog, room } from '../support/entities.js';
import { creature, lies, loads, on, thing, walkingIn } from '../support/playing.js';

const objprog = (vnum, code) => make('objprog', { vnum, area: 1, code });
const roomprog = (vnum, code) => make('roomprog', { vnum, area: 1, code });

/** Ann stands by a troll with this trigger, and a coin. The bridge is to the east. */
const meeting = (event: string, argument: string, code = 'say Halt, $n!\n') =>
  walkingIn(
    [
      room(100, { exits: { east: exit(101) }, resets: [loads(100), lies(100)] }),
      room(101, { name: 'The bridge', exits: { west: exit(100) } }),
      creature(100, 'troll', { triggers: [on(event, argument, 100)] }),
      thing(100, 'coin'),
      mobprog(100, code),
    ],
    'eot',
  );

test.each([
  ['greet', '100', ['east'], 'west'],
  ['grall', '100', ['east'], 'west'],
  ['speech', 'toll', ['say hello'], 'say what toll?'],
  ['talk', '100', [], 'talk troll'],
  ['act', 'gets a coin', ['look'], 'get coin'],
  ['give', 'coin', ['get coin'], 'give coin troll'],
  ['give', '100', ['get coin'], 'give coin troll'],
  ['bribe', '50', ['give 49 silver troll'], 'give 50 silver troll'],
  ['exit', '1', ['north'], 'east'],
  ['exall', '1', ['north'], 'east'],
  ['death', '100', [], 'slay troll'],
  ['fight', '1', [], 'trigger troll fight'],
  ['hpcnt', '50', ['trigger troll hpcnt 60'], 'trigger mob troll hpcnt 40'],
])('%s %s stays quiet for %j, and fires for "%s"', async (event, argument, before, line) => {
  const ann = await meeting(event, argument);
  for (const quiet of before) expect(await ann.types(quiet)).not.toContain('Halt');
  expect(await ann.types(line)).toContain("A troll says 'Halt, Ann!'");
});

test('an exit trigger keeps the builder from leaving', async () => {
  const ann = await meeting('exall', '1');
  expect(await ann.types('east', 'look')).toMatch(/^Room 100/);
});

test('random and delay fire as time passes, and entry as the mob moves', async () => {
  const ann = await walkingIn([
    room(100, { exits: { east: exit(101) }, resets: [loads(100)] }),
    room(101),
    creature(100, 'crow', {
      triggers: [on('random', '100', 100), on('delay', '100', 101), on('entry', '100', 102)],
    }),
    mobprog(100, 'if isdelay $i\nelse\nemote blinks.\nmob delay 2\nendif\n'),
    mobprog(101, 'east\n'),
    mobprog(102, 'mob zecho Wings settle.\n'),
  ]);
  expect(await ann.waits(2)).toEqual(['A crow blinks.']);
  expect(await ann.waits(1)).toEqual(['A crow leaves east.', 'Wings settle.']);
});

test('a bribe moves the builder, and the far room is told', async () => {
  const code =
    'mob echo $i waves $n on.\nmob transfer $n 101\nmob at $n mob echoaround $n $n comes.\n';
  const ann = await meeting('bribe', '50', code);
  const bob = await ann.server.builder('Bob');
  await bob.types('goto 101');
  expect(await ann.types('give 50 gil troll')).toMatch(/Troll waves Ann on.\nThe bridge/);
  expect(await bob.notices()).toEqual(['Ann comes.']);
});

test('a death loads one reward of three', async () => {
  const code = 'if rand 0\nsay one\nelse if rand 100\nmob oload 100\nelse\nsay three\nendif\n';
  const ann = await meeting('death', '100', code);
  expect(await ann.types('slay troll')).toBe('You slay a troll.\nIt leaves:\n  a coin');
});

test('what needs a fight is said, not done', async () => {
  const ann = await meeting('fight', '75', 'mob oload 100\nuse coin\nmob kill $n\n');
  expect(await ann.types('trigger troll fight')).toMatch(/would use coin]\n.*would attack Ann]/);
});

test('objects have programs', async () => {
  const triggers = ['wear', 'get', 'drop'].map((event) => on(event, '100', 100));
  const ann = await walkingIn(
    [
      room(100, { resets: [lies(100)] }),
      thing(100, 'ring', {
        wear: ['finger', 'take'],
        triggers: [...triggers, on('fight', '15', 101), on('speech', 'turn', 102)],
      }),
      objprog(100, 'obj echoat $n It hums.\n'),
      objprog(101, 'obj echo It flares.\nobj damage $n 3 4 lethal\n'),
      objprog(102, 'obj shift random\n'),
    ],
    'eot',
  );
  for (const line of ['get ring', 'drop ring', 'get ring', 'wear ring'])
    expect(await ann.types(line), line).toContain('It hums.');
  expect(await ann.types('trigger obj ring fight')).toMatch(/flares.\n.*deal 3 to 4 damage to Ann/);
  expect(await ann.types('say turn')).toContain('would shift');
});

test('rooms have programs', async () => {
  const ann = await walkingIn(
    [
      room(100, {
        exits: { south: exit(101, { flags: ['door'] }) },
        resets: [lies(100)],
        triggers: [on('get', '100', 100), on('random', '100', 101)],
      }),
      room(101),
      thing(100, 'idol'),
      creature(100, 'wasp'),
      roomprog(100, 'room shift red\nroom lock 2\nroom echoat $n Click.\nroom mload 100\n'),
      roomprog(101, 'room echo Water drips.\n'),
    ],
    'eot',
  );
  expect(await ann.waits(1)).toEqual(['Water drips.']);
  expect(await ann.types('get idol')).toContain('Click.');
  expect(await ann.types('look')).toContain('A wasp is here.');
  expect(await ann.types('open south')).toBe('It is locked.');
});
