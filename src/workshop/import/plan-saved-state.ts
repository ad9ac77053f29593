// Decides what an import means for the saved state, which `diff` and `asave changed` compare the world
// with, and which files in the area folder it puts out of date.
import type { ReadArea } from '../../formats/format.js';
import { FORMATS } from '../../formats/formats.js';
import type { Writes } from '../../store/writes.js';
import { changedRef, type Change } from '../../world/change.js';
import { areaIdOf } from '../../world/entity.js';
import { isError } from '../../world/finding.js';
import { forEachChunk, yieldIfDue } from '../../world/time-slices.js';
import type { Unsaved } from '../save/unsaved.js';
import { checkAreas } from './check-areas.js';
import { inAreaFolderTest } from './in-area-folder.js';
import { pendingWrites, type PendingImport } from './pending-imports.js';
import type { ImportPlan } from './plan.js';
import type { ImportTarget } from './request.js';

export interface SavedStatePlan {
  /** Whether one of the import's changes is made to the saved state too. */
  readonly isSaved: (change: Change) => boolean;
  /** Further changes, which are made to the saved state only. */
  readonly otherChanges: readonly Change[];
  /** The new list of pending imports, to be stored with the import. */
  readonly writes: Writes;
}

/** Must be called before the plan is applied. */
export async function planSavedState(
  target: ImportTarget & { readonly unsaved: Unsaved },
  read: readonly ReadArea[],
  plan: ImportPlan,
  pendingBefore: ReadonlyMap<number, PendingImport>,
): Promise<SavedStatePlan> {
  const { context, unsaved } = target;
  const { world, dialect } = context;
  const isUpdate = plan.updated.length > 0;
  const inFiles = isUpdate
    ? await checkAreas({ world: await unsaved.savedWorld(), dialect }, plan.inFiles)
    : plan;
  const format = FORMATS[dialect.format];
  const folderHas = inAreaFolderTest(target);
  const areas = [];
  for (const [at, contents] of plan.inFiles.entries()) {
    const { id } = contents.area;
    const saved = world.has('area', id) ? unsaved.savedContents(id) : undefined;
    const oldNames = saved ? format.filenames(saved) : [];
    const newNames = saved ? format.filenames(contents) : [];
    const dropped = oldNames.filter((it) => !newNames.includes(it));
    const source = read[at];
    const isInFolder = source !== undefined && folderHas(source, dropped);
    areas.push({ id, sources: source?.sources ?? [], oldNames, isInFolder });
    await yieldIfDue();
  }
  // Faulty files do not count as a save, so that `asave` never copies them into the folder.
  const isSave = !inFiles.faults.some(isError) || areas.every((it) => it.isInFolder);

  const pending = new Map(pendingBefore);
  for (const { id, sources, oldNames, isInFolder } of areas) {
    const before = world.has('area', id) ? pendingBefore.get(id) : undefined;
    // If only one of two regrouped files were written again, a reset would be doubled or lost.
    const outdated = isSave && (!isInFolder || plan.regrouped.includes(id)) ? oldNames : [];
    const names = sources.map(({ name }) => name.toLowerCase());
    pending.set(id, {
      area: id,
      outdated: [...new Set([...(before?.outdated ?? []), ...outdated])],
      faulty: isSave ? [] : [...new Set([...(before?.faulty ?? []), ...names])],
    });
  }

  // An entity that has moved out of another area stays in that area's file until that area is saved.
  const updatedIds = new Set(plan.updated.map(({ id }) => id));
  const otherChanges: Change[] = [];
  await forEachChunk(isSave && isUpdate ? inFiles.changes : [], (changes) => {
    for (const change of changes) {
      const saved = unsaved.savedState(changedRef(change));
      if (!saved || updatedIds.has(areaIdOf(saved))) otherChanges.push(change);
    }
  });
  const isSaved = (change: Change) => isSave && !isUpdate && !unsaved.wasInFile(changedRef(change));
  return { isSaved, otherChanges, writes: pendingWrites(pending) };
}
