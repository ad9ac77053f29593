import { existsSync } from 'node:fs';
import { refuse } from '../world/refusal.js';
import type { Driver } from './driver.js';
import { hasLedger } from './migrate.js';
import type { Place } from './place.js';
import { openSqlite } from './sqlite.js';

export interface Access {
  /** Only the owner may change the world. Others may read it and manage accounts meanwhile. */
  readonly owner: boolean;
  /** Refuses, rather than make a database, if there is none. */
  readonly existing?: boolean;
}

export async function connect(place: Place, { owner, existing }: Access): Promise<Driver> {
  const noWorld = () =>
    refuse(
      `There is no world in ${place.name}. Name its folder with --data or its database with DATABASE_URL, or make one with "olc import".`,
    );
  if (place.flavour === 'sqlite')
    return existing && !existsSync(place.file) ? noWorld() : openSqlite(place, owner);
  const driver = await (await import('./postgres/driver.js')).openPostgres(place, owner);
  if (!existing || (await hasLedger(driver))) return driver;
  await driver.close();
  return noWorld();
}
