import type { WorldFile } from '../formats/format.js';
import type { Entity } from '../world/entity.js';
import type { Revision } from '../world/revision.js';
import type { Queries } from './database.js';
import { deleteRows, putRows } from './rows.js';
import { updateCarriedObjects } from './tables/carried.js';
import { encodeEntity, writeEntities } from './tables/entities.js';
import { appendToJournal, type ChangeSlice } from './tables/journal.js';
import { renumberPins } from './tables/letters.js';
import { startSavePoints } from './tables/save-points.js';

/**
 * An entity as it was last saved. Null means that it did not exist then, and undefined that it no longer
 * differs from its saved state.
 */
export type SavedState = readonly [key: string, saved: Entity | null | undefined];

/** One version of a file. The name is in lower case. */
export interface FileVersion {
  readonly filename: string;
  readonly digest: string;
}

/** What to store together. */
export interface Writes {
  readonly revision?: Revision;
  /**
   * A slice of a revision that is too large for one write. The slices are written before the revision. This
   * member's name is a key in stored `Part` rows, so it must not change.
   */
  readonly passage?: ChangeSlice;
  readonly saved?: readonly SavedState[];
  readonly files?: readonly FileVersion[];
  readonly originals?: readonly WorldFile[];
  readonly settings?: readonly { readonly key: string; readonly value: string }[];
  /** A builder's `BuilderState`, which goes in the `Desk` table. */
  readonly builderState?: { readonly account: string; readonly data: unknown };
}

export function changeSlicesIn({ passage, revision }: Writes): ChangeSlice[] {
  const own = revision && { revision: revision.id, from: 0, changes: revision.changes };
  return [passage, own].filter((it) => it !== undefined);
}

/** Later writes win over earlier ones. */
export async function putWrites(db: Queries, batch: readonly Writes[]): Promise<void> {
  const all = <T>(part: (writes: Writes) => T | readonly T[] | undefined) =>
    batch.flatMap((writes) => part(writes) ?? []);
  const slices = all(changeSlicesIn);
  const encodeOnce = cachingEncoder();
  await writeEntities(
    db,
    slices.flatMap(({ changes }) => changes),
    encodeOnce,
  );
  await appendToJournal(
    db,
    all((it) => it.revision),
    slices,
    encodeOnce,
  );
  for (const { passage, revision } of batch) {
    if (passage) await updateCarriedObjects(db, passage.changes);
    if (!revision) continue;
    await updateCarriedObjects(db, revision.changes, revision.moves);
    await renumberPins(db, revision);
  }

  const saved = [...new Map(batch.flatMap((it) => it.saved ?? []))];
  const unsaved = saved.flatMap(([key, it]) =>
    it === undefined ? [] : { key, saved: encodeOnce(it) },
  );
  await putRows(db, 'Unsaved', unsaved, ['key']);
  await deleteRows(
    db,
    'Unsaved',
    'key',
    saved.flatMap(([key, it]) => (it === undefined ? key : [])),
  );

  const files = all((it) => it.files).map((file) => ({ ...file }));
  if (files.length > 0) await startSavePoints(db);
  await putRows(db, 'Save', files, ['filename', 'digest']);
  const originals = all((it) => it.originals).map(({ name, bytes }) => ({
    filename: name.toLowerCase(),
    bytes,
  }));
  await putRows(db, 'Original', originals, ['filename']);
  await putRows(
    db,
    'Setting',
    all((it) => it.settings),
    ['key'],
  );
  const builderStates = all((it) => it.builderState).map(({ account, data }) => ({
    account: account.toLowerCase(),
    data: JSON.stringify(data),
  }));
  await putRows(db, 'Desk', builderStates, ['account']);
}

/** Each state goes into both its entity's table and the journal. The cache saves encoding it twice. */
function cachingEncoder(): typeof encodeEntity {
  const texts = new Map<Entity | null, string | null>();
  return (entity) => {
    if (!texts.has(entity)) texts.set(entity, encodeEntity(entity));
    return texts.get(entity) ?? null;
  };
}
