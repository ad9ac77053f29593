import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOutArea } from '../../src/maps/layout.js';
import { rom } from '../../src/dialects/rom/index.js';
import { svgMap } from '../../src/maps/svg.js';
import { DIRECTIONS } from '../../src/world/directions.js';
import { World } from '../../src/world/world.js';
import { area, exit, room } from '../support/entities.js';
import { buildingIn } from '../support/server.js';

test('the text map shows doors, one-way exits, stairs, and what does not fit', async () => {
  const ann = await buildingIn(room(100));
  await ann.types(
    'redit',
    'north dig',
    'north locked',
    'east dig',
    'up dig',
    'se dig',
    'create',
    'redit 100',
    'west room 105',
  );
  await ann.types('redit 101', 'east dig', 'redit 102', 'north dig', 'redit 100');
  expect((await ann.types('map')).split('\n')).toEqual([
    '         [101  ]-[106  ]',
    '            #',
    '            |    [107  ]',
    '            #       |',
    ' [105  ]<[100@u]-[102  ]',
    '                \\',
    '                 [104  ]',
    '',
    expect.stringContaining('@ you'),
    '100 up leads to 103',
  ]);
  await ann.types('redit 102', 'east room 105');
  expect(await ann.types('map')).toMatch(
    /\[102@ *\]\?[^]*\n102 east leads to 105 \(one way\)|\?\[100[^]*100 west leads to 105/,
  );
});

test('a way off the map is not drawn as a way to the room next door', async () => {
  const ann = await buildingIn(
    room(100, { exits: { north: exit(101), east: exit(102) } }),
    room(101, { exits: { south: exit(100), east: exit(103) } }),
    room(102, { exits: { west: exit(100), north: exit(5000, { flags: ['door', 'locked'] }) } }),
    room(103, { exits: { west: exit(101) } }),
  );
  expect(await ann.types('map')).toMatch(/\?[^]*@ you[^]*\n102 north leads to 5000/);
});

test('every room of any area gets a cell of its own', () => {
  const exits = fc.dictionary(
    fc.constantFrom(...DIRECTIONS.map(({ name }) => name), 'alley'),
    fc.integer({ min: 98, max: 115 }).map((to) => exit(to)),
  );
  fc.assert(
    fc.property(fc.array(exits, { maxLength: 14 }), (all) => {
      const { cells } = layOutArea(
        new World([area(1), ...all.map((it, at) => room(100 + at, { exits: it }))]),
        1,
      );
      expect(new Set([...cells.values()].map(String)).size).toBe(all.length);
    }),
  );
});

test("builders' text is never markup in a drawing", () => {
  const world = new World([area(1, { name: '</text><script>' }), room(100, { name: '<b>&\x01"' })]);
  const svg = svgMap({ world, dialect: rom }, world.areas()[0]);
  expect(svg).toContain('&#60;b&#62;&#38; &#34;');
  expect(svg).not.toMatch(/<script|<b>/);
});
