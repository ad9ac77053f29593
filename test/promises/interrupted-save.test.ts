// A save that is cut short at any step leaves a folder that boots, and the next start finishes it.
import { appendFileSync, writeFileSync } from 'node:fs';
import fs from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { FolderReader } from '../../src/checks/loader/folder-reader.js';
import { dialectNamed } from '../../src/dialects/vocabulary.js';
import { folderOnDisk } from '../../src/formats/io/folder.js';
import { FORMATS } from '../../src/formats/formats.js';
import { olc } from '../support/cli.js';
import { filesIn, scratch } from '../support/folders.js';
import { smallGame } from '../support/small-game.js';

const renames = { left: Infinity };
// vi.mock would not reach the modules that an earlier test file has loaded.
beforeEach(() => {
  renames.left = Infinity;
  const { rename } = fs;
  fs.rename = (from, to) =>
    renames.left-- > 0 ? rename(from, to) : Promise.reject(new Error('cut short'));
  syncBuiltinESMExports();
  return () => {
    fs.rename = rename;
    syncBuiltinESMExports();
  };
});

function stoppingFaults(areaDir: string, name: string) {
  const dialect = dialectNamed(name)!;
  const { faults } = new FolderReader(FORMATS[dialect.format], dialect).load(folderOnDisk(areaDir));
  return faults.filter(({ effect, code }) => effect === 'stops' && code !== 'required-record');
}

/** Each of two files names a new room of the other, and a zone moves past a third. */
const ENTANGLED = ['redit create 3010', 'up dig 3110', 'goto 2901', 'renumber area 4000'];

test.each(['rom', 'circle', 'tbamud'])(
  '%s, after each rename',
  async (dialect) => {
    const edited = async () => {
      renames.left = Infinity;
      const ann = await (await smallGame(dialect)).builder();
      await ann.types(...ENTANGLED);
      return ann;
    };
    const whole = await edited();
    expect(await whole.types('asave changed')).not.toContain('NOT saved');

    let step = 1;
    for (; ; step++) {
      const ann = await edited();
      const { server } = ann;
      renames.left = step;
      if (!(await ann.types('asave changed')).includes('cut short')) break;
      expect(stoppingFaults(server.options.areaDir, dialect), `step ${step}`).toEqual([]);
      renames.left = Infinity;
      await server.restart();
      expect(server.files(), `step ${step}`).toEqual(whole.server.files());
      expect(server.workshop.unsaved.areas()).toEqual([]);
    }
    expect(step).toBeGreaterThan(6);
  },
  240_000,
);

test('a file that the game changed meanwhile is kept beside the saved one', async () => {
  const server = await smallGame('rom');
  const ann = await server.builder();
  await ann.types('redit 3001', 'name Ours');
  renames.left = 1;
  await ann.types('asave changed');
  renames.left = Infinity;
  appendFileSync(join(server.options.areaDir, 'a30.are'), 'Theirs');
  await server.restart();
  const files = server.files();
  const kept = Object.keys(files).find((name) => name.endsWith('.kept'))!;
  expect([files['a30.are'], files[kept]]).toEqual([
    expect.stringContaining('Ours'),
    expect.stringContaining('Theirs'),
  ]);
  expect(await (await server.builder()).types('asave list')).toContain(kept);
});

test('a plan that the database does not know is not carried out', async () => {
  const server = await smallGame('rom');
  const before = server.files();
  const plan = { id: '', phases: [], removed: ['a30.are'], digests: [] };
  writeFileSync(join(server.options.areaDir, '.olc-save'), JSON.stringify(plan));
  await server.restart();
  expect(server.files()).toEqual(before);
});

const KILL_AT_FIFTH_RENAME = `
import fs from 'node:fs/promises';
import { syncBuiltinESMExports } from 'node:module';
const { rename } = fs;
let left = 5;
fs.rename = (...paths) => (--left > 0 ? rename(...paths) : process.kill(process.pid, 'SIGKILL'));
syncBuiltinESMExports();
`;

test('a process that is killed between two renames', async () => {
  const areaDir = scratch((await smallGame('rom')).files());
  const env = { OLC_DATA: scratch(), OLC_AREA_DIR: areaDir };
  await olc(['import', areaDir], { env });
  await olc(['user', 'add', 'Ann', '--rank', 'implementor'], { env });
  const NODE_OPTIONS = `--import=${join(scratch({ 'kill.mjs': KILL_AT_FIFTH_RENAME }), 'kill.mjs')}`;
  const input = 'redit create 3010\nup dig 3110\nasave changed\n';
  expect(
    await olc(['run', '-', '--as', 'Ann'], { input, env: { ...env, NODE_OPTIONS } }),
  ).toMatchObject({ status: null });
  expect(filesIn(areaDir)['area.lst']).toContain('olc-saving');
  expect(stoppingFaults(areaDir, 'rom')).toEqual([]);

  await olc(['run', '-', '--as', 'Ann'], { input: 'look\n', env });
  expect(filesIn(areaDir)).toEqual({
    'area.lst': 'a29.are\na30.are\na31.are\n$\n',
    'a29.are': expect.any(String),
    'a30.are': expect.stringContaining('#3010'),
    'a31.are': expect.stringContaining('#3110'),
  });
});
