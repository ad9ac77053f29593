import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';
import Sqlite from 'better-sqlite3';
import { reasonFor, Refusal, refuse } from '../world/refusal.js';
import { UNHURRIED, type Driver, type Link, type Queries, type Value } from './driver.js';
import { PrismaClient } from './generated/client.js';
import { recordPath, requireRecordedPath } from './hard-links.js';
import { lockWorld } from './lock.js';
import type { SqlitePlace } from './place.js';
import { lockFileOf, SqliteFiles } from './sqlite-files.js';

type Found = Record<string, unknown>;

/**
 * A WAL database opens with `synchronous = NORMAL`, which can lose the last commits in a power cut.
 * So can a plain fsync on macOS, which leaves them in the drive's cache.
 */
const DURABLE = ['fullfsync = ON', 'checkpoint_fullfsync = ON', 'synchronous = FULL'];

const promised = <T>(work: () => T) => new Promise<T>((resolve) => resolve(work()));

interface Opened {
  readonly db: Sqlite.Database;
  readonly files: SqliteFiles;
  /** For when the last connection has closed. */
  readonly release: () => void;
}

function open(place: SqlitePlace, owner: boolean): Opened {
  let db: Sqlite.Database | undefined;
  let unlock: (() => void) | undefined;
  try {
    const files = new SqliteFiles(place.file, owner);
    if (owner) unlock = lockWorld(lockFileOf(files.database), place.name);
    requireRecordedPath(files.database);
    files.makePrivate();
    db = new Sqlite(files.database);
    for (const pragma of [...DURABLE, 'journal_mode = WAL', 'foreign_keys = OFF'])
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
    return refuse(`Cannot open ${place.file}: ${reasonFor(error)}.`);
  }
}

export function openSqlite(place: SqlitePlace, owner: boolean): Driver {
  const { db, files, release } = open(place, owner);
  const script = (sql: string) => promised(() => void db.exec(sql));
  return {
    place,
    script,
    run: (sql, values = []) =>
      promised(() => {
        const statement = db.prepare<Value[], Found>(sql);
        if (statement.reader) return statement.all(...values);
        statement.run(...values);
        return [];
      }),
    begin: (purpose) => script(purpose === 'read' ? 'BEGIN' : 'BEGIN IMMEDIATE'),
    rows: (table) => db.prepare<[], Found>(`SELECT * FROM "${table}"`).iterate(),
    resumeCounting: () => Promise.resolve(),
    async toPrisma() {
      if (owner) recordPath(db, files.database);
      const link = await linkTo(files, release);
      db.close();
      return link;
    },
    close: () =>
      promised(() => {
        db.close();
        release();
      }),
  };
}

async function linkTo(files: SqliteFiles, release: () => void): Promise<Link> {
  const adapter = new PrismaBetterSqlite3({ url: `file:${files.database}` });
  // With any fuller format, Prisma takes a stack trace for every query.
  const client = new PrismaClient({ adapter, errorFormat: 'minimal' });
  for (const pragma of DURABLE) await client.$queryRawUnsafe(`PRAGMA ${pragma}`);
  // Or a statement of many rows keeps what it would roll back in a file.
  await client.$queryRawUnsafe('PRAGMA temp_store = MEMORY');
  return {
    client,
    async transact(work) {
      const checked = async (db: Queries) => {
        const result = await work(db);
        files.requireInPlace();
        return result;
      };
      return { outcome: await client.$transaction(checked, UNHURRIED) };
    },
    async close() {
      await client.$disconnect();
      release();
    },
  };
}
