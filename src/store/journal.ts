import { between, subjectOf, targetOf } from '../world/change.js';
import { areaIdOf } from '../world/entity.js';
import type { Revision } from '../world/revision.js';
import type { Database, Queries } from './database.js';
import { decode, encode } from './entities.js';
import { putRows } from './rows.js';

export async function appendRevisions(db: Queries, revisions: readonly Revision[]): Promise<void> {
  const heads = revisions.map(({ id, author, at, command }) => ({
    id,
    author,
    at: at.toISOString(),
    command,
  }));
  const changes = revisions.flatMap((revision) =>
    revision.changes.map((change, position) => ({
      revision: revision.id,
      position,
      kind: targetOf(change).kind,
      entity: targetOf(change).id,
      area: areaIdOf(subjectOf(change)),
      before: encode(change.before),
      after: encode(change.after),
    })),
  );
  await putRows(db, 'Revision', heads);
  await putRows(db, 'Change', changes);
}

/** Reads what has been committed. */
export class Journal {
  constructor(private readonly database: Database) {}

  revision(id: number): Promise<Revision | undefined> {
    return this.database.query(async (db) => {
      const head = await db.revision.findUnique({ where: { id } });
      const rows = await db.change.findMany({
        where: { revision: id },
        orderBy: { position: 'asc' },
      });
      const changes = rows.flatMap((row) => between(decode(row.before), decode(row.after)) ?? []);
      return head ? { ...head, at: new Date(head.at), changes } : undefined;
    });
  }
}
