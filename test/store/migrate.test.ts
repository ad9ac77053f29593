import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { schemaDiff } from '../../scripts/schema-diff.js';
import type { Driver } from '../../src/store/driver.js';
import { migrate } from '../../src/store/migrate.js';
import { Store } from '../../src/store/store.js';
import { directly, emptyStorage, postgresTest, testOnBoth } from '../support/databases.js';

const CATALOGUES = {
  sqlite: [
    `SELECT t.name AS "table", c.name, c.type, c."notnull", c.dflt_value, c.pk
      FROM sqlite_master t, pragma_table_info(t.name) c
      WHERE t.type = 'table' AND t.name GLOB '[A-Z]*' ORDER BY 1, 2`,
    `SELECT t.name AS "table", i.name AS "index", i."unique", c.seqno, c.name
      FROM sqlite_master t, pragma_index_list(t.name) i, pragma_index_info(i.name) c
      WHERE t.type = 'table' AND t.name GLOB '[A-Z]*' ORDER BY 1, 2, 4`,
  ],
  postgresql: [
    `SELECT table_name AS "table", column_name, data_type, is_nullable, column_default, collation_name
      FROM information_schema.columns
      WHERE table_schema = current_schema() AND table_name ~ '^[A-Z]' ORDER BY 1, 2`,
    `SELECT tablename AS "table", replace(indexdef, current_schema(), '') AS "index" FROM pg_indexes
      WHERE schemaname = current_schema() AND tablename ~ '^[A-Z]' ORDER BY 1, 2`,
  ],
};

const catalogueOf = async (driver: Driver) =>
  (await Promise.all(CATALOGUES[driver.location.engine].map((sql) => driver.run(sql)))).flat();

testOnBoth('the migrations build the database that the schema describes', async (flavour) => {
  const migrated = await directly(await emptyStorage(flavour), async (driver) => {
    await migrate(driver);
    await migrate(driver);
    return catalogueOf(driver);
  });
  const fresh = await directly(await emptyStorage(flavour), async (driver) => {
    const schema = readFileSync('prisma/schema.prisma', 'utf8');
    await driver.script(await schemaDiff(flavour, undefined, schema));
    return catalogueOf(driver);
  });
  expect(fresh.map(({ table }) => table)).toContain('Room');
  expect(migrated).toEqual(fresh);
});

testOnBoth('a database from a newer version is refused', async (flavour) => {
  const storage = await emptyStorage(flavour);
  await directly(storage, async (driver) => {
    await migrate(driver);
    await driver.run(
      "INSERT INTO _prisma_migrations (id, checksum, migration_name) VALUES ('x', 'x', '9999_later')",
    );
  });
  await expect(Store.open(storage.dataDir, { ...storage, owner: true })).rejects.toThrow(
    /newer olc \(migration 9999_later\)/,
  );
});

postgresTest('several processes may find a database empty at once', async () => {
  const storage = await emptyStorage('postgresql');
  await Promise.all([1, 2, 3].map(() => directly(storage, migrate)));
  const applied = await directly(storage, (it) => it.run('SELECT * FROM _prisma_migrations'));
  expect(applied.filter(({ migration_name: name }) => name === '0001_world')).toHaveLength(1);
});
