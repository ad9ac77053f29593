// What each of the two databases has to provide.
import type { Availability } from './availability.js';
import type { Prisma } from './generated/client.js';
import type { Place } from './place.js';

export type Queries = Prisma.TransactionClient;
export type Value = string | number | Uint8Array | null;

const DAY = 86_400_000;
/** Prisma would end a transaction after five seconds. */
export const UNHURRIED = { timeout: DAY, maxWait: DAY };

/** Plain SQL, for work on tables that may not be as today's Prisma client knows them. */
export interface Driver {
  readonly place: Place;
  /** One statement, with `?` for each value. */
  run(sql: string, values?: readonly Value[]): Promise<Record<string, unknown>[]>;
  /** Any number of statements, which may take long. */
  script(sql: string): Promise<void>;
  /** A transaction that reads one moment's state, or one that has the schema to itself. */
  begin(purpose: 'read' | 'alter'): Promise<void>;
  /** Inside a transaction, every row of a table, a few at a time. */
  rows(table: string): Iterable<Record<string, unknown>> | AsyncIterable<Record<string, unknown>>;
  /** After rows were put in with their ids, makes the next automatic id follow those. */
  resumeCounting(table: string): Promise<void>;
  /** Hands the database, and any lock on it, to Prisma. The driver is then done with. */
  toPrisma(availability: Availability): Promise<Link>;
  /** Rolls back what is not committed, and lets go of the world. */
  close(): Promise<void>;
}

export interface Link {
  readonly client: Queries;
  /** Resolves when the link is free again. Whether the commit took may be known only later. */
  transact<T>(work: (db: Queries) => Promise<T>): Promise<{ outcome: T | Promise<T> }>;
  close(): Promise<void>;
}
