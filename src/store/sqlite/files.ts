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
import { fileIdentity, guardStoreFiles } from '../../formats/io/store-guard.js';
import { DatabaseLost } from '../availability.js';

const PRIVATE = 0o600;

export const lockFileOf = (database: string) => `${database.replace(/\.db$/, '')}.lock`;

/** Whether this path is the name of a WAL, journal or lock file of a database in the same folder. */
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

  /** Creates the database file if there is none. It holds password hashes, so only its owner may read it. */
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
   * Restricts the files to their owner if all users have access to the database, as with SQLite's default
   * mode. Access that only a group has was given on purpose, so it stays.
   */
  makePrivate(): void {
    const stats = statSync(this.database);
    if (!stats.isFile()) return;
    const mode = stats.mode & (stats.mode & 0o007 ? 0o700 : 0o770);
    for (const path of this.#paths(true)) {
      try {
        if ((statSync(path).mode & 0o777) !== mode) chmodSync(path, mode);
      } catch (error) {
        // The file does not exist at the moment, or this user may not change it.
        if (!['ENOENT', 'EPERM', 'EROFS'].includes((error as NodeJS.ErrnoException).code ?? ''))
          throw error;
      }
    }
  }

  /**
   * Stops the rest of this process from opening the files until `release`, because closing any descriptor
   * would drop SQLite's locks. Call it once SQLite has opened them.
   */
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

  /**
   * Throws if a file was deleted, renamed or replaced. SQLite would go on writing to the old file, where no
   * later start would find the data.
   */
  requireInPlace(): void {
    for (const [path, identity] of this.#inUse) {
      if (fileIdentity(path) !== identity)
        throw new DatabaseLost(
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

/** Only a new file is opened here. It has no locks yet, so closing it cannot drop any. */
function createPrivately(path: string): void {
  if (!existsSync(path)) closeSync(openSync(path, 'a', PRIVATE));
}
