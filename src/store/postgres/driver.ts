import { refuse } from '../../world/refusal.js';
import type { Driver } from '../driver.js';
import type { PostgresPlace } from '../place.js';
import { Connection } from './connection.js';
import { lockKey, OwnerLock } from './owner-lock.js';

const ROWS_PER_FETCH = 500;

export async function openPostgres(place: PostgresPlace, owner: boolean): Promise<Driver> {
  const connection = await Connection.open(place);
  try {
    const schema = await requireSchema(connection, place);
    const ownerLock = owner ? await OwnerLock.claim(connection, place) : undefined;
    return driverOn(connection, { ...place, schema }, ownerLock);
  } catch (error) {
    await connection.close();
    throw error;
  }
}

async function requireSchema(connection: Connection, place: PostgresPlace): Promise<string> {
  const [{ schema, encoding } = {}] = await connection.run(
    `SELECT current_schema()::text AS "schema", current_setting('server_encoding') AS "encoding"`,
  );
  if (encoding !== 'UTF8') {
    refuse(
      `${place.name} is encoded in ${String(encoding)}. Make one with "createdb -E UTF8 -T template0".`,
    );
  }
  return typeof schema === 'string'
    ? schema
    : refuse(
        `${place.name} has no such schema that this user may use. Make it with CREATE SCHEMA.`,
      );
}

function driverOn(connection: Connection, place: PostgresPlace, ownerLock?: OwnerLock): Driver {
  const script = async (text: string) => {
    await connection.query({ text }, true);
  };
  return {
    place,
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
    async resumeCounting(table) {
      const counted = await connection.run(
        `SELECT column_name::text AS "name" FROM information_schema.columns
          WHERE table_schema = current_schema() AND table_name = ? AND column_default LIKE 'nextval%'`,
        [table],
      );
      for (const name of counted.map((column) => String(column.name))) {
        await connection.run(
          `SELECT setval(pg_get_serial_sequence(?, ?), max("${name}")) FROM "${table}"`,
          [`"${table}"`, name],
        );
      }
    },
    toPrisma: async (availability) =>
      new (await import('./link.js')).PostgresLink(connection, place, availability, ownerLock),
    close: () => connection.close(),
  };
}
