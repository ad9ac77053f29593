import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { rom } from '../../src/dialects/rom/index.js';
import { textFile } from '../../src/formats/format.js';
import { lossesOf } from '../../src/formats/losses.js';
import { readPaths } from '../../src/formats/io/read-paths.js';
import { romFormat } from '../../src/formats/rom/index.js';
import { RomScanner } from '../../src/formats/rom/scanner.js';
import { countContents, type Contents } from '../../src/world/contents.js';
import { hostile, romArea } from '../support/arbitraries.js';
import { area, exit, mob, object, room } from '../support/entities.js';
import { scratch } from '../support/folders.js';
import { MILL } from '../support/rom-area.js';

const read = (text: string) => romFormat.read([textFile('mill.are', text)], rom);
const contentsOf = (text: string) => read(text).areas[0].contents;
const rewritten = (contents: Contents) => romFormat.read(romFormat.write(contents, rom), rom);
const faults = (text: string) =>
  read(text).findings.map(({ line, message }) => `${line}: ${message}`);
const lineOf = (piece: string) => MILL.slice(0, MILL.indexOf(piece)).split('\n').length;

describe('reading', () => {
  const mill = contentsOf(MILL);

  test('the header, in either form', () => {
    expect(mill.area).toMatchObject({
      name: 'The Mill',
      builders: ['Ann', 'Bob'],
      security: 3,
      vnums: { low: 500, high: 599 },
    });
    expect(contentsOf('#AREA other.are~ Old~ {1 2} Me~ 7 9\n#$\n').area).toMatchObject({
      name: 'Old',
      filename: 'mill.are',
      credits: '{1 2} Me',
      security: 9,
      vnums: { low: 7, high: 9 },
    });
  });

  test("a mob has its race's flags, less those of its F lines", () => {
    expect(mill.mob[0]).toMatchObject({
      act: ['npc', 'sentinel', 'stay_area'],
      affects: ['infrared'],
      resist: ['poison'],
      armor: { pierce: 30, bash: -20, slash: 30, exotic: 70 },
      defaultPosition: 'sitting',
      special: 'janitor',
      shop: { buys: ['food', '', 'weapon'], charges: 120, pays: 80, opens: 6, closes: 18 },
      triggers: [{ event: 'greet', program: 500, argument: '100' }],
    });
  });

  test("an object's values go by its type", () => {
    expect(mill.object.map(({ values }) => values)).toEqual([
      {},
      {
        maxWeight: 50,
        lid: ['closeable', 'closed'],
        key: 500,
        largestItem: 10,
        weightPercent: 100,
      },
      { class: 'flail', diceCount: 2, diceSides: 4, attack: 'crush', weaponFlags: ['sharp'] },
      { spellLevel: 10, spell1: 'cure light', spell2: 'armor' },
    ]);
  });

  test('door resets become the state of the exit, and an exit to nowhere stays', () => {
    expect(mill.room[0].exits.north.flags).toEqual(['closed', 'door', 'locked', 'pickproof']);
    expect(mill.room[0].exits.down).toMatchObject({
      to: null,
      key: -1,
      description: 'The race runs below.\n',
    });
    expect(countContents([mill]).resets).toBe(6);
  });

  test('helps and socials', () => {
    expect(mill.help[0].text).toBe('   The mill grinds.\n* This is no comment.\n');
    expect(mill.social[0]).toMatchObject({
      name: 'grind',
      roomAlone: '$n grinds $s teeth.',
      target: '',
    });
  });

  test.each([
    ['AA', 2n],
    ['A2', 12n],
    ['1|1', 2n],
    ['-B', -2n],
    ['af', (1n << 26n) | (1n << 31n)],
  ])('the flags %s add up as in the game', (text, value) => {
    expect(new RomScanner(text).flags('flags')).toBe(value);
  });

  test('a file with two headers is two areas', () => {
    const { areas } = read(
      '#AREA a~ One~ ~ 1 9\n#AREA a~ Two~ ~ 10 19\n#ROOMS\n#10\nX~\n~\n0 0 0\nS\n#0\n#$\n',
    );
    expect(areas.map(({ contents }) => [contents.area.filename, contents.room.length])).toEqual([
      ['mill.are', 0],
      ['mill-2.are', 1],
    ]);
  });

  test('unknown words and bits are kept, written back, and warned of once a kind', () => {
    const odd = MILL.replace('dwarf~', 'naga~')
      .replace('spec_janitor', 'spec_baker')
      .replace('0 AD 0', '0 ABEf 14');
    const { areas, findings } = readPaths([scratch({ 'mill.are': odd })], rom);
    expect(findings.map(({ message }) => message)).toContain(
      'Not a rom room flag, but kept: bit1, bit4, bit31.',
    );
    expect(findings).toHaveLength(4);
    expect(String(romFormat.write(areas[0].contents, rom)[0].bytes)).toMatch(
      /naga~[^]*0 ABEf 14[^]*M 500 spec_baker/,
    );
  });

  test.each([
    ['CRLF', (text: string) => Buffer.from(text.replaceAll('\n', '\r\n'))],
    ['LF CR', (text: string) => Buffer.from(text.replaceAll('\n', '\n\r'))],
    ['CR', (text: string) => Buffer.from(text.replaceAll('\n', '\r'))],
    ['a byte-order mark', (text: string) => Buffer.from(`\ufeff${text}`)],
    ['UTF-16', (text: string) => iconv.encode(text, 'utf-16be', { addBOM: true })],
    ['Windows-1252', (text: string) => iconv.encode(text, 'windows-1252')],
    ['no final newline', (text: string) => Buffer.from(text.trimEnd())],
  ])('a file saved with %s is the same area', (_, save) => {
    const text = MILL.replace('He sneezes.', 'He says “café”.');
    const { areas } = readPaths([scratch({ 'mill.are': save(text) })], rom);
    expect(areas[0].contents).toEqual(contentsOf(text));
  });
});

describe('a broken file', () => {
  test('cut off in mid-room gives one fault, with its line', () => {
    expect(faults(MILL.slice(0, MILL.indexOf('2 500 501')))).toEqual([
      `${lineOf('door stout')}: Room 500, which begins on line ${lineOf('The Mill Floor') - 1}: expected a number (kind of door), but the file ends.`,
    ]);
  });

  test('missing a tilde names the record', () => {
    expect(faults(MILL.replace('a sack~', 'a sack'))).toEqual([
      expect.stringMatching(/Object 501, which begins on line \d+: expected/),
    ]);
  });

  test('has all its faults listed', () => {
    const broken = MILL.replace('12 1 2d8', '12 x 2d8')
      .replace('D2\n', 'D10\n')
      .replace('G 1 500 1', 'Q 1 500 1');
    expect(faults(broken).map((fault) => parseInt(fault))).toEqual(
      ['12 1 2d8', 'D2\n', 'G 1 500'].map(lineOf),
    );
  });

  test('that defines a vnum twice names both places', () => {
    expect(faults(MILL.replace('#501\nThe Granary', '#500\nThe Granary'))).toEqual([
      `${lineOf('The Granary') - 1}: This defines room 500, and so does mill.are:${lineOf('The Mill Floor') - 1}.`,
    ]);
  });

  test('is never a crash or a hang, wherever it is cut or spoiled', () => {
    fc.assert(
      fc.property(fc.nat(MILL.length - 4), hostile, (at, junk) => {
        expect(read(MILL.slice(0, at)).findings).not.toEqual([]);
        expect(read(MILL.slice(0, at) + junk + MILL.slice(at + 3)).areas.length).toBeGreaterThan(0);
      }),
    );
  });
});

describe('area.lst', () => {
  test('gives the order, needs no "$", and matches names in any case', () => {
    const folder = scratch({
      'AREA.LST': 'z.are\nmill.are',
      'MILL.ARE': MILL,
      'z.are': '#$\n',
      'unlisted.are': 'junk',
    });
    expect(readPaths([folder], rom).areas.map(({ contents }) => contents.area.filename)).toEqual([
      'z.are',
      'MILL.ARE',
    ]);
  });

  test('cannot name a file that is missing, or outside the folder', () => {
    const folder = scratch({ 'in/area.lst': 'gone.are\n../mill.are\n$\n', 'mill.are': MILL });
    expect(readPaths([join(folder, 'in')], rom).findings).toMatchObject([
      { code: 'missing-file', line: 1 },
      { code: 'missing-file', line: 2 },
    ]);
  });
});

describe('writing', () => {
  test('then reading gives the same area', () => {
    fc.assert(
      fc.property(romArea(), (contents) => {
        const { areas, findings } = rewritten(contents);
        expect(findings).toEqual([]);
        expect(areas[0].contents).toEqual(contents);
      }),
    );
  });

  test('no text can break a file, or add or remove a record', () => {
    fc.assert(
      fc.property(romArea(hostile), (contents) => {
        const { areas, findings } = rewritten(contents);
        expect(findings).toEqual([]);
        expect(countContents(areas.map((it) => it.contents))).toEqual(countContents([contents]));
      }),
    );
  });

  test.each([
    [
      room(100, { exits: { north: exit(101, { flags: ['door', 'hard'] }) } }),
      'north exit flags "hard"',
    ],
    [room(100, { description: '  Indented.\n' }), 'blanks at the start of the description'],
    [room(100, { name: 'A ~ B' }), 'a tilde in the name (written as "-")'],
    [
      mob(100, { armor: { pierce: 15, bash: 0, slash: 0, exotic: 0 } }),
      'armor pierce 15 (written as 20)',
    ],
    [object(100, { condition: 80 }), 'condition 80 (written as 75)'],
  ])('what a file cannot hold is named: %#', (entity, loss) => {
    expect(lossesOf(entity, area(1), romFormat, rom)).toEqual([loss]);
  });
});
