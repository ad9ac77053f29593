import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { olc } from '../support/cli.js';
import { filesIn, scratch } from '../support/folders.js';

const room = (vnum: number, name: string, to = 0) =>
  `#${vnum}\n${name}~\n~\n0 0 0\n${to ? `D0\n~\n~\n0 0 ${to}\n` : ''}S\n`;
const file = (...rooms: string[]) =>
  `#AREA\ninn.are~ Inn~ Ann~ 100 199\n#ROOMS\n${rooms.join('')}#0\n#$\n`;
const FIRST = file(room(100, 'Bar', 101), room(101, 'Cellar', 5), room(102, 'Loft'));
const SECOND = file(room(100, 'Taproom', 101), room(101, 'Cellar', 5), room(103, 'Yard'));

/** A world that was imported from its own area folder. */
async function imported() {
  const data = scratch({ 'area/inn.are': FIRST });
  const path = join(data, 'area/inn.are');
  const run = (...args: string[]) => olc([...args, '--data', data]);
  await run('user', 'add', 'Ann', '--rank', 'implementor');
  await run('import', path);
  const types = async (...lines: string[]) =>
    (await olc(['run', '-', '--as', 'Ann', '--data', data], { input: `${lines.join('\n')}\n` }))
      .out;
  return { path, run, types, saved: () => filesIn(join(data, 'area'))['inn.are'] };
}

test('--replace makes the area like its file, in one change that can be undone', async () => {
  const { path, run, types } = await imported();
  await types('redit 101', 'name Vault', 'danger 3', 'done');
  writeFileSync(path, SECOND);
  expect((await run('import', path)).err).toMatch(/^.*import with --replace.*\n.*of 1 error.\n$/);
  expect((await run('import', path, '--replace', '--as', 'Ann')).out).toContain('4 changes');
  const replaced = await types('rlist', 'redit 101', 'show', 'done');
  expect(replaced).toMatch(/Taproom[^]*Cellar[^]*Yard/);
  expect(replaced, 'what the file cannot hold stays').toMatch(/Danger\W+3/);
  expect(await types('undo', 'rlist')).toMatch(/Bar[^]*Vault[^]*Loft/);
});

test('asave leaves a changed file alone, and --merge keeps both sides', async () => {
  const { path, run, types, saved } = await imported();
  writeFileSync(path, SECOND);
  expect(await types('redit 101', 'name Vault', 'done', 'asave changed')).toContain(
    `olc import --merge ${path}`,
  );
  expect(saved()).toBe(SECOND);
  await run('import', '--merge', path);
  await types('asave changed');
  expect(saved()).toBe(SECOND.replace('Cellar', 'Vault'));
});

test('--offset moves an area and its own exits, and leaves those that lead out', async () => {
  const { path, run } = await imported();
  expect((await run('import', path, '--offset', '-100')).err).toContain('into 0, which is no vnum');
  expect((await run('import', path, '--offset', '50000')).err).toContain(
    "rom's vnums end at 32767",
  );
  expect((await run('import', path, '--offset', '1000')).status).toBe(0);
  const out = scratch();
  await run('export', '--format', 'rom', '--out', out);
  expect(filesIn(out)['inn.are']).toBe(FIRST);
  expect(filesIn(out)['inn2.are']).toMatch(
    /1100 1199[^]*#1100\n[^#]*0 0 1101\n[^]*#1101\n[^#]*0 0 5\n/,
  );
});
