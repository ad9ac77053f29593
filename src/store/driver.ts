// The interfaces that sqlite/ and postgres/ each implement.
import type { Availability } from './availability.js';
import type { Prisma } from './generated/client.js';
import type { DatabaseLocation } from './location.js';

export type Queries = Prisma.TransactionClient;
export type SqlValue = string | number | Uint8Array | null;
export type ResultRow = Record<string, unknown>;

const DAY = 86_400_000;
/** Transaction options. By default, Prisma aborts a transaction after five seconds. */
export const NO_TRANSACTION_TIMEOUT = { timeout: DAY, maxWait: DAY };

/** Plain SQL access, for migrations, backup and restore, whose tables may not match the Prisma client. */
export interface Driver {
  readonly location: DatabaseLocation;
  /** Runs one statement, with `?` for each value. */
  run(sql: string, values?: readonly SqlValue[]): Promise<ResultRow[]>;
  /** Runs any number of statements, with no timeout. */
  script(sql: string): Promise<void>;
  /** Begins a transaction: `read` sees a consistent snapshot, and `alter` excludes other schema changes. */
  begin(purpose: 'read' | 'alter'): Promise<void>;
  /** Streams every row of a table. It must be called inside a transaction. */
  rows(table: string): Iterable<ResultRow> | AsyncIterable<ResultRow>;
  /** After rows were inserted with explicit ids, makes the next automatic id follow the highest of them. */
  syncIdSequences(table: string): Promise<void>;
  /** Hands the database, and any owner lock, over to Prisma. The driver must not be used afterwards. */
  toPrisma(availability: Availability): Promise<PrismaHandle>;
  /** Rolls back any open transaction, and releases the owner lock. */
  close(): Promise<void>;
}

/** An open Prisma client, with its database's own way of running a transaction. */
export interface PrismaHandle {
  readonly client: Queries;
  /**
   * Resolves when the connection is free again. `outcome` is a promise if it is not yet known whether the
   * commit was stored.
   */
  transact<T>(work: (db: Queries) => Promise<T>): Promise<{ outcome: T | Promise<T> }>;
  close(): Promise<void>;
}
