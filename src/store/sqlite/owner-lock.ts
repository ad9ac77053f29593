import Sqlite from 'better-sqlite3';
import { WorldLocked } from '../world-locked.js';

/**
 * Makes this process the only one that changes the world, until the returned function is called.
 * SQLite's file lock is used because the system releases it however the process ends.
 */
export function lockWorld(lockFile: string, name: string): () => void {
  const lock = new Sqlite(lockFile, { timeout: 0 });
  try {
    lock.pragma('journal_mode = MEMORY');
    lock.exec('BEGIN EXCLUSIVE');
    return () => lock.close();
  } catch (error) {
    lock.close();
    if (!(error instanceof Sqlite.SqliteError && error.code === 'SQLITE_BUSY')) throw error;
    throw new WorldLocked(
      `Another olc is using the world in ${name}. Stop it first, or use another --data folder.`,
    );
  }
}
