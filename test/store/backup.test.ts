import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { backUp } from '../../src/store/backup/backup.js';
import { Prisma } from '../../src/store/generated/client.js';
import { migrate, migrationsFor } from '../../src/store/migrate.js';
import { restore } from '../../src/store/backup/restore.js';
import { insertSql } from '../../src/store/rows.js';
import { olc } from '../support/cli.js';
import {
  directly,
  emptyStorage,
  envOf,
  placeIn,
  postgresTest,
  testOnBoth,
  type Flavour,
  type Storage,
} from '../support/databases.js';
import { room } from '../support/entities.js';
import { scratch } from '../support/folders.js';
import { TestServer } from '../support/server.js';

const TABLES = Object.values(Prisma.ModelName);
const newFile = () => join(scratch(), 'world.backup');

/** A column of any other type fails these tests, until backups are taught it. */
const SAMPLES: Record<string, (row: number) => string | number | Buffer> = {
  TEXT: (row) => `${row} 🐉 '?\n\\`,
  INTEGER: (row) => 2 ** 31 - 1 - row,
  BOOLEAN: (row) => row % 2,
  BLOB: (row) => Buffer.of(0, 255, row % 256),
};

/** Not a world, but rows in every column of every table. */
async function filledStorage(rows: number) {
  const storage = await emptyStorage('sqlite');
  await directly(storage, async (driver) => {
    await migrate(driver);
    for (const table of TABLES) {
      const columns = await driver.run('SELECT * FROM pragma_table_info(?)', [table]);
      const values = Array.from({ length: rows }, (_, row) =>
        columns.map((it) => (it.notnull || row > 0 ? SAMPLES[String(it.type)](row) : null)),
      );
      const names = columns.map(({ name }) => String(name));
      await driver.run(insertSql(table, names, rows), values.flat());
    }
  });
  return storage;
}

const everyRow = (storage: Storage) =>
  directly(storage, (driver) =>
    Promise.all(TABLES.map((table) => driver.run(`SELECT * FROM "${table}" ORDER BY 1`))),
  );

async function moved(from: Storage, flavour: Flavour) {
  const [file, to] = [newFile(), await emptyStorage(flavour)];
  await backUp(placeIn(from), file);
  await restore(placeIn(to), file);
  return to;
}

testOnBoth('every column of every table goes there and comes back', async (flavour) => {
  const first = await filledStorage(520);
  const last = await moved(await moved(first, flavour), 'sqlite');
  expect(await everyRow(last)).toEqual(await everyRow(first));
});

testOnBoth('a backup made while builders edit is of one moment', async (flavour) => {
  const ann = await (await TestServer.start([room(100)], await emptyStorage(flavour))).builder();
  await ann.types('redit', 'name 0');
  const file = newFile();
  let isDone = false;
  const backup = olc(['backup', file], { env: envOf(ann.server.options) });
  void backup.finally(() => (isDone = true));
  for (let count = 1; !isDone; count++) await ann.types(`name ${count}`);
  expect((await backup).out).toMatch(/^Backed up .*: 1 room, \d+ revisions, 4 accounts/);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(readdirSync(join(file, '..'))).toEqual(['world.backup']);

  const storage = await emptyStorage(flavour);
  expect((await olc(['restore', file], { env: envOf(storage) })).out).toMatch(/^Restored/);
  const restored = await TestServer.on(storage);
  const name = Number(restored.room(100).name);
  expect((await restored.workshop.journal.nextToReverse('Ann', 'undo'))?.command).toBe(
    `name ${name}`,
  );
  await (await restored.builder()).types('undo');
  expect(restored.room(100).name).toBe(name > 0 ? String(name - 1) : 'Room 100');
});

testOnBoth('a restore is refused where there is a server or a world', async (flavour) => {
  const server = await TestServer.start([room(100)], await emptyStorage(flavour));
  const file = newFile();
  await backUp(placeIn(server.options), file);
  await expect(restore(placeIn(server.options), file)).rejects.toThrow(/Another olc is using/);
  const copy = await moved(server.options, flavour);
  const before = await everyRow(copy);
  await expect(restore(placeIn(copy), file)).rejects.toThrow(/There is a world .* already/);
  expect(await everyRow(copy)).toEqual(before);
});

testOnBoth('a file that is not a whole backup of this age restores nothing', async (flavour) => {
  const [file, bad, storage] = [newFile(), newFile(), await emptyStorage(flavour)];
  await backUp(placeIn(await filledStorage(600)), file);
  const bytes = readFileSync(file);
  const text = gunzipSync(bytes).toString();
  const cases: [Buffer, RegExp][] = [
    [bytes.subarray(0, -1), /cut short or damaged/],
    [bytes.subarray(0, bytes.length >> 1), /cut short or damaged/],
    [gzipSync(text.replace(/.*\n$/, '')), /cut short or damaged/],
    [gzipSync(text.replace(/^\[.*\n/m, '')), /cut short or damaged/],
    [gzipSync(text.replace('"Setting"', '"Other"')), /^Nothing was restored: .*Other/],
    [gzipSync(text.replace(/"migration":"\d+/, '"migration":"9999')), /newer olc/],
    [gzipSync(text.replace('"olcBackup":1', '"olcBackup":2')), /newer olc/],
    [Buffer.from('#AREA\n'), /is not a backup/],
    [Buffer.alloc(0), /is not a backup/],
  ];
  for (const [content, why] of cases) {
    writeFileSync(bad, content);
    await expect(restore(placeIn(storage), bad)).rejects.toThrow(why);
  }
  await expect(restore(placeIn(storage), `${bad}.missing`)).rejects.toThrow(/^Cannot read/);
  expect((await restore(placeIn(storage), file)).get('Room')).toBe(600);
});

testOnBoth('the migrations made since a backup are applied to its rows', async (flavour) => {
  const [file, storage] = [newFile(), await emptyStorage(flavour)];
  await backUp(placeIn(await filledStorage(1)), file);
  const sql = `ALTER TABLE "Setting" RENAME COLUMN "value" TO "text"; UPDATE "Setting" SET "key" = 'moved'`;
  const later = [...migrationsFor(placeIn(storage)), { name: '9999_later', sql, checksum: 'x' }];
  await restore(placeIn(storage), file, later);
  expect(await directly(storage, (it) => it.run('SELECT * FROM "Setting"'))).toEqual([
    { key: 'moved', text: SAMPLES.TEXT(0) },
  ]);
});

test('a backup replaces only a backup, and needs a world', async () => {
  const [storage, file] = [await filledStorage(1), newFile()];
  await backUp(placeIn(storage), file);
  await backUp(placeIn(storage), file);
  await expect(backUp(placeIn(storage), join(storage.dataDir, 'olc.db'))).rejects.toThrow(
    /is not a backup, so it is left alone/,
  );
  await expect(backUp(placeIn({ dataDir: scratch() }), file)).rejects.toThrow(/There is no world/);
});

postgresTest('a restore leaves the tables of other programs alone', async () => {
  const [file, storage] = [newFile(), await emptyStorage('postgresql')];
  await directly(storage, (it) => it.script('CREATE TABLE "Forum" AS SELECT 1 AS "post"'));
  await backUp(placeIn(await filledStorage(1)), file);
  await restore(placeIn(storage), file);
  expect(await directly(storage, (it) => it.run('SELECT * FROM "Forum"'))).toEqual([{ post: 1 }]);
});
