import type { WorldFile } from '../formats/format.js';
import type { Entity } from '../world/entity.js';
import type { Revision } from '../world/revision.js';
import { followCarried } from './carried.js';
import type { Queries } from './database.js';
import { encode, writeEntities } from './entities.js';
import { appendToJournal, type Passage } from './journal.js';
import { followPins } from './letters.js';
import { deleteRows, putRows } from './rows.js';
import { startSavePoints } from './save-points.js';

/** An entity as it was last saved: null if it did not exist, undefined once it is no different. */
export type SavedState = readonly [key: string, saved: Entity | null | undefined];

/** One version of a file. The name is in lower case. */
export interface FileVersion {
  readonly filename: string;
  readonly digest: string;
}

/** What to store together. */
export interface Writes {
  readonly revision?: Revision;
  /** Changes of a revision that has too many to come with it. They go first. */
  readonly passage?: Passage;
  readonly saved?: readonly SavedState[];
  readonly files?: readonly FileVersion[];
  readonly originals?: readonly WorldFile[];
  readonly settings?: readonly { readonly key: string; readonly value: string }[];
  readonly builderState?: { readonly account: string; readonly data: unknown };
}

export function passagesIn({ passage, revision }: Writes): Passage[] {
  const own = revision && { revision: revision.id, from: 0, changes: revision.changes };
  return [passage, own].filter((it) => it !== undefined);
}

/** Later writes win over earlier ones. */
export async function putWrites(db: Queries, batch: readonly Writes[]): Promise<void> {
  const all = <T>(part: (writes: Writes) => T | readonly T[] | undefined) =>
    batch.flatMap((writes) => part(writes) ?? []);
  const passages = all(passagesIn);
  const encoded = rememberingEncoder();
  await writeEntities(
    db,
    passages.flatMap(({ changes }) => changes),
    encoded,
  );
  await appendToJournal(
    db,
    all((it) => it.revision),
    passages,
    encoded,
  );
  for (const { passage, revision } of batch) {
    if (passage) await followCarried(db, passage.changes);
    if (!revision) continue;
    await followCarried(db, revision.changes, revision.moves);
    await followPins(db, revision);
  }

  const saved = [...new Map(batch.flatMap((it) => it.saved ?? []))];
  const unsaved = saved.flatMap(([key, it]) =>
    it === undefined ? [] : { key, saved: encoded(it) },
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
  const desks = all((it) => it.builderState).map(({ account, data }) => ({
    account: account.toLowerCase(),
    data: JSON.stringify(data),
  }));
  await putRows(db, 'Desk', desks, ['account']);
}

/** One state of an entity goes into its table, and into the journal too. */
function rememberingEncoder(): typeof encode {
  const texts = new Map<Entity | null, string | null>();
  return (entity) => {
    if (!texts.has(entity)) texts.set(entity, encode(entity));
    return texts.get(entity) ?? null;
  };
}
