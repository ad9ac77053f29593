import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { PACKAGE_ROOT } from '../package.js';
import { refuse } from '../world/refusal.js';
import type { Driver } from './driver.js';
import type { Place } from './place.js';

/** Prisma's own table, so that its tools agree on what has been applied. */
export const LEDGER = '_prisma_migrations';

const FLAVOURS = {
  sqlite: {
    file: 'migration.sql',
    time: 'DATETIME',
    tables: 'SELECT 1 FROM sqlite_master WHERE name = ?',
  },
  postgresql: {
    file: 'postgresql.sql',
    time: 'TIMESTAMPTZ',
    tables: 'SELECT 1 FROM pg_tables WHERE schemaname = current_schema() AND tablename = ?',
  },
};

const ledgerSql = (time: string) => `CREATE TABLE IF NOT EXISTS "${LEDGER}" (
  "id" TEXT PRIMARY KEY NOT NULL,
  "checksum" TEXT NOT NULL,
  "finished_at" ${time},
  "migration_name" TEXT NOT NULL,
  "logs" TEXT,
  "rolled_back_at" ${time},
  "started_at" ${time} NOT NULL DEFAULT current_timestamp,
  "applied_steps_count" INTEGER NOT NULL DEFAULT 0
)`;
const RECORD = `INSERT INTO "${LEDGER}"
  ("id", "checksum", "migration_name", "finished_at", "applied_steps_count")
  VALUES (?, ?, ?, current_timestamp, 1)`;

const appliedSchema = z.array(z.object({ migration_name: z.string(), checksum: z.string() }));

export interface Migration {
  readonly name: string;
  readonly sql: string;
  readonly checksum: string;
}

/** All that this version has, oldest first. */
export function migrationsFor({ flavour }: Place): Migration[] {
  const folder = join(PACKAGE_ROOT, 'prisma', 'migrations');
  const names = readdirSync(folder).filter((name) => /^\d+_/.test(name));
  return names.sort().map((name) => {
    const path = join(folder, name, FLAVOURS[flavour].file);
    const sql = readFileSync(path, 'utf8').replaceAll('\r', '');
    return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
  });
}

export async function hasLedger(driver: Driver): Promise<boolean> {
  return (await driver.run(FLAVOURS[driver.place.flavour].tables, [LEDGER])).length > 0;
}

async function pending(driver: Driver, known: readonly Migration[]): Promise<Migration[]> {
  const rows = (await hasLedger(driver)) ? await driver.run(`SELECT * FROM "${LEDGER}"`) : [];
  const applied = appliedSchema.parse(rows);
  const unknown = applied.find((it) => !known.some(({ checksum }) => checksum === it.checksum));
  if (unknown) {
    refuse(
      `The world in ${driver.place.name} was made by a newer olc (migration ${unknown.migration_name}). Upgrade olc to open it.`,
    );
  }
  return known.filter((it) => !applied.some(({ checksum }) => checksum === it.checksum));
}

/** Inside a transaction, applies those of the migrations that the database lacks. */
export async function applyMigrations(driver: Driver, known: readonly Migration[]): Promise<void> {
  await driver.script(ledgerSql(FLAVOURS[driver.place.flavour].time));
  for (const { name, sql, checksum } of await pending(driver, known)) {
    await driver.script(sql);
    await driver.run(RECORD, [randomUUID(), checksum, name]);
  }
}

/** Brings the database up to date, all or none. If this rejects, close the driver. */
export async function migrate(driver: Driver): Promise<void> {
  const known = migrationsFor(driver.place);
  if ((await pending(driver, known)).length === 0) return;
  // That is asked again under the lock, as another process may be starting too.
  await driver.begin('alter');
  await applyMigrations(driver, known);
  await driver.script('COMMIT');
}
