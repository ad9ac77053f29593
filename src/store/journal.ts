import { between, subjectOf, targetOf, type Change } from '../world/change.js';
import { areaIdOf, refSchema, type Ref } from '../world/entity.js';
import { ACTIONS, moveSchema, type Revision, type RevisionHead } from '../world/revision.js';
import type { Database, Queries } from './database.js';
import { decode, type encode } from './entities.js';
import { putRows } from './rows.js';
import { z } from 'zod';
import type { Change as ChangeRow, Revision as RevisionRow } from './generated/client.js';

/** Some or all of a revision's changes, and the position of the first. */
export interface Passage {
  readonly revision: number;
  readonly from: number;
  readonly changes: readonly Change[];
}

export async function appendToJournal(
  db: Queries,
  revisions: readonly Revision[],
  passages: readonly Passage[],
  encoded: typeof encode,
): Promise<void> {
  const heads = revisions.map(({ id, author, at, command, action, reverses, moves }) => ({
    id,
    author,
    at: at.toISOString(),
    command,
    action,
    reverses,
    moves: moves.length > 0 ? JSON.stringify(moves) : null,
  }));
  const changes = passages.flatMap(({ revision, from, changes }) =>
    changes.map((change, at) => ({
      revision,
      position: from + at,
      kind: targetOf(change).kind,
      entity: targetOf(change).id,
      area: areaIdOf(subjectOf(change)),

      after: encoded(change.after),
    })),
  );
  await putRows(db, 'Revision', heads);
  await putRows(db, 'Change', changes);
}

/** One revision's change to one entity. */
export interface Entry {
  readonly head: RevisionHead;
  readonly change: Change;
}

const headOf = ({ id, author, at, command }: RevisionRow): RevisionHead => ({
  id,
  author,
  at: new Date(at),
  command,
});
const EARLIER = `SELECT e."after" FROM "Change" e
  WHERE e."kind" = c."kind" AND e."entity" = c."entity" AND e."revision" < c."revision"
  ORDER BY e."revision" DESC LIMIT 1`;

const FIRST_AFTER = `c."revision" > ? AND NOT EXISTS (SELECT 1 FROM "Change" e
  WHERE e."kind" = c."kind" AND e."entity" = c."entity" AND e."area" = c."area"
    AND e."revision" > ? AND e."revision" < c."revision") ORDER BY c."revision", c."position"`;

/** `clauses` choose and order the rows of `c`, with `?` for each value. */
async function changesWhere(db: Queries, clauses: string, ...values: (string | number)[]) {
  const rows = await db.$queryRawUnsafe<(ChangeRow & { before: string | null })[]>(
    `SELECT c."revision", c."after", (${EARLIER}) AS "before" FROM "Change" c WHERE ${clauses}`,
    ...values,
  );
  return rows.flatMap(({ revision, before, after }) => {
    const change = between(decode(before), decode(after));
    return change ? { revision, change } : [];
  });
}

/** Reads what has been committed. */
export class Journal {
  constructor(private readonly database: Database) {}

  revision(id: number): Promise<Revision | undefined> {
    return this.database.query(async (db) => {
      const row = await db.revision.findUnique({ where: { id } });
      if (!row) return undefined;
      const changes = await changesWhere(db, 'c."revision" = ? ORDER BY c."position"', id);
      return {
        ...headOf(row),
        action: z.enum(ACTIONS).parse(row.action),
        reverses: row.reverses,
        changes: changes.map(({ change }) => change),
        moves: z.array(moveSchema).parse(JSON.parse(row.moves ?? '[]')),
      };
    });
  }

  /**
   * What the author's next undo or redo would reverse. The journal is only ever added to, so the two
   * stacks are read off it: a new edit ends what can be redone.
   */
  async reversible(author: string, action: 'undo' | 'redo'): Promise<Revision | undefined> {
    const [row] = await this.database.query(
      (db) => db.$queryRaw<{ id: number | bigint; action: string }[]>`
      SELECT r."id", r."action" FROM "Revision" r
      WHERE r."author" = ${author} AND r."action" <> ${action}
        AND ((${action} = 'redo' AND r."action" = 'edit')
          OR NOT EXISTS (SELECT 1 FROM "Revision" later WHERE later."reverses" = r."id"))
      ORDER BY r."id" DESC LIMIT 1`,
    );
    return !row || (action === 'redo' && row.action === 'edit')
      ? undefined
      : this.revision(Number(row.id));
  }

  /** An entity's latest changes, newest first. */
  entries({ kind, id }: Ref, count: number): Promise<Entry[]> {
    return this.database.query(async (db) => {
      const rows = await changesWhere(
        db,
        'c."kind" = ? AND c."entity" = ? ORDER BY c."revision" DESC LIMIT ?',
        kind,
        id,
        count,
      );
      const heads = await db.revision.findMany({
        where: { id: { in: rows.map((row) => row.revision) } },
      });
      return rows.flatMap(({ revision, change }) => {
        const head = heads.find((it) => it.id === revision);
        return head ? { head: headOf(head), change } : [];
      });
    });
  }

  /** The latest revisions in an area, newest first, with how many things each changed, and one of those. */
  inArea(
    area: number,
    count: number,
  ): Promise<{ head: RevisionHead; changes: number; first: Ref }[]> {
    return this.database.query(async (db) => {
      const groups = await db.change.groupBy({
        by: ['revision'],
        where: { area },
        _count: true,
        _min: { position: true },
        orderBy: { revision: 'desc' },
        take: count,
      });
      const found = [];
      for (const { revision, _count: changes, _min } of groups) {
        // An import's changes arrive before its head.
        const head = await db.revision.findUnique({ where: { id: revision } });
        if (!head) continue;
        const where = { revision_position: { revision, position: _min.position ?? 0 } };
        const { kind, entity } = await db.change.findUniqueOrThrow({
          where,
          select: { kind: true, entity: true },
        });
        found.push({ head: headOf(head), changes, first: refSchema.parse({ kind, id: entity }) });
      }
      return found;
    });
  }

  /**
   * For an entity, or an area and all in it: the first change to each after a revision, whose
   * `before` is how it was then. Undefined if there is no such revision.
   */
  firstChangesAfter(revision: number, { kind, id }: Ref): Promise<Change[] | undefined> {
    return this.database.query(async (db) => {
      if ((await db.revision.count({ where: { id: revision } })) === 0) return undefined;
      const rows = await (kind === 'area'
        ? changesWhere(db, `c."area" = ? AND ${FIRST_AFTER}`, id, revision, revision)
        : changesWhere(
            db,
            `c."kind" = ? AND c."entity" = ? AND ${FIRST_AFTER}`,
            kind,
            id,
            revision,
            revision,
          ));
      return rows.map(({ change }) => change);
    });
  }
}
