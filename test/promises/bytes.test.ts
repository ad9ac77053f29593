import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { decodeText, makeReadableByGames } from '../../src/formats/io/encoding.js';
import { folderInMemory } from '../../src/formats/io/folder.js';
import type { Format, WorldFile } from '../../src/formats/format.js';
import { FORMATS, type FormatName } from '../../src/formats/formats.js';
import { lossFindings } from '../../src/formats/losses.js';
import { withoutSpellings } from '../../src/formats/spelling.js';
import { writeAreaLikeOriginals, writeFilesLikeOriginals } from '../../src/formats/diff/splice.js';
import { writeWorldFiles } from '../../src/formats/world-files.js';
import { type Contents } from '../../src/world/contents.js';
import { isError } from '../../src/world/finding.js';
import { olc } from '../support/cli.js';
import { exit } from '../support/entities.js';
import { changedLines } from '../support/field-edits.js';
import { filesIn, scratch } from '../support/folders.js';
import { edited, HARBOUR, LIGHTHOUSE } from '../support/circle-worlds.js';
import { MILL } from '../support/rom-area.js';
import { SALT_PANS } from '../support/avendar-area.js';
import { dialectFor } from '../support/samples.js';
import { TestServer } from '../support/server.js';

/** Texts in this file have a character for each byte. */
const utf8 = (text: string) => Buffer.from(text).toString('latin1');
const bytesOf = (text: string) => Buffer.from(text, 'latin1');

function imported(texts: Record<string, string>, name: FormatName = 'rom') {
  const [format, dialect] = [FORMATS[name], dialectFor(name)];
  const files = Object.entries(texts)
    .filter(([file]) => !file.endsWith('index'))
    .map(([file, text]) => ({ name: file, bytes: bytesOf(text) }));
  const reading = format.read(files, dialect);
  expect(reading.findings.filter(isError)).toEqual([]);
  const { contents } = reading.areas.at(-1)!;
  const write = (change: (draft: Contents) => unknown, as: Format = format) => {
    const draft = structuredClone(contents);
    change(draft);
    return writeFilesLikeOriginals(draft, folderInMemory(files), as, dialect);
  };
  return {
    files,
    reading,
    contents,
    write,
    textAfter: (change: (draft: Contents) => unknown) => write(change)[0].bytes.toString('latin1'),
    changedBy: (change: (draft: Contents) => unknown) => changedLines(files, write(change)),
    reformatted: (it = contents) => String(format.write(it, dialect)[0].bytes),
  };
}

const HEADER = '#AREA\nyard.are~\nYard~\nAnn~\n100 199\n\n';
const yard = (sections: string) => imported({ 'yard.are': `${HEADER}${sections}#$\n` });
const rooms = (...names: string[]) =>
  `#ROOMS\n${names.map((name, at) => `#${100 + at}\n${name}~\n~\n0 0 1\nS\n`).join('')}#0\n`;

describe('a file of mixed encodings', () => {
  const MIXED = rooms('The Baker\x92s Gate', utf8('A “Shut” Door'), 'Odd \x81\x8d\x8f\x90\x9d');

  test('has one line changed by a flag', async () => {
    const server = await TestServer.start();
    const text = `${HEADER}${MIXED}#$\n`;
    await server.import(scratch({ 'yard.are': bytesOf(text) }));
    const ann = await server.builder();
    await ann.types('redit 100', 'room dark', 'asave world');
    expect(filesIn(server.options.areaDir, 'latin1')['yard.are']).toBe(
      text.replace('0 0 1', '0 A 1'),
    );
  });

  test('is read a line at a time', () => {
    const names = yard(MIXED).contents.room.map(({ name }) => name);
    expect(names).toEqual(['The Baker’s Gate', 'A “Shut” Door', 'Odd \x81\x8d\x8f\x90\x9d']);
  });

  test.each([
    [0, 'Café ’', 'Caf\xe9 \x92'],
    [1, 'Café', utf8('Café')],
    [2, 'Odder \x81\x9d', 'Odder \x81\x9d'],
    [0, 'Погреб', utf8('Погреб')],
    [0, 'Ã©', utf8('Ã©')],
  ])('room %i named %s keeps its encoding if it can', (at, name, bytes) => {
    const changes = yard(MIXED).changedBy((it) => (it.room[at].name = name));
    expect(changes).toEqual([expect.stringMatching(/^-/), `+${bytes}~`]);
  });

  test('that version 0.1.0 stored garbled keeps its bytes', () => {
    const changes = yard(MIXED).changedBy((it) => {
      Object.assign(it.room[1], { name: 'A â€œShutâ€\x9d Door', flags: ['dark'] });
    });
    expect(changes).toEqual(['-0 0 1', '+0 A 1']);
  });

  test('loses only its byte-order mark for the game', () => {
    expect(makeReadableByGames(bytesOf('\xef\xbb\xbf#A\n\x92\x9d\n'), {})).toEqual(
      bytesOf('#A\n\x92\x9d\n'),
    );
    expect(decodeText(bytesOf('\xef\xbb\xbf#A\n\x92\n'))).toBe('#A\n’\n');
  });

  test('keeps any bytes and line ends when the line between them is edited', () => {
    const noise = fc
      .array(fc.oneof(fc.integer({ min: 127, max: 255 }), fc.constantFrom(9, 10, 13, 32, 97)))
      .map((codes) => String.fromCharCode(...codes));
    fc.assert(
      fc.property(noise, noise, (before, after) => {
        const room = (name: string) =>
          `#ROOMS\n#100\n${before}~~\n0 0 1\nS\n#101\n${name}~\n${after}~\n0 0 1\nS\n#0\n`;
        const text = yard(room('Lane')).textAfter((it) => (it.room[1].name = 'Погреб'));
        expect(text).toBe(`${HEADER}${room(utf8('Погреб'))}#$\n`);
      }),
    );
  });
});

const HALL = `#ROOMS
#100
Hall~
   Long and low.
~
7   8|4    1
M 120 H 110
E
beam~
Oak.
~
D3
~
~
0 0 100
E
floor~
Stone.
~
D 0
~
door~
1  -1  100
S
#0
#RESETS
* Who is here
M 1 3000  2  100  1  * the cook
G 0 3001 -1          * her spoon
M 1 3002  1  100  1  * the cat
D 1 100 0 1          * the door
S
`;

type Case = [what: string, change: (draft: Contents) => unknown, lines: string[]];

describe('a record in an order and spelling of its own', () => {
  test.each<Case>([
    ['name', (it) => (it.room[0].name = 'Great hall'), ['-Hall~', '+Great hall~']],
    [
      'text',
      (it) => (it.room[0].description = 'Long.\nLow.\n'),
      ['-   Long and low.', '+   Long.', '+Low.'],
    ],
    ['sector', (it) => (it.room[0].sector = 'field'), ['-7   8|4    1', '+7   8|4    2']],
    ['rate', (it) => (it.room[0].healRate = 50), ['-M 120 H 110', '+M 120 H 50']],
    ['key', (it) => (it.room[0].exits.north.key = 5), ['-1  -1  100', '+1  5  100']],
    ['extra', (it) => it.room[0].extras.shift(), ['-E', '-beam~', '-Oak.', '-~']],
    ['lost exit', (it) => delete it.room[0].exits.west, ['-D3', '-~', '-~', '-0 0 100']],
    ['new exit', (it) => (it.room[0].exits.up = exit(100)), ['+D4', '+~', '+~', '+0 0 100']],
    [
      'door',
      (it) => (it.room[0].exits.north.flags = ['closed', 'door', 'locked']),
      ['-D 1 100 0 1          * the door', '+D 1 100 0 2          * the door'],
    ],
    [
      'limit',
      (it) => Object.assign(it.room[0].resets[0], { worldLimit: 3 }),
      ['-M 1 3000  2  100  1  * the cook', '+M 1 3000  3  100  1  * the cook'],
    ],
    [
      'order of resets',
      (it) => it.room[0].resets.unshift(it.room[0].resets.pop()!),
      ['-M 1 3002  1  100  1  * the cat', '+M 1 3002  1  100  1  * the cat'],
    ],
  ])('has only the lines of its %s changed', (_, change, lines) => {
    expect(yard(HALL).changedBy(change).sort()).toEqual(lines.sort());
  });

  test('keeps them when it is renumbered', () => {
    const text = yard(HALL).textAfter((it) => (it.room[0].vnum = 150));
    expect(text).toContain(HALL.slice(0, HALL.indexOf('#RESETS')).replace('#100', '#150'));
    expect(text).toContain('M 1 3000  2  150  1  * the cook\nG 0 3001 -1          * her spoon\n');
  });

  test("a reset's comment does not pass to one for another object", () => {
    const changes = imported({ 'mill.are': MILL.replace('E 1 502 -1 16', '$& a flail') }).changedBy(
      (it) => Object.assign(it.room[0].resets[1], { object: 503 }),
    );
    expect(changes).toEqual(['-E 1 502 -1 16 a flail', '+E 1 503 -1 16']);
  });

  test('a new race spells out the flags that the old one implied', () => {
    const mill = imported({ 'mill.are': MILL.replace('3 -2 3 7', '3  -2  3  7') });
    const text = mill.textAfter((it) => (it.mob[0].race = 'unique'));
    expect(text).toContain('unique~\nB|64 J 250 7\n12 1 2d8+150 1d1+99 1d8+2 pound\n3  -2  3  7\n');
    expect(text).toMatch(/\n[A-Z]+ [A-Z]+ small 0\n/);
  });

  test('a header with keys stays one when the old form would do', () => {
    const mill = imported({ 'mill.are': MILL.replace('Ann Bob', 'None') });
    expect(mill.changedBy((it) => (it.area.security = 9))).toEqual(['-Security 3', '+Security 9']);
  });

  test('a mob stays in #MOBOLD while that can say what was edited', () => {
    const mob = '#100\ncat~\na cat~\nA cat.\n~\n~\n1|2 0 0 S\n5 0 0 0d0+0 0d0+0\n0 0\n8 8 1\n';
    const changes = yard(`#MOBOLD\n${mob}#0\n`).changedBy((it) => (it.mob[0].alignment = -50));
    expect(changes).toEqual(['-1|2 0 0 S', '+1|2 0 -50 S']);
  });

  test('an Avendar mob of an older version keeps it', () => {
    const text = SALT_PANS.replace('V4 700', 'V3 700').replace('female 100 12', 'female 100');
    const pans = imported({ 'pans.are': text }, 'avendar');
    expect(pans.textAfter((it) => (it.mob[0].wealth = 7))).toBe(
      text.replace('female 100', 'female 7'),
    );
  });
});

describe('records that share a line', () => {
  const [A, B, C] = ['#100 A~ ~ 0 8 1 S ', '#101 B~~0 8 1 S ', '#102 C~ ~ 0  8 1 S '];
  const crowded = (records: string) => `#ROOMS ${records}#0 `;

  test.each<[string, Case[1], string]>([
    ['an edit', (it) => (it.room[1].name = 'Big bay'), A + B.replace('B', 'Big bay') + C],
    ['a flag', (it) => (it.room[2].flags = []), A + B + C.replace('8', '0')],
    ['a deletion', (it) => Object.assign(it, { room: [it.room[0], it.room[2]] }), A + C],
    [
      'a new record',
      (it) => Object.assign(it, { room: [...it.room, { ...it.room[0], vnum: 103 }] }),
      `${A}${B}${C}\n#103\nA~\n~\n0 D 1\nS\n`,
    ],
  ])('keep their bytes through %s', (_, change, records) => {
    expect(yard(crowded(A + B + C)).textAfter(change)).toBe(`${HEADER}${crowded(records)}#$\n`);
  });
});

test('a file with several headers keeps its bytes, whatever was stored of their spelling', () => {
  const text = `${HEADER}${rooms('Caf\xe9')}${MILL.replace('stand sit', 'STAND sitt').replace('Granary', utf8('“Loft”'))}`;
  const { reading, files } = imported({ 'yard.are': text });
  const areas = withoutSpellings(reading.areas.map(({ contents }) => contents));
  areas[1].mob[0].wealth = 41;
  areas[1].room[1].name = 'The â€œLoftâ€\x9d';
  const [file] = writeWorldFiles(areas, FORMATS.rom, dialectFor('rom'), folderInMemory(files));
  expect(file.bytes.toString('latin1')).toBe(text.replace('male 40', 'male 41'));
});

describe('a renamed area', () => {
  test('has only the name in its header changed', () => {
    const [file] = yard(HALL).write((it) => (it.area.filename = 'court.are'));
    expect(file.name).toBe('court.are');
    expect(String(file.bytes)).toBe(`${HEADER.replace('yard', 'court')}${HALL}#$\n`);
  });

  test('keeps each of the files of its zone', () => {
    const files = imported(HARBOUR, 'circle').write((it) => (it.area.filename = 'quay.zon'));
    expect(files).toHaveLength(5);
    for (const { name, bytes } of files)
      expect(String(bytes)).toBe(HARBOUR[name.replace('quay', '1')]);
  });
});

describe('a word that was not edited', () => {
  const SPELLINGS = {
    rom: [
      ['dwarf~', 'Dwa~'],
      ['+2 pound', '+2 pou'],
      ['stand sit male', 'standing SIT m'],
      [' small ', ' sm '],
      ['M greet', 'M GREET'],
      ['container 0', 'cont 0'],
      ['flail 2 4 crush', 'spear 2 4 Crush'],
      ["'cure light' armor ''", "'cure l' Frostbite reserved"],
      ['H 110 M 90\n', 'H 110 M 90\nC Lon~\n'],
      ['M 500 spec_janitor', 'M 500 spec_jan\nM 9 spec_thi'],
    ],
    avendar: [
      ['srryn~', 'Srr~'],
      ['stand rest female', 'standing Rest fem'],
      [' medium ', ' med '],
      ['weapon Df', 'Weap Df'],
      ['staff 2', 'sta 2'],
    ],
  };
  const respelled = (text: string, format: keyof typeof SPELLINGS) =>
    SPELLINGS[format].reduce((it, [usual, odd]) => it.replace(usual, odd), text);
  const mill = () => imported({ 'mill.are': respelled(MILL, 'rom') });

  test.each([
    ['rom', MILL],
    ['avendar', SALT_PANS],
  ] as const)('keeps its spelling under --reformat: %s', async (format, text) => {
    const [from, out] = [scratch({ 'a.are': respelled(text, format) }), scratch()];
    await olc(['convert', from, '--format', format, '--out', out, '--reformat']);
    for (const [, odd] of SPELLINGS[format]) expect(filesIn(out)['a.are']).toContain(odd);
  });

  test('is spelled in the usual way once it has been', () => {
    const { contents, reformatted } = mill();
    contents.mob[0].defaultPosition = 'resting';
    expect(reformatted()).toContain('\nstanding rest m 40\n');
  });

  test('is no loss when it is edited or translated', async () => {
    const { contents } = mill();
    contents.mob[0].sex = 'female';
    expect(lossFindings(contents, FORMATS.rom, dialectFor('rom'))).toEqual([]);
    const from = scratch({ 'a.are': respelled(MILL, 'rom') });
    const { err } = await olc(['convert', from, '--format', 'circle', '--out', scratch()]);
    expect(err).not.toContain('own game');
  });

  test('keeps its name in the list of what a Circle shop buys', () => {
    const text = HARBOUR['shp/1.shp'];
    const { contents } = imported(
      { ...HARBOUR, 'shp/1.shp': text.replace(/(\.\d+\n)(?![\d]*\.)/, '$1LIQ CONTAINER\n') },
      'circle',
    );
    const files = FORMATS.circle.write(contents, dialectFor('circle'));
    expect(String(files.find(({ name }) => name === 'shp/1.shp')?.bytes)).toContain(
      '\nLIQ CONTAINER\n',
    );
  });

  test('keeps its spelling in a world that was stored without it', () => {
    const { contents, files, changedBy, reformatted } = mill();
    const stored = withoutSpellings(contents);
    expect(reformatted(stored)).toContain('\nstand sit male 40\n');
    expect(
      writeAreaLikeOriginals(stored, folderInMemory(files), FORMATS.rom, dialectFor('rom'))
        .contents,
    ).toEqual(contents);
    const changes = changedBy((it) => (Object.assign(it, stored).mob[0].wealth = 41));
    expect(changes).toEqual(['-standing SIT m 40', '+standing SIT m 41']);
  });
});

describe('no record is dropped', () => {
  test.each([
    ['circle', HARBOUR],
    ['tbamud', LIGHTHOUSE],
  ] as const)('when one is named "$": %s', (name, files) => {
    const rename = (it: Contents) => {
      it.area.name = it.room[0].name = it.mob[0].keywords = it.object[0].keywords = '$';
    };
    const { contents, write } = imported(files, name);
    const [back] = FORMATS[name].read(write(rename), dialectFor(name)).areas;
    rename(contents);
    expect(back.contents).toEqual(contents);
  });

  test('a number and a "$" still end a file', () => {
    const { reading } = imported(edited(HARBOUR, 'wld/0.wld', 'S\n$\n', 'S\n#99\n$~\n'), 'circle');
    expect(reading.areas[0].contents.room.map(({ vnum }) => vnum)).toEqual([0]);
  });

  test("when a text has a line like another game's section", () => {
    expect(yard(rooms('Notice\n#ECONOMY\n')).contents.room).toHaveLength(1);
  });

  test('when the reader misreads what the writer wrote', () => {
    const stopsEarly = ({ name, bytes }: WorldFile) => ({
      name,
      bytes: Buffer.from(String(bytes).replace(/#\d+\nEnd~[^]*/, () => '#0\n#$\n')),
    });
    const faulty: Format = {
      ...FORMATS.rom,
      read: (files, dialect) => FORMATS.rom.read(files.map(stopsEarly), dialect),
    };
    const [file] = yard(rooms('A', 'B', 'C')).write((it) => (it.room[1].name = 'End'), faulty);
    expect(String(file.bytes).match(/^#1\d+/gm)).toEqual(['#100', '#101', '#102']);
  });
});
