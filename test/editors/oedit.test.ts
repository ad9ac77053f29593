import { expect, test } from 'vitest';
import { object, room } from '../support/entities.js';
import { buildingIn } from '../support/server.js';

const editing = async () => {
  const ann = await buildingIn(room(100), object(150, { type: 'key' }));
  await ann.types('oedit create');
  return ann;
};

test('each field is set', async () => {
  const ann = await editing();
  await ann.types(
    'name sword',
    'short Ragnarok',
    'long a sword lies here.',
    'material star iron',
    'level 30',
    'weight 90',
  );
  await ann.types(
    'cost 777',
    'condition 80',
    'wear take wield',
    'extra glow nodrop',
    'ed add runes',
    'They crawl.',
    '@',
  );
  expect(ann.server.object(100)).toEqual(
    object(100, {
      keywords: 'sword',
      short: 'Ragnarok',
      long: 'A sword lies here.',
      material: 'star iron',
      level: 30,
      weight: 90,
      cost: 777,
      condition: 80,
      wear: ['take', 'wield'],
      extra: ['glow', 'nodrop'],
      extras: [{ keywords: 'runes', text: 'They crawl.\n' }],
    }),
  );
});

test.each([
  ['light', 'v2 -1', '0 0 -1 0 0'],
  ['weapon', 'v0 spear; v1 2; v2 6; v3 stab; v4 sharp flam', 'staff 2 6 stab AD'],
  ['armor', 'v0 1; v1 2; v2 3; v3 -4', '1 2 3 -4 0'],
  ['container', 'v0 50; v1 closeable closed locked; v2 150; v3 10; v4 80', '50 ACD 150 10 80'],
  ['drinkcontainer', 'v0 9; v1 4; v2 red wine; v3', "9 4 'red wine' 1 0"],
  ['fountain', 'v0 99; v1 99', '99 99 water 0 0'],
  ['food', 'v0 4; v1 5; v3 yes', '4 5 0 1 0'],
  ['money', 'v0 12; v1 3', '12 3 0 0 0'],
  ['wand', "v0 10; v1 5; v2 4; v3 'magic missile'", "10 5 4 'magic missile' 0"],
  ['staff', 'v3 fireb', '0 0 0 fireball 0'],
  ['potion', 'v0 8; v1 cure light; v2 armor; v4 fly; v4 none', "8 'cure light' armor '' ''"],
  ['scroll', 'v3 identify', "0 '' '' identify ''"],
  ['pill', 'v4 haste', "0 '' '' '' haste"],
  ['portal', 'v0 3; v1 door closed; v2 go_with; v3 100; v4 150', '3 AB C 100 150'],
  ['furniture', 'v0 2; v1 900; v2 sit_on rest_on; v3 120; v4 110', '2 900 EH 120 110'],
])(
  "a %s's values are typed by meaning, and written as ROM reads them",
  async (type, commands, line) => {
    const ann = await editing();
    await ann.types(`type ${type}`, ...commands.split('; '), 'asave changed');
    expect(ann.server.files()['a1.are']).toContain(`\n${line}\n0 0 0 P\n#150`);
  },
);

test('show labels the values, and a new type empties them', async () => {
  const ann = await editing();
  expect(await ann.types('type money', 'v0 5', 'type money', '')).toMatch(
    /v0 Silver: +\[5\]\nv1 Gold: +\[0\]/,
  );
  await ann.types('type weapon');
  expect(ann.server.object(100).values).toEqual({});
});

test.each([
  ['weight 40000', /from -1 to 32767/],
  ['type spaceship', /no item type/],
  ['v4 1', /type wand has no v4/],
  ['v3 frobnicate', /no spell/],
  ['v0 high', /whole number/],
  ['addaffect whimsy 1', /no affect location/],
  ['delaffect 0', /has no affects/],
])('"%s" is refused', async (line, why) => {
  const ann = await editing();
  await ann.types('type wand');
  await ann.isRefused(line, why);
});

test('affects are numbered from 0, newest first', async () => {
  const ann = await editing();
  await ann.types(
    'addaffect str 2',
    'addaffect hp -5',
    'addapply resist none 0 fire cold',
    'delaffect 1',
  );
  expect(await ann.types('')).toMatch(
    /Affect 0: +\[resist fire cold\]\nAffect 1: +\[strength \+2\]/,
  );
  await ann.types('asave changed');
  expect(ann.server.files()['a1.are']).toContain('A\n1 2\nF\nR 0 0 HI\n');
});
