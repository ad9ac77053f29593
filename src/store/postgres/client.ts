import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import type { PrismaClient } from '../generated/client.js';
import { PrismaClient as PostgresClient } from '../generated/postgresql/client.js';
import type { Connection } from './connection.js';

/**
 * Prisma on whichever connection is the current one. Its adapter wants a pool, but a real pool
 * would quietly open a session that does not hold the world's lock.
 */
export function clientOn(current: () => Connection, schema?: string): PrismaClient {
  const nothing = () => undefined;
  const sessionOn = (connection: Connection) => ({
    query: (config: pg.QueryConfig<unknown[]>) => connection.query(config),
    release: nothing,
    on: nothing,
    removeListener: nothing,
  });
  const pool = Object.assign(new pg.Pool(), {
    query: (config: pg.QueryConfig<unknown[]>) => current().query(config),
    connect: () => Promise.resolve(sessionOn(current())),
  });
  // Both clients come from one schema, but their types do not unify.
  return new PostgresClient({ adapter: new PrismaPg(pool, { schema }) }) as unknown as PrismaClient;
}
