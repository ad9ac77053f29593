// The journal has every state of an area, but only some of those were ever in its files. A save
// point says that an area, as a revision left it, was written or read. Each is a row of `Setting`.
import { gather, type Contents } from '../world/contents.js';
import { keyOf, refOfKey, refSchema, type Entity, type Ref } from '../world/entity.js';
import { groupBy } from '../world/grouping.js';
import { chunksOf } from '../world/pace.js';
import { sameWord } from '../world/wording.js';
import type { Database, Queries } from './database.js';
import { decode, encode } from './entities.js';
import { putRows, ROWS_PER_STATEMENT } from './rows.js';

/** The last revision from before save points were kept. Any revision up to it may have been saved. */
const UNRECORDED = 'savesUnrecordedUntil';
const LAST_REVISION = 2 ** 31 - 1;
/** Each is two conditions of one query. */
const STATES_PER_QUERY = 100;

const prefixOf = (area: number) => `savePoint ${area} `;

/** The setting to store for it. */
export function savePoint(area: number, revision: number) {
  return { key: `${prefixOf(area)}${revision}`, value: '' };
}

/** Call it before storing a file's version. The first call finds out whether saves went unrecorded. */
export async function startSavePoints(db: Queries): Promise<void> {
  await db.$executeRawUnsafe(
    `INSERT INTO "Setting" ("key", "value")
      SELECT '${UNRECORDED}', CAST(COALESCE(MAX("id"), 0) AS TEXT) FROM "Revision"
      WHERE EXISTS (SELECT 1 FROM "Save")
      ON CONFLICT ("key") DO NOTHING`,
  );
}

/**
 * Records a save of these entities. One with a state was edited again while it was written. The
 * others were saved as the journal has them before revision `next`.
 */
export async function putSavePoints(
  db: Queries,
  saved: readonly (readonly [key: string, state: Entity | null | undefined])[],
  next = LAST_REVISION,
): Promise<void> {
  const latest = new Map<number, number>();
  const note = async (condition: string, ...values: (string | number)[]) => {
    const rows = await db.$queryRawUnsafe<{ area: number; revision: number | bigint }[]>(
      `SELECT "area", MAX("revision") AS "revision" FROM "Change"
        WHERE "kind" = ? AND ${condition} AND "revision" < ${next} GROUP BY "area"`,
      ...values,
    );
    for (const { area, revision } of rows)
      latest.set(area, Math.max(Number(revision), latest.get(area) ?? 0));
  };
  const unedited = saved.flatMap(([key, state]) => (state === undefined ? refOfKey(key) : []));
  for (const [kind, refs] of groupBy(unedited, (it) => it.kind)) {
    for (const some of chunksOf(refs, ROWS_PER_STATEMENT))
      await note(`"entity" IN (${some.map(({ id }) => id).join()})`, kind);
  }
  for (const [key, state] of saved) {
    if (state === undefined) continue;
    const { kind, id } = refOfKey(key);
    await note(`"entity" = ${id} AND COALESCE("after", '') = ?`, kind, encode(state) ?? '');
  }
  const points = [...latest].map(([area, revision]) => savePoint(area, revision));
  await putRows(db, 'Setting', points, ['key']);
}

/** A row of the journal, without its state. */
interface Row {
  readonly revision: number;
  readonly position: number;
  readonly ref: Ref;
}

/** Reads what an area's files have held. */
export class SavedVersions {
  constructor(private readonly database: Database) {}

  async lastRevision(): Promise<number> {
    const { _max } = await this.database.query((db) =>
      db.revision.aggregate({ _max: { id: true } }),
    );
    return _max.id ?? 0;
  }

  /**
   * Versions of the area's file, newest first. The nth has each entity in the nth of the states in
   * which it was saved, or in its oldest. That takes far fewer than one for each save. They end once
   * every entity that is `wanted` has been in all of its states.
   */
  async *of(
    { id, filename }: Contents['area'],
    isWanted: (ref: Ref) => boolean,
  ): AsyncGenerator<Contents> {
    const rows = await this.#rowsOf(id);
    const points = await this.#pointsOf(id, filename, rows);
    const histories = [...groupBy(rows, ({ ref }) => keyOf(ref)).values()].map((changes) => ({
      isWanted: changes.some(({ ref }) => isWanted(ref)),
      versions: savedAmong(changes, points).reverse(),
    }));
    const depth = histories.reduce(
      (most, it) => Math.max(most, it.isWanted ? it.versions.length : 0),
      0,
    );
    let states = new Map<Row, Entity | null>();
    for (let nth = 0; nth < depth; nth++) {
      const chosen = histories.flatMap(
        ({ versions }) => versions[Math.min(nth, versions.length - 1)] ?? [],
      );
      states = await this.#statesOf(chosen, states);
      const entities = [...states.values()].filter((it) => it !== null);
      const area = entities.find((it) => it.kind === 'area');
      if (area) yield gather(area, entities);
    }
  }

  async #rowsOf(area: number): Promise<Row[]> {
    const rows = await this.database.query(
      (db) => db.$queryRaw<{ revision: number; position: number; kind: string; entity: number }[]>`
        SELECT "revision", "position", "kind", "entity" FROM "Change"
        WHERE "area" = ${area} ORDER BY "revision"`,
    );
    return rows.map(({ revision, position, kind, entity }) => ({
      revision,
      position,
      ref: refSchema.parse({ kind, id: entity }),
    }));
  }

  /** In order. Another area may have had this one's number, so they go by the file name too. */
  async #pointsOf(area: number, filename: string, rows: readonly Row[]): Promise<number[]> {
    const prefix = prefixOf(area);
    const settings = await this.database.query((db) =>
      db.setting.findMany({
        where: { OR: [{ key: UNRECORDED }, { key: { startsWith: prefix } }] },
      }),
    );
    const unrecorded = Number(settings.find(({ key }) => key === UNRECORDED)?.value ?? Infinity);
    const points = new Set([
      ...rows.flatMap(({ revision }) => (revision <= unrecorded ? revision : [])),
      ...settings.flatMap(({ key }) =>
        key === UNRECORDED ? [] : Number(key.slice(prefix.length)),
      ),
    ]);
    const headers = rows.filter(({ ref }) => ref.kind === 'area');
    const states = await this.#statesOf(headers);
    return [...points]
      .filter((point) => {
        const row = headers.findLast(({ revision }) => revision <= point);
        const header = row && states.get(row);
        return header?.kind === 'area' && sameWord(header.filename, filename);
      })
      .sort((a, b) => a - b);
  }

  async #statesOf(rows: readonly Row[], known?: ReadonlyMap<Row, Entity | null>) {
    const states = new Map(rows.map((row) => [row, known?.get(row) ?? null]));
    const unread = rows.filter((row) => !known?.has(row));
    for (const some of chunksOf(unread, STATES_PER_QUERY)) {
      const where = { OR: some.map(({ revision, position }) => ({ revision, position })) };
      const found = await this.database.query((db) => db.change.findMany({ where }));
      for (const { revision, position, after } of found) {
        const row = some.find((it) => it.revision === revision && it.position === position);
        if (row) states.set(row, decode(after));
      }
    }
    return states;
  }
}

/** Those of one entity's changes that stood at a save point. Undefined is a save without it. */
function savedAmong(changes: readonly Row[], points: readonly number[]): (Row | undefined)[] {
  const firstFrom = (revision: number) => {
    let [low, high] = [0, points.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((points[middle] ?? 0) < revision) low = middle + 1;
      else high = middle;
    }
    return points[low] ?? Infinity;
  };
  return [undefined, ...changes].filter(
    (change, at) => firstFrom(change?.revision ?? 0) < (changes[at]?.revision ?? Infinity),
  );
}
