import { expect, test } from 'vitest';
import { runChecks, RULES } from '../../src/checks/check.js';
import { avendar } from '../../src/dialects/avendar/index.js';
import { circle, tbamud } from '../../src/dialects/circle/index.js';
import { rom } from '../../src/dialects/rom/index.js';
import { make, type Entity } from '../../src/world/entity.js';
import { shopSchema } from '../../src/world/mob.js';
import type { Reset } from '../../src/world/reset.js';
import { World } from '../../src/world/world.js';
import { area, exit, mob, mobprog, object, room, withAreas } from '../support/entities.js';
import { scratch } from '../support/folders.js';
import { MILL } from '../support/rom-area.js';
import { buildingIn, TestServer } from '../support/server.js';
import { wander } from '../../src/dialects/wander.js';

const loads = (vnum: number, worldLimit = 1, roomLimit = 1): Reset => ({
  type: 'mob',
  mob: vnum,
  worldLimit,
  roomLimit,
});
const lies = (vnum: number): Reset => ({ type: 'object', object: vnum });
const locked = (to: number, key = 100) => exit(to, { key, flags: ['door', 'closed', 'locked'] });
const key = object(100, { type: 'key' });
const joined = (here = {}, there = {}, way: (to: number) => ReturnType<typeof exit> = exit) => [
  room(100, { exits: { north: way(101) }, ...here }),
  room(101, { exits: { south: way(100) }, ...there }),
];
const holds: Reset = { type: 'equip', object: 100, limit: -1, slot: 'hold' };
const affect = (location: string, where = 'object') => ({
  where,
  location,
  modifier: 1,
  flags: [],
});
const FOUR = 'One.\nTwo.\nThree.\nFour.\n';

const tale = (code: string) => ({ ...mobprog(100, code), language: 'wander' as const });
const LIES = { type: 'object', object: 100 } as const;

/** For each rule: a world that breaks it, and one as like it as can be that does not. */
const CASES: Record<string, [Entity[], Entity[]]> = {
  'missing-target': [
    [room(100, { exits: { up: exit(150) } })],
    [room(100, { exits: { up: exit(5000) } })],
  ],
  'orphaned-reset': [
    [room(100, { resets: [{ type: 'give', object: 100, limit: 1 }] }), key],
    [room(100, { resets: [loads(100), { type: 'give', object: 100, limit: 1 }] })],
  ],
  'reset-of-no-door': [
    [area(2, { elsewhere: [{ type: 'door', room: 100, exit: 'north', state: 1 }] }), ...joined()],
    [
      area(2, { elsewhere: [{ type: 'door', room: 100, exit: 'north', state: 1 }] }),
      ...joined({}, {}, locked),
    ],
  ],
  'vnum-too-large': [[room(32768)], [room(32767, { area: 1 })]],
  'too-many-socials': [256, 255].map((count) =>
    Array.from({ length: count }, (_, at) => make('social', { id: at + 1, area: 1 })),
  ) as [Entity[], Entity[]],
  'no-load-order': [
    [room(100, { resets: [loads(200)] }), room(200, { resets: [lies(100)] }), mob(200), key],
    [room(100, { resets: [loads(200), lies(100)] }), room(200), mob(200), key],
  ],
  'missing-vnum': [
    [mobprog(100, 'mob oload 150')],
    [room(100, { exits: { up: exit(100, { key: 150 }) } })],
  ],
  'outside-reference': [[room(100, { exits: { up: exit(5000) } })], joined()],
  'program-fault': [[mobprog(100, 'if ispc $n')], [mobprog(100, 'if ispc $n\nendif')]],
  'unreachable-room': [
    [...joined(), room(105)],
    [
      ...joined({}, { flags: ['pet_shop'] }),
      room(102),
      room(105),
      mobprog(100, 'mob transfer $n 105'),
    ],
  ],
  'one-way-exit': [joined({}, { exits: {} }), joined({}, { exits: { east: exit(100) } })],
  'crossed-exit': [joined({}, { exits: { south: exit(101) } }), joined()],
  'uneven-door': [joined({ exits: { north: locked(101) } }), joined({}, {}, locked)],
  'not-a-key': [
    [...joined({}, {}, locked), object(100)],
    [...joined({}, {}, locked), key],
  ],
  'key-never-loads': [
    [...joined({}, {}, locked), key],
    [...joined({}, {}, locked), key, mobprog(100, 'mob oload 100')],
  ],
  'key-locked-in': [
    [...joined({}, { resets: [lies(100)] }, locked), key],
    [...joined({ resets: [lies(100)] }, {}, locked), key],
  ],
  'never-reset': [
    [room(100), key],
    [room(100, { resets: [lies(100)] }), key],
  ],
  'reset-limits': [2, 3].map((limit) => [
    mob(100),
    ...[100, 101, 102].map((vnum) => room(vnum, { resets: [loads(100, limit)] })),
  ]) as [Entity[], Entity[]],
  'foreign-reset': [
    [room(200, { resets: [lies(100)] }), key],
    [room(100, { resets: [lies(100)] }), key],
  ],
  'container-not-loaded': [100, 101].map((vnum) => [
    key,
    object(101, { type: 'container' }),
    room(100, {
      resets: [lies(vnum), { type: 'put', object: 100, container: 101, limit: 1, count: 1 }],
    }),
  ]) as [Entity[], Entity[]],
  'no-storeroom': [
    [room(100, { flags: ['pet_shop'] })],
    joined({ flags: ['pet_shop'] }, { resets: [loads(100)] }),
  ],
  'empty-shop': [[], [{ type: 'give', object: 100, limit: -1 } as Reset]].map((stock) => [
    mob(100, { shop: shopSchema.parse({}) }),
    key,
    room(100, { resets: [loads(100), ...stock] }),
  ]) as [Entity[], Entity[]],
  'off-level': [5000, 100].map((bonus) => [
    mob(100, {
      level: 10,
      hitDice: { count: 1, sides: 1, bonus },
      damageDice: { count: 1, sides: 9, bonus: 0 },
    }),
  ]) as [Entity[], Entity[]],
  'text-too-long': [
    [room(100, { description: 'é'.repeat(2400) })],
    [room(100, { description: 'e'.repeat(2400) })],
  ],
  'no-description': [[room(100)], [room(100, { description: FOUR })]],
  'short-description': [[room(100, { description: 'One.\n' })], [room(100, { description: FOUR })]],
  'duplicate-description': [
    joined({ description: FOUR }, { description: FOUR }),
    [room(100, { description: FOUR }), room(200, { description: FOUR })],
  ],
  'default-name': [[key], [object(100, { keywords: 'key', short: 'a key', long: 'A key.' })]],
  'title-case': [
    [room(100, { name: 'within The courtyard Of Figaro' })],
    [room(100, { name: "{gWithin the King's Courtyard: A Well{x" })],
  ],
  'vnum-zero': [[room(0, { area: 1 })], [room(100)]],
  'room-outside-zones': [[room(250, { area: 1 })], [room(250, { area: 1 }), area(2)]],
  'text-overflow': [
    [room(100, { description: 'a\n'.repeat(2800) })],
    [room(100, { description: 'a\n'.repeat(2700) })],
  ],
  'vnum-out-of-order': [
    [room(250, { area: 1 }), room(240)],
    [room(250, { area: 1 }), room(260)],
  ],
  'zone-number-taken': [
    [area(1), area(2, { zone: 1 })],
    [area(1), area(2)],
  ],
  'object-rejected': [
    [object(100, { type: 'drink', keywords: 'ale mug' })],
    [object(100, { type: 'drink', keywords: 'mug ale' })],
  ],
  'empty-text': [[object(100, { keywords: '' })], [object(100, { short: '' })]],
  'too-many-entries': [
    [object(100, { affects: Array(7).fill(affect('strength')) })],
    [object(100, { affects: [...Array(6).fill(affect('strength')), affect('none', 'affects')] })],
  ],
  'direction-not-loaded': [
    [room(100, { exits: { northeast: exit(100) } })],
    [room(100, { exits: { north: exit(100), alley: exit(100) } })],
  ],
  'number-out-of-range': [
    [mob(100, { hitDice: { count: 200, sides: 200, bonus: 0 } })],
    [mob(100, { hitDice: { count: 100, sides: 300, bonus: 2767 } })],
  ],
  'word-rejected': [[object(100, { type: 'protect' })], [object(100, { type: 'map' })]],
  'drink-too-light': [
    [object(100, { type: 'drink', weight: 4, values: { amount: 5 } })],
    [object(100, { type: 'drink', weight: 5, values: { amount: 5 } })],
  ],
  'shop-message-rejected': [
    [mob(100, { shop: shopSchema.parse({ messages: { broke: '%s I need %d more.' } }) })],
    [mob(100, { shop: shopSchema.parse({ messages: { sold: '%s I need %d more.' } }) })],
  ],
  'reset-fails': [
    [mob(100), key, room(100, { resets: [loads(100), holds, holds] })],
    [mob(100), key, room(100, { resets: [loads(100, 2, 2), holds, loads(100, 2, 2), holds] })],
  ],
  'reset-never-runs': [
    [mob(100), room(100, { resets: [{ ...loads(100), conditional: true }] })],
    [mob(100), room(100, { resets: [loads(100, 2), { ...loads(100, 2), conditional: true }] })],
  ],
  'overlapping-range': [
    [area(1), area(2, { vnums: { low: 199, high: 250 } })],
    [area(1), area(2)],
  ],
  'zone-file-name': [
    [area(1, { filename: '8.zon' })],
    [area(1, { filename: '1.zon' }), area(2, { filename: 'mill.zon' })],
  ],
  'says-you': [
    [room(100, { description: '{gYou{x shiver.' })],
    [room(100, { description: 'A young tree.' })],
  ],
  'unended-colour': [[room(100, { name: '{rHall{{' })], [room(100, { name: '{rHall{x {{' })]],
  'beyond-limit': [
    [room(100, { description: 'word '.repeat(900) })],
    [room(100, { description: 'word '.repeat(800) })],
  ],
  'no-such-object': [
    [tale('\tpost actions\n\tclimb t?rope\n'), room(100)],
    [tale('\twords\ncord\nrope 1\n\n\tpost actions\n\tclimb t?rope\n\tspin t+cord\n'), room(100)],
  ],
  'one-of-each': [
    [object(100, { wear: ['take'] }), room(100, { resets: [LIES] }), room(101, { resets: [LIES] })],
    [object(100), room(100, { resets: [LIES] }), room(101, { resets: [LIES] })],
  ],
  'long-line': [
    [room(100, { description: 'word '.repeat(20) })],
    [room(100, { description: '{rword{x '.repeat(15) })],
  ],
};

function dialectFor(code: string) {
  if (code === 'no-load-order') return avendar;
  if (code === 'direction-not-loaded') return tbamud;
  if (['text-overflow', 'empty-text', 'too-many-entries'].includes(code)) return circle;
  if (['beyond-limit', 'one-of-each'].includes(code)) return wander;
  if (code === 'object-rejected') return circle;
  return RULES.find((rule) => rule.code === code)?.appliesTo?.(rom) === false ? circle : rom;
}

async function findings(world: Pick<World, 'areas'>, code: string) {
  const setting = { world: world as World, dialect: dialectFor(code) };
  return (await runChecks(setting, world.areas(), { style: true })).filter(
    (it) => it.code === code,
  );
}

test.each(RULES.map(({ code }) => code))(
  '%s finds its fault, with a way to mend it, and does not cry wolf',
  async (code) => {
    const [faulty, sound] = await Promise.all(
      CASES[code].map((entities) => findings(new World(withAreas(entities)), code)),
    );
    expect(faulty[0]).toMatchObject({
      kind: expect.any(String),
      vnum: expect.any(Number),
      mend: [expect.any(String), expect.any(String)],
    });
    expect(sound).toEqual([]);
  },
);

test.each([
  'one-way-exit',
  'crossed-exit',
  'uneven-door',
  'key-never-loads',
  'key-locked-in',
  'never-reset',
  'reset-limits',
  'foreign-reset',
  'container-not-loaded',
  'off-level',
  'title-case',
  'long-line',
  'outside-reference',
  'reset-of-no-door',
  'number-out-of-range',
  'reset-fails',
])('typing what %s says mends it', async (code) => {
  const ann = await buildingIn(CASES[code][0]);
  const [{ mend, message }] = await findings(ann.server.world, code);
  await ann.types(...mend!);
  expect((await findings(ann.server.world, code)).map((it) => it.message)).not.toContain(message);
});

test('check lists errors first, and style only when asked', async () => {
  const server = await TestServer.start();
  await server.import(scratch({ 'mill.are': MILL.replace('M greet 500', 'M greet 555') }));
  const ann = await server.builder();
  const reply = await ann.types('check');
  expect(reply).toMatch(
    /^error: Mob 500 \(the miller\): trigger 0 names mobprog 555.*"medit 500", then "delmprog 0". \[missing-target\]\n/,
  );
  expect(reply).toMatch(/Checked area 1 \(The Mill\): 1 error and \d+ warnings?.$/);
  expect(await ann.types('check world style')).toMatch(
    /\[missing-target\][^]*\[short-description\]/,
  );
  expect(await ann.types('check short-description')).toMatch(
    /0 errors, 0 warnings and 2 points of style/,
  );
});

test('one rule that is broken everywhere does not drown the rest', async () => {
  const ann = await buildingIn(
    room(100),
    Array.from({ length: 30 }, (_, n) => object(100 + n)),
  );
  expect(await ann.types('check')).toContain('And 20 more: "check area 1 never-reset" lists them.');
  expect((await ann.types('check area 1 never-reset')).split('\n')).toHaveLength(31);
});

test('a rule is turned off for an area or for the world, but never one for an error', async () => {
  const ann = await buildingIn(room(100), object(100), object(200));
  expect(await ann.types('check off never-reset', 'check world')).toMatch(
    /^warning: Object 200.*\nChecked/,
  );
  await ann.types('check off never-reset world');
  await ann.isRefused('check off missing-target', /always on/);
  await ann.isRefused('check off never-rest', /Did you mean "never-reset"/);
  await (
    await ann.server.builder('Zed')
  ).isRefused('check on never-reset world', /Only an implementor/);
  await ann.server.restart();
  const again = await ann.server.builder();
  expect(await again.types('check world')).toContain('0 warnings');
  expect(
    await again.types('check on never-reset world', 'check on never-reset', 'check world'),
  ).toContain('2 warnings');
});
