import { expect, test } from 'vitest';
import { rom } from '../../src/dialects/rom/index.js';
import { textFile } from '../../src/formats/format.js';
import { lossFindings } from '../../src/formats/losses.js';
import { romFormat } from '../../src/formats/rom/index.js';
import { writeFilesLikeOriginals } from '../../src/formats/diff/splice.js';
import { folderInMemory } from '../../src/formats/io/folder.js';
import { olc } from '../support/cli.js';
import { scratch } from '../support/folders.js';
import { realWorld, worldTest } from '../support/worlds.js';

const HEADER = '#AREA\nden.are~ Den~ Ann~ 100 199\n';
const OLD_MOB =
  '#100\nwolf grey~\na wolf~\nA wolf.\n~\n~\n2|64 8 -200 S\n10 0 0 0d0+0 0d0+0\n0 0 8 5 2\n';
const OLD_OBJECTS = `#100
sword~ a sword~ A sword.~ ~
5 0 1|8192
0 0 0 3
5 0 0
#101
potion~ a potion~ A potion.~ ~
10 0 1
12 16 -1 0
1 0 0
#0
`;
const mob = (flags: string) =>
  `#101\nrat~ a rat~ A rat.\n~ ~ human~\n${flags}\n1 0 1d1+1 1d1+1 1d1+1 bite\n0 0 0 0\n0 0 0 0\nstand stand male 0\n0 0 small 0\n`;
const PROGRAMS = '>greet_prog 50~\nif ispc($n)\n  growl\nendif\n~\n|\n';
const ROOMS = '#ROOMS\n#100\nDen~\n~\n0 0 0\nS\n#0\n';

function read(text: string) {
  const file = textFile('den.are', `${text}#$\n`);
  const { areas, findings, detected = [] } = romFormat.read([file], rom);
  expect(findings).toEqual([]);
  const { contents } = areas[0];
  return {
    ...contents,
    contents,
    file,
    detected: detected.map(({ what }) => what),
    rewritten: romFormat.write(contents, rom)[0].bytes.toString(),
  };
}

test('a Merc file gets its figures from its levels, and goes out as ROM', () => {
  const den = read(
    `#AREA\t{ 5 15} Ann    The Wolf Den~\n#MOBILES\n${OLD_MOB}${PROGRAMS}#0\n#OBJECTS\n${OLD_OBJECTS}${ROOMS}` +
      '#RESETS\nM 0 100 2 100\t2 wolves\nE 1 100 100 16\nS\n',
  );
  expect(den.detected).toEqual([
    'a Merc header',
    'Merc 2.x records',
    'programs embedded after a mob',
  ]);
  expect(den.area).toMatchObject({ name: 'The Wolf Den', vnums: { low: 100, high: 101 } });
  expect(den.mob[0]).toMatchObject({
    race: 'wolf',
    sex: 'female',
    defaultPosition: 'resting',
    hitDice: { count: 2, sides: 33, bonus: 96 },
  });
  expect(den.object[0]).toMatchObject({
    level: 10,
    values: { attack: 'slash', diceCount: 3, diceSides: 5 },
  });
  expect(den.object[1].values).toEqual({ spellLevel: 12, spell1: 'cure light' });
  expect(den.room[0].resets).toMatchObject([{ worldLimit: 2, roomLimit: 2 }, { limit: -1 }]);

  expect(
    writeFilesLikeOriginals(
      den.contents,
      folderInMemory([den.file]),
      romFormat,
      rom,
    )[0].bytes.toString(),
  ).toBe(den.rewritten);
  expect(read(den.rewritten.replace('#$\n', '')).detected).toEqual([]);
  expect(lossFindings(den.contents, romFormat, rom).map(({ message }) => message)).toEqual([
    expect.stringMatching(/^Mob 100 .* cannot hold/),
  ]);
});

test('an edited mob leaves #MOBOLD for #MOBILES, and the old objects stay', () => {
  const den = read(`${HEADER}#MOBOLD\n${OLD_MOB}#0\n#OBJOLD\n${OLD_OBJECTS}`);
  expect(den.detected).toEqual(['#MOBOLD', '#OBJOLD']);
  const edited = { ...den.contents, mob: [{ ...den.mob[0], level: 11 }] };
  const text = writeFilesLikeOriginals(
    edited,
    folderInMemory([den.file]),
    romFormat,
    rom,
  )[0].bytes.toString();
  expect(text).toMatch(/#MOBILES\n#100\n[^#]+\n11 0 [^#]+#0\n/);
  expect(text).toContain(`#MOBOLD\n#0\n#OBJOLD\n${OLD_OBJECTS}`);
});

test('each record is read in its own style', () => {
  const den = read(`${HEADER}#MOBILES\n${OLD_MOB}${mob('A 0 0 0')}#0\n`);
  expect(den.mob.map(({ level }) => level)).toEqual([10, 1]);
});

test.each([
  ['programs after a mob', `${HEADER}#MOBILES\n${mob('A 0 0 0')}${PROGRAMS}#0\n`, PROGRAMS],
  [
    'more columns of flags',
    `${HEADER}#MOBILES\n${mob('A D HN 0 -500 7')}#0\n`,
    '\nA D HN 0 -500 7\n',
  ],
  [
    'entries of a fork',
    `${HEADER}#MOBILES\n${mob('A 0 0 0')}F shd AB\nT Hello~\n#0\n`,
    'F shd AB\nT Hello~\n',
  ],
  [
    'an affect on something new',
    `${HEADER}#OBJECTS\n#100\n~~~~\ngem 0 A\n0 0 0 0 0\n0 0 0 P\nF\nS 0 0 B\n#0\n`,
    'F\nS 0 0 B\n',
  ],
  [
    'the name of a format',
    '#AREA\nOur format~\nden.are~\nDen~\nAnn~\n100 199\n',
    'Our format~\nden.are~',
  ],
  [
    'a header key of two lines',
    '#AREADATA\nMotto one\ntwo~\nVNUMs 100 199\nEnd\n',
    'Motto one\ntwo~\n',
  ],
])('a rewrite keeps %s', (_, text, kept) => {
  expect(read(text).rewritten).toContain(kept);
});

test('an area with ten directions keeps them', () => {
  const den = read(
    `${HEADER}#ROOMS\n#100\n~\n~\n0 0 0\nD9\n~\n~\n1 0 100\nS\n#0\n#RESETS\nD 0 100 9 1\nS\n`,
  );
  expect(den.detected).toEqual(['ten directions']);
  expect(den.room[0].exits.southwest.flags).toEqual(['closed', 'door']);
  expect(den.rewritten).toMatch(/\nD9\n[^]*\nD 0 100 9 1\n/);
});

test('SMAUG is named, and none of it is read', () => {
  const text = `#AREA   Den~\n#VERSION 1\n#RANGES\n0 65 0 65\n$\n${ROOMS}#$\n`;
  expect(romFormat.read([textFile('den.are', text)], rom)).toMatchObject({
    areas: [],
    findings: [{ message: 'This is a file of SMAUG, which olc does not read.' }],
  });
});

worldTest('the Merc world imports, and converts to a ROM world with no errors', async () => {
  const out = scratch();
  const converted = await olc([
    'convert',
    realWorld('merc'),
    '--format',
    'rom',
    '--out',
    out,
    '--json',
  ]);
  const counts = { areas: 43, rooms: 2568, mobs: 781, objects: 947 };
  expect(JSON.parse(converted.out).counts).toMatchObject(counts);
  const checked = await olc(['check', out, '--json']);
  expect(JSON.parse(checked.out)).toMatchObject({ counts, detected: {} });
  expect(checked.status).toBe(0);
});
