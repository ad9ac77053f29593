// SQLite has one writer, so a long transaction would hold up every edit. A large commit is first put
// aside in parts, each in a short transaction. One more row seals them, and that is the moment when
// it is stored. The parts then move to their tables, and after a crash that is carried on.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { z } from 'zod';
import { between } from '../world/change.js';
import { entitySchema } from '../world/entity.js';
import { ACTIONS, moveSchema } from '../world/revision.js';
import type { Database, Queries } from './database.js';
import { requireFreeRevision } from './revision-clash.js';
import { deleteRows, putRows } from './rows.js';
import { putWrites, type Writes } from './writes.js';

const SEAL = 0;

const state = entitySchema.nullable();
const changes = z
  .array(z.object({ before: state, after: state }))
  .transform((all) => all.flatMap(({ before, after }) => between(before, after) ?? []));
const partSchema = z
  .object({
    revision: z.object({
      id: z.int(),
      author: z.string(),
      at: z.coerce.date(),
      command: z.string(),
      action: z.enum(ACTIONS),
      reverses: z.int().nullable(),
      changes,
      moves: z.array(moveSchema),
    }),
    passage: z.object({ revision: z.int(), from: z.int(), changes }),
    saved: z.array(
      z
        .object({ key: z.string(), saved: state.optional() })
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

export type Part = Omit<Writes, 'builderState'>;

function encodePart({ saved, originals, ...rest }: Part): string {
  return JSON.stringify({
    ...rest,
    saved: saved?.map(([key, it]) => ({ key, saved: it })),
    originals: originals?.map(({ name, bytes }) => ({ name, bytes: bytes.toString('base64') })),
  });
}

/** The parts that are stored and have yet to reach their tables, by position. */
export async function sealedParts(db: Queries): Promise<Map<number, Part>> {
  const read = (sql: string) => db.$queryRawUnsafe<{ position: number; data: string }[]>(sql);
  if ((await read(`SELECT * FROM "Part" WHERE "position" = ${SEAL}`)).length === 0)
    return new Map();
  const rows = await read(`SELECT * FROM "Part" WHERE "position" > ${SEAL} ORDER BY "position"`);
  return new Map(rows.map(({ position, data }) => [position, partSchema.parse(JSON.parse(data))]));
}

export class Backlog {
  #parts = new Map<number, Part>();
  #moving: Promise<void> | undefined;
  /** The database failed while parts were moving. Nothing else may be written before them. */
  isStalled = false;

  constructor(private readonly database: Database) {}

  /** For the process that has just taken the world. */
  async recover(): Promise<void> {
    this.#parts = await this.database.query(sealedParts);
    await (this.#parts.size > 0 ? this.finish() : this.#clear());
  }

  /** Stores them all or none. Meanwhile, no other write may touch what they do. */
  async add(parts: readonly Part[]): Promise<void> {
    await this.finish();
    await this.#clear();
    const put = (db: Queries, position: number, data: string) =>
      putRows(db, 'Part', [{ position, data }]);
    for (const [at, part] of parts.entries()) {
      await this.database.transaction((db) => put(db, at + 1, encodePart(part)));
      await nextTurn();
    }
    await this.database.transaction(async (db) => {
      // Once sealed, parts that clash could be neither moved nor dropped.
      for (const { revision } of parts) if (revision) await requireFreeRevision(db, revision.id);
      await put(db, SEAL, '');
    });
    this.#parts = new Map(parts.map((part, at) => [at + 1, part]));
    await this.finish().catch(() => (this.isStalled = true));
  }

  finish(): Promise<void> {
    return (this.#moving ??= this.#move().finally(() => (this.#moving = undefined)));
  }

  async #move(): Promise<void> {
    for (const [position, part] of this.#parts) {
      await this.database.transaction(async (db) => {
        await putWrites(db, [part]);
        await deleteRows(
          db,
          'Part',
          'position',
          this.#parts.size > 1 ? [position] : [position, SEAL],
        );
      });
      this.#parts.delete(position);
      await nextTurn();
    }
    this.isStalled = false;
  }

  /** Drops what was put aside and never sealed. */
  async #clear(): Promise<void> {
    const left = await this.database.query(
      (db) => db.$queryRaw<unknown[]>`SELECT 1 FROM "Part" LIMIT 1`,
    );
    if (left.length > 0) await this.database.transaction((db) => db.part.deleteMany());
  }
}
