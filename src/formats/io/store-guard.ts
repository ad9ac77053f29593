// Closing any descriptor of a file drops every POSIX lock that the process has on that file ("How To
// Corrupt An SQLite Database File", 2.2). Another process then takes the database for unused, and
// removes the live WAL. So while a store is open, only SQLite may open its files. They are known by
// device and inode, whatever path or link leads to them.
import { fstatSync, openSync, statSync, type BigIntStats } from 'node:fs';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';
import { Refusal } from '../../world/refusal.js';

/** The database's name in a data folder. */
export const DATABASE_FILE = 'olc.db';

export class StoreFileRefusal extends Refusal {
  constructor(path: string) {
    super(`${path} is one of the files of the world's database, so it is left alone.`);
  }
}

/** The list is environment data, so that each worker thread starts with a copy. */
const KEY = 'olc store files';
const guarded = () => (getEnvironmentData(KEY) as readonly string[] | undefined) ?? [];

const identityOf = ({ dev, ino }: BigIntStats) => `${dev}:${ino}`;

/** The same for every name of one file. Undefined if the path leads to no file. */
export function fileIdentity(path: string): string | undefined {
  try {
    return identityOf(statSync(path, { bigint: true }));
  } catch {
    return undefined;
  }
}

/** Guards the files with these identities, until the returned function is called. */
export function guardStoreFiles(identities: readonly string[]): () => void {
  const own = [...identities];
  setEnvironmentData(KEY, [...guarded(), ...own]);
  return () => {
    // Two stores may have one file open, and then it is listed twice.
    const rest = [...guarded()];
    for (const identity of own.splice(0)) rest.splice(rest.indexOf(identity), 1);
    setEnvironmentData(KEY, rest);
  };
}

export function isStoreFile(path: string): boolean {
  return guarded().length > 0 && guarded().includes(fileIdentity(path) ?? '');
}

/** For a path that is about to be opened, replaced or removed. */
export function requireNotStoreFile(path: string): void {
  if (isStoreFile(path)) throw new StoreFileRefusal(path);
}

/** The one way to open a file that a user has named, or that is in a folder that one has named. */
export function openToRead(path: string): number {
  requireNotStoreFile(path);
  const descriptor = openSync(path, 'r');
  // The path may have changed in between. Then the descriptor stays open, as closing does the harm.
  if (guarded().includes(identityOf(fstatSync(descriptor, { bigint: true }))))
    throw new StoreFileRefusal(path);
  return descriptor;
}
