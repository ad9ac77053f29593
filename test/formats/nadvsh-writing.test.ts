import {
  existsSync,
  mkdirSync,
  readdirSync,
  readlinkSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { circle } from '../../src/dialects/circle/index.js';
import { nadvsh } from '../../src/dialects/nadvsh/index.js';
import { rom } from '../../src/dialects/rom/index.js';
import { FORMATS } from '../../src/formats/formats.js';
import { classesOf, KEPT_CLASSES, fieldsOfClasses } from '../../src/formats/nadvsh/classes.js';
import { readPaths } from '../../src/formats/io/read-paths.js';
import { planExport } from '../../src/workshop/export.js';
import { entitiesOf, buildContents, type Contents } from '../../src/world/contents.js';
import type { Entity } from '../../src/world/entity.js';
import { World } from '../../src/world/world.js';
import { apiOf } from '../support/api.js';
import { olc } from '../support/cli.js';
import { area, exit, mob, object, room } from '../support/entities.js';
import { filesIn, scratch } from '../support/folders.js';
import { MILL } from '../support/rom-area.js';
import { TestServer } from '../support/server.js';
import { areaAt, cave } from '../support/nadvsh-trees.js';
import { realWorld, worldTest } from '../support/worlds.js';

const written = (...members: Entity[]) =>
  FORMATS.nadvsh.write(buildContents(area(1), members), nadvsh);
const textsOf = (...members: Entity[]) =>
  Object.fromEntries(written(...members).map(({ name, bytes }) => [name, String(bytes)]));
const convert = (path: string, out: string, format = 'nadvsh') =>
  olc(['convert', path, '--format', format, '--out', out]);

const PAIR = [
  room(100, {
    description: 'Damp.\n',
    flags: ['dark'],
    exits: { north: exit(101) },
    resets: [
      { type: 'object', object: 100 },
      { type: 'mob', mob: 100, worldLimit: 1, roomLimit: 1 },
    ],
  }),
  room(101, { exits: { south: exit(100) } }),
  object(100, {
    short: 'a Tin Hat',
    long: 'A hat lies here.',
    type: 'armor',
    wear: ['head', 'take'],
    values: { pierce: 4 },
  }),
  mob(100, {
    keywords: 'cook',
    short: "the miller's cook",
    long: 'A cook stirs.\n',
    sex: 'male',
    level: 4,
  }),
];

/** Rooms, text and connections, with vnums counted from the area's lowest. */
function outline({ area, room, mob, object }: Contents) {
  const number = (vnum: number) => vnum - area.vnums!.low;
  const isHere = (vnum: number | null) => room.some((it) => it.vnum === vnum);
  const ended = (text: string) => text.replace(/([^\n])$/, '$1\n');
  return {
    name: area.name,
    filename: area.filename,
    things: [...mob, ...object].map(({ vnum, keywords, short, long }) => [
      number(vnum),
      keywords,
      short,
      long,
    ]),
    rooms: room.map(({ vnum, name, description, exits, extras }) => ({
      number: number(vnum),
      name,
      description: ended(description),
      extras: extras.map(({ keywords, text }) => `${keywords}: ${ended(text)}`),
      exits: Object.entries(exits)
        .flatMap(([way, { to }]) => (isHere(to) ? `${way} ${number(to!)}` : []))
        .sort(),
      views: Object.entries(exits)
        .flatMap(([way, it]) => (it.description ? `${way} ${ended(it.description)}` : []))
        .sort(),
    })),
  };
}

test('an area is a folder of rooms, links, objects and a theme', () => {
  expect(textsOf(...PAIR)).toEqual({
    'a1/1/.nadvsh': 'f:dark\nd:Damp.\np:Room 100\n',
    'a1/1/north': '../2',
    'a1/1/a tin hat': 'a2:A hat lies\nc1:here.\n',
    'a1/2/.nadvsh': 'p:Room 101\n',
    'a1/2/south': '../1',
    'a1/area.theme': `npc:cook "the miller's cook" ./1 m 4 0 0\nA cook stirs.\n`,
    'a1/.olc-area': expect.stringContaining('"Area 1"'),
  });
});

test("no builder's text or kept field becomes code, a record or a path", () => {
  const piece = fc.constantFrom(
    ...'e: r: loc: npc: obj: w1: e r : {x \\ \\n \\012 / .. . - $(x) ` \' " ; north é __proto__'.split(
      ' ',
    ),
    ...[' ', '\t', '\n', '\r', '\0', '\v', '\x85', '\u2028', '\ufeff', '門'.repeat(400)],
  );
  const nasty = fc.array(piece, { maxLength: 8 }).map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(nasty, nasty, (a, b) => {
      const kept = Object.fromEntries(
        ['head', 'shell', 'unmarked', 'pattern', 'classes', 'numbers'].map((key) => [
          `nadvsh.${key}`,
          b,
        ]),
      );
      const [texts, extras] = [
        { keywords: a, short: a, long: b, description: a, kept },
        [{ keywords: a, text: b }],
      ];
      const files = written(
        room(100, {
          name: a,
          description: b,
          flags: [b],
          kept,
          extras,
          exits: { [a]: exit(100, { description: b }) },
          resets: [{ type: 'object', object: 100 }],
        }),
        object(100, { ...texts, extras, cost: 50 }),
        object(101, { ...texts, cost: 50 }),
        mob(100, texts),
      );
      expect(new Set(files.map(({ name }) => name)).size).toBe(files.length);
      for (const { name, bytes } of files.slice(0, -1)) {
        expect(name).toMatch(/^a1\/(area\.theme|1\/(\.nadvsh|[\p{L}\d][\p{L}\d ',._-]*))$/u);
        expect(String(bytes)).not.toMatch(/(?![\n\t])[\p{Cc}\u2028]|\\[A-Za-z\d]/u);
        expect(String(bytes).replaceAll('\\', '')).not.toMatch(/^\s*([er]|loc):/m);
        if (!/theme|nadvsh/.test(name)) expect(bytes.length).toBeLessThanOrEqual(2000);
      }
      const theme = String(files.at(-2)!.bytes);
      expect(theme.match(/^(npc|obj):.*/gm)).toEqual([
        expect.not.stringMatching(/[$`;\\]/),
        expect.not.stringMatching(/[$`;\\]/),
      ]);
      const { areas, findings } = FORMATS.nadvsh.read(files, nadvsh);
      const { room: rooms, mob: mobs, object: objects } = areas[0].contents;
      expect([findings, rooms.length, mobs.length, objects.length]).toEqual([[], 1, 1, 2]);
    }),
    { numRuns: 500 },
  );
});

test('text that looks like a marker or an escape comes back as it was typed', () => {
  const description = 'e:one\n  npc:two\nC:\\new\n';
  const [{ contents }] = FORMATS.nadvsh.read(
    written(room(100, { description }), mob(100, { description })),
    nadvsh,
  ).areas;
  expect([contents.room[0].description, contents.mob[0].description]).toEqual([
    description,
    description,
  ]);
});

test('money begins with its amount, once', () => {
  const coins = object(100, {
    type: 'money',
    description: '5 {pcurrency}.\nThey shine.\n',
    values: { gold: 2 },
  });
  expect(textsOf(coins)['a1/area.theme']).toMatch(/\nmo:200 \{pcurrency\}.\nnf:They shine.\n$/);
});

test('an edit changes only the markers that it makes untrue', () => {
  const edited = (classes: string, fields: object) =>
    classesOf(
      object(100, {
        ...fieldsOfClasses(classes.split(' '), ''),
        kept: { [KEPT_CLASSES]: classes },
        ...fields,
      }),
    );
  expect(edited('mu v3', { cost: 5000 })).toEqual(['mu', 'v6']);
  expect(edited('R4 C2', { values: { charges: 5 } })).toEqual(['R4', 'C5']);
  expect(edited('R4', { type: 'food', values: {} })).toEqual(['fo']);
});

test('the first room is one of the tree, not one that only a theme names', () => {
  const { room: rooms } = areaAt(
    cave({ '.nadvsh': 'p:mouth\n', 'a.theme': 'loc:/attic\np:loft\n' }),
  );
  expect(rooms.map(({ name }) => name)).toEqual(['mouth', 'loft']);
});

test("a zone's room 0 is no obstacle", () => {
  const zone = buildContents(area(1, { vnums: { low: 0, high: 99 } }), [room(0, { area: 1 })]);
  const { files } = planExport(
    [zone],
    { world: new World(entitiesOf(zone)), dialect: circle },
    'nadvsh',
  );
  expect(files.map(({ name }) => name)).toEqual(['a1/1/.nadvsh', 'a1/.olc-area']);
});

describe('convert', () => {
  test('keeps shell code in JSON, and leaves it out of a tree with a warning', async () => {
    const [json, out] = [scratch(), scratch()];
    await convert(
      cave({ '.nadvsh': 'h:You hang in\ne:echo boo\nf:windy\n', harp: 'mu:A harp.\n' }),
      json,
      'json',
    );
    expect(filesIn(json)['cave.json']).toContain('e:echo boo');
    const { out: said, err } = await convert(json, out);
    expect(said + err).toContain('cannot hold the shell code');
    expect(filesIn(out)).toMatchObject({
      'cave/1/.nadvsh': 'f:windy\nh:You hang in\np:cave\n',
      'cave/1/harp': 'mu:A harp.\n',
    });
  });

  test("makes ROM's files of a tree", async () => {
    const out = scratch();
    await convert(
      cave({ '.nadvsh': 'f:dark\np:mouth\n', 'north/pear': 'fo:A pear.\n' }),
      out,
      'rom',
    );
    expect(areaAt(out)).toMatchObject({
      room: [{ flags: ['dark'], exits: { north: { to: 2 } } }, {}],
      object: [{ type: 'food' }],
    });
  });

  test('clears away what only an earlier export had, and nothing else', async () => {
    const [out, outside] = [scratch(), scratch({ keep: 'mine' })];
    await convert(cave({ '.nadvsh': '', 'north/.nadvsh': '' }), out);
    writeFileSync(join(out, 'cave/1/notes'), 'mine');
    symlinkSync(outside, join(out, 'cave/away'));
    const manifest = JSON.parse(filesIn(out)['cave/.olc-area']);
    manifest.files.push('away/keep', `../../${outside.split('/').pop()}/keep`);
    writeFileSync(join(out, 'cave/.olc-area'), JSON.stringify(manifest));
    const { out: said, err } = await convert(cave({ '.nadvsh': '' }), out);
    expect(said + err).toContain('Removed 3 files');
    expect(readdirSync(join(out, 'cave')).sort()).toEqual(['.olc-area', '1', 'away']);
    expect(readdirSync(join(out, 'cave/1')).sort()).toEqual(['.nadvsh', 'notes']);
    expect(filesIn(outside)).toEqual({ keep: 'mine' });
  });

  test.each([
    ['cave', 1],
    ['cave/1', 1],
    ['cave/1/.nadvsh', 0],
    ['cave/1/north', 0],
  ])('does not write through a link at %s', async (name, expected) => {
    const [out, outside] = [scratch(), scratch({ keep: 'mine' })];
    mkdirSync(join(out, name, '..'), { recursive: true });
    symlinkSync(name.endsWith('.nadvsh') ? join(outside, 'keep') : outside, join(out, name));
    const { status, err } = await convert(cave({ '.nadvsh': '', 'north/.nadvsh': '' }), out);
    expect(status).toBe(expected);
    expect(err.includes('is a link, where olc needs a folder')).toBe(expected === 1);
    expect(readdirSync(outside)).toEqual(['keep']);
    expect(filesIn(outside)).toEqual({ keep: 'mine' });
  });

  test('and back gives the same rooms, text and connections', async () => {
    const [source, out] = [join(scratch({ 'mill.are': MILL }), 'mill.are'), scratch()];
    await convert(source, out);
    for (const path of [out, join(out, 'mill')])
      expect(outline(areaAt(path))).toEqual(outline(areaAt(source)));
  });

  worldTest('and back does so for every stock area', async () => {
    const out = scratch();
    expect((await convert(realWorld('rom'), out)).status).toBe(0);
    const [before, after] = [realWorld('rom'), out].map((path) => readPaths([path], rom));
    const outlines = ({ areas }: typeof before) =>
      areas
        .flatMap(({ contents }) => (contents.area.vnums ? outline(contents) : []))
        .sort((a, b) => a.filename.localeCompare(b.filename));
    expect(after.findings).toEqual([]);
    expect(outlines(after)).toEqual(outlines(before));
  });
});

describe('a nadvsh world', () => {
  async function saved() {
    const server = await TestServer.start(PAIR, { dialect: 'nadvsh' });
    const builder = await server.builder();
    expect(await builder.types('asave world')).toContain('(Area 1) to a1.');
    return { server, builder, tree: join(server.options.areaDir, 'a1') };
  }

  test('is saved as a tree that follows its edits', async () => {
    const { server, builder, tree } = await saved();
    expect(readlinkSync(join(tree, '1/north'))).toBe('../2');
    expect(await builder.types('redit 100', 'room safe')).toContain('cannot hold the flag "safe"');
    await builder.types('room radiation', 'north delete', 'east dig', 'asave changed');
    expect(server.files()['a1/1/.nadvsh']).toMatch(/^f:dark:radiation\n/);
    expect(readdirSync(join(tree, '1')).sort()).toEqual(['.nadvsh', 'a tin hat', 'east']);
    await builder.types('redit 101', 'delete force', 'asave changed');
    expect(existsSync(join(tree, '2'))).toBe(false);
    rmSync(join(tree, '1/east'));
    await builder.types('asave world');
    expect(readlinkSync(join(tree, '1/east'))).toBe('../3');
  });

  test('leaves a changed tree alone until it is merged', async () => {
    const { server, builder, tree } = await saved();
    writeFileSync(join(tree, '2/.nadvsh'), 'p:A Loft\n');
    expect(await builder.types('redit 100', 'name A Cellar', 'asave changed')).toContain(
      `--merge ${tree}"`,
    );
    const before = server.snapshot()[0];
    const reading = readPaths([tree], nadvsh);
    await server.workshop.import(
      { name: 'Ann', rank: 'implementor', security: 9 },
      'import',
      reading,
      'merge',
    );
    expect(server.snapshot()).toEqual([
      { ...before, room: [before.room[0], { ...before.room[1], name: 'A Loft' }] },
    ]);
    await builder.types('asave changed');
    expect(areaAt(tree).ways()).toEqual({
      'A Cellar': { north: 'A Loft' },
      'A Loft': { south: 'A Cellar' },
    });
  });

  test('goes out as a zip with links, and comes in as an upload with links', async () => {
    const api = await apiOf((await saved()).server, 'Ann');
    const { bytes } = await api('GET', '/export');
    // The attributes end 4 bytes before the name in the zip's directory.
    expect(bytes.readUInt16LE(bytes.lastIndexOf('a1/1/north') - 6)).toBe(0o120777);
    const files = Object.entries(unzipSync(bytes)).flatMap(([name, data]) =>
      name.startsWith('a1/')
        ? {
            name,
            base64: Buffer.from(data).toString('base64'),
            type: /th$/.test(name) ? 'link' : undefined,
          }
        : [],
    );
    const other = await TestServer.start();
    const { body } = await (await apiOf(other, 'Ann'))('POST', '/import', { files });
    expect(body).toMatchObject({ counts: { rooms: 2, mobs: 1, objects: 1 }, findings: [] });
    expect(other.room(1).exits.north.to).toBe(2);
  });
});
