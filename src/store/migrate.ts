import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { z } from 'zod';
import { PACKAGE_ROOT } from '../package.js';
import { refuse } from '../world/refusal.js';

const FOLDER = join(PACKAGE_ROOT, 'prisma', 'migrations');

/** Prisma's own table, so that its tools agree on what has been applied. */
const LEDGER = `CREATE TABLE IF NOT EXISTS "_prisma_migrations" (
  "id" TEXT PRIMARY KEY NOT NULL,
  "checksum" TEXT NOT NULL,
  "finished_at" DATETIME,
  "migration_name" TEXT NOT NULL,
  "logs" TEXT,
  "rolled_back_at" DATETIME,
  "started_at" DATETIME NOT NULL DEFAULT current_timestamp,
  "applied_steps_count" INTEGER UNSIGNED NOT NULL DEFAULT 0
)`;
const RECORD = `INSERT INTO "_prisma_migrations"
  ("id", "checksum", "migration_name", "finished_at", "applied_steps_count")
  VALUES (?, ?, ?, current_timestamp, 1)`;

const appliedSchema = z.array(z.object({ migration_name: z.string(), checksum: z.string() }));

function migrations() {
  const names = readdirSync(FOLDER).filter((name) => /^\d+_/.test(name));
  return names.sort().map((name) => {
    const sql = readFileSync(join(FOLDER, name, 'migration.sql'), 'utf8').replaceAll('\r', '');
    return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
  });
}

/** Applies the migrations that the database lacks, all or none, and creates it if need be. */
export function migrate(file: string): void {
  const db = new Sqlite(file);
  const pending = () => {
    const known = migrations();
    const applied = appliedSchema.parse(db.prepare('SELECT * FROM "_prisma_migrations"').all());
    const unknown = applied.find((it) => !known.some(({ checksum }) => checksum === it.checksum));
    if (unknown) {
      refuse(
        `${file} was made by a newer olc (migration ${unknown.migration_name}). Upgrade olc to open it.`,
      );
    }
    return known.filter((it) => !applied.some(({ checksum }) => checksum === it.checksum));
  };
  try {
    db.pragma('foreign_keys = OFF');
    db.exec(LEDGER);
    if (pending().length === 0) return;
    // Asks again under the write lock, as another process may be starting too.
    db.transaction(() => {
      for (const { name, sql, checksum } of pending()) {
        db.exec(sql);
        db.prepare(RECORD).run(randomUUID(), checksum, name);
      }
    }).immediate();
  } finally {
    db.close();
  }
}
