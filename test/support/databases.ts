import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { onTestFinished, test } from 'vitest';
import { connect } from '../../src/store/connect.js';
import type { Driver } from '../../src/store/driver.js';
import { locateDatabase } from '../../src/store/location.js';
import { scratch } from './folders.js';
import { testIf } from './skipping.js';

const SERVER = process.env.OLC_TEST_DATABASE_URL;

export type Flavour = 'sqlite' | 'postgresql';
const FLAVOUR: Flavour = process.env.OLC_TEST_ON === 'postgresql' ? 'postgresql' : 'sqlite';

export interface Storage {
  readonly dataDir: string;
  readonly databaseUrl?: string;
}

export const postgresTest = testIf(
  SERVER,
  'OLC_TEST_DATABASE_URL names no PostgreSQL. "scripts/postgres.sh npm test" starts one.',
);

/** One test for each database. */
export function testOnBoth(name: string, body: (flavour: Flavour) => Promise<void>) {
  test(`${name}, on SQLite`, () => body('sqlite'));
  postgresTest(`${name}, on PostgreSQL`, () => body('postgresql'));
}

async function administer(sql: string) {
  const client = new pg.Client(SERVER);
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

/** Room for a world, which goes when the test ends. In PostgreSQL that is a schema of its own. */
export async function emptyStorage(flavour = FLAVOUR): Promise<Storage> {
  const dataDir = scratch();
  if (flavour === 'sqlite') return { dataDir };
  const schema = `olc_test_${randomUUID().replaceAll('-', '')}`;
  await administer(`CREATE SCHEMA ${schema}`);
  onTestFinished(() => administer(`DROP SCHEMA ${schema} CASCADE`));
  const url = new URL(SERVER!);
  url.searchParams.set('schema', schema);
  return { dataDir, databaseUrl: url.href };
}

export const placeIn = ({ dataDir, databaseUrl }: Storage) => locateDatabase(dataDir, databaseUrl);

/** The settings that lead the command line there. */
export const envOf = ({ dataDir, databaseUrl = '' }: Storage) => ({
  OLC_DATA: dataDir,
  DATABASE_URL: databaseUrl,
});

/** Works on the database behind olc's back. */
export async function directly<T>(storage: Storage, work: (driver: Driver) => Promise<T>) {
  const driver = await connect(placeIn(storage), { owner: false });
  return work(driver).finally(() => driver.close());
}

/** Makes the real database refuse writes to a table, until the returned function is called. */
export async function breakTable({ options }: { options: Storage }, table: string) {
  const run = (sql: Record<typeof FLAVOUR, string>) =>
    directly(options, (driver) => driver.script(sql[FLAVOUR]));
  await run({
    sqlite: `CREATE TRIGGER broken BEFORE INSERT ON "${table}" BEGIN SELECT RAISE(ABORT, 'broken'); END`,
    postgresql: `ALTER TABLE "${table}" ADD CONSTRAINT broken CHECK (false) NOT VALID`,
  });
  return () =>
    run({
      sqlite: 'DROP TRIGGER broken',
      postgresql: `ALTER TABLE "${table}" DROP CONSTRAINT broken`,
    });
}
