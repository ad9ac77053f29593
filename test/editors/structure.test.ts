import { describe, expect, test } from 'vitest';
import { make } from '../../src/world/entity.js';
import { shopSchema } from '../../src/world/mob.js';
import { area, exit, mob, mobprog, object, room, rooms } from '../support/entities.js';
import { buildingIn, TestServer } from '../support/server.js';

/** Object `key` is named in every way that an object can be. */
const tangle = (key: number) => [
  object(key, { type: 'key' }),
  object(101, { type: 'container', link: key, values: { key, lid: ['closeable'] } }),
  room(100, {
    exits: { north: exit(200, { key, flags: ['door'] }) },
    resets: [
      { type: 'mob', mob: 100, worldLimit: 1, roomLimit: 1 },
      { type: 'give', object: key, limit: -1 },
    ],
  }),
  mob(100, {
    shop: shopSchema.parse({}),
    equipment: { head: key },
    triggers: [{ event: 'give', program: 200, argument: String(key) }],
  }),
  room(200, { exits: { south: exit(100) } }),
  object(200, { type: 'portal', values: { destination: 100 } }),
  mobprog(
    200,
    `if carries $n ${key}\n  mob oload ${key}\n  mob at 100 mob mload 100\n  say That is 100 gold.\nendif\n`,
  ),
];

test('refs lists all that points at something', async () => {
  const ann = await buildingIn(tangle(100));
  expect((await ann.types('refs obj 100')).split('\n').slice(1)).toEqual([
    '  Mob 100: its head slot',
    '  Mob 100: trigger 0',
    '  Mobprog 200: line 1',
    '  Mobprog 200: line 2',
    '  Object 101: its link',
    '  Object 101: its key',
    '  Room 100 (Room 100): the key of the north exit',
    '  Room 100 (Room 100): reset 2, for sale in the shop of mob 100',
  ]);
  expect(await ann.types('refs room 100')).toMatch(
    /Mobprog 200: line 3\n +Object 200: its destination\n +Room 200 .*south exit/,
  );
  expect(await ann.types('refs mob 100')).toContain('It keeps a shop');
  expect(await ann.types('mpedit 200', 'refs')).toContain('Mob 100: trigger 0');
  expect(await ann.types('refs obj 200')).toMatch(/^Nothing points/);
});

describe('renumber', () => {
  test('is followed by every reference, lists what it cannot be sure of, and is one undo', async () => {
    const ann = await buildingIn(tangle(100));
    const before = ann.server.snapshot();
    expect(await ann.types('renumber obj 100 250')).toMatch(
      /8 references followed[^]*line 4: say That is 100 gold/,
    );
    expect(ann.server.snapshot()).toEqual((await TestServer.start(tangle(250))).snapshot());
    await ann.types('undo');
    expect(ann.server.snapshot()).toEqual(before);
  });

  test('moves a whole area, even onto part of its own range', async () => {
    const ann = await buildingIn(tangle(100));
    const before = ann.server.snapshot();
    await ann.types('redit 100', 'renumber area 99');
    expect(ann.server.area(1).vnums).toEqual({ low: 99, high: 198 });
    expect(ann.server.object(100)).toMatchObject({ type: 'container', values: { key: 99 } });
    expect(ann.server.room(200).exits.south.to).toBe(99);
    expect(ann.server.world.get('mobprog', 200)!.code).toContain('mob at 99 mob mload 99');
    expect(ann.prompt).toContain('[redit 99]');
    await ann.types('renumber area 100');
    expect(ann.server.snapshot()).toEqual(before);
  });

  test('warns of a pet shop that loses its storeroom', async () => {
    const ann = await buildingIn(room(100, { flags: ['pet_shop'] }), room(101));
    expect(await ann.types('renumber room 101 150')).toContain('needs its storeroom at 101');
  });

  test.each([
    ['renumber obj 100 101', /has that vnum already/],
    ['renumber obj 150 151', /no object 150/],
    ['renumber room 100 5000', /in no area/],
    ['renumber area 150', /overlaps area 2/],
    ['renumber area 0', /vnum of 0/],
    ['renumber thing 1 2', /Say which kind/],
  ])('"%s" is refused', async (line, why) => {
    await (await buildingIn(tangle(100))).isRefused(line, why);
  });

  test('needs permission wherever a reference is', async () => {
    const server = await TestServer.start([area(1, { builders: ['Zed'] }), ...tangle(100)]);
    await (await server.builder('Zed')).isRefused('renumber room 100 150', /may not edit area 2/);
  });
});

describe('delete', () => {
  test('refuses while anything points at it, and with force cleans that up, as one undo', async () => {
    const ann = await buildingIn(tangle(100));
    const before = ann.server.snapshot();
    await ann.types('oedit 100');
    await ann.isRefused('delete', /These point at it:[^]*delete force/);
    expect(await ann.types('delete force')).toMatch(/still name it:\n +Mobprog 200: line 1$/);
    expect(ann.server.room(100)).toMatchObject({
      exits: { north: { key: 0 } },
      resets: [{ type: 'mob' }],
    });
    expect([
      ann.server.mob(100).triggers,
      ann.server.mob(100).equipment,
      ann.server.object(101).values,
    ]).toEqual([[], {}, { lid: ['closeable'] }]);
    expect(ann.server.world.get('mobprog', 200)!.code).toContain('\n  * mob oload 100\n');
    await ann.types('undo');
    expect(ann.server.snapshot()).toEqual(before);
  });

  test('of a mob takes what its resets gave it', async () => {
    const ann = await buildingIn(tangle(100));
    await ann.types('medit 100', 'delete force');
    expect(ann.server.room(100).resets).toEqual([]);
  });

  test('of what nothing points at needs no force', async () => {
    const ann = await buildingIn(room(100), make('roomprog', { vnum: 100, area: 1 }));
    await ann.types('rpedit 100', 'delete');
    expect(ann.server.world.members(1)).toEqual([room(100)]);
  });

  test('of an area takes its contents, the ways into it, and at the next save its file', async () => {
    const ann = await buildingIn(tangle(100));
    await ann.types('asave world', 'aedit 2');
    await ann.isRefused('delete', /It holds 3 things/);
    expect(await ann.types('delete force', 'asave changed')).toMatch(
      /Saved area 1[^]*Removed a2.are/,
    );
    expect(ann.server.files()).toEqual({
      'area.lst': 'a1.are\n$\n',
      'a1.are': expect.not.stringContaining('200'),
    });
    await ann.types('undo', 'asave changed');
    expect(Object.keys(ann.server.files())).toContain('a2.are');
  });
});

describe('find and replace', () => {
  const texts = () => [
    room(100, {
      description: 'An Elm (old).\nNo tree.\n',
      extras: [{ keywords: 'elm', text: 'Tall elm.\n' }],
    }),
    mob(200, { short: 'an elm sprite' }),
    ...rooms(200),
  ];

  test('find takes plain text, in the area or the world', async () => {
    const ann = await buildingIn(texts());
    expect(await ann.types('find elm')).toMatch(
      /^Room 100 description: An Elm \(old\).\n.*\n.*Tall elm.\n3 lines in area 1/,
    );
    expect(await ann.types("find world 'elm s'")).toBe(
      'Mob 200 short: an elm sprite\n1 line in the world.',
    );
    expect(await ann.types('find (old')).toContain('1 line');
    expect(await ann.types('find (a+)+$.*')).toMatch(/^0 lines/);
  });

  test('replace shows what it would do, and does it only on "yes"', async () => {
    const ann = await buildingIn(texts());
    const before = ann.server.snapshot();
    await ann.isRefused(
      'replace world elm $&oak',
      /- an elm sprite\n +\+ an \$&oak sprite\nThat would change 3 lines/,
    );
    await ann.isRefused('look', 'Nothing was replaced.');
    await ann.types('replace world elm oak', 'yes');
    expect([ann.server.room(100).extras, ann.server.mob(200).short]).toEqual([
      [{ keywords: 'oak', text: 'Tall oak.\n' }],
      'an oak sprite',
    ]);
    await ann.types('undo');
    expect(ann.server.snapshot()).toEqual(before);
    await ann.isRefused('replace yew oak', /is not in any text/);
  });

  test('replace asks again if the texts have changed since the preview', async () => {
    const ann = await buildingIn(texts());
    await ann.types('replace elm oak');
    await (await ann.server.builder('Bob')).types('redit', 'name Under the elm');
    await ann.isRefused('yes', /have changed since[^]*Under the oak/);
  });
});

test("delete says what the game's own code needs, and takes no other words", async () => {
  const ann = await buildingIn(room(3001, { exits: { north: exit(3002) } }), room(3002));
  await ann.types('redit 3002');
  await ann.isRefused('delete north', /"north" is more than this command takes/);
  await ann.types('aedit');
  await ann.isRefused('delete', /The game's own code names room 3001/);
  await ann.types('redit 3001');
  await ann.isRefused('delete', /will miss it:\n {2}The game's own code/);
  expect(await ann.types('delete force')).toMatch(/still need it:\n {2}The game's own code/);
});
