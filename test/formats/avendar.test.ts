import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { avendar } from '../../src/dialects/avendar/index.js';
import { extendTables, words } from '../../src/dialects/notation.js';
import { rom } from '../../src/dialects/rom/index.js';
import { avendarFormat } from '../../src/formats/avendar/index.js';
import { folderOnDisk } from '../../src/formats/io/folder.js';
import { textFile } from '../../src/formats/format.js';
import { lossesOf } from '../../src/formats/losses.js';
import { readPaths } from '../../src/formats/io/read-paths.js';
import { romFormat } from '../../src/formats/rom/index.js';
import { writeFilesLikeOriginals } from '../../src/formats/diff/splice.js';
import { countContents, buildContents, type Contents } from '../../src/world/contents.js';
import type { Entity } from '../../src/world/entity.js';
import { hostile, romArea } from '../support/arbitraries.js';
import { area, exit, mob, object, room } from '../support/entities.js';
import { filesIn, scratch } from '../support/folders.js';
import { MILL } from '../support/rom-area.js';
import { SALT_PANS } from '../support/avendar-area.js';
import { TestServer } from '../support/server.js';

const read = (text: string, dialect = avendar) =>
  avendarFormat.read([textFile('pans.are', text)], dialect);
const contentsOf = (text: string) => read(text).areas[0].contents;
const written = (contents: Contents) => avendarFormat.write(contents, avendar)[0].bytes.toString();
const faults = (text: string) =>
  read(text).findings.map(({ line, message }) => `${line}: ${message}`);
const lineOf = (piece: string) => SALT_PANS.slice(0, SALT_PANS.indexOf(piece)).split('\n').length;
const pans = contentsOf(SALT_PANS);

describe('reading', () => {
  test('the header', () => {
    expect(faults(SALT_PANS)).toEqual([]);
    expect(pans.area).toMatchObject({
      name: "The Raker's Pans",
      vnums: { low: 700, high: 799 },
      credits: 'Ann       Salt Pans',
      lowLevel: 5,
      highLevel: 20,
      flags: ['invis'],
      kept: { 'avendar.vnums': '40 49', 'avendar.weather': '0 4 2 1 3' },
    });
  });

  test('a mob, with its shop, special and skills', () => {
    expect(pans.mob[0]).toMatchObject({
      race: 'srryn',
      act: ['bank', 'npc', 'sentinel'],
      offense: ['bite', 'tail'],
      alignment: -1000,
      attack: 'scalding hiss (fire)',
      armor: { pierce: -10, exotic: 40 },
      resist: ['fire'],
      vulnerable: ['cold'],
      special: 'cast_fire',
      shop: { buys: ['oil'], charges: 120 },
      kept: { 'avendar.guild': 'dodge\nShield block', 'avendar.maxBuy': '900' },
    });
  });

  test('an object', () => {
    expect(pans.object[0]).toMatchObject({
      long: 'A "rake" ~ of sorts \\ lies here.',
      extra: ['nodisarm', 'warm', 'windfall'],
      values: { class: 'staff', diceCount: 2, attack: 'flame', weaponFlags: ['twohands'] },
      condition: 90,
      affects: [{ location: 'luck', modifier: 2 }],
      kept: { 'avendar.lore': 'Older than the pans.' },
    });
  });

  test('a room', () => {
    expect(pans.room[0]).toMatchObject({
      sector: 'swamp',
      flags: ['has_water', 'nogate'],
      danger: 3,
      moveRate: 60,
      clan: 'raider',
      fount: { frequency: 'often', order: -2, positive: 1 },
      shades: { density: 'empty', power: 'default' },
      exits: { east: { to: 701, flags: ['closed', 'door', 'secret'] } },
      resets: [{ mob: 700 }, { type: 'equip', slot: 'dual' }],
    });
    expect(pans.room[1]).toMatchObject({ fount: null, shades: null });
  });

  test('a container reset goes to the room of the last object, not of the last mob', () => {
    const resets = 'O 0 700 0 701\nM 0 700 1 700 1\nP 0 700 1 700 1\nS\n\n#GUILD';
    const { room: rooms } = contentsOf(SALT_PANS.replace('S\n\n#GUILD', resets));
    expect(rooms[1].resets.map(({ type }) => type)).toEqual(['object', 'put']);
  });

  test('older versions of a record', () => {
    const older = SALT_PANS.replace('V4 700', 'V3 700')
      .replace('female 100 12', 'female 100')
      .replace('V13', 'V12')
      .replace('Df 0 F', 'Df 0');
    expect(faults(older)).toEqual([]);
    expect(contentsOf(older).object[0].extra).toEqual(['nodisarm', 'warm']);
  });

  test("the game's own line ends", () => {
    expect(contentsOf(SALT_PANS.replaceAll('\n', '\n\r'))).toEqual(pans);
  });

  test('all the faults of a file, each with its line and record', () => {
    const broken = SALT_PANS.replace('2d8+40', 'many')
      .replace('V13', 'V6')
      .replace('Z 4 5', 'Q 4 5')
      .replace('E 0 700 0 19', 'E 0 700 0 hand')
      .replace('D 0 700 1 11', 'D 0 701 4 11');
    expect(faults(broken)).toEqual([
      `${lineOf('2d8+40')}: Mob 700, which begins on line ${lineOf('V4 700')}: expected a number (hit dice), but found "many 1d1+9 2d4+1 fire~".`,
      `${lineOf('V13')}: Object 700, which begins on line ${lineOf('V13')}: expected version 11 to 13, but found 6. Have Avendar load the area and save it again.`,
      expect.stringMatching(`^${lineOf('Z 4 5')}: Room 700, .* or S to end the room`),
      `${lineOf('D 0 700')}: In #RESETS: room 701 has no up exit to reset.`,
      expect.stringMatching(`^${lineOf('E 0 700')}: In #RESETS: .*wear location`),
    ]);
  });

  test('a file that is cut short anywhere is an error', () => {
    for (let end = 0; end < SALT_PANS.lastIndexOf('$'); end++) {
      expect(faults(SALT_PANS.slice(0, end)), `cut at ${end}`).not.toEqual([]);
    }
  });

  test('where each record stands', () => {
    const lines = SALT_PANS.split('\n');
    const outline = read(SALT_PANS).areas[0].sections?.map(
      ({ name, records, closingLine: closing }) => [
        name,
        ...records.map(({ key, first, last }) => `${key}: ${lines[first - 1]}..${lines[last - 1]}`),
        lines[closing - 1],
      ],
    );
    expect(outline).toEqual([
      ['AREADATA', 'area: #AREADATA..End', 'End'],
      ['MOBILES', 'mob 700: V4 700..|', '#0'],
      ['OBJECTS', 'object 700: V13..O flame~', '#0'],
      ['ROOMS', 'room 700: #700..S', 'room 701: #701..S', '#0'],
      ['SPECIALS', expect.stringMatching(/^special 700: M/), 'S'],
      [
        'RESETS',
        ...['door 700 east: D', 'reset 700: M', 'reset 700: E'].map((it) =>
          expect.stringContaining(it),
        ),
        'S',
      ],
      ['GUILD', 'guild 700: #700..#0', 'S'],
      ['SHOPS', expect.stringMatching(/^shop 700: 700/), '0'],
    ]);
  });
});

describe('telling the format', () => {
  const SOCIALS = '#SOCIALS\nnod 0 0\nYou nod.\n#\n#0\n#$\n';

  test('a folder is read in the right dialect, socials and all', () => {
    const folder = scratch({
      'area.lst': 'social.are\npans.are\n$\n',
      'social.are': SOCIALS,
      'pans.are': SALT_PANS,
    });
    const { areas, findings, dialect, detected } = readPaths([folder], rom);
    expect(findings).toEqual([]);
    expect(countContents(areas.map((it) => it.contents))).toMatchObject({ rooms: 2, socials: 1 });
    expect(dialect).toBe(avendar);
    expect(detected).toMatchObject([{ what: 'Avendar' }]);
  });

  test('ROM files are not claimed, and come into an Avendar world by their own words', () => {
    const folder = scratch({ 'mill.are': MILL, 'social.are': SOCIALS });
    expect(avendarFormat.findFiles(folderOnDisk(folder))).toBeUndefined();
    const mill = (dialect = rom) =>
      readPaths([join(folder, 'mill.are')], dialect).areas[0].contents;
    expect(mill(avendar)).toEqual(mill());
  });

  test('a ROM file among Avendar files is named, not half read', () => {
    const { findings } = readPaths([scratch({ 'mill.are': MILL, 'pans.are': SALT_PANS })], rom);
    expect(findings).toMatchObject([{ severity: 'error', code: 'unknown-format' }]);
  });

  test("a MUD's own extension of the dialect is used", () => {
    const tables = extendTables(avendar.tables, { sector: words('tundra', 15) });
    const reading = read(SALT_PANS.replace('866 14', '866 15'), { ...avendar, name: 'x', tables });
    expect(reading.dialect).toBeUndefined();
    expect(reading.areas[0].contents.room[0].sector).toBe('tundra');
  });
});

describe('writing', () => {
  test('gives the lines that the game would', () => {
    expect(written(pans)).toBe(SALT_PANS);
  });

  test('what is unknown is reported and written back', () => {
    const odd = SALT_PANS.replace('End\n', 'Tides 3 high\nEnd\n')
      .replace('srryn~', 'naga~')
      .replace('Df 0 F', 'Df B F')
      .replace('#$\n', '#FERRIES\n700 701\n\n#$\n');
    expect(read(odd).unknowns?.map(({ what, name }) => `${what} ${name}`)).toEqual([
      'header key Tides',
      'race naga',
      'extra flag bit33',
      'section #FERRIES',
    ]);
    expect(written(contentsOf(odd))).toBe(odd);
  });

  test("what is said of another file's mob stays with this file", () => {
    const text = SALT_PANS.replace('#GUILD\n#700', '#GUILD\n#9').replace('700 41', '9 41');
    expect(contentsOf(text).area.elsewhere).toMatchObject([{ type: 'shop', mob: 9 }]);
    expect(written(contentsOf(text))).toBe(text);
  });

  test('a resistance keeps its percentage until its flag changes', () => {
    const edited = { ...pans.mob[0], resist: ['cold', 'fire'], vulnerable: ['summon'] };
    expect(written({ ...pans, mob: [edited] })).toContain('26 -20 0 0 0 0 0 0 35 20 0 ');
  });

  test("an edit leaves the other records' lines as they came", () => {
    const original = SALT_PANS.replace('AB A 0 E 0', 'B  A  0  -350  0');
    const folder = folderOnDisk(scratch({ 'pans.are': original }));
    const edited = { ...pans, room: [pans.room[0], { ...pans.room[1], name: 'The Hut' }] };
    const [{ bytes }] = writeFilesLikeOriginals(edited, folder, avendarFormat, avendar);
    expect(bytes.toString()).toBe(original.replace('The Shed', 'The Hut'));
  });

  test('an area built in olc reads back equal', () => {
    const built = buildContents(area(1, { filename: 'pans.are' }), [
      room(100, { name: 'A ~ B', exits: { up: exit(100, { flags: ['door', 'noram'] }) } }),
      mob(100, { race: 'aelin', attack: 'jab', affects: ['haste'], material: "ch'lonin" }),
      object(100, { type: 'oil', values: { spell1: 'acid blast' } }),
      object(101, { type: 'arrow', values: { skill1: -1 } }),
    ]);
    expect(contentsOf(written(built))).toEqual(built);
  });

  test('any area gives a file that loads', () => {
    fc.assert(fc.property(romArea(hostile), (it) => void expect(faults(written(it))).toEqual([])));
  });

  test('kept text that was spoilt in JSON does not spoil the file', () => {
    const kept = { 'avendar.programs': '>greet_prog', 'avendar.faction': 'none' };
    expect(faults(written(buildContents(area(1), [mob(100, { kept })])))).toEqual([]);
  });

  test('what the files cannot hold is told', () => {
    const losses = (entity: Entity) => lossesOf(entity, area(1), avendarFormat, avendar);
    expect(losses(mob(100, { alignment: 350 }))).toEqual(['alignment 350 (written as 1000)']);
    expect(losses(room(100, { exits: { northeast: exit(100) } }))).toEqual(['the northeast exit']);
  });

  test("ROM files of an Avendar area use ROM's words", () => {
    const { areas, findings, unknowns } = romFormat.read(romFormat.write(pans, avendar), rom);
    expect([findings, unknowns]).toEqual([[], []]);
    expect(areas[0].contents.mob[0]).toMatchObject({ race: 'unique', act: ['npc', 'sentinel'] });
  });

  test('asave writes it under the avendar dialect', async () => {
    const server = await TestServer.start([room(100)], { dialect: 'avendar' });
    const zoe = await server.builder();
    expect(await zoe.types('redit', 'swamp', 'move 60', 'asave world')).not.toMatch(/cannot hold/);
    const saved = contentsOf(filesIn(server.options.areaDir)['a1.are']);
    expect(saved.room).toMatchObject([{ sector: 'swamp', moveRate: 60 }]);
  });
});
