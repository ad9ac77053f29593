import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { circle } from '../../src/dialects/circle/index.js';
import { rom } from '../../src/dialects/rom/index.js';
import { folderInMemory } from '../../src/formats/io/folder.js';
import { textFile } from '../../src/formats/format.js';
import { FORMATS } from '../../src/formats/formats.js';
import { readPaths } from '../../src/formats/io/read-paths.js';
import { writeWorldFiles, originalFilesOf } from '../../src/formats/world-files.js';
import { countContents, entitiesOf } from '../../src/world/contents.js';
import { formatFinding, isError } from '../../src/world/finding.js';
import { World } from '../../src/world/world.js';
import { filesIn, scratch } from '../support/folders.js';
import { edited, HARBOUR, LIGHTHOUSE } from '../support/circle-worlds.js';
import { realWorld, worldTest } from '../support/worlds.js';

function readFolder(folder: string) {
  const reading = readPaths([folder], rom);
  const areas = reading.areas.map(({ contents }) => contents);
  const dialect = reading.dialect!;
  const numbered = areas.map((it, at) => ({ ...it, area: { ...it.area, id: at + 1 } }));
  const write = (originals = folderInMemory([])) =>
    Object.fromEntries(
      writeWorldFiles(numbered, FORMATS[dialect.format], dialect, originals).map(
        ({ name, bytes }) => [name, bytes.toString()],
      ),
    );
  return {
    reading,
    areas,
    world: new World(areas.flatMap(entitiesOf)),
    errors: reading.findings
      .filter(isError)
      .map((it) => formatFinding(it).replace(`${folder}/`, '')),
    rewritten: () => write(),
    exported: () => write(folderInMemory(originalFilesOf(reading))),
  };
}

const read = (files: Record<string, string | Buffer>) => readFolder(scratch(files));
const commandsIn = (zone: string) => zone.match(/^[A-Z]( -?\d+)+/gm);

test('CircleMUD 3.1 is read by meaning', () => {
  const { world, reading, areas } = read(HARBOUR);
  expect(reading.findings).toEqual([]);
  expect(reading.detected![0]!.what).toBe('CircleMUD 3.1');
  expect(areas[1]!.area).toMatchObject({
    name: 'The Harbour',
    vnums: { low: 100, high: 199 },
    lifespan: 20,
    resetMode: 'empty',
  });
  expect(world.get('room', 0)).toMatchObject({ sector: 'underwater', flags: ['dark'] });
  expect(world.get('room', 100)).toMatchObject({
    description: 'Rope hangs everywhere.\n#3 is chalked on a beam.\n* So is a star.\n',
    flags: ['indoors', 'safe'],
    exits: { up: { to: 101, flags: ['closed', 'door', 'locked', 'pickproof'] }, down: { to: 0 } },
    resets: [
      { type: 'mob', mob: 101, conditional: true },
      { type: 'mob', mob: 100, worldLimit: 1 },
      { type: 'give', object: 100, limit: 50 },
      { type: 'equip', slot: 'rfinger' },
    ],
  });
  expect(world.get('room', 101)!.resets.map(({ type }) => type)).toEqual([
    'mob',
    'remove',
    'object',
    'put',
    'door',
  ]);
  expect(world.get('mob', 100)).toMatchObject({
    act: ['no_charm', 'npc', 'sentinel'],
    affects: ['detect_invis', 'infrared'],
    hitroll: 12,
    armor: { pierce: 30 },
    attack: 'bludgeon',
    abilities: { Str: 16 },
    experience: 9000,
    shop: {
      sells: [100],
      charges: 125,
      pays: 50,
      buys: ['weapon', 'armor'],
      buyWords: ['', 'leather'],
      refuses: ['evil'],
      recloses: 20,
    },
  });
  expect(world.get('object', 100)).toMatchObject({
    values: { diceCount: 2, diceSides: 3, attack: 'pierce' },
    rent: 5,
    affects: [{ location: 'hitroll', modifier: 1 }],
  });
});

test('tbaMUD is read with its wide flags, triggers and quests', () => {
  const { world, reading, areas, rewritten } = read(LIGHTHOUSE);
  expect(reading.dialect!.name).toBe('tbamud');
  expect(areas[0]!.area).toMatchObject({
    builders: ['Ann', 'Bob'],
    flags: ['grid'],
    highLevel: 10,
  });
  expect(world.get('room', 200)).toMatchObject({
    name: 'The ~ Lamp Room',
    flags: ['bit32', 'indoors'],
    exits: { northeast: { key: -1, flags: ['door', 'hidden'] } },
    triggers: [{ program: 202 }],
    resets: [{}, {}, { type: 'attach', program: 201 }, { assignment: 'oil very little' }],
  });
  expect(world.get('room', 201)!.exits.north!.to).toBeNull();
  expect(world.get('mob', 200)!.affects).toEqual(['blind']);
  expect(world.get('object', 200)).toMatchObject({ level: 4, affects: [{ flags: ['infrared'] }] });
  expect(world.get('mobprog', 202)!.script).toEqual({
    owner: 'room',
    events: ['speech'],
    number: 1,
    argument: 'ring',
  });
  expect(rewritten()['qst/2.qst']).toBe(LIGHTHOUSE['qst/2.qst']);
});

test("tbaMUD moves an old mob's affect letters, and not its number", () => {
  const affects = (flags: string) =>
    read(edited(LIGHTHOUSE, 'mob/2.mob', '10 0 0 0 2 0 0 0 0 E', `b ${flags} 0 E`)).world.get(
      'mob',
      200,
    )!.affects;
  expect([affects('b'), affects('2')]).toEqual([['invisible'], ['blind']]);
});

test.each([
  ['CircleMUD', HARBOUR, 'zon/1.zon'],
  ['tbaMUD', LIGHTHOUSE, 'zon/2.zon'],
])(
  '%s exports as it came, and its rewrite reads back equal, commands in order',
  (_, files, zone) => {
    const first = read(files);
    expect(first.exported()).toEqual(files);
    const rewritten = first.rewritten();
    expect(rewritten).not.toEqual(files);
    expect(Object.keys(rewritten).sort()).toEqual(Object.keys(files).sort());
    expect(read(rewritten).areas).toEqual(first.areas);
    expect(commandsIn(rewritten[zone]!)).toEqual(commandsIn(files[zone]!));
  },
);

test.each([
  ['zon/1.zon', '100 199 20 1', '100 199 20 1 7 x'],
  ['zon/1.zon', '100 199 20 1', '199 20 1'],
  ['zon/1.zon', 'E 1 100 50 1', 'E 2 100 -1 21 75'],
  ['zon/1.zon', 'R 0 101 101', 'Z 1 4 fog'],
  ['wld/1.wld', '1 8 0', '7 dB 14 99'],
  ['wld/1.wld', '1 -1 100\n', '6 -1 100 4\nD11\n~\n~\n0 -1 100\nR fog.lua 3\n'],
  ['mob/1.mob', '0 25\n', '0 25 3 4\n'],
  ['mob/1.mob', 'Str: 16\n', 'Str: 16\nScript: nails 2\n'],
  ['obj/1.obj', '2 40 5\n', '2 40 5.50 9\n1 2 3\n'],
  ['obj/1.obj', '18 1\n', '40 1 7\nC\n30 8\n'],
  ['shp/1.shp', '1.25', '1.125'],
])("a fork's addition to %s is written back: %j as %j", (name, old, text) => {
  const first = read(edited(HARBOUR, name, old, text));
  expect(first.errors).toEqual([]);
  const rewritten = first.rewritten();
  for (const line of text.trimEnd().split('\n'))
    expect(rewritten[name]!.split('\n')).toContain(line);
  expect(read(rewritten).areas).toEqual(first.areas);
});

test('every fault is listed, with its line, its record and what was expected', () => {
  let files = edited(HARBOUR, 'zon/1.zon', 'G 1 100 50 ', 'G 1 100 many ');
  files = edited(files, 'zon/1.zon', 'R 0 101 101', 'oops');
  files = edited(files, 'wld/1.wld', 'Tarred.\n~\nS\n', 'Tarred.\n~\n');
  files = edited(files, 'mob/1.mob', '2d8+100', '100');
  files = edited(files, 'mob/1.mob', '8 8 0', '8 8');
  files = edited(files, 'obj/1.obj', '10 5 1\n$\n', '10 5 1\n');
  files = edited(files, 'shp/index', '$', '9.shp\n$');
  expect(read(files).errors).toEqual([
    'shp/index:2: error: This lists 9.shp, which is not in the folder. [missing-file]',
    'zon/1.zon:8: error: Zone 1: expected a number for the limit of the G command, but found "many". [syntax]',
    'zon/1.zon:11: error: Zone 1: expected a command such as "M 0 3000 1 3001", or S to end the zone, but found "oops". [syntax]',
    'wld/1.wld:22: error: Room 100, which begins on line 1: expected D and a direction, E, or S to end the room, but found "#101". [syntax]',
    'mob/1.mob:8: error: Mob 100, which begins on line 1: expected dice such as 2d8+10 for the hit points, but found "100". [syntax]',
    'mob/1.mob:23: error: Mob 101, which begins on line 14: expected a number for the sex, but the line ends. [syntax]',
    'obj/1.obj:26: error: After object 102: expected the next #number, or $ to end the file, but the file ends. [syntax]',
  ]);
});

test('a file that is cut short anywhere is refused', () => {
  for (const name of ['wld/1.wld', 'mob/1.mob', 'obj/1.obj', 'shp/1.shp']) {
    const text = HARBOUR[name]!;
    for (let end = 0; end < text.lastIndexOf('$'); end += 7) {
      const { findings } = FORMATS.circle.read([textFile(name, text.slice(0, end))], rom);
      expect(findings.some(isError), `${name} to ${end}`).toBe(true);
    }
  }
});

test('files as Windows saves them, with upper-case names, give the same world', () => {
  const saved = Object.entries(LIGHTHOUSE).map(([name, text]) => [
    name.toUpperCase(),
    Buffer.from(`\ufeff${text.trimEnd().replaceAll('\n', '\r\n')}`, 'utf16le'),
  ]);
  expect(read(Object.fromEntries(saved)).areas).toEqual(read(LIGHTHOUSE).areas);
});

test("an index keeps other people's zones, and takes a new one in the order of its vnums", () => {
  const { areas } = read(HARBOUR);
  const folder = folderInMemory([
    textFile('wld/index', '0.wld\n5.wld\n6.wld\n$\n'),
    textFile('wld/5.wld', '$\n'),
  ]);
  const index = FORMATS.circle.writeIndexes(areas, folder, circle);
  expect(String(index.find(({ name }) => name === 'wld/index')!.bytes)).toBe(
    '0.wld\n1.wld\n5.wld\n$\n',
  );
});

test("Diku's single files become a zone each, with their bits in today's meanings", () => {
  const { world, areas, reading, rewritten } = read({
    'tiny.zon': '#0\nLimbo~\n99 5 0\nS\n#1\nTown~\n199 30 2\nM 0 100 1 100\nS\n#2\n$~\n',
    'tiny.wld': '#1\nLimbo~\n~\n0 16 0\nS\n#100\nSquare~\n~\n1\n8 1\nstray~\nS\n#200\n$~\n',
    'tiny.mob':
      '#100\ncat~\na cat~\nA cat.\n~\n~\n2 33554432 0 S\n1 20 9 1d4+1\n1d2+0 0 25\n8 8 0\n' +
      '#101\nox~\nan ox~\nAn ox.\n~\n~\n2 0 0 D\n18 3 3 9 17\n41 50 4 0 80 7 900\n8 8 1 0 6 2 200 150\n-1 -1 -1 1 1 1 1 1\n#200\n$~\n',
    'tiny.obj': '#100\nbeer mug~\na mug~\nA mug.~\n~\n17 4096 1\n2 2 1 0 3 1 0\n#200\n$~\n',
    'tiny.shp': `#0~\n100\n${'-1\n'.repeat(5)}1.5\n0.5\n17\n0\n0\n0\n0\n${'%s No.~\n'.repeat(7)}0\n0\n100\n0\n100\n0\n28\n0\n0\n$~\n`,
  });
  expect(reading.detected![0]!.what).toBe('Diku');
  expect(reading.findings.map(({ code }) => code)).toEqual(['not-held', 'altered', 'unknown-word']);
  expect(areas.map(({ area }) => [area.filename, area.vnums])).toEqual([
    ['0.zon', { low: 0, high: 99 }],
    ['1.zon', { low: 100, high: 199 }],
  ]);
  expect(world.get('room', 1)!.flags).toEqual(['lawful']);
  expect(world.get('mob', 100)).toMatchObject({
    affects: ['infrared'],
    experience: 25,
    shop: { sells: [100], charges: 150, buys: ['drink'] },
  });
  expect(world.get('mob', 101)).toMatchObject({ level: 6, hitDice: { sides: 10, bonus: 40 } });
  expect(rewritten()['obj/1.obj']).toContain('beer mug beer~\na mug~\nA mug.~\n~\n17 c a\n');
  expect(rewritten()['zon/1.zon']).toContain('100 199 30 2\n');
});

for (const [name, counts] of Object.entries({
  circle: { areas: 30, rooms: 1878, mobs: 569, objects: 679, shops: 46 },
  diku: { areas: 23, rooms: 657, mobs: 150, objects: 253, shops: 17 },
  tbamud: { areas: 189, rooms: 12700, mobs: 3705, objects: 4765, shops: 330, programs: 1461 },
})) {
  worldTest(`the ${name} world has its counts, and comes through whole`, async () => {
    const first = readFolder(realWorld(name));
    expect(first.errors).toEqual([]);
    expect(countContents(first.areas)).toMatchObject(counts);
    if (name === 'diku') return;
    const [exported, originals] = [first.exported(), filesIn(realWorld(name))];
    expect(Object.keys(exported).filter((file) => exported[file] !== originals[file])).toEqual([]);
    const again = read(first.rewritten()).areas;
    expect(
      first.areas
        .filter((it, at) => !isDeepStrictEqual(it, again[at]))
        .map(({ area }) => area.name),
    ).toEqual([]);
  });
}
