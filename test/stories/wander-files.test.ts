import { join } from 'node:path';
import { expect, test } from 'vitest';
import { rom } from '../../src/dialects/rom/index.js';
import { readPaths } from '../../src/formats/io/read-paths.js';
import { SYSTEM } from '../../src/workshop/workshop.js';
import { olc } from '../support/cli.js';
import { area, exit, mob, object, room } from '../support/entities.js';
import { FERRY } from '../support/wander-story.js';
import { filesIn, scratch } from '../support/folders.js';
import { MILL } from '../support/rom-area.js';
import { buildingIn, TestServer } from '../support/server.js';
import { realWorld, worldTest } from '../support/worlds.js';
import type { Entity } from '../../src/world/entity.js';

async function withFerry(...entities: Entity[]) {
  const server = await TestServer.start(entities, { dialect: 'wander' });
  await server.import(join(scratch(FERRY), 'ferry.wrld'));
  return server.builder();
}

test('locations become rooms, plain moves exits, and placed words objects', async () => {
  const { server } = await withFerry();
  expect(server.room(1)).toMatchObject({
    name: 'The toll house',
    exits: { north: { to: 2 }, path: { to: 2 } },
    resets: [{ type: 'object', object: 3 }],
  });
  expect(Object.keys(server.room(1).exits)).toEqual(['north', 'path']);
  expect(server.room(2).description).toBe('The jetty is empty.\n# is painted on a post.\n\n');
  expect(server.object(1)).toMatchObject({ short: 'brass bell', keywords: 'bell' });
  expect(server.world.get('roomprog', 1)?.code).toMatch(/^\tn\|path\t->\n\te\t3\tt\?ticket\n/);
  expect(server.world.get('roomprog', 2)?.code).toContain(
    '#.0 {name}\n: a remark inside the quotes\n{description}\n#.1 The jetty',
  );
  expect(server.world.has('roomprog', 3)).toBe(false);
});

test('a story that is not edited is saved as it came, and an edit changes its own line', async () => {
  const ann = await withFerry();
  await ann.types('asave world');
  expect(ann.server.files()).toEqual(FERRY);
  await ann.types('redit 3', 'name The cold room', 'asave changed');
  expect(ann.server.files()).toEqual({
    ...FERRY,
    'ferry.wrld': FERRY['ferry.wrld'].replace('The waiting room', 'The cold room'),
  });
});

test('written afresh, it reads back the same', async () => {
  const [source, out] = [scratch(FERRY), scratch()];
  expect(
    (await olc(['convert', source, '--format', 'wander', '--out', out, '--reformat'])).err,
  ).toBe('');
  expect(filesIn(out)).not.toEqual(FERRY);
  const input = 'pay; e; w; n; take all; inventory; ring bell; time; board\n';
  const [before, after] = await Promise.all(
    [source, out].map((it) => olc(['play', join(it, 'ferry')], { input })),
  );
  expect(before.out).toContain('You cross the river.');
  expect(after).toEqual(before);
});

test("a builder's edits to rooms, exits, objects and programs are all played", async () => {
  const ann = await withFerry();
  await ann.types(
    'redit 1',
    'north room 3',
    'oedit 1',
    'short tin bell',
    'name bell chime',
    'done',
  );
  await ann.types(
    'rpedit create 3',
    'code',
    'sing m="La."',
    '@',
    'redit 3',
    'addrprog 3 story',
    'done',
    'story',
  );
  expect(await ann.types('n; sing')).toBe('The waiting room\nLa.\nThe waiting room');
  expect(await ann.types('w; path; take chime')).toMatch(/You take a tin bell.$/);
  await ann.server.restart();
  const again = await ann.server.builder();
  expect(await again.types('save', 'drop bell', 'restore')).toMatch(
    /^You carry a tin bell and some coins./,
  );
  expect([await again.types('@'), again.prompt]).toEqual(['You leave the story.', '[ferry 3]> ']);
});

test('code follows a renumbering, and its faults are told as it is stored', async () => {
  const ann = await withFerry();
  await ann.types('renumber room 2 20', 'renumber obj 1 9');
  expect(ann.server.world.get('roomprog', 2)?.code).toContain('s?20.0\ts=20.1');
  expect(ann.server.world.get('mobprog', 1)?.code).toContain('{object:9}');
  expect(await ann.types('rpedit 1', 'code', 'open door 44 v/1.0', '@')).toMatch(
    /Line 5 names room 44, which does not exist[^]*Line 5: "v\/1.0" divides by 0[^]*Line 5: Wander skips what is no field: "door"/,
  );
});

test('the story starts in the same room when that is renumbered', async () => {
  const ann = await withFerry();
  await ann.types('renumber room 1 9', 'renumber room 3 1');
  expect(await ann.types('story')).toContain('A shuttered toll house');
  await ann.types('@', 'asave world');
  expect(ann.server.files()['ferry.misc']).toMatch(/\tvariables\n100 9\nPREV_LOC 9\n$/);
});

test('the actions that name an object by its word are told of when it goes', async () => {
  const ann = await withFerry();
  expect(await ann.types('oedit 1', 'delete')).toMatch(/Roomprog 2.*: line 3, as "bell"/);
  expect(await ann.types('name chime', 'check')).toContain('"t?bell" is never true');
  await ann.types('oedit 4', 'delete force', 'story');
  expect(await ann.types('take rope')).toBe('There is no such thing here to take.');
});

test('line ends that the original cannot read are mended by asave, and warned of by convert', async () => {
  const windows = Object.entries(FERRY).map(([name, text]) => [
    name,
    text.replaceAll('\n', '\r\n'),
  ]);
  const source = scratch(Object.fromEntries(windows));
  const server = await TestServer.start([], { dialect: 'wander' });
  await server.import(source);
  await (await server.builder()).types('asave world');
  expect(server.files()).toEqual(FERRY);
  const { err } = await olc(['convert', source, '--format', 'wander', '--out', scratch()]);
  expect(err).toMatch(/line ends that are wrong.*--reformat/);
});

test('a story is moved clear of other areas, keeps its numbers in its files, and can be merged', async () => {
  const ann = await withFerry(area(1, { vnums: { low: 1, high: 60 } }));
  const { server } = ann;
  const [{ vnums, id }] = server.world.areas().slice(-1);
  expect(vnums).toEqual({ low: 101, high: 150 });
  expect(server.room(vnums!.low).name).toBe('The toll house');
  await ann.types(`asave ${id}`, `redit ${vnums!.low}`, 'name Mine');
  expect(server.files()).toEqual(FERRY);
  const changed = scratch({
    ...FERRY,
    'ferry.wrld': FERRY['ferry.wrld'].replace('waiting', 'dark'),
  });
  const { changes } = await server.workshop.import(
    SYSTEM,
    'import',
    readPaths([changed], rom),
    'merge',
  );
  expect(changes.map(({ after }) => after)).toMatchObject([
    { vnum: vnums!.low + 2, name: 'The dark room' },
  ]);
});

test.each([
  ['ferry.wrld', '\tpay\tt?coins', '\tpay toll\tt?coins', 'warning', 7, /no field: "toll"/],
  ['ferry.wrld', 'slides out."', 'slides out.', 'warning', 7, /still open at the header #2/],
  ['ferry.wrld', '\te\t3', '\n\te\t3', 'warning', 6, /nothing is played/],
  ['ferry.wrld', '#3 The', '#1 The', 'warning', 21, /#1 has an entry already/],
  ['ferry.wrld', '\te\t3', '\te\u00a03', 'warning', 5, /no-break space/],
  ['ferry.misc', 'MAX_CARRY', ' \nMAX_CARRY', 'error', 31, /found a line of spaces/],
  ['ferry.misc', '\n\n\tpre actions', '\n\tpre actions', 'warning', 17, /no blank line before it/],
  ['ferry.misc', '%1% commands', '%INP_WC% words', 'warning', 23, /does not print %INP_WC%/],
  ['ferry.misc', 'ticket\n', '101\n', 'warning', 12, /"101" is defined as a word/],
  ['ferry.misc', '\tpre actions', '\tactions', 'error', 18, /header of words.*found "actions"/],
  ['ferry.misc', 'MAX_CARRY', 'MAX_LOAD', 'error', 31, /variable's name.*"MAX_LOAD"/],
] as const)('in %s, %j as %j gets its file and line', (file, old, now, severity, line, message) => {
  const folder = scratch({ ...FERRY, [file]: FERRY[file].replace(old, now) });
  expect(readPaths([folder], rom).findings[0]).toMatchObject({
    ...{ severity, line, file: join(folder, file) },
    message: expect.stringMatching(message),
  });
});

test('either file names the pair, and one alone is refused', () => {
  const folder = scratch({ ...FERRY, 'lone.wrld': '#1 Alone\n' });
  const read = (...names: string[]) =>
    readPaths(
      names.map((it) => join(folder, it)),
      rom,
    );
  expect(
    [read('ferry.misc'), read('ferry.misc', 'ferry.wrld')].map((it) => it.areas.length),
  ).toEqual([1, 1]);
  expect(read('lone.wrld').findings[0].message).toMatch(/lone.misc is not beside this one/);
});

test('any area is played with its figures, extra descriptions, objects and locked doors', async () => {
  const locked = exit(101, { flags: ['door', 'closed', 'locked'], key: 100, keywords: 'gate' });
  const ann = await buildingIn(
    room(100, {
      description: '{rCafé{x, 50% off.\n: no remark\n#7 no header\n',
      extras: [{ keywords: 'sign', text: 'It says "Shut".\n' }],
      exits: { north: locked, east: exit(5000) },
      resets: [
        { type: 'mob', mob: 100, worldLimit: 1, roomLimit: 1 },
        { type: 'give', object: 100, limit: 1 },
      ],
    }),
    room(101),
    mob(100, { keywords: 'guard', long: 'A guard dozes.\n', description: 'He snores.\n' }),
    object(100, { keywords: 'key iron', short: 'an iron key', type: 'key' }),
  );
  expect(await ann.types('story')).toMatch(
    /Cafe, 50% off.\n: no remark\n#7 no header\nA guard dozes.\n\nThere is an iron key here.$/,
  );
  const replies = await ann.pastes(['look guard', 'read sign', 'e', 'n', 'get key', 'n', 'n']);
  expect(replies.map((it) => it.split('\n')[0])).toEqual([
    'He snores.',
    'It says "Shut".',
    'That way leads out of this story.',
    'The gate is locked.',
    'You take an iron key.',
    'Your key turns in the lock.',
    'That does not work here.',
  ]);
});

test('things that share a keyword are told apart, and a percent sign is only that', async () => {
  const ann = await buildingIn(
    room(100, {
      description: 'Tax of 5%10% or 100%%.\n',
      resets: [100, 101, 102].map((it) => ({ type: 'object', object: it })),
    }),
    object(100, { keywords: 'key brass', short: 'a brass key', wear: ['take'] }),
    object(101, { keywords: 'key iron', short: 'an iron key', wear: ['take'] }),
    object(102, { keywords: 'key', short: 'a key', wear: ['take'] }),
  );
  expect(await ann.types('story')).toMatch(/room 100 is location 1[^]*Tax of 5%10% or 100%%\./);
  expect(await ann.pastes(['take iron key', 'take brass key', 'take key1'])).toEqual([
    'You take an iron key.',
    'You take a brass key.',
    'You take a key, called key1.',
  ]);
});

test('an area beyond a limit is refused with the limit named', async () => {
  const extras = Array.from({ length: 65 }, (_, n) => `E\nmark${n}~\nA mark.\n~\n`).join('');
  const source = scratch({ 'mill.are': MILL.replace(/^S\n/m, `${extras}S\n`) });
  const { err, status } = await olc(['convert', source, '--format', 'wander', '--out', scratch()]);
  expect(err).toMatch(/it has \d+ actions in room \d+, and Wander's limit is 64/);
  expect(status).toBe(1);
});

test('olc play keeps saved games in the working folder, whatever they are called', async () => {
  const [story, cwd] = [join(scratch(FERRY), 'ferry.wrld'), scratch({ 'bad.olcsave': '{}' })];
  await olc(['play', story], { cwd, input: 'pay\nsave\nsave ../out\n' });
  expect(Object.keys(filesIn(cwd))).toEqual(['_.._out.olcsave', 'bad.olcsave', 'ferry.olcsave']);
  const { out } = await olc(['play', story, '--trace'], {
    cwd,
    input: 'restore bad\nrestore\ne\n',
  });
  expect(out).toMatch(
    /bad.olcsave is not a game[^]*You carry a ticket[^]*\[#1 "e": runs, as t\?ticket held\]\nThe waiting room/,
  );
});

worldTest('every stock area is within the limits of a story', async () => {
  const out = scratch();
  expect(
    (await olc(['convert', realWorld('rom'), '--format', 'wander', '--out', out])).status,
  ).toBe(0);
  const { areas, findings } = readPaths([out], rom);
  expect([areas.length, areas.flatMap(({ contents }) => contents.room).length, findings]).toEqual([
    48,
    3126,
    [],
  ]);
});
