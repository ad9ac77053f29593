// SQLite has one writer, so a long transaction would hold up every edit. A large commit is therefore first
// written to the `Part` table in parts, each in a short transaction. One more row, the commit marker, then
// makes all of them count as stored. The parts are then applied to their real tables one by one. After a
// crash, the next owner applies those that are left.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { z } from 'zod';
import { changeBetween } from '../world/change.js';
import { entitySchema } from '../world/entity.js';
import { progressCounter, type OnProgress } from '../world/progress.js';
import { REVISION_ACTIONS, vnumMoveSchema } from '../world/revision.js';
import type { Database, Queries } from './database.js';
import { requireFreeRevision } from './revision-clash.js';
import { deleteRows, putRows } from './rows.js';
import { putWrites, type Writes } from './writes.js';

/** The position of the commit marker's row. The parts are numbered from 1. */
const COMMIT_MARKER = 0;

const entityOrNull = entitySchema.nullable();
const changes = z
  .array(z.object({ before: entityOrNull, after: entityOrNull }))
  .transform((all) => all.flatMap(({ before, after }) => changeBetween(before, after) ?? []));
/** The JSON in a `Part` row. Its keys are stored data, and must match the members of `Writes`. */
const partSchema = z
  .object({
    revision: z.object({
      id: z.int(),
      author: z.string(),
      at: z.coerce.date(),
      command: z.string(),
      action: z.enum(REVISION_ACTIONS),
      reverses: z.int().nullable(),
      changes,
      moves: z.array(vnumMoveSchema),
    }),
    /** A `ChangeSlice`: further changes of a revision that an earlier part began. */
    passage: z.object({ revision: z.int(), from: z.int(), changes }),
    saved: z.array(
      z
        .object({ key: z.string(), saved: entityOrNull.optional() })
        .transform(({ key, saved }) => [key, saved] as const),
    ),
    files: z.array(z.object({ filename: z.string(), digest: z.string() })),
    originals: z.array(
      z.object({
        name: z.string(),
        bytes: z.string().transform((it) => Buffer.from(it, 'base64')),
      }),
    ),
    settings: z.array(z.object({ key: z.string(), value: z.string() })),
  })
  .partial();

export type CommitPart = Omit<Writes, 'builderState'>;

function encodePart({ saved, originals, ...rest }: CommitPart): string {
  return JSON.stringify({
    ...rest,
    saved: saved?.map(([key, it]) => ({ key, saved: it })),
    originals: originals?.map(({ name, bytes }) => ({ name, bytes: bytes.toString('base64') })),
  });
}

/** Reads the parts that are committed but not yet applied to their tables, keyed by position. */
export async function readCommittedParts(db: Queries): Promise<Map<number, CommitPart>> {
  const read = (sql: string) => db.$queryRawUnsafe<{ position: number; data: string }[]>(sql);
  if ((await read(`SELECT * FROM "Part" WHERE "position" = ${COMMIT_MARKER}`)).length === 0)
    return new Map();
  const rows = await read(
    `SELECT * FROM "Part" WHERE "position" > ${COMMIT_MARKER} ORDER BY "position"`,
  );
  return new Map(rows.map(({ position, data }) => [position, partSchema.parse(JSON.parse(data))]));
}

export class PartQueue {
  #parts = new Map<number, CommitPart>();
  #applying: Promise<void> | undefined;
  /**
   * Set if the database failed while parts were being applied. They must be applied before any other write.
   */
  isStalled = false;

  constructor(private readonly database: Database) {}

  /** Completes or discards an interrupted commit. A process calls this when it becomes the world's owner. */
  async recover(): Promise<void> {
    this.#parts = await this.database.query(readCommittedParts);
    await (this.#parts.size > 0 ? this.drain() : this.#deleteUncommittedParts());
  }

  /** Stores all of the parts or none. Until it resolves, no other write may touch the same rows. */
  async add(parts: readonly CommitPart[], onProgress: OnProgress): Promise<void> {
    // Each part is written twice: to the queue, and then to its tables.
    const partDone = progressCounter(onProgress, 2 * parts.length);
    await this.drain();
    await this.#deleteUncommittedParts();
    const put = (db: Queries, position: number, data: string) =>
      putRows(db, 'Part', [{ position, data }]);
    for (const [at, part] of parts.entries()) {
      await this.database.transaction((db) => put(db, at + 1, encodePart(part)));
      partDone();
      await nextTurn();
    }
    await this.database.transaction(async (db) => {
      // Check for a taken revision id now. Once committed, such a part could be neither applied nor
      // dropped.
      for (const { revision } of parts) if (revision) await requireFreeRevision(db, revision.id);
      await put(db, COMMIT_MARKER, '');
    });
    this.#parts = new Map(parts.map((part, at) => [at + 1, part]));
    await this.drain(partDone).catch(() => (this.isStalled = true));
  }

  /** Applies the committed parts that are still waiting. */
  drain(onPartApplied?: () => void): Promise<void> {
    return (this.#applying ??= this.#applyParts(onPartApplied).finally(
      () => (this.#applying = undefined),
    ));
  }

  async #applyParts(onPartApplied?: () => void): Promise<void> {
    for (const [position, part] of this.#parts) {
      await this.database.transaction(async (db) => {
        await putWrites(db, [part]);
        await deleteRows(
          db,
          'Part',
          'position',
          this.#parts.size > 1 ? [position] : [position, COMMIT_MARKER],
        );
      });
      this.#parts.delete(position);
      onPartApplied?.();
      await nextTurn();
    }
    this.isStalled = false;
  }

  async #deleteUncommittedParts(): Promise<void> {
    const leftovers = await this.database.query(
      (db) => db.$queryRaw<unknown[]>`SELECT 1 FROM "Part" LIMIT 1`,
    );
    if (leftovers.length > 0) await this.database.transaction((db) => db.part.deleteMany());
  }
}
