// Only the owner numbers revisions. If a number is taken, another process has written to the world,
// and a later commit would overwrite its work from a stale memory.
import { Lost } from './availability.js';
import type { Queries } from './driver.js';

/** The journal's primary keys, as SQLite and as PostgreSQL name them in an error. */
const TAKEN =
  /UNIQUE constraint failed: (Revision\.id|Change\.revision)\b|\b(Revision|Change)_pkey\b/;

const clash = () =>
  new Lost(
    'Another process has written to this world, so this olc can store nothing more. Stop the other, and start olc again.',
  );

/** Undefined if the database's message is about something else. */
export function clashIn(message: string): Lost | undefined {
  return TAKEN.test(message) ? clash() : undefined;
}

export async function requireFreeRevision(db: Queries, id: number): Promise<void> {
  if ((await db.revision.count({ where: { id } })) > 0) throw clash();
}
