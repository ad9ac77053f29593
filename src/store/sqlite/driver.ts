import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';
import Sqlite from 'better-sqlite3';
import { errorMessage, Refusal, refuse } from '../../world/refusal.js';
import {
  NO_TRANSACTION_TIMEOUT,
  type Driver,
  type PrismaHandle,
  type Queries,
  type ResultRow,
  type SqlValue,
} from '../driver.js';
import { PrismaClient } from '../generated/client.js';
import type { SqliteLocation } from '../location.js';
import { lockFileOf, SqliteFiles } from './files.js';
import { recordPath, requireRecordedPath } from './hard-links.js';
import { lockWorld } from './owner-lock.js';

/**
 * A WAL database opens with `synchronous = NORMAL`, which can lose the last commits in a power cut.
 * So can a plain fsync on macOS, which leaves them in the drive's cache.
 */
const DURABILITY_PRAGMAS = ['fullfsync = ON', 'checkpoint_fullfsync = ON', 'synchronous = FULL'];

const asPromise = <T>(work: () => T) => new Promise<T>((resolve) => resolve(work()));

interface OpenDatabase {
  readonly db: Sqlite.Database;
  readonly files: SqliteFiles;
  /** Releases the owner lock and the file guard. Call it after the last connection has closed. */
  readonly release: () => void;
}

function open(location: SqliteLocation, owner: boolean): OpenDatabase {
  let db: Sqlite.Database | undefined;
  let unlock: (() => void) | undefined;
  try {
    const files = new SqliteFiles(location.file, owner);
    if (owner) unlock = lockWorld(lockFileOf(files.database), location.name);
    requireRecordedPath(files.database);
    files.makePrivate();
    db = new Sqlite(files.database);
    for (const pragma of [...DURABILITY_PRAGMAS, 'journal_mode = WAL', 'foreign_keys = OFF'])
      db.pragma(pragma);
    // A new database has no WAL to guard until it is first read.
    db.pragma('schema_version');
    files.guard();
    const release = () => {
      unlock?.();
      files.release();
    };
    return { db, files, release };
  } catch (error) {
    db?.close();
    unlock?.();
    if (error instanceof Refusal) throw error;
    return refuse(`Cannot open ${location.file}: ${errorMessage(error)}.`);
  }
}

export function openSqlite(location: SqliteLocation, owner: boolean): Driver {
  const { db, files, release } = open(location, owner);
  const script = (sql: string) => asPromise(() => void db.exec(sql));
  return {
    location,
    script,
    run: (sql, values = []) =>
      asPromise(() => {
        const statement = db.prepare<SqlValue[], ResultRow>(sql);
        if (statement.reader) return statement.all(...values);
        statement.run(...values);
        return [];
      }),
    begin: (purpose) => script(purpose === 'read' ? 'BEGIN' : 'BEGIN IMMEDIATE'),
    rows: (table) => db.prepare<[], ResultRow>(`SELECT * FROM "${table}"`).iterate(),
    syncIdSequences: () => Promise.resolve(),
    async toPrisma() {
      if (owner) recordPath(db, files.database);
      const handle = await openHandle(files, release);
      db.close();
      return handle;
    },
    close: () =>
      asPromise(() => {
        db.close();
        release();
      }),
  };
}

async function openHandle(files: SqliteFiles, release: () => void): Promise<PrismaHandle> {
  const adapter = new PrismaBetterSqlite3({ url: `file:${files.database}` });
  // With any fuller format, Prisma takes a stack trace for every query.
  const client = new PrismaClient({ adapter, errorFormat: 'minimal' });
  for (const pragma of DURABILITY_PRAGMAS) await client.$queryRawUnsafe(`PRAGMA ${pragma}`);
  // Otherwise SQLite writes the rollback data of a multi-row statement to a temporary file.
  await client.$queryRawUnsafe('PRAGMA temp_store = MEMORY');
  return {
    client,
    async transact(work) {
      const checked = async (db: Queries) => {
        const result = await work(db);
        files.requireInPlace();
        return result;
      };
      return { outcome: await client.$transaction(checked, NO_TRANSACTION_TIMEOUT) };
    },
    async close() {
      await client.$disconnect();
      release();
    },
  };
}
