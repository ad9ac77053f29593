// Keeps everything but SQLite from opening the database's files while a store is open.
//
// Closing any descriptor of a file drops every POSIX lock that the process has on that file ("How To
// Corrupt An SQLite Database File", 2.2). Another process would then think that the database is unused,
// and remove the live WAL. The files are identified by device and inode, so that the guard holds
// whatever path or link leads to them.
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

/** The list of guarded files is kept as environment data, so that each worker thread starts with a copy. */
const GUARDED_FILES_KEY = 'olc store files';
const guardedIdentities = () =>
  (getEnvironmentData(GUARDED_FILES_KEY) as readonly string[] | undefined) ?? [];

const identityOf = ({ dev, ino }: BigIntStats) => `${dev}:${ino}`;

/** A string that is the same for every path to one file. Undefined if the path leads to no file. */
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
  setEnvironmentData(GUARDED_FILES_KEY, [...guardedIdentities(), ...own]);
  return () => {
    // Two stores may have one file open, and then it is listed twice.
    const rest = [...guardedIdentities()];
    for (const identity of own.splice(0)) rest.splice(rest.indexOf(identity), 1);
    setEnvironmentData(GUARDED_FILES_KEY, rest);
  };
}

export function isStoreFile(path: string): boolean {
  return guardedIdentities().length > 0 && guardedIdentities().includes(fileIdentity(path) ?? '');
}

/** Call this before opening, replacing or removing a path. */
export function requireNotStoreFile(path: string): void {
  if (isStoreFile(path)) throw new StoreFileRefusal(path);
}

/** Use this to open any file that a user has named, or that is in a folder that a user has named. */
export function openToRead(path: string): number {
  requireNotStoreFile(path);
  const descriptor = openSync(path, 'r');
  // The path may have been redirected since the check. The descriptor is then left open on purpose,
  // because closing it is what drops the locks.
  if (guardedIdentities().includes(identityOf(fstatSync(descriptor, { bigint: true }))))
    throw new StoreFileRefusal(path);
  return descriptor;
}
