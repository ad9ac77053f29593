// The files that make up a world in SQLite: their names, their modes, and whether they are in place.
import {
  chmodSync,
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { fileIdentity, guardStoreFiles } from '../formats/io/store-guard.js';
import { Lost } from './availability.js';

const PRIVATE = 0o600;

export const lockFileOf = (database: string) => `${database.replace(/\.db$/, '')}.lock`;

/** Whether SQLite or the lock would use this name for a database that lies beside it. */
export function isNamedAfterDatabase(path: string): boolean {
  const [, stem, ending] = /^(.+)(-wal|-shm|-journal|\.lock)$/i.exec(path) ?? [];
  if (stem === undefined) return false;
  return [stem, ...(ending === '.lock' ? [`${stem}.db`] : [])].some((it) =>
    statSync(it, { throwIfNoEntry: false })?.isFile(),
  );
}

export class SqliteFiles {
  /** The database, with every symbolic link resolved. The other files are named after this. */
  readonly database: string;
  /** The identity of each file that is in use, by its path. */
  readonly #inUse = new Map<string, string>();
  #unguard: (() => void) | undefined;

  /** Makes the database's file if there is none. It holds password hashes, so it is private. */
  constructor(
    file: string,
    private readonly hasLock: boolean,
  ) {
    mkdirSync(dirname(file), { recursive: true });
    createPrivately(file);
    this.database = realpathSync.native(file);
    if (hasLock) createPrivately(lockFileOf(this.database));
  }

  /**
   * Takes away the access that everyone has to a database of SQLite's default mode. An admin who
   * has given access to a group alone meant it, so that stays.
   */
  makePrivate(): void {
    const stats = statSync(this.database);
    if (!stats.isFile()) return;
    const mode = stats.mode & (stats.mode & 0o007 ? 0o700 : 0o770);
    for (const path of this.#paths(true)) {
      try {
        if ((statSync(path).mode & 0o777) !== mode) chmodSync(path, mode);
      } catch (error) {
        // It is not there just now, or it is not this user's to change.
        if (!['ENOENT', 'EPERM', 'EROFS'].includes((error as NodeJS.ErrnoException).code ?? ''))
          throw error;
      }
    }
  }

  /** Once SQLite has opened them, keeps the rest of this process away until `release`. */
  guard(): void {
    for (const path of this.#paths(this.hasLock)) {
      const identity = fileIdentity(path);
      if (identity) this.#inUse.set(path, identity);
    }
    this.#unguard = guardStoreFiles([...this.#inUse.values()]);
  }

  release(): void {
    this.#unguard?.();
  }

  /** SQLite goes on writing to a file that has lost its name, where no later start would find it. */
  requireInPlace(): void {
    for (const [path, identity] of this.#inUse) {
      if (fileIdentity(path) !== identity)
        throw new Lost(
          `${path} was removed or replaced while in use, so this olc can store nothing more.`,
        );
    }
  }

  #paths(withLock: boolean): string[] {
    const { database } = this;
    const paths = [database, `${database}-wal`, `${database}-shm`];
    return withLock ? [...paths, lockFileOf(database)] : paths;
  }
}

/** A file that is not there has no locks on it, so it is safe to open and close. */
function createPrivately(path: string): void {
  if (!existsSync(path)) closeSync(openSync(path, 'a', PRIVATE));
}
