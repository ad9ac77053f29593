import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import type { PrismaClient } from '../generated/client.js';
import { PrismaClient as PostgresClient } from '../generated/postgresql/client.js';
import type { PostgresConnection } from './connection.js';

/**
 * Creates a Prisma client that always uses the current connection. Prisma's adapter requires a pool, so it
 * gets an imitation: a real pool would silently open sessions that do not hold the owner lock.
 */
export function createPrismaClient(
  current: () => PostgresConnection,
  schema?: string,
): PrismaClient {
  const nothing = () => undefined;
  const sessionOn = (connection: PostgresConnection) => ({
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
