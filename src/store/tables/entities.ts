import { changedRef, type Change } from '../../world/change.js';
import {
  entitySchema,
  idOf,
  keyOf,
  KINDS,
  nameOf,
  type Entity,
  type Kind,
} from '../../world/entity.js';
import type { Queries } from '../database.js';
import type { Prisma } from '../generated/client.js';
import { deleteRows, putRows } from '../rows.js';

const TABLES: Record<Kind, { name: Prisma.ModelName; key: 'id' | 'vnum' }> = {
  area: { name: 'Area', key: 'id' },
  room: { name: 'Room', key: 'vnum' },
  mob: { name: 'Mob', key: 'vnum' },
  object: { name: 'Obj', key: 'vnum' },
  mobprog: { name: 'MobProgram', key: 'vnum' },
  objprog: { name: 'ObjProgram', key: 'vnum' },
  roomprog: { name: 'RoomProgram', key: 'vnum' },
  help: { name: 'Help', key: 'id' },
  social: { name: 'Social', key: 'id' },
};

const ROWS_PER_PAGE = 2000;

/**
 * A digest of the entities' schemas, stored in each row's `shape` column. When the schemas change, a test
 * fails and gives the new value.
 */
export const SCHEMA_DIGEST = 11_302_605;

export function encodeEntity(entity: Entity | null): string | null {
  return entity && JSON.stringify(entity);
}

export function decodeEntity(data: string): Entity;
export function decodeEntity(data: string | null): Entity | null;
export function decodeEntity(data: string | null): Entity | null {
  return data === null ? null : entitySchema.parse(JSON.parse(data));
}

/**
 * Reads every entity. A row with the current digest was validated when it was written, so it is only
 * parsed. An older row goes through the schema, which gives it the fields that were added since.
 */
export async function readEntities(db: Queries, onEntity: (entity: Entity) => void): Promise<void> {
  for (const kind of KINDS) {
    const { name, key } = TABLES[kind];
    const sql = `SELECT "shape", "data" FROM "${name}" WHERE "${key}" > ? ORDER BY "${key}" LIMIT ${ROWS_PER_PAGE}`;
    for (let last: Entity | undefined, more = true; more;) {
      const page = await db.$queryRawUnsafe<{ shape: number; data: string }[]>(
        sql,
        last ? idOf(last) : -1,
      );
      for (const { shape, data } of page)
        onEntity(
          (last = shape === SCHEMA_DIGEST ? (JSON.parse(data) as Entity) : decodeEntity(data)),
        );
      more = page.length === ROWS_PER_PAGE;
    }
  }
}

/** Stores each changed entity's final state, and deletes the rows of deleted entities. */
export async function writeEntities(
  db: Queries,
  changes: readonly Change[],
  encodeOnce: typeof encodeEntity,
): Promise<void> {
  const final = [...new Map(changes.map((change) => [keyOf(changedRef(change)), change])).values()];
  for (const kind of new Set(final.map((change) => changedRef(change).kind))) {
    const { name, key } = TABLES[kind];
    const ofKind = final.filter((change) => changedRef(change).kind === kind);
    const rows = ofKind.flatMap(({ after }) =>
      after
        ? {
            [key]: idOf(after),
            ...(after.kind !== 'area' && { area: after.area }),
            name: nameOf(after),
            shape: SCHEMA_DIGEST,
            data: encodeOnce(after),
          }
        : [],
    );
    const deleted = ofKind.flatMap((change) => (change.after ? [] : changedRef(change).id));
    await putRows(db, name, rows, [key]);
    await deleteRows(db, name, key, deleted);
  }
}
