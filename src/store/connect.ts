import { existsSync } from 'node:fs';
import { refuse } from '../world/refusal.js';
import type { Driver } from './driver.js';
import type { DatabaseLocation } from './location.js';
import { hasMigrationsTable } from './migrate.js';
import { openSqlite } from './sqlite/driver.js';

export interface AccessOptions {
  /** Only the owner may change the world. Others may read it and manage accounts meanwhile. */
  readonly owner: boolean;
  /** If there is no database yet, refuse instead of creating one. */
  readonly existing?: boolean;
}

export async function connect(
  location: DatabaseLocation,
  { owner, existing }: AccessOptions,
): Promise<Driver> {
  const noWorld = () =>
    refuse(
      `There is no world in ${location.name}. Name its folder with --data or its database with DATABASE_URL, or make one with "olc import".`,
    );
  if (location.engine === 'sqlite')
    return existing && !existsSync(location.file) ? noWorld() : openSqlite(location, owner);
  const driver = await (await import('./postgres/driver.js')).openPostgres(location, owner);
  if (!existing || (await hasMigrationsTable(driver))) return driver;
  await driver.close();
  return noWorld();
}
