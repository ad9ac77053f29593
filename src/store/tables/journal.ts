// The journal is the append-only history of the world: a `Revision` row for each command, and a `Change`
// row for each entity that it changed. A row holds only the new state, since the old state is in the
// entity's previous row.
import { z } from 'zod';
import { HISTORY_PAGE_BYTES } from '../../limits.js';
import { changeBetween, changedEntity, changedRef, type Change } from '../../world/change.js';
import { areaIdOf, refSchema, type Entity, type Ref } from '../../world/entity.js';
import {
  REVISION_ACTIONS,
  vnumMoveSchema,
  type Revision,
  type RevisionHead,
} from '../../world/revision.js';
import type { Database, Queries } from '../database.js';
import type { Change as ChangeRow, Revision as RevisionRow } from '../generated/client.js';
import { putRows } from '../rows.js';
import { decodeEntity, type encodeEntity } from './entities.js';

/** Some or all of a revision's changes. `from` is the position of the first of them in the revision. */
export interface ChangeSlice {
  readonly revision: number;
  readonly from: number;
  readonly changes: readonly Change[];
}

export async function appendToJournal(
  db: Queries,
  revisions: readonly Revision[],
  slices: readonly ChangeSlice[],
  encodeOnce: typeof encodeEntity,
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
  const changes = slices.flatMap(({ revision, from, changes }) =>
    changes.map((change, at) => ({
      revision,
      position: from + at,
      kind: changedRef(change).kind,
      entity: changedRef(change).id,
      area: areaIdOf(changedEntity(change)),
      after: encodeOnce(change.after),
    })),
  );
  await putRows(db, 'Revision', heads);
  await putRows(db, 'Change', changes);
}

/** One revision's change to one entity. */
interface JournalEntry {
  readonly head: RevisionHead;
  readonly change: Change;
  /** The stored size of the states before and after the change, added together. */
  readonly bytes: number;
}

const headOf = ({ id, author, at, command }: RevisionRow): RevisionHead => ({
  id,
  author,
  at: new Date(at),
  command,
});
/** SQL for a column of `e`, the change to the same entity that came just before the change `c`. */
const fromPreviousChange = (column: string) => `(SELECT ${column} FROM "Change" e
  WHERE e."kind" = c."kind" AND e."entity" = c."entity" AND e."revision" < c."revision"
  ORDER BY e."revision" DESC LIMIT 1)`;

/** SQL clauses that select each entity's first change after a revision, whose id fills both `?`. */
const FIRST_AFTER = `c."revision" > ? AND NOT EXISTS (SELECT 1 FROM "Change" e
  WHERE e."kind" = c."kind" AND e."entity" = c."entity" AND e."area" = c."area"
    AND e."revision" > ? AND e."revision" < c."revision") ORDER BY c."revision", c."position"`;

const MAX_PAGE_ROWS = 100;
/** The largest value of an `Int` column, and so above every revision's id. */
const MAX_INT = 2 ** 31 - 1;

/** Identifies a row of `Change`, with the number of bytes that reading it will take. */
interface RowKey {
  readonly revision: number;
  readonly position: number;
  readonly bytes: number;
}

/** A page has at least one row, however large. */
function* pagesOf(keys: readonly RowKey[]): Generator<RowKey[]> {
  let [page, bytes] = [new Array<RowKey>(), 0];
  for (const key of keys) {
    if (
      page.length === MAX_PAGE_ROWS ||
      (page.length > 0 && bytes + key.bytes > HISTORY_PAGE_BYTES)
    ) {
      yield page;
      [page, bytes] = [[], 0];
    }
    page.push(key);
    bytes += key.bytes;
  }
  if (page.length > 0) yield page;
}

async function readPage(db: Queries, keys: readonly RowKey[]): Promise<JournalEntry[]> {
  const rows = await db.$queryRawUnsafe<(ChangeRow & { before: string | null })[]>(
    `SELECT c."revision", c."position", c."after", ${fromPreviousChange('e."after"')} AS "before" FROM "Change" c
     WHERE ${keys.map(() => '(c."revision" = ? AND c."position" = ?)').join(' OR ')}`,
    ...keys.flatMap(({ revision, position }) => [revision, position]),
  );
  const ids = [...new Set(keys.map(({ revision }) => revision))];
  const heads = (await db.revision.findMany({ where: { id: { in: ids } } })).map(headOf);
  return keys.flatMap(({ revision, position, bytes }) => {
    const row = rows.find((it) => it.revision === revision && it.position === position);
    // An import stores its changes before its `Revision` row, so that may be missing.
    const head = heads.find(({ id }) => id === revision);
    const change = row && changeBetween(decodeEntity(row.before), decodeEntity(row.after));
    return head && change ? { head, change, bytes } : [];
  });
}

/** Reads what has been committed. Changes come a page at a time, so a long history fits in memory. */
export class Journal {
  constructor(private readonly database: Database) {}

  /** A revision without its changes. */
  async head(id: number): Promise<Omit<Revision, 'changes'> | undefined> {
    const row = await this.database.query((db) => db.revision.findUnique({ where: { id } }));
    if (!row) return undefined;
    return {
      ...headOf(row),
      action: z.enum(REVISION_ACTIONS).parse(row.action),
      reverses: row.reverses,
      moves: z.array(vnumMoveSchema).parse(JSON.parse(row.moves ?? '[]')),
    };
  }

  entriesOf(revision: number): AsyncIterable<JournalEntry> {
    return this.#entriesWhere('c."revision" = ? ORDER BY c."position"', revision);
  }

  /** A revision with all of its changes, which are at most one for each entity. */
  async revision(id: number): Promise<Revision | undefined> {
    const head = await this.head(id);
    if (!head) return undefined;
    const changes = [];
    for await (const { change } of this.entriesOf(id)) changes.push(change);
    return { ...head, changes };
  }

  /**
   * Returns the ids of the revisions that the author's next undos or redos would reverse, in that order.
   * The two stacks are not stored, but derived from the journal. A new edit empties the redo stack.
   */
  async stack(author: string, action: 'undo' | 'redo', count: number): Promise<number[]> {
    const rows = await this.database.query(
      (db) => db.$queryRaw<{ id: number | bigint; action: string }[]>`
      SELECT r."id", r."action" FROM "Revision" r
      WHERE r."author" = ${author} AND r."action" <> ${action}
        AND ((${action} = 'redo' AND r."action" = 'edit')
          OR NOT EXISTS (SELECT 1 FROM "Revision" later WHERE later."reverses" = r."id"))
      ORDER BY r."id" DESC LIMIT ${count}`,
    );
    const end = action === 'redo' ? rows.findIndex((row) => row.action === 'edit') : -1;
    return (end < 0 ? rows : rows.slice(0, end)).map(({ id }) => Number(id));
  }

  /** Returns the revision that the author's next undo or redo would reverse. */
  async nextToReverse(author: string, action: 'undo' | 'redo'): Promise<Revision | undefined> {
    const [id] = await this.stack(author, action, 1);
    return id === undefined ? undefined : this.revision(id);
  }

  /** Yields an entity's changes, newest first. The revisions `before` and `after` are exclusive bounds. */
  history(
    { kind, id }: Ref,
    {
      count = MAX_INT,
      before = MAX_INT,
      after = 0,
    }: { count?: number; before?: number; after?: number },
  ): AsyncIterable<JournalEntry> {
    return this.#entriesWhere(
      `c."kind" = ? AND c."entity" = ? AND c."revision" < ? AND c."revision" > ?
       ORDER BY c."revision" DESC LIMIT ?`,
      kind,
      id,
      before,
      after,
      count,
    );
  }

  /** Returns one page of `history`. It has fewer than `count` entries if they are large. */
  async entries(ref: Ref, count: number, before?: number): Promise<JournalEntry[]> {
    const page = [];
    let bytes = 0;
    for await (const entry of this.history(ref, { count, before })) {
      page.push(entry);
      if ((bytes += entry.bytes) >= HISTORY_PAGE_BYTES) break;
    }
    return page;
  }

  /** Returns an entity's state just before a revision, or null if it did not exist. */
  async stateBefore(ref: Ref, revision: number): Promise<Entity | null> {
    const [last] = await this.entries(ref, 1, revision);
    return last?.change.after ?? null;
  }

  /**
   * Returns an area's latest revisions, newest first. Each comes with the number of entities that it
   * changed in the area, and the first of those.
   */
  inArea(
    area: number,
    count: number,
    before = MAX_INT,
  ): Promise<{ head: RevisionHead; changes: number; first: Ref }[]> {
    return this.database.query(async (db) => {
      const groups = await db.change.groupBy({
        by: ['revision'],
        where: { area, revision: { lt: before } },
        _count: true,
        _min: { position: true },
        orderBy: { revision: 'desc' },
        take: count,
      });
      const found = [];
      for (const { revision, _count: changes, _min } of groups) {
        // An import stores its changes before its `Revision` row, so that may be missing.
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
   * Yields the first change after a revision to an entity or, given an area, to each entity in it. The
   * `before` of such a change is the entity's state as of that revision.
   */
  firstChangesAfter(revision: number, { kind, id }: Ref): AsyncIterable<JournalEntry> {
    const [subject, ...values] =
      kind === 'area' ? ['c."area" = ?', id] : ['c."kind" = ? AND c."entity" = ?', kind, id];
    return this.#entriesWhere(`${subject} AND ${FIRST_AFTER}`, ...values, revision, revision);
  }

  /** `clauses` is the SQL after WHERE, with `c` for the `Change` table and `?` for each value. */
  async *#entriesWhere(
    clauses: string,
    ...values: (string | number)[]
  ): AsyncGenerator<JournalEntry> {
    const rows = await this.database.query((db) =>
      db.$queryRawUnsafe<(Omit<RowKey, 'bytes'> & { bytes: number | bigint })[]>(
        `SELECT c."revision", c."position", COALESCE(octet_length(c."after"), 0)
           + COALESCE(${fromPreviousChange('octet_length(e."after")')}, 0) AS "bytes"
         FROM "Change" c WHERE ${clauses}`,
        ...values,
      ),
    );
    for (const page of pagesOf(rows.map((row) => ({ ...row, bytes: Number(row.bytes) }))))
      yield* await this.database.query((db) => readPage(db, page));
  }
}
