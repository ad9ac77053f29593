// Files that the stock games load, and that are easy to read otherwise than they do.
import { expect, test } from 'vitest';
import { dialectNamed } from '../../src/dialects/vocabulary.js';
import { textFile } from '../../src/formats/format.js';
import { FORMATS } from '../../src/formats/formats.js';
import { translate } from '../../src/formats/translate/index.js';
import { entitiesOf, type Contents } from '../../src/world/contents.js';
import { World } from '../../src/world/world.js';
import { edited, HARBOUR, LIGHTHOUSE } from '../support/circle-worlds.js';
import { MILL } from '../support/rom-area.js';
import { SALT_PANS } from '../support/avendar-area.js';

function read(game: string, files: Record<string, string>) {
  const dialect = dialectNamed(game)!;
  const format = FORMATS[dialect.format];
  const given = Object.entries(files).filter(([name]) => !name.endsWith('index'));
  const reading = format.read(
    given.map(([name, text]) => textFile(name, text)),
    dialect,
  );
  const contents = reading.areas.at(-1)!.contents;
  return {
    contents,
    world: new World(entitiesOf(contents)),
    messages: reading.findings.map(({ message }) => message),
    written: (name: string, area: Contents = contents) =>
      String(format.write(area, dialect).find((file) => file.name === name)?.bytes),
  };
}

test('in tbaMUD, a tilde with a blank after it is part of the text', () => {
  const files = edited(LIGHTHOUSE, 'wld/2.wld', 'Wind.\n', '~~~~ \nWind.\n');
  const { messages, world, written } = read('tbamud', files);
  expect(messages).toEqual([]);
  expect(world.get('room', 201)?.description).toBe('~~~~ \nWind.\n');
  expect(written('wld/2.wld')).toContain('~~~~ \nWind.\n~\n');
});

test('in tbaMUD, a stray blank after a closing tilde is named as the likely cause', () => {
  const files = edited(LIGHTHOUSE, 'obj/2.obj', 'a lamp~', 'a lamp~ ');
  expect(read('tbamud', files).messages).toEqual([
    expect.stringMatching(/^Object 200.* The "~" on line 3 has a blank after it/),
  ]);
});

test.each([
  ['1d1+2000000000', { count: 1, sides: 1, bonus: 2_000_000_000 }],
  ['1d2000000001', { count: 1, sides: 2_000_000_001, bonus: 0 }],
  ['1d4+-2', { count: 1, sides: 4, bonus: -2 }],
])('the Circle dice %s are read whole', (text, dice) => {
  const { world } = read('circle', edited(HARBOUR, 'mob/1.mob', '1d4+1', text));
  expect(world.get('mob', 101)?.hitDice).toEqual(dice);
});

test.each(['Str: 16\nStr: 20', 'Str: 16\nstr: 20', 'Str: +20'])(
  'a Circle mob with %j has the score that the game gives it, and an edit takes effect',
  (lines) => {
    const { contents, written } = read('circle', edited(HARBOUR, 'mob/1.mob', 'Str: 16', lines));
    const mob = contents.mob[0];
    expect(mob.abilities).toEqual({ Str: 20 });
    const weakened = { ...contents, mob: [{ ...mob, abilities: { Str: 9 } }] };
    expect(written('mob/1.mob', weakened).match(/^str:.*/gim)).toEqual(['Str: 9']);
  },
);

test("a fork's own key keeps all its values, in order", () => {
  const lines = 'Skill: 7\nSkill: 3\nSkill: 5';
  const { written } = read('circle', edited(HARBOUR, 'mob/1.mob', 'Str: 16', lines));
  expect(written('mob/1.mob')).toContain(lines);
});

test('flags are not written into a tbaMUD header from which the game would not read them', () => {
  const header = ['Ann Bob~\nThe Lighthouse~\n200 299 30 2 d 0 0 0 5 10', 'Light~\n200 299 30 2'];
  const { contents, written } = read(
    'tbamud',
    edited(LIGHTHOUSE, 'zon/2.zon', header[0], header[1]),
  );
  const closed = { ...contents, area: { ...contents.area, flags: ['closed'] } };
  expect(written('zon/2.zon', closed)).toMatch(/^#2\nLight~\n200 299 30 2\n/);
});

test.each(['-1', '1000'])('a door command for direction %s survives a rewrite', (direction) => {
  const command = `D 1 101 ${direction} 1`;
  const { written } = read('circle', edited(HARBOUR, 'zon/1.zon', 'D 1 101 5 1', command));
  expect(written('zon/1.zon')).toContain(command);
});

test('a negative kind of door is no door', () => {
  const { world } = read('circle', edited(HARBOUR, 'wld/1.wld', '0 -1 0', '-1 -1 0'));
  expect(world.get('room', 100)?.exits.down.flags).toEqual([]);
});

test('Avendar credits keep a bracket that follows the levels', () => {
  const files = edited({ 'pans.are': SALT_PANS }, 'pans.are', '[ 5 20] ', '[ 5 20] [Guild] ');
  const { contents, written } = read('avendar', files);
  expect(written('pans.are')).toContain('Credits [ 5 20] [Guild] Ann');
  const harder = { ...contents, area: { ...contents.area, highLevel: 30 } };
  expect(written('pans.are', harder)).toContain('Credits [ 5 30] [Guild] Ann');
});

test.each([
  ['circle', HARBOUR, 'mob/1.mob', '1 20 9 ', '1 20 999999999999999 '],
  ['avendar', { 'a.are': SALT_PANS }, 'a.are', '-1 2 3 4', '999999999999999 2 3 4'],
  ['rom', { 'a.are': MILL }, 'a.are', '3 -2 3 7', '3 -2 3 -999999999999999'],
])('%s: an armour class that no mob can hold is an error', (game, files, name, old, text) => {
  expect(read(game, edited(files, name, old, text)).messages).toEqual([
    expect.stringContaining('the armour class is too large'),
  ]);
});

test('room 0 moves to the first free vnum in a game whose vnums have 31 bits', () => {
  const zone = { 'zon/0.zon': HARBOUR['zon/0.zon'], 'wld/0.wld': HARBOUR['wld/0.wld'] };
  const [from, to] = [dialectNamed('circle')!, dialectNamed('avendar')!];
  const { world } = translate([read('circle', zone).contents], from, to, FORMATS.avendar);
  expect([...world.all('room')]).toMatchObject([{ vnum: 1, name: 'The Deep' }]);
});
