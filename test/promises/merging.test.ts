import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readPaths } from '../../src/formats/read-paths.js';
import { PACKAGE_ROOT } from '../../src/package.js';
import { SYSTEM } from '../../src/workshop/workshop.js';
import { remove, update } from '../../src/world/change.js';
import { isError } from '../../src/world/finding.js';
import type { Room } from '../../src/world/room.js';
import { apiOf } from '../support/api.js';
import { olc, serving } from '../support/cli.js';
import { directly, emptyStorage, envOf, testOnBoth, type Storage } from '../support/databases.js';
import { filesIn, scratch } from '../support/folders.js';
import { edited, HARBOUR, LIGHTHOUSE } from '../support/harbour.js';
import { MILL } from '../support/mill.js';
import { TestServer } from '../support/server.js';

type Files = Record<string, string>;

/** Puts files into a folder as a game would, and imports that folder. */
function importing(server: TestServer, folder = server.options.areaDir) {
  return async (files: Files, mode: 'merge' | 'replace' = 'merge') => {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const reading = readPaths([folder], server.workshop.dialect);
    expect(reading.findings.filter(isError)).toEqual([]);
    const plan = await server.workshop.import(SYSTEM, 'import', reading, mode);
    expect(plan.clashes).toEqual([]);
    const said = (code: string) =>
      plan.notes.flatMap((it) => (it.code === code ? it.message : [])).join('\n');
    return { ...plan, said };
  };
}

/** A world whose area folder is a game's own. */
async function game(files: Files, dialect = 'rom', storage?: Storage) {
  const server = await TestServer.start([], { ...storage, dialect, areaDir: scratch(files) });
  await server.import(server.options.areaDir);
  const editRoom = (vnum: number, edit: (room: Room) => Partial<Room>) => {
    const room = server.room(vnum);
    const changes = [update(room, { ...room, ...edit(room) })];
    return server.workshop.commit({ author: SYSTEM, command: 'edit', changes });
  };
  return { server, ann: await server.builder(), merge: importing(server), editRoom };
}

function replaced(text: string, ...pairs: [old: string, text: string][]) {
  return pairs.reduce((all, [old, now]) => edited({ all }, 'all', old, now).all!, text);
}

const mill = (...pairs: [string, string][]) => ({ 'mill.are': replaced(MILL, ...pairs) });
const ROM = { ...mill(), 'area.lst': 'mill.are\n$\n' };
const BARN: [string, string] = ['The Granary', 'The Barn'];

describe('a stale copy', () => {
  /** An edit, a new room with its exit, and a deletion, each in a save of its own. */
  async function withSavedWork(storage?: Storage) {
    const world = await game(ROM, 'rom', storage);
    await world.ann.types('redit 500', 'name The Floor', 'done', 'asave changed');
    await world.ann.types('redit 500', 'east dig 510', 'done', 'asave changed');
    await world.editRoom(501, ({ resets }) => ({ resets: resets.toSpliced(1, 1) }));
    const changes = [remove(world.server.object(503))];
    await world.server.workshop.commit({ author: SYSTEM, command: 'delete', changes });
    await world.ann.types('asave changed');
    expect(world.server.workshop.unsaved.changes()).toEqual([]);
    return world;
  }

  testOnBoth('takes back nothing, and its one change comes in', async (flavour) => {
    const { server, merge } = await withSavedWork(await emptyStorage(flavour));
    const saved = server.files();
    await server.restart();
    const { changes, said } = await merge(mill(BARN));
    expect(changes).toMatchObject([{ after: { vnum: 501, name: 'The Barn' } }]);
    expect(said('stale')).toMatch(/name and east exit of room 500.*older version.*--replace/);
    expect(said('stale')).toMatch(/lacks room 510[^]*has object 503/);
    expect(said('overridden')).toBe('');

    await (await server.builder()).types('asave changed');
    expect(server.files()['mill.are']).toContain('The Floor~');
    const again = await TestServer.start();
    await again.import(scratch(edited(saved, 'mill.are', ...BARN)));
    const written = await TestServer.start();
    await written.import(server.options.areaDir);
    expect(written.snapshot()).toEqual(again.snapshot());
  });

  test('may be of any save, and may come again and again', async () => {
    const { server, ann, merge } = await game(ROM);
    await ann.types('redit 500', 'name Second', 'done', 'asave changed');
    const second = server.files()['mill.are']!;
    await ann.types('redit 500', 'name Third', 'done', 'asave changed');
    await merge({ 'mill.are': replaced(second, BARN) });
    await merge({ 'mill.are': replaced(second, BARN, ['He sneezes', 'He coughs']) });
    await ann.types('asave changed');
    await merge(mill(['a tonic~', 'a cordial~']));
    expect([server.room(500).name, server.room(501).name]).toEqual(['Third', 'The Barn']);
    expect(server.mob(500).description).toBe('He coughs.\n');
    expect(server.object(503).short).toBe('a cordial');
  });

  test('from outside the area folder leaves the saved work saved', async () => {
    const { server, ann } = await withSavedWork();
    await importing(server, scratch())(mill(BARN));
    expect(server.workshop.unsaved.changes()).toEqual([]);
    await ann.types('asave changed');
    expect(server.files()['mill.are']).toMatch(/The Floor~[^]*The Barn~[^]*#510/);
  });

  test('goes back with --replace', async () => {
    const { server, merge } = await withSavedWork();
    await merge(mill(), 'replace');
    expect([server.room(500).name, server.room(510)]).toEqual(['The Mill Floor', undefined]);
    expect(server.object(503).short).toBe('a tonic');
  });

  test('is told in a database that has no record of its saves', async () => {
    const { server, merge } = await withSavedWork();
    await directly(server.options, (db) =>
      db.script(`DELETE FROM "Setting" WHERE "key" LIKE 'save%'`),
    );
    expect((await merge(mill(BARN))).changes).toHaveLength(1);
    await (await server.builder('Bob')).types('asave changed');
    expect((await merge(mill(BARN))).changes).toEqual([]);
  });

  test('is told in a database of the first release', async () => {
    const storage = await emptyStorage('sqlite');
    copyFileSync(join(PACKAGE_ROOT, 'test/fixtures/0.1.0/olc.db'), join(storage.dataDir, 'olc.db'));
    const server = await TestServer.on(storage);
    const old = (await server.workshop.originals()).read('well.are')!.bytes.toString();
    const bob = await server.builder();
    await bob.types('.q', 'redit 700', 'name The Shaft', 'done', 'asave world');
    expect(server.files()['well.are']).toContain('The Shaft~');
    await importing(server, scratch())({ 'well.are': replaced(old, ['Moss', 'Ivy']) });
    expect(server.room(700).name).toBe('The Shaft');
    expect(server.room(700).description).toMatch(/^Ivy/);
  });

  test('a value that was typed but never saved is a change', async () => {
    const { server, ann, merge } = await game(ROM);
    await ann.types('redit 501', 'name The Barn', 'name The Silo', 'done', 'asave changed');
    const { notes } = await merge(edited(server.files(), 'mill.are', 'The Silo', 'The Barn'));
    expect([server.room(501).name, notes]).toEqual(['The Barn', []]);
  });

  test('a value that was saved while it was edited again is no change', async () => {
    const { server, ann, merge, editRoom } = await game(ROM);
    await editRoom(501, () => ({ name: 'The Barn' }));
    const { publisher } = server.workshop;
    const saving = publisher.publish(SYSTEM, [1]);
    await new Promise(setImmediate);
    await Promise.all([editRoom(501, () => ({ name: 'The Silo' })), saving]);
    const booted = server.files();
    expect(booted['mill.are']).toContain('The Barn~');
    await ann.types('asave changed');
    expect((await merge(booted)).changes).toEqual([]);
  });

  test('an area that was built here loses a room that the game deletes', async () => {
    const { server, ann, merge } = await game(ROM);
    await ann.types('aedit create', 'done');
    const { filename, vnums } = server.area(2);
    await ann.types(`redit create ${vnums!.low + 1}`, `redit create ${vnums!.low + 2}`, 'done');
    await ann.types('asave changed');
    const text = server.files()[filename]!.replace(RegExp(`#${vnums!.low + 2}\n[^#]*`), '');
    expect((await merge({ [filename]: text })).changes).toMatchObject([{ after: null }]);
  });

  test('that changes what was saved since says so', async () => {
    const { merge } = await withSavedWork();
    const { said } = await merge(mill(['The Mill Floor', 'The Hall'], ['5 1 30 P', '6 1 30 P']));
    expect(said('overridden')).toMatch(/to the name of room 500[^]*object 503.* is back/);
  });

  test('dice are one value', async () => {
    const { server, ann, merge } = await game(ROM);
    await ann.types('medit 500', 'hitdice 3d9+160', 'done', 'asave changed');
    await merge(edited(server.files(), 'mill.are', '3d9+160', '2d10+170'));
    expect(server.mob(500).hitDice).toEqual({ count: 2, sides: 10, bonus: 170 });
  });

  test("of a zone keeps a saved reset, and takes the game's in its place in the list", async () => {
    const { server, ann, merge, editRoom } = await game(HARBOUR, 'circle');
    await editRoom(101, ({ resets }) => ({ resets: resets.filter((it) => it.type !== 'remove') }));
    await ann.types('redit 100', 'oreset 102', 'done', 'asave changed');
    const stale = edited(HARBOUR, 'zon/1.zon', 'E 1 100 50 1\n', 'G 1 102 3\nE 1 100 50 1\n');
    expect((await merge(stale)).changes).toMatchObject([{ after: { vnum: 100 } }]);
    await ann.types('asave changed');
    const commands = server.files()['zon/1.zon']!.match(/^[A-R] \d \d+/gm)!;
    expect(commands.join(', ')).toBe(
      'M 0 101, M 1 101, M 0 100, G 1 100, G 1 102, E 1 100, D 0 100, O 0 101, P 1 100, D 1 101, O 0 102',
    );
  });
});

describe("ROM's own save", () => {
  const CRACK = 'E\ncrack~\nIt is thin.\n~\n';
  const STONES = 'E\nstones~\nThey are grooved.\n~\n';
  const OURS: [string, string][] = [
    [STONES, STONES + CRACK],
    ['M greet 500 100~\n', 'M greet 500 100~\nM random 500 5~\n'],
    ['He sneezes', 'he sneezes'],
    ['0 0 0 0 0\n0 1 0 P', '0 0 -1 0 0\n0 1 0 P'],
    ['2 500 500\nS\n', '2 500 500\nD1\n~\ngate~\n1 0 500\nS\n#502\nThe Pit~\n~\n0 0 0\nS\n'],
  ];
  /** What every save does. */
  const LOSSES: [string, string][] = [
    [MILL.slice(MILL.indexOf('#SOCIALS'), MILL.indexOf('#MOBILES')), ''],
    ['he sneezes', 'He sneezes'],
    ['small 0', 'small unknown'],
    ['0 0 -1 0 0', '0 0 ABCDEFGHIJKLMNOPQRSTUVWXYZabcdef 0 0'],
    ['D5\nThe race runs below.\n~\n~\n0 -1 -1\n', ''],
    ['gate~\n1 0 500', 'gate~\n0 0 500'],
    ['The Pit~\n~\n0 0 0', 'The Pit~\n~\n0 4 0'],
    ['E 1 502 -1 16\nG 1 500 1', 'E 0 502 0 16\nG 0 500 0'],
  ];
  /** What every other boot and save does. */
  const TURNS: [string, string][] = [
    [STONES + CRACK, CRACK + STONES],
    ['M greet 500 100~\nM random 500 5~\n', 'M random 500 5~\nM greet 500 100~\n'],
    ['A\n18 2\nF\nR 0 0 H\n', 'F\nR 0 0 H\nA\n18 2\n'],
  ];
  const first = (...more: [string, string][]) => mill(...OURS, ...LOSSES, ...TURNS, ...more);
  const start = () => game({ ...ROM, ...mill(...OURS) });

  test('is no change, however often the game boots and saves', async () => {
    const { server, merge } = await start();
    for (const files of [first(), mill(...OURS, ...LOSSES), first()]) {
      const { changes, notes, said } = await merge(files);
      expect([changes, server.workshop.unsaved.changes()]).toEqual([[], []]);
      expect(notes).toHaveLength(1);
      expect(said('lost-by-game')).toMatch(/limits.*lead nowhere.*doors.*socials/);
    }
  });

  test("does not beat a builder's edit, saved or not", async () => {
    const { server, ann, merge, editRoom } = await start();
    await ann.types('medit 500', 'material flesh', 'done', 'asave changed');
    await editRoom(500, ({ extras, resets }) => ({
      extras: extras.map((it) => ({ ...it, text: 'Dusty.\n' })),
      resets: resets.map((it) => (it.type === 'give' ? { ...it, limit: 7 } : it)),
    }));
    const { changes, said } = await merge(first());
    expect([changes, said('overridden')]).toEqual([[], '']);
    await ann.types('asave changed');
    expect(server.files()['mill.are']).toMatch(/small flesh[^]*race runs below[^]*G \d 500 7/);
  });

  test("brings the game's real edits, and only those", async () => {
    const { server, merge } = await start();
    const { changes } = await merge(
      first(
        [CRACK, `E\nchute~\nIt is steep.\n~\n${CRACK.replace('thin', 'wide')}`],
        ['G 0 500 0', 'G 0 500 0\nG 0 503 0'],
      ),
    );
    expect(changes).toHaveLength(1);
    expect(server.room(500)).toMatchObject({
      extras: [{ keywords: 'stones' }, { text: 'It is wide.\n' }, { keywords: 'chute' }],
      resets: [{ mob: 500 }, { limit: -1 }, { limit: 1 }, { object: 503 }],
      exits: { down: { to: null } },
    });
  });

  test('is no change in a stale copy either', async () => {
    const { server, ann, merge, editRoom } = await start();
    await editRoom(500, ({ extras, resets }) => ({
      extras: extras.slice(1),
      resets: resets.slice(0, 2),
    }));
    await ann.types('redit 501', 'east delete', 'done', 'asave changed');
    expect(server.room(501).exits.east).toBeUndefined();
    expect((await merge(first(BARN))).changes).toMatchObject([{ after: { name: 'The Barn' } }]);
    expect(server.room(501).exits.east).toBeUndefined();
  });

  test.each<[string, string]>([
    ['gate~\n1 0 500', 'gate~\n0 0 500'],
    ['G 1 500 1', 'G 1 500 0'],
    ['D5\nThe race runs below.\n~\n~\n0 -1 -1\n', ''],
  ])('one of its losses, made by hand, is an edit: %j', async (old, text) => {
    const { merge } = await start();
    expect((await merge(mill(...OURS, [old, text]))).changes).toHaveLength(1);
  });

  test('a reset that it moves to another file is neither doubled nor lost', async () => {
    const lane = (resets: string) =>
      `#AREA\nlane.are~ Lane~ Ann~ 600 699\n#ROOMS\n#600\nLane~\n~\n0 C 0\nS\n#0\n#RESETS\n${resets}S\n#$\n`;
    const RESET = 'O 0 500 0 501\n';
    const { server, ann, merge } = await game({
      ...mill(...OURS),
      'lane.are': lane(RESET),
      'area.lst': 'mill.are\nlane.are\n$\n',
    });
    const moved = first(['R 0 501 2\n', `R 0 501 2\n${RESET}`]);
    expect((await merge({ ...moved, 'lane.are': lane('') })).changes).toEqual([]);
    await ann.types('redit 600', 'name Alley', 'done', 'asave changed');
    expect(Object.values(server.files()).join('').split(RESET)).toHaveLength(2);
  });
});

describe("tbaMUD's own save", () => {
  const change = (files: Files, ...edits: [name: string, old: string, text: string][]) =>
    edits.reduce((all, edit) => edited(all, ...edit), files);
  const [SIGN, LENS] = ['E\nsign~\n@RKeep out@n~\n', 'E\nlens~\nThick.\n~\n'];
  const OURS = change(
    LIGHTHOUSE,
    ['wld/2.wld', 'S\nT 202', `${SIGN}${LENS}S\nT 202`],
    ['wld/2.wld', '0 0 0\nS', '0 0 0\nD1\n~\n~\n0 0 250\nD2\n~\n~\n0 0 200\nS'],
    ['mob/2.mob', 'the keeper~', 'The keeper~'],
    ['mob/2.mob', 'SavingSpell: -2\n', 'BareHandAttack: 16\nStr: 11\nDex: 30\nSavingSpell: -2\n'],
    ['obj/2.obj', 'A lamp glows', 'a lamp glows'],
    ['obj/2.obj', '1 10 0 4\n', '1 10 0 4\nA\n1 0\n'],
    ['zon/2.zon', 'T 1 1', 'G 1 299 1 -1\nT 1 1'],
    ['trg/2.trg', '%echo% Dong.\n', '%echo% @WDong.\n\n%door% 201 s room 201\n'],
  );
  const SAVED = change(
    OURS,
    ['wld/2.wld', SIGN + LENS, `${LENS}E\nsign~\n\tRKeep out\tn\n~\n`],
    ['wld/2.wld', '0 0 250', '0 0 -1'],
    ['wld/2.wld', '0 0 200\n', '0 0 201\n'],
    ['mob/2.mob', 'The keeper~', 'the keeper~'],
    ['mob/2.mob', '16\nStr: 11\nDex: 30\nSavingSpell: -2\n', '14\nDex: 25\n'],
    ['obj/2.obj', 'a lamp glows', 'A lamp glows'],
    ['obj/2.obj', 'A\n1 0\n', ''],
    ['zon/2.zon', 'G 1 299 1 -1\nT 1 1 201 200', 'T 1 1 201 200 \t(Flicker)'],
    ['zon/2.zon', '(a lamp)', '(an oil lamp)'],
    ['trg/2.trg', '@WDong.\n\n', '\tWDong.\n'],
  );

  test('is no change', async () => {
    const { server, merge } = await game(OURS, 'tbamud');
    const unsaved = server.workshop.unsaved.changes();
    expect((await merge(SAVED)).changes).toEqual([]);
    expect(server.workshop.unsaved.changes()).toEqual(unsaved);
    expect((await merge(SAVED)).changes).toEqual([]);
  });

  test("brings the game's real edits", async () => {
    const { server, merge } = await game(OURS, 'tbamud');
    const { changes } = await merge(
      change(SAVED, ['wld/2.wld', 'Thick', 'Thin'], ['zon/2.zon', 'M 0', 'O 0 200 1 201\nM 0']),
    );
    expect(changes).toHaveLength(2);
    expect(server.room(200).extras.map(({ text }) => text)).toEqual(['@RKeep out@n', 'Thin.\n']);
    expect(server.room(201).resets).toMatchObject([{ object: 200 }]);
  });

  test('does not delete a room that was out of order, but does one that was not', async () => {
    const room = (vnum: number) => `#${vnum}\nRock~\nWet.\n~\n2 0 0 0 0 0\nS\n`;
    const withRooms = (...vnums: number[]) =>
      edited(LIGHTHOUSE, 'wld/2.wld', '$~', `${vnums.map(room).join('')}$~`);
    const { merge } = await game(withRooms(204, 203, 205), 'tbamud');
    const { changes, said } = await merge(withRooms(203));
    expect(changes).toMatchObject([{ before: { vnum: 205 }, after: null }]);
    expect(said('lost-by-game')).toMatch(/room 204.*out of order/);
  });
});

describe('where both sides changed', () => {
  test('flags are merged by flag', async () => {
    const { server, ann, merge } = await game(ROM);
    await ann.types('redit 501', 'room safe dark', 'done');
    const { notes } = await merge(mill(['0 AD 0', '0 AC 0']));
    expect([server.room(501).flags, notes]).toEqual([['no_mob', 'safe'], []]);
  });

  test('lists are merged by entry, and gear stays with its mob', async () => {
    const { server, merge, editRoom } = await game(ROM);
    await editRoom(500, ({ extras, resets }) => ({
      extras: [...extras, { keywords: 'beam', text: 'Oak.\n' }],
      resets: [...resets, { type: 'mob', mob: 500, worldLimit: 2, roomLimit: 2 }],
    }));
    const { notes } = await merge(
      mill(['They are grooved', 'They are worn'], ['G 1 500 1', 'G 1 500 1\nG 1 503 1']),
    );
    expect(notes).toEqual([]);
    expect(server.room(500)).toMatchObject({
      extras: [{ text: 'They are worn.\n' }, { keywords: 'beam' }],
      resets: [{ mob: 500 }, { object: 502 }, { object: 500 }, { object: 503 }, { roomLimit: 2 }],
    });
  });

  test('the file wins an entry that both changed, with a warning', async () => {
    const { server, merge, editRoom } = await game(ROM);
    await editRoom(500, () => ({ extras: [{ keywords: 'stones', text: 'Cracked.\n' }] }));
    const { said } = await merge(mill(['They are grooved', 'They are worn']));
    expect(said('overridden')).toContain('the extras of room 500');
    expect(server.room(500).extras).toMatchObject([{ text: 'They are worn.\n' }]);
  });
});

describe('the list of changes', () => {
  const CHANGED = mill(BARN, ['P 1 503 2 501 1\n', ''], ['#503\ntonic', '#504\ntonic']);
  const LISTED = [
    {
      action: 'change',
      kind: 'room',
      vnum: 501,
      fields: [{ field: 'name', before: 'The Granary', after: 'The Barn' }, { field: 'resets' }],
    },
    { action: 'add', kind: 'object', vnum: 504, name: 'a tonic' },
    { action: 'delete', kind: 'object', vnum: 503 },
  ];
  const TABLES = ['Area', 'Room', 'Obj', 'Revision', 'Change', 'Unsaved', 'Save', 'Original'];
  const stored = (storage: Storage) =>
    directly(storage, async (db) => {
      const rows = [];
      for (const table of [...TABLES, 'Setting'])
        rows.push(await db.run(`SELECT * FROM "${table}"`));
      return JSON.stringify(rows);
    });

  test.each([
    ['--merge', 'alone'],
    ['--replace', 'beside a server'],
  ])('%s gives it, and --dry-run only gives it, %s', async (mode, where) => {
    const storage = await emptyStorage('sqlite');
    const run = (...args: string[]) => olc(['import', ...args], { env: envOf(storage) });
    await run(scratch(ROM));
    if (where !== 'alone') await serving(storage.dataDir);
    const [folder, before] = [scratch(CHANGED), await stored(storage)];

    const dry = await run(folder, mode, '--dry-run');
    const list = /Room 501 \(The Barn\):\n {2}name: The Granary -> The Barn\n[^]*503.*: deleted\n/;
    expect(dry).toMatchObject({ status: 0, out: expect.stringMatching(list) });
    expect(dry.out).toContain('would make 3 changes');
    const { changes } = JSON.parse((await run(folder, mode, '--dry-run', '--json')).out);
    expect(changes).toMatchObject(LISTED);
    expect(await stored(storage)).toBe(before);

    expect((await run(folder, mode)).out).toContain(list.exec(dry.out)![0]);
    expect(JSON.parse((await run(folder, mode, '--json')).out).changes).toEqual([]);
  });

  testOnBoth('a dry run makes no world', async (flavour) => {
    const storage = await emptyStorage(flavour);
    const env = { ...envOf(storage), OLC_DATA: join(storage.dataDir, 'new') };
    const { out, status } = await olc(['import', scratch(LIGHTHOUSE), '--dry-run'], { env });
    expect([status, out]).toEqual([0, expect.stringContaining('Room 201 (The Gallery): new')]);
    expect(existsSync(env.OLC_DATA)).toBe(false);
    expect((await olc(['check'], { env })).err).toContain('There is no world');
  });

  test('a dry run gives an empty world no dialect', async () => {
    const storage = await emptyStorage('sqlite');
    const env = envOf(storage);
    await olc(['user', 'add', 'Ann'], { env });
    const before = readFileSync(join(storage.dataDir, 'olc.db'));
    for (const more of [[], ['--dialect', 'tbamud']]) {
      const args = ['import', scratch(LIGHTHOUSE), '--dry-run', ...more];
      expect((await olc(args, { env })).out).toContain('would make 8 changes');
    }
    expect(Object.keys(filesIn(storage.dataDir))).toEqual(['olc.db']);
    expect(readFileSync(join(storage.dataDir, 'olc.db')).equals(before)).toBe(true);
  });

  test('a dry run refuses what the import would', async () => {
    const { server } = await game(ROM);
    const run = (...args: string[]) =>
      olc(['import', scratch(CHANGED), '--dry-run', ...args], { env: envOf(server.options) });
    expect(await run()).toMatchObject({
      status: 1,
      err: expect.stringContaining('duplicate-file'),
    });
    expect(await run('--merge', '--as', 'Tam')).toMatchObject({ status: 1, out: '' });
  });

  test('the API gives it too', async () => {
    const { server } = await game(ROM);
    const api = await apiOf(server, 'Ann');
    const files = [{ name: 'mill.are', base64: btoa(CHANGED['mill.are']) }];
    const before = [server.snapshot(), await stored(server.options)];
    const dry = await api('POST', '/import', { files, update: 'merge', dryRun: true });
    expect(dry.body.changes).toMatchObject(LISTED);
    const plain = await api('POST', '/import', { files, offset: 1000, dryRun: true });
    expect(plain.body.changes).toContainEqual(expect.objectContaining({ vnum: 1501 }));
    expect([server.snapshot(), await stored(server.options)]).toEqual(before);
    expect((await api('POST', '/import', { files, update: 'merge' })).body).toEqual(dry.body);
    expect(server.room(501).name).toBe('The Barn');
  });
});
