import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { schemaDiff } from '../../scripts/schema-diff.js';
import { migrate } from '../../src/store/migrate.js';
import { Store } from '../../src/store/store.js';
import { scratch } from '../support/folders.js';

function catalogueOf(db: Sqlite.Database) {
  const rows = db
    .prepare(
      "SELECT type, name FROM sqlite_master WHERE tbl_name NOT GLOB '_prisma*' AND name NOT GLOB 'sqlite_*' ORDER BY name",
    )
    .all();
  return (rows as { type: string; name: string }[]).map(({ type, name }) => ({
    name,
    columns: db
      .prepare(
        type === 'table'
          ? 'SELECT name, type, "notnull", dflt_value, pk FROM pragma_table_info(?) ORDER BY name'
          : 'SELECT name FROM pragma_index_info(?)',
      )
      .all(name),
  }));
}

test('the migrations build the database that the schema describes', async () => {
  const file = join(scratch(), 'olc.db');
  migrate(file);
  migrate(file);
  const fresh = new Sqlite(':memory:').exec(
    await schemaDiff(undefined, readFileSync('prisma/schema.prisma', 'utf8')),
  );
  expect(catalogueOf(fresh).map(({ name }) => name)).toContain('Room');
  expect(catalogueOf(new Sqlite(file))).toEqual(catalogueOf(fresh));
});

test('a database from a newer version is refused', () => {
  const file = join(scratch(), 'olc.db');
  migrate(file);
  new Sqlite(file)
    .exec(
      "INSERT INTO _prisma_migrations (id, checksum, migration_name) VALUES ('x', 'x', '9999_later')",
    )
    .close();
  expect(() => migrate(file)).toThrow(/newer olc \(migration 9999_later\)/);
});

test('one process owns a world, until it lets go', async () => {
  const folder = scratch();
  const first = await Store.open(folder, { owner: true });
  await expect(Store.open(folder, { owner: true })).rejects.toThrow(
    /Another olc is using the world/,
  );
  await first.close();
  await (await Store.open(folder, { owner: true })).close();
});
