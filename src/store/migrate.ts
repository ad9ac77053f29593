import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { PACKAGE_ROOT } from '../package.js';
import { refuse } from '../world/refusal.js';
import type { Driver } from './driver.js';
import type { DatabaseLocation } from './location.js';

/** Prisma's own table, so that its tools agree on what has been applied. */
export const MIGRATIONS_TABLE = '_prisma_migrations';

const ENGINES = {
  sqlite: {
    file: 'migration.sql',
    timestampType: 'DATETIME',
    findTableSql: 'SELECT 1 FROM sqlite_master WHERE name = ?',
  },
  postgresql: {
    file: 'postgresql.sql',
    timestampType: 'TIMESTAMPTZ',
    findTableSql: 'SELECT 1 FROM pg_tables WHERE schemaname = current_schema() AND tablename = ?',
  },
};

const migrationsTableSql = (
  timestampType: string,
) => `CREATE TABLE IF NOT EXISTS "${MIGRATIONS_TABLE}" (
  "id" TEXT PRIMARY KEY NOT NULL,
  "checksum" TEXT NOT NULL,
  "finished_at" ${timestampType},
  "migration_name" TEXT NOT NULL,
  "logs" TEXT,
  "rolled_back_at" ${timestampType},
  "started_at" ${timestampType} NOT NULL DEFAULT current_timestamp,
  "applied_steps_count" INTEGER NOT NULL DEFAULT 0
)`;
const RECORD_MIGRATION = `INSERT INTO "${MIGRATIONS_TABLE}"
  ("id", "checksum", "migration_name", "finished_at", "applied_steps_count")
  VALUES (?, ?, ?, current_timestamp, 1)`;

const appliedSchema = z.array(z.object({ migration_name: z.string(), checksum: z.string() }));

export interface Migration {
  readonly name: string;
  readonly sql: string;
  readonly checksum: string;
}

/** Reads this version's migrations for one kind of database, oldest first. */
export function migrationsFor(location: DatabaseLocation): Migration[] {
  const folder = join(PACKAGE_ROOT, 'prisma', 'migrations');
  const names = readdirSync(folder).filter((name) => /^\d+_/.test(name));
  return names.sort().map((name) => {
    const path = join(folder, name, ENGINES[location.engine].file);
    const sql = readFileSync(path, 'utf8').replaceAll('\r', '');
    return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
  });
}

export async function hasMigrationsTable(driver: Driver): Promise<boolean> {
  return (
    (await driver.run(ENGINES[driver.location.engine].findTableSql, [MIGRATIONS_TABLE])).length > 0
  );
}

async function pendingMigrations(
  driver: Driver,
  known: readonly Migration[],
): Promise<Migration[]> {
  const rows = (await hasMigrationsTable(driver))
    ? await driver.run(`SELECT * FROM "${MIGRATIONS_TABLE}"`)
    : [];
  const applied = appliedSchema.parse(rows);
  const unknown = applied.find((it) => !known.some(({ checksum }) => checksum === it.checksum));
  if (unknown) {
    refuse(
      `The world in ${driver.location.name} was made by a newer olc (migration ${unknown.migration_name}). Upgrade olc to open it.`,
    );
  }
  return known.filter((it) => !applied.some(({ checksum }) => checksum === it.checksum));
}

/** Applies the migrations that the database lacks. It must be called inside a transaction. */
export async function applyMigrations(driver: Driver, known: readonly Migration[]): Promise<void> {
  await driver.script(migrationsTableSql(ENGINES[driver.location.engine].timestampType));
  for (const { name, sql, checksum } of await pendingMigrations(driver, known)) {
    await driver.script(sql);
    await driver.run(RECORD_MIGRATION, [randomUUID(), checksum, name]);
  }
}

/** Brings the database up to date in one transaction. If this rejects, the caller must close the driver. */
export async function migrate(driver: Driver): Promise<void> {
  const known = migrationsFor(driver.location);
  if ((await pendingMigrations(driver, known)).length === 0) return;
  // applyMigrations checks again under the lock, because another process may be starting too.
  await driver.begin('alter');
  await applyMigrations(driver, known);
  await driver.script('COMMIT');
}
