import { refuse } from '../../world/refusal.js';
import type { Driver } from '../driver.js';
import type { PostgresLocation } from '../location.js';
import { PostgresConnection } from './connection.js';
import { lockKey, OwnerLock } from './owner-lock.js';

const ROWS_PER_FETCH = 500;

export async function openPostgres(location: PostgresLocation, owner: boolean): Promise<Driver> {
  const connection = await PostgresConnection.open(location);
  try {
    const schema = await requireSchema(connection, location);
    const ownerLock = owner ? await OwnerLock.claim(connection, location) : undefined;
    return createDriver(connection, { ...location, schema }, ownerLock);
  } catch (error) {
    await connection.close();
    throw error;
  }
}

async function requireSchema(
  connection: PostgresConnection,
  location: PostgresLocation,
): Promise<string> {
  const [{ schema, encoding } = {}] = await connection.run(
    `SELECT current_schema()::text AS "schema", current_setting('server_encoding') AS "encoding"`,
  );
  if (encoding !== 'UTF8') {
    refuse(
      `${location.name} is encoded in ${String(encoding)}. Make one with "createdb -E UTF8 -T template0".`,
    );
  }
  return typeof schema === 'string'
    ? schema
    : refuse(
        `${location.name} has no such schema that this user may use. Make it with CREATE SCHEMA.`,
      );
}

function createDriver(
  connection: PostgresConnection,
  location: PostgresLocation,
  ownerLock?: OwnerLock,
): Driver {
  const script = async (text: string) => {
    await connection.query({ text }, true);
  };
  return {
    location,
    script,
    run: (sql, values) => connection.run(sql, values),
    begin: (purpose) =>
      script(
        purpose === 'read'
          ? 'BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY'
          : `BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(${lockKey('schema')})`,
      ),
    async *rows(table) {
      await connection.run(`DECLARE "rows" NO SCROLL CURSOR FOR SELECT * FROM "${table}"`);
      for (let page; (page = await connection.run(`FETCH ${ROWS_PER_FETCH} FROM "rows"`))[0];)
        yield* page;
      await connection.run('CLOSE "rows"');
    },
    async syncIdSequences(table) {
      const serialColumns = await connection.run(
        `SELECT column_name::text AS "name" FROM information_schema.columns
          WHERE table_schema = current_schema() AND table_name = ? AND column_default LIKE 'nextval%'`,
        [table],
      );
      for (const name of serialColumns.map((column) => String(column.name))) {
        await connection.run(
          `SELECT setval(pg_get_serial_sequence(?, ?), max("${name}")) FROM "${table}"`,
          [`"${table}"`, name],
        );
      }
    },
    toPrisma: async (availability) =>
      new (await import('./prisma-handle.js')).PostgresHandle(
        connection,
        location,
        availability,
        ownerLock,
      ),
    close: () => connection.close(),
  };
}
