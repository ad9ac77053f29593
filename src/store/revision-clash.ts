// Only the owner assigns revision ids. If an id is already taken, another process has written to the world,
// and a later commit would overwrite its work from this process's stale copy.
import { DatabaseLost } from './availability.js';
import type { Queries } from './driver.js';

/** Matches SQLite's and PostgreSQL's errors for a duplicate primary key in the journal. */
const DUPLICATE_REVISION =
  /UNIQUE constraint failed: (Revision\.id|Change\.revision)\b|\b(Revision|Change)_pkey\b/;

const clash = () =>
  new DatabaseLost(
    'Another process has written to this world, so this olc can store nothing more. Stop the other, and start olc again.',
  );

/** Returns undefined if the database's error message is about something else. */
export function asRevisionClash(message: string): DatabaseLost | undefined {
  return DUPLICATE_REVISION.test(message) ? clash() : undefined;
}

export async function requireFreeRevision(db: Queries, id: number): Promise<void> {
  if ((await db.revision.count({ where: { id } })) > 0) throw clash();
}
