import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DATABASE_FILE } from '../formats/io/store-guard.js';
import { DATABASE_TIMEOUT_SECONDS } from '../limits.js';
import { refuse } from '../world/refusal.js';

/** Where a world is stored. Messages give its `name`, which holds no password. */
export type DatabaseLocation = SqliteLocation | PostgresLocation;

export interface SqliteLocation {
  readonly engine: 'sqlite';
  readonly name: string;
  readonly file: string;
}

export interface PostgresLocation {
  readonly engine: 'postgresql';
  readonly name: string;
  readonly url: string;
  readonly schema?: string;
  /** How long the database may be silent before that counts as an outage. */
  readonly timeoutMs: number;
}

const EXAMPLE = 'postgresql://user:password@host:5432/database';

export function locateDatabase(dataDir: string, url = process.env.DATABASE_URL): DatabaseLocation {
  if (!url) return sqliteLocation(join(dataDir, DATABASE_FILE), dataDir);
  if (url.startsWith('file:///')) return sqliteLocation(fileURLToPath(url));
  if (/^file:[^?]+$/.test(url)) return sqliteLocation(url.slice('file:'.length));
  if (/^postgres(ql)?:\/\//.test(url)) return postgresLocation(url);
  return refuse(`DATABASE_URL must be like ${EXAMPLE}, or file:path/to/olc.db.`);
}

function sqliteLocation(file: string, name = file): SqliteLocation {
  return { engine: 'sqlite', name: resolve(name), file: resolve(file) };
}

function postgresLocation(url: string): PostgresLocation {
  const parts = URL.canParse(url) ? new URL(url) : undefined;
  // An @ after the host means that an unescaped character ended the password early. The rest of the
  // password would then appear in messages.
  if (!parts || `${parts.pathname}${parts.search}${parts.hash}`.includes('@')) {
    refuse(
      `DATABASE_URL must be like ${EXAMPLE}. In a password, write / ? # @ as %2F %3F %23 %40.`,
    );
  }
  const schema = parts.searchParams.get('schema') ?? undefined;
  if (schema !== undefined && !/^\w{1,63}$/.test(schema))
    refuse('The schema in DATABASE_URL must be up to 63 letters, digits or "_".');
  const seconds = Number(
    parts.searchParams.get('socket_timeout') ?? DATABASE_TIMEOUT_SECONDS.default,
  );
  if (!(seconds >= 1 && seconds <= DATABASE_TIMEOUT_SECONDS.max))
    refuse(
      `The socket_timeout in DATABASE_URL must be a number of seconds from 1 to ${DATABASE_TIMEOUT_SECONDS.max}.`,
    );
  const name = `postgresql://${parts.host}${parts.pathname}${schema ? `?schema=${schema}` : ''}`;
  return { engine: 'postgresql', name, url, schema, timeoutMs: seconds * 1000 };
}
