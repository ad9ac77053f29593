// SQLite names the WAL after the path that it was given, so two hard links to one database have two WALs,
// and each misses and overwrites the other's commits. Unlike a symbolic link, a hard link has no target to
// resolve. So the database itself records the path that its owner used, and other paths are refused.
import { statSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { fileIdentity } from '../../formats/io/store-guard.js';
import { refuse } from '../../world/refusal.js';

const TABLE = '_olc_path';

function recordedPath(db: Sqlite.Database): string | undefined {
  if (!db.prepare('SELECT 1 FROM sqlite_master WHERE name = ?').get(TABLE)) return undefined;
  return db.prepare<[], string>(`SELECT "path" FROM "${TABLE}"`).pluck().get();
}

/**
 * Called by the owner. The checkpoint moves the record into the main file, where a process that opens
 * another hard link, and so another WAL, can see it.
 */
export function recordPath(db: Sqlite.Database, file: string): void {
  if (recordedPath(db) === file) return;
  db.transaction(() => {
    db.exec(`CREATE TABLE IF NOT EXISTS "${TABLE}" ("path" TEXT NOT NULL); DELETE FROM "${TABLE}"`);
    db.prepare(`INSERT INTO "${TABLE}" VALUES (?)`).run(file);
  }).immediate();
  db.pragma('wal_checkpoint(FULL)');
}

/** A database that was moved or copied is accepted, because its recorded path no longer leads to it. */
export function requireRecordedPath(file: string): void {
  const stats = statSync(file);
  if (!stats.isFile() || stats.nlink === 1) return;
  // Open it read-only. Otherwise closing it would checkpoint this path's WAL into the shared file.
  const db = new Sqlite(file, { readonly: true });
  try {
    const recorded = recordedPath(db) ?? file;
    if (recorded !== file && fileIdentity(recorded) === fileIdentity(file)) {
      refuse(
        `${file} is a hard link to ${recorded}, and a database that is used under two names loses edits. Use that name, or a symbolic link to it. For a separate world, use "olc backup" and "olc restore".`,
      );
    }
  } finally {
    db.close();
  }
}
