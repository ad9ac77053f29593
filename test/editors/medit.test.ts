import { expect, test } from 'vitest';
import { rom } from '../../src/dialects/rom/index.js';
import { readPaths } from '../../src/formats/io/read-paths.js';
import { mob, mobprog, room } from '../support/entities.js';
import { buildingIn } from '../support/server.js';

const editing = async () => {
  const ann = await buildingIn(room(100), mobprog(100));
  await ann.types('medit create');
  return ann;
};

test('every field is set, and comes back from the saved file', async () => {
  const ann = await editing();
  await ann.pastes(
    `name wolf grey; short a grey wolf; long a wolf prowls.; desc; Lean.; @; race wolf; sex either; size large
    material old fur; level 12; align -350; hitroll 3; hitdice 3d8+20; manadice 2 6 10; damdice 1 d 9 + -2
    damtype bite; armor 10 20 -30; wealth 55; group 4; act sent aggr; affect haste dark_vision; off bash
    imm charm; res cold; vuln fire silver; form magical; part tail; spec spec_fido; position start sleep
    position default rest; shop hours 6 20; shop profit 150 50; shop type 1 food; addmprog 100 speech good dog`.split(
      /; |\n +/,
    ),
  );
  expect(ann.server.mob(100)).toEqual(
    mob(100, {
      keywords: 'wolf grey',
      short: 'a grey wolf',
      long: 'A wolf prowls.\n',
      description: 'Lean.\n',
      race: 'wolf',
      sex: 'either',
      size: 'large',
      material: 'old fur',
      level: 12,
      alignment: -350,
      hitroll: 3,
      hitDice: { count: 3, sides: 8, bonus: 20 },
      manaDice: { count: 2, sides: 6, bonus: 10 },
      damageDice: { count: 1, sides: 9, bonus: -2 },
      attack: 'bite',
      armor: { pierce: 10, bash: 20, slash: -30, exotic: 0 },
      wealth: 55,
      group: 4,
      act: ['npc', 'sentinel', 'aggressive'],
      affects: ['haste'],
      offense: ['bash', 'dodge', 'fast'],
      immune: ['charm'],
      resist: ['cold'],
      vulnerable: ['fire', 'silver'],
      form: ['edible', 'animal', 'mammal', 'magical'],
      parts: ['head', 'legs', 'heart', 'brains', 'guts', 'ear', 'eye', 'fangs'],
      special: 'fido',
      startPosition: 'sleeping',
      defaultPosition: 'resting',
      shop: { buys: ['', 'food'], charges: 150, pays: 50, opens: 6, closes: 20 },
      triggers: [{ event: 'speech', program: 100, argument: 'good dog' }],
    }),
  );
  await ann.types('asave changed');
  expect(readPaths([ann.server.options.areaDir], rom).areas[0].contents.mob).toEqual([
    ann.server.mob(100),
  ]);
});

test("a race takes the former race's flags away, and leaves the builder's", async () => {
  const ann = await editing();
  await ann.types('res acid', 'race dwarf', 'race song bird');
  expect(ann.server.mob(100)).toMatchObject({
    resist: ['acid'],
    affects: ['flying'],
    form: ['animal', 'bird', 'edible'],
  });
});

test.each([
  ['level 99999', /from 0 to 200/],
  ['alignment 5000', /from -1000 to 1000/],
  ['damtype tickle', /no attack "tickle"/],
  ['hitdice 3d', /not a roll of dice/],
  ['hitdice 1d1+40000', /bonus must be/],
  ['act npc', /Only the game sets/],
  ['spec baker', /no special function/],
  ['position start dead', /Only the game sets/],
  ['shop remove', /has no shop/],
  ['shop hours 0 24', /from 0 to 23/],
  ['shop type 5 food', /from 0 to 4/],
  ['addmprog 150 greet 100', /no mobprog 150/],
  ['addmprog 100 greet often', /percentage/],
  ['addmprog 100 sneeze 100', /no mob trigger/],
  ['delmprog 0', /has no triggers/],
])('"%s" is refused', async (line, why) => {
  await (await editing()).isRefused(line, why);
});

test('triggers are numbered from 0, newest first', async () => {
  const ann = await editing();
  expect(await ann.types('addmprog 100 greet 100', 'addmprog 100 exit south', '')).toMatch(
    /Trigger 0: +\[exit south.*\nTrigger 1: +\[greet 100/,
  );
  await ann.types('delmprog 1');
  expect(ann.server.mob(100).triggers).toEqual([{ event: 'exit', program: 100, argument: '2' }]);
});

test('armour is kept exactly, with a note that the file rounds it', async () => {
  const ann = await editing();
  expect(await ann.types('armor 15 25 -15 7')).toContain('armor slash -15 (written as -20)');
  expect(ann.server.mob(100).armor).toEqual({ pierce: 15, bash: 25, slash: -15, exotic: 7 });
});

test('a shop is assigned and removed, and a group is listed', async () => {
  const ann = await editing();
  await ann.types('shop assign');
  expect(ann.server.mob(100).shop).toEqual({
    buys: [],
    charges: 100,
    pays: 100,
    opens: 0,
    closes: 23,
  });
  expect(await ann.types('shop remove', 'group 3', 'group show 3')).toMatch(/^mob 100/);
  expect(ann.server.mob(100).shop).toBeNull();
});

test('a program has a name and code', async () => {
  const ann = await editing();
  await ann.types(
    'mpedit create',
    'name Greeting',
    'code',
    'if ispc $n',
    '  say Hello!',
    'endif',
    '@',
  );
  expect(ann.server.world.get('mobprog', 101)).toMatchObject({
    name: 'Greeting',
    code: 'if ispc $n\n  say Hello!\nendif\n',
  });
});
