import { copyFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PACKAGE_ROOT } from '../../src/package.js';
import { SYSTEM } from '../../src/workshop/workshop.js';
import { remove } from '../../src/world/change.js';
import { apiOf } from '../support/api.js';
import { olc, serving } from '../support/cli.js';
import { directly, emptyStorage, envOf, testOnBoth, type Storage } from '../support/databases.js';
import { filesIn, scratch } from '../support/folders.js';
import { edited, HARBOUR, LIGHTHOUSE } from '../support/circle-worlds.js';
import { TestServer } from '../support/server.js';
import { importing, game, replaced, mill, ROM, BARN } from '../support/merging.js';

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
    const { saver } = server.workshop;
    const saving = saver.save(SYSTEM, [1]);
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
