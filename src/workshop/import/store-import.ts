// Writes an import to the database. It is divided into small parts, which the store makes durable all
// together or not at all (see `Store.writeInParts`).
import type { WorldFile } from '../../formats/format.js';
import { originalFilesOf } from '../../formats/world-files.js';
import type { CommitPart } from '../../store/part-queue.js';
import type { Store } from '../../store/store.js';
import { savePointSetting } from '../../store/tables/save-points.js';
import { areasTouched } from '../../world/change.js';
import type { Revision } from '../../world/revision.js';
import { chunksOf, yieldIfDue } from '../../world/time-slices.js';
import type { AppliedChanges } from '../apply-changes.js';
import { refuseAsNotStored } from '../commit-queue.js';
import { versionOf } from '../save/file-versions.js';
import type { SavedStatePlan } from './plan-saved-state.js';
import type { ImportRequest } from './request.js';

/** A single file that is larger than this gets a part of its own. */
const MAX_FILE_BYTES_PER_PART = 2 ** 18;

interface AppliedImport {
  /** Undefined if no entity changed. The files are still stored. */
  readonly revision: Revision | undefined;
  readonly saved: AppliedChanges['saved'];
  readonly savedState: SavedStatePlan;
}

export async function storeImport(
  { store, isAlone }: { readonly store: Store; readonly isAlone: boolean },
  { reading, progress }: ImportRequest,
  { revision, saved, savedState }: AppliedImport,
): Promise<void> {
  progress?.storing(0);
  const areaIds = [...areasTouched([...(revision?.changes ?? []), ...savedState.otherChanges])];
  const lastRevision = revision?.id ?? (await store.savedVersions.lastRevision());
  const parts = [
    ...(revision ? changeParts(revision) : []),
    ...saved.flatMap((states) => (states.length > 0 ? { saved: states } : [])),
    ...(await fileParts(originalFilesOf(reading))),
    { settings: areaIds.map((area) => savePointSetting(area, lastRevision)) },
    { ...savedState.writes, revision: revision && { ...revision, changes: [] } },
  ];
  await store
    .writeInParts(parts, { atOnce: isAlone, onProgress: progress?.storing })
    .catch(refuseAsNotStored);
}

function changeParts({ id, changes: all }: Revision): CommitPart[] {
  let from = 0;
  return Array.from(chunksOf(all), (changes) => {
    const passage = { revision: id, from, changes };
    from += changes.length;
    return { passage };
  });
}

async function fileParts(files: readonly WorldFile[]): Promise<CommitPart[]> {
  const groups: WorldFile[][] = [];
  let size = Infinity;
  for (const file of files) {
    size += file.bytes.length;
    if (size <= MAX_FILE_BYTES_PER_PART) groups.at(-1)?.push(file);
    else {
      groups.push([file]);
      size = file.bytes.length;
    }
  }
  const parts: CommitPart[] = [];
  for (const originals of groups) {
    parts.push({ originals, files: originals.map(versionOf) });
    await yieldIfDue();
  }
  return parts;
}
