import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readPaths } from '../../src/formats/io/read-paths.js';
import { SYSTEM } from '../../src/workshop/workshop.js';
import { remove } from '../../src/world/change.js';
import { isError } from '../../src/world/finding.js';
import { apiOf } from '../support/api.js';
import { filesIn, scratch } from '../support/folders.js';
import { edited, HARBOUR, LIGHTHOUSE } from '../support/circle-worlds.js';
import { MILL } from '../support/rom-area.js';
import { TestServer } from '../support/server.js';

/** A world that was imported from these files, which are its area folder unless `apart`. */
async function game(files: Record<string, string>, dialect: string, { apart = false } = {}) {
  const folder = scratch(files);
  const server = await TestServer.start([], { dialect, ...(!apart && { areaDir: folder }) });
  await server.import(folder);
  const update = (mode: 'merge' | 'replace', ...names: string[]) => {
    const reading = readPaths(
      names.map((name) => join(folder, name)),
      server.workshop.dialect,
    );
    expect(reading.findings.filter(isError)).toEqual([]);
    return server.workshop.import(SYSTEM, 'import', reading, mode);
  };
  const change = (name: string, old: string, text: string) => {
    const before = readFileSync(join(folder, name), 'utf8');
    expect(before).toContain(old);
    writeFileSync(join(folder, name), before.replace(old, text));
  };
  return { server, ann: await server.builder(), folder, update, change };
}

describe.each(['merge', 'replace'] as const)('--%s with some files of a zone', (mode) => {
  test.each([
    ['wld/1.wld', 'The Loft', 'The Attic'],
    ['zon/1.zon', 'O 0 101 5 101', 'O 0 101 7 101'],
    ['mob/1.mob', 'chandler', 'grocer'],
    ['shp/1.shp', '%s ', '%s Ahem. '],
  ])('%s changes only what it holds', async (name, old, text) => {
    const { server, ann, update, change } = await game(HARBOUR, 'circle');
    change(name, old, text);
    const plan = await update(mode, name);
    expect(plan.changes).toHaveLength(1);
    expect(server.workshop.unsaved.changes()).toEqual([]);
    await ann.types('asave world');
    expect(server.files()).toEqual(edited(HARBOUR, name, old, text));
  });

  test('unsaved edits to the other files stay, and stay unsaved', async () => {
    const { server, ann, update, change } = await game(HARBOUR, 'circle');
    await ann.types('medit 101', 'short a tern', 'done');
    change('wld/1.wld', 'The Loft', 'The Attic');
    await update(mode, 'wld');
    expect(server.room(101).name).toBe('The Attic');
    expect(await ann.types('asave changed')).toContain(' to mob/1.mob.');
    expect(server.files()['mob/1.mob']).toContain('a tern~');
  });

  test('separate paths are one zone', async () => {
    const { update } = await game(LIGHTHOUSE, 'tbamud');
    const names = Object.keys(LIGHTHOUSE).filter((name) => name.includes('/2.'));
    expect(await update(mode, ...names)).toMatchObject({ clashes: [], changes: [], areas: [{}] });
  });

  test('an upload keeps the rest too', async () => {
    const { server } = await game(HARBOUR, 'circle');
    const text = HARBOUR['wld/1.wld']!.replace('The Loft', 'The Attic');
    const files = Object.entries({ '1.wld': text, 'obj/1.obj': HARBOUR['obj/1.obj']! }).map(
      ([name, it]) => ({ name, base64: Buffer.from(it).toString('base64') }),
    );
    const before = JSON.stringify(server.snapshot());
    const api = await apiOf(server, 'Ann');
    expect((await api('POST', '/import', { files, update: mode })).status).toBe(200);
    expect(server.snapshot()).toEqual(JSON.parse(before.replace('The Loft', 'The Attic')));
  });
});

test('asave names all the changed files of a zone in one command', async () => {
  const { ann, folder, change } = await game(HARBOUR, 'circle');
  change('wld/1.wld', 'The Loft', 'The Attic');
  change('mob/1.mob', 'chandler', 'grocer');
  expect(await ann.types('asave world')).toContain(
    `--merge ${join(folder, 'wld/1.wld')} ${join(folder, 'mob/1.mob')}"`,
  );
});

test('a zone loses a file that its index no longer lists', async () => {
  const { server, ann, folder, update, change } = await game(HARBOUR, 'circle', { apart: true });
  await ann.types('asave list');
  change('shp/index', '1.shp\n', '');
  rmSync(join(folder, 'shp/1.shp'));
  await update('merge', '.');
  await ann.types('asave changed');
  expect(server.files()).toEqual(filesIn(folder));
});

test('an area that takes the vnums of a deleted one is saved together with it', async () => {
  const { server, ann } = await game(ROM, 'rom');
  const changes = [...server.world.entities()].map(remove);
  await server.workshop.commit({ author: SYSTEM, command: 'delete', changes });
  await server.import(scratch({ 'new.are': MILL }));
  await ann.types('asave changed');
  expect(server.files()).toEqual({ 'area.lst': 'new.are\n$\n', 'new.are': MILL });
});

test('a test world keeps an entry that has no file', async () => {
  const files = { ...LIGHTHOUSE, 'qst/index.mini': '0.qst\n$\n' };
  const { server, ann } = await game(files, 'tbamud');
  await ann.types('asave world');
  expect(server.files()).toEqual(files);
});

const ROM = { 'mill.are': MILL, 'area.lst': 'mill.are\n$\n' };
const FAULTY = { ...ROM, 'mill.are': MILL.replace('G 1 500 1', 'G 1 599 1') };

test.each([
  ['in the area folder', ROM, false],
  ['elsewhere', ROM, true],
  ['with a boot fault', FAULTY, true],
])('a second merge of a file %s keeps a newer edit', async (_, files, apart) => {
  const { server, ann, update, change } = await game(files, 'rom', { apart });
  await ann.types('asave list');
  change('mill.are', 'The Granary', 'The Barn');
  await update('merge', 'mill.are');
  await ann.types('redit 501', 'name The Silo');
  await server.restart();
  change('mill.are', 'The Mill Floor', 'The Floor');
  expect((await update('merge', 'mill.are')).notes).toEqual([]);
  expect([server.room(500).name, server.room(501).name]).toEqual(['The Floor', 'The Silo']);
});

test('a merge names the edits that it overrides', async () => {
  const { server, ann, update, change } = await game(ROM, 'rom');
  await ann.types('redit 501', 'name The Silo', 'sector city', 'done', 'oedit 503', 'level 9');
  change('mill.are', 'The Granary', 'The Barn');
  change('mill.are', MILL.slice(MILL.indexOf('#503'), MILL.indexOf('#0\n\n#ROOMS')), '');
  change('mill.are', 'P 1 503 2 501 1\n', '');
  const { notes } = await update('merge', 'mill.are');
  expect(notes.map(({ message }) => message)).toEqual([
    expect.stringMatching(/overrides an edit made here to the name of room 501/),
    expect.stringMatching(/deletes object 503/),
  ]);
  expect(server.room(501)).toMatchObject({ name: 'The Barn', sector: 'city' });
});

test('after a merge, the saved state is what the file holds', async () => {
  const { server, ann, update, change } = await game(ROM, 'rom');
  await ann.types('redit 500', 'name The Floor', 'done');
  change('mill.are', 'The Granary', 'The Barn');
  await update('merge', 'mill.are');
  expect(server.workshop.unsaved.changes()).toMatchObject([{ after: { name: 'The Floor' } }]);
  await ann.types('goto 500', 'revert area');
  expect([server.room(500).name, server.room(501).name]).toEqual(['The Mill Floor', 'The Barn']);
  expect(await ann.types('asave changed')).toContain('No area needed saving');
});

test('the next asave renews the folder after an import from elsewhere, unless it has faults', async () => {
  const { server, ann, folder, update, change } = await game(ROM, 'rom', { apart: true });
  await ann.types('asave list');
  change('mill.are', 'The Granary', 'The Barn');
  await update('replace', 'mill.are');
  expect(await ann.types('asave changed')).toContain('Wrote mill.are as last imported,');
  const sound = filesIn(folder);
  expect(server.files()).toEqual(sound);

  cpSync(scratch(FAULTY), folder, { recursive: true });
  await update('replace', 'mill.are');
  expect(await ann.types('asave changed')).toContain('NOT saved');
  expect(server.files()).toEqual(sound);
});

test.each([
  ['sound', ''],
  ['faulty', '#RESETS\nM 0 25 1 20 1\nS\n'],
])('a %s file with several headers merges area by area', async (_, resets) => {
  const area = (low: number) =>
    `#AREA\ntown.are~ Town~ Ann~ ${low} ${low + 9}\n#ROOMS\n#${low}\nGate ${low}~\n~\n0 0 0\nS\n#0\n`;
  const files = { 'town.are': `${area(10)}${area(20)}${resets}#$\n` };
  const { server, ann, update, change } = await game(files, 'rom');
  await ann.types('redit 20', 'name Postern');
  change('town.are', 'Gate 10', 'Arch');
  await update('merge', 'town.are');
  expect([server.room(10).name, server.room(20).name]).toEqual(['Arch', 'Postern']);
});

test('a Circle 2 room file leaves the rest of its zone', async () => {
  const { server, update, folder } = await game(HARBOUR, 'circle');
  writeFileSync(join(folder, 'wld/0.wld'), '#0\nThe Abyss~\n~\n0 1 0\nS\n#99999\n$~\n');
  await update('merge', 'wld/0.wld');
  expect([server.area(1).name, server.room(0).name]).toEqual(['The Deep', 'The Abyss']);
});
