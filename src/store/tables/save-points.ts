// The journal has every state of an area, but only some of those were ever in its files. A save point
// records that an area's files were written or imported as of a certain revision. Each save point is a row
// of `Setting`.
import { buildContents, type Contents } from '../../world/contents.js';
import { keyOf, refOfKey, refSchema, type Entity, type Ref } from '../../world/entity.js';
import { groupBy } from '../../world/group-by.js';
import { chunksOf } from '../../world/time-slices.js';
import { sameWord } from '../../world/wording.js';
import type { Database, Queries } from '../database.js';
import { putRows, ROWS_PER_STATEMENT } from '../rows.js';
import { decodeEntity, encodeEntity } from './entities.js';

/**
 * The key of the setting that holds the last revision from before save points were recorded. Any revision
 * up to that one may have been saved.
 */
const UNRECORDED_UNTIL = 'savesUnrecordedUntil';
const MAX_REVISION = 2 ** 31 - 1;
/** Each state adds two conditions to the query. */
const STATES_PER_QUERY = 100;

const prefixOf = (area: number) => `savePoint ${area} `;

/** Returns the `Setting` row that records a save point. */
export function savePointSetting(area: number, revision: number) {
  return { key: `${prefixOf(area)}${revision}`, value: '' };
}

/**
 * Must be called before a file's version is stored. The first call on a database that has earlier saves
 * records that those have no save points.
 */
export async function startSavePoints(db: Queries): Promise<void> {
  await db.$executeRawUnsafe(
    `INSERT INTO "Setting" ("key", "value")
      SELECT '${UNRECORDED_UNTIL}', CAST(COALESCE(MAX("id"), 0) AS TEXT) FROM "Revision"
      WHERE EXISTS (SELECT 1 FROM "Save")
      ON CONFLICT ("key") DO NOTHING`,
  );
}

/**
 * Records the save points for a save of these entities. An entity that comes with a state was saved in that
 * state, and edited again during the save. The others were saved as the journal has them just before
 * revision `next`.
 */
export async function putSavePoints(
  db: Queries,
  saved: readonly (readonly [key: string, state: Entity | null | undefined])[],
  next = MAX_REVISION,
): Promise<void> {
  const latest = new Map<number, number>();
  const recordLatest = async (condition: string, ...values: (string | number)[]) => {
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
      await recordLatest(`"entity" IN (${some.map(({ id }) => id).join()})`, kind);
  }
  for (const [key, state] of saved) {
    if (state === undefined) continue;
    const { kind, id } = refOfKey(key);
    await recordLatest(
      `"entity" = ${id} AND COALESCE("after", '') = ?`,
      kind,
      encodeEntity(state) ?? '',
    );
  }
  const points = [...latest].map(([area, revision]) => savePointSetting(area, revision));
  await putRows(db, 'Setting', points, ['key']);
}

/** A row of the journal, without its state. */
interface ChangeKey {
  readonly revision: number;
  readonly position: number;
  readonly ref: Ref;
}

/** Reads the earlier versions of an area's files, which a merge uses as its bases. */
export class SavedVersions {
  constructor(private readonly database: Database) {}

  async lastRevision(): Promise<number> {
    const { _max } = await this.database.query((db) =>
      db.revision.aggregate({ _max: { id: true } }),
    );
    return _max.id ?? 0;
  }

  /**
   * Yields versions of the area, newest first. The nth version has each entity in its nth most recent saved
   * state, or in its oldest if it has fewer. That needs far fewer versions than one for each save. They end
   * once every entity that `isWanted` has appeared in all of its saved states.
   */
  async *of(
    { id, filename }: Contents['area'],
    isWanted: (ref: Ref) => boolean,
  ): AsyncGenerator<Contents> {
    const rows = await this.#rowsOf(id);
    const points = await this.#pointsOf(id, filename, rows);
    const histories = [...groupBy(rows, ({ ref }) => keyOf(ref)).values()].map((changes) => ({
      isWanted: changes.some(({ ref }) => isWanted(ref)),
      versions: changesAtSavePoints(changes, points).reverse(),
    }));
    const depth = histories.reduce(
      (max, it) => Math.max(max, it.isWanted ? it.versions.length : 0),
      0,
    );
    let states = new Map<ChangeKey, Entity | null>();
    for (let nth = 0; nth < depth; nth++) {
      const chosen = histories.flatMap(
        ({ versions }) => versions[Math.min(nth, versions.length - 1)] ?? [],
      );
      states = await this.#statesOf(chosen, states);
      const entities = [...states.values()].filter((it) => it !== null);
      const area = entities.find((it) => it.kind === 'area');
      if (area) yield buildContents(area, entities);
    }
  }

  async #rowsOf(area: number): Promise<ChangeKey[]> {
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

  /**
   * Returns the area's save points in ascending order. Another area may once have had the same id, so a
   * point counts only if the area had this file name then.
   */
  async #pointsOf(area: number, filename: string, rows: readonly ChangeKey[]): Promise<number[]> {
    const prefix = prefixOf(area);
    const settings = await this.database.query((db) =>
      db.setting.findMany({
        where: { OR: [{ key: UNRECORDED_UNTIL }, { key: { startsWith: prefix } }] },
      }),
    );
    const unrecorded = Number(
      settings.find(({ key }) => key === UNRECORDED_UNTIL)?.value ?? Infinity,
    );
    const points = new Set([
      ...rows.flatMap(({ revision }) => (revision <= unrecorded ? revision : [])),
      ...settings.flatMap(({ key }) =>
        key === UNRECORDED_UNTIL ? [] : Number(key.slice(prefix.length)),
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

  async #statesOf(rows: readonly ChangeKey[], known?: ReadonlyMap<ChangeKey, Entity | null>) {
    const states = new Map(rows.map((row) => [row, known?.get(row) ?? null]));
    const unread = rows.filter((row) => !known?.has(row));
    for (const some of chunksOf(unread, STATES_PER_QUERY)) {
      const where = { OR: some.map(({ revision, position }) => ({ revision, position })) };
      const found = await this.database.query((db) => db.change.findMany({ where }));
      for (const { revision, position, after } of found) {
        const row = some.find((it) => it.revision === revision && it.position === position);
        if (row) states.set(row, decodeEntity(after));
      }
    }
    return states;
  }
}

/**
 * Returns those of one entity's changes that were its latest at some save point. Undefined stands for a
 * save from before the entity existed.
 */
function changesAtSavePoints(
  changes: readonly ChangeKey[],
  points: readonly number[],
): (ChangeKey | undefined)[] {
  const firstPointFrom = (revision: number) => {
    let [low, high] = [0, points.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((points[middle] ?? 0) < revision) low = middle + 1;
      else high = middle;
    }
    return points[low] ?? Infinity;
  };
  return [undefined, ...changes].filter(
    (change, at) => firstPointFrom(change?.revision ?? 0) < (changes[at]?.revision ?? Infinity),
  );
}
