import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';
import Sqlite from 'better-sqlite3';
import { reasonFor, refuse } from '../world/refusal.js';
import { UNHURRIED, type Driver, type Link, type Value } from './driver.js';
import { PrismaClient } from './generated/client.js';
import { lockWorld } from './lock.js';
import type { SqlitePlace } from './place.js';

type Found = Record<string, unknown>;

/** A WAL database opens with NORMAL, which can lose the last commits in a power cut. */
const DURABLE = 'PRAGMA synchronous = FULL';

const promised = <T>(work: () => T) => new Promise<T>((resolve) => resolve(work()));

export function openSqlite(place: SqlitePlace, owner: boolean): Driver {
  mkdirSync(dirname(place.file), { recursive: true });
  const unlock = owner ? lockWorld(place) : undefined;
  let db: Sqlite.Database;
  try {
    db = new Sqlite(place.file);
    db.exec(`PRAGMA journal_mode = WAL; ${DURABLE}; PRAGMA foreign_keys = OFF`);
  } catch (error) {
    unlock?.();
    refuse(`Cannot open ${place.file}: ${reasonFor(error)}.`);
  }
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
      const link = await linkTo(place.file, unlock);
      db.close();
      return link;
    },
    close: () =>
      promised(() => {
        db.close();
        unlock?.();
      }),
  };
}

async function linkTo(file: string, unlock?: () => void): Promise<Link> {
  const adapter = new PrismaBetterSqlite3({ url: `file:${file}` });
  // With any fuller format, Prisma takes a stack trace for every query.
  const client = new PrismaClient({ adapter, errorFormat: 'minimal' });
  await client.$queryRawUnsafe(DURABLE);
  // Or a statement of many rows keeps what it would roll back in a file.
  await client.$queryRawUnsafe('PRAGMA temp_store = MEMORY');
  return {
    client,
    transact: async (work) => ({ outcome: await client.$transaction(work, UNHURRIED) }),
    async close() {
      await client.$disconnect();
      unlock?.();
    },
  };
}
