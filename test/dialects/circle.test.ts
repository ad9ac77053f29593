import { expect, test } from 'vitest';
import { levelTable } from '../../scripts/level-table.js';
import { levels } from '../../src/dialects/circle/levels.js';
import { filesIn, scratch } from '../support/folders.js';
import { HARBOUR, LIGHTHOUSE } from '../support/circle-worlds.js';
import { TestServer } from '../support/server.js';
import { realWorld, worldTest } from '../support/worlds.js';

/** A builder on a server whose area folder is the game's own. */
async function buildingOn(files: Record<string, string>, dialect: string) {
  const areaDir = scratch(files);
  const server = await TestServer.start([], { dialect, areaDir });
  await server.import(areaDir);
  const ann = await server.builder();
  /** Types lines that the files can hold, saves, and gives the files that differ. */
  const saves = async (...lines: string[]) => {
    for (const line of [...lines, 'asave changed'])
      expect(await ann.types(line), line).not.toMatch(
        /cannot hold|Syntax|There is no|warning|error/,
      );
    return Object.fromEntries(
      Object.entries(filesIn(areaDir)).filter(([name, text]) => text !== files[name]),
    );
  };
  return Object.assign(ann, { saves });
}

test("one edit in the game's words changes one line", async () => {
  const ann = await buildingOn(HARBOUR, 'circle');
  expect(await ann.saves('redit 101', 'room peaceful')).toEqual({
    'wld/1.wld': HARBOUR['wld/1.wld']!.replace('1 8 0', '1 de 0'),
  });
});

test('a new reset goes where it breaks no chain of conditions', async () => {
  const ann = await buildingOn(HARBOUR, 'circle');
  const saved = await ann.saves(
    'goto 100',
    'reset 5 obj 102 hold',
    'reset 0 obj 102 room',
    'reset 6 if yes',
    'reset 6 limit 3',
    'goto 101',
    'reset 2 mob 100 4',
  );
  expect(saved['zon/1.zon']).toBe(
    HARBOUR['zon/1.zon']!.replace('E 1 100 50 1\n', '$&E 1 102 9999 17\nO 1 102 3 100\n').replace(
      'R 0 101',
      'M 0 100 4 101\n$&',
    ),
  );
  expect(await ann.types('resets')).toMatch(
    /remove obj 101[^]*down door closed, if the one before ran/,
  );
});

test('a conditional reset runs only after one that did', async () => {
  const ann = await buildingOn(HARBOUR, 'circle');
  const flasks = async () =>
    (await ann.types('aedit', 'reset', 'reset', 'done', 'look')).match(/A flask lies/g);
  await ann.types('redit 100', 'reset 0 obj 102 room', 'reset 5 if yes', 'reset 5 limit 9');
  expect(await flasks()).toHaveLength(1);
  expect(await ann.types('reset explain')).toMatch(
    /5\..*not run: it waits on the reset before it/s,
  );
});

test('vnum 0 is a room like any other, and survives a restart', async () => {
  const ann = await buildingOn(HARBOUR, 'circle');
  await ann.types('goto 100');
  expect(await ann.types('down')).toContain('The Deep');
  expect(await ann.types('refs room 0')).toContain('down exit');
  const saved = await ann.saves('redit', 'name The Abyss', 'east dig');
  expect(saved['wld/0.wld']).toMatch(/^#0\nThe Abyss~[^]*#1\n[^]*D3\n~\n~\n0 0 0\n/);
  await ann.server.restart();
  expect(ann.server.room(0).name).toBe('The Abyss');
});

test("a zone's first mob brings a file and an index entry, and both go with it", async () => {
  const ann = await buildingOn(HARBOUR, 'circle');
  const saved = await ann.saves(
    'medit create 5',
    'level 10',
    'autoset',
    'armor 20',
    'experience 900',
    'score dex 18',
  );
  expect(saved['mob/index']).toBe('0.mob\n1.mob\n$\n');
  expect(saved['mob/0.mob']).toMatch(/\n10 \d+ 2 .*\n\d+ 900\n8 8 0\nDex: 18\nE\n/);
  expect(await ann.saves('delete')).toEqual({});
});

test('a new zone takes the next hundred, and its shop what its keeper is given', async () => {
  const ann = await buildingOn(HARBOUR, 'circle');
  const saved = await ann.saves(
    'aedit create',
    'lifespan 40',
    'resetmode never',
    'redit create 200',
    'medit create 200',
    'shop type 0 liq_container',
    'shop says sold %s Pay %d.',
    'shop refuses thief',
    'redit 200',
    'reset 0 mob 200',
    'reset 0 obj 102 none',
  );
  expect(saved['zon/2.zon']).toBe(
    '#2\nNew area~\n200 299 40 0\nM 0 200 1 200\nG 1 102 9999\nS\n$\n',
  );
  expect(saved['shp/2.shp']).toMatch(
    /#200~\n102\n-1\n1.00\n1.00\n17\n-1\n[^]*%s Pay %d.~\n.*\n0\n0\n200\n32\n200\n-1\n/,
  );
  await ann.types('medit 200');
  await ann.isRefused('shop says broke %s %d', 'may hold one %s.');
});

test('renumbering follows shops and removals', async () => {
  const ann = await buildingOn(HARBOUR, 'circle');
  const saved = await ann.saves(
    'renumber obj 100 150',
    'renumber obj 101 151',
    'renumber room 100 120',
  );
  expect(saved['shp/1.shp']).toMatch(/#100~\n150\n-1\n[^]*\n120\n-1\n/);
  expect(saved['zon/1.zon']).toMatch(/M 0 101 2 101.*\nM 1 101 2 120[^]*R 0 101 151\n/);
});

test('a trigger is made in mpedit, and attached to what it is for', async () => {
  const ann = await buildingOn(LIGHTHOUSE, 'tbamud');
  const saved = await ann.saves(
    'mpedit create',
    'name Spark',
    'script for object',
    'script events get drop',
    'script number 50',
    'code',
    '%send% %actor% It sparks.',
    '@',
    'oedit 200',
    'addoprog 203',
  );
  expect(saved['trg/2.trg']).toBe(
    LIGHTHOUSE['trg/2.trg']!.replace(
      '$~',
      () => '#203\nSpark~\n1 gh 50\n~\n%send% %actor% It sparks.\n~\n$~',
    ),
  );
  expect(saved['obj/2.obj']).toContain('\nT 203\n');
  await ann.types('medit 200');
  await ann.isRefused('addmprog 203', 'script for mob');
});

test('a reset attaches a trigger to the room, or to what has just loaded', async () => {
  const ann = await buildingOn(LIGHTHOUSE, 'tbamud');
  await ann.types('goto 200');
  await ann.isRefused('reset 0 script 200', 'is for mobs, so it must come right after');
  await ann.isRefused('reset 1 script 201', 'is for objects, so it must come right after');
  await ann.isRefused('reset 0 script 299', '299');
  expect(await ann.saves('reset 2 script 200', 'goto 201', 'reset 0 script 202')).toEqual({
    'zon/2.zon': LIGHTHOUSE['zon/2.zon']!.replace('G 1', 'T 1 0 200 200\n$&').replace(
      '\nS\n',
      '\nT 0 2 202 201$&',
    ),
  });
});

test("a script's text is never taken for a ROM program", async () => {
  const ann = await buildingOn(LIGHTHOUSE, 'tbamud');
  const { code } = ann.server.world.get('mobprog', 200)!;
  expect(await ann.types('check')).not.toMatch(/mobprog/i);
  expect(await ann.types('refs room 201')).not.toContain('line');
  expect(await ann.types('renumber room 201 250')).toMatch(/left as they are[^]*mob goto 201/);
  expect(ann.server.world.get('mobprog', 200)!.code).toBe(code);
  await ann.types('mpedit 200', 'code', 'wait 1', '.p 4', '@');
  expect(ann.server.world.get('mobprog', 200)!.code).toMatch(/\n {4}say .*\nend\nwait 1\n$/);
  await ann.types('renumber prog 202 240');
  expect(ann.server.room(200).triggers[0]!.program).toBe(240);
});

worldTest('the level table is what its script makes of the stock world', async () => {
  expect(levelTable(realWorld('tbamud'))).toEqual(levels);
});
