import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, type TestContext } from 'vitest';
import { olc } from '../support/cli.js';
import { envOf } from '../support/databases.js';
import { room } from '../support/entities.js';
import { scratch } from '../support/folders.js';
import { TestServer } from '../support/server.js';

const MEGABYTES = 8;

/** A real file system, small enough to fill. */
function smallDisk({ skip }: TestContext) {
  const folder = scratch();
  if (spawnSync('mount', ['-t', 'tmpfs', '-o', `size=${MEGABYTES}m`, 'none', folder]).status !== 0)
    skip('This user may not mount a tmpfs, which stands in for a full disk.');
  onTestFinished(() => void spawnSync('umount', ['--lazy', folder]));
  const ballast = join(folder, 'ballast');
  return {
    folder,
    fill: () =>
      expect(() => writeFileSync(ballast, Buffer.alloc(MEGABYTES << 20))).toThrow(/ENOSPC/),
    free: () => rmSync(ballast),
  };
}

test('with the database on a full disk, edits are refused until there is room', async (context) => {
  const disk = smallDisk(context);
  const server = await TestServer.start([room(100)], { dataDir: disk.folder });
  const [ann, bob] = [await server.builder(), await server.builder('Bob')];
  await ann.types('redit', 'name Before');
  await bob.types('redit', 'desc');
  disk.fill();
  await ann.isRefused('name During', /nothing was changed: database or disk is full$/);
  await ann.isRefused('north dig', /disk is full/);
  expect(await ann.types('history')).toContain('name Before');
  expect(await bob.types('Precious words.')).toContain('in memory only');
  await bob.isRefused('@', /disk is full/);
  disk.free();
  await bob.types('@');
  await server.restart();
  expect(server.snapshot()[0].room).toEqual([
    room(100, { name: 'Before', description: 'Precious words.\n' }),
  ]);
});

test('an import that outgrows the disk leaves nothing of itself', async (context) => {
  const disk = smallDisk(context);
  const server = await TestServer.start([room(100)], { dataDir: disk.folder });
  const before = server.snapshot();
  const text = 'Bare stone.\n'.repeat(250);
  const rooms = Array.from(
    { length: 2000 },
    (_, at) => `#${1000 + at}\nCell~\n${text}~\n0 0 0\nS\n`,
  );
  const file = `#AREADATA\nName Cells~\nVNUMs 1000 2999\nEnd\n#ROOMS\n${rooms.join('')}#0\n#$\n`;
  await expect(server.import(scratch({ 'cells.are': file }))).rejects.toThrow(/disk is full/);
  expect(server.snapshot()).toEqual(before);
  await (await server.builder()).types('redit', 'name After');
  await server.restart();
  expect(server.snapshot().map((it) => it.room)).toEqual([[room(100, { name: 'After' })]]);
});

test('asave to a full disk changes no file, and works once there is room', async (context) => {
  const disk = smallDisk(context);
  const server = await TestServer.start([room(100)], { areaDir: join(disk.folder, 'area') });
  const ann = await server.builder();
  await ann.types('asave changed', 'redit', 'name Later');
  const before = server.files();
  disk.fill();
  expect(await ann.types('asave changed')).toMatch(/no space left[^]*Your edits are safe/);
  expect(server.files()).toEqual(before);
  disk.free();
  await ann.types('asave changed');
  expect(server.files()['a1.are']).toContain('Later~');
});

test('a backup to a full disk leaves the one before it', async (context) => {
  const disk = smallDisk(context);
  const env = envOf((await TestServer.start([room(100)])).options);
  const file = join(disk.folder, 'world.backup');
  await olc(['backup', file], { env });
  const before = readFileSync(file);
  disk.fill();
  expect((await olc(['backup', file], { env })).err).toMatch(/^olc: Could not .*no space.*\n$/);
  expect(readFileSync(file)).toEqual(before);
  expect(readdirSync(disk.folder).sort()).toEqual(['ballast', 'world.backup']);
});
