// What an import means for the saved state, and for the files in the area folder.
import { resolve } from 'node:path';
import type { WorldContext } from '../../checks/rule.js';
import { holdingTest } from '../../formats/file-list.js';
import type { ReadArea } from '../../formats/format.js';
import { FORMATS } from '../../formats/formats.js';
import { folderFor } from '../../formats/io/tree.js';
import type { Writes } from '../../store/writes.js';
import { targetOf, type Change } from '../../world/change.js';
import { areaIdOf } from '../../world/entity.js';
import { isError } from '../../world/finding.js';
import { inStrides, pace } from '../../world/pace.js';
import { withAreas, type ImportPlan } from './plan.js';
import { pendingWrites, type PendingImport } from './pending-imports.js';
import type { Unsaved } from '../save/unsaved.js';

export interface ImportBaseline {
  /** Whether one of the import's changes is made to the saved state too. */
  readonly isFiled: (change: Change) => boolean;
  /** Changes to the saved state that are not among those. */
  readonly alsoFiled: readonly Change[];
  readonly writes: Writes;
}

interface Around {
  readonly setting: WorldContext;
  readonly unsaved: Unsaved;
  readonly areaDir: string;
}

/** Goes by the world as it is before the import. */
export async function planBaseline(
  { setting: { world, dialect }, unsaved, areaDir }: Around,
  read: readonly ReadArea[],
  plan: ImportPlan,
  earlier: ReadonlyMap<number, PendingImport>,
): Promise<ImportBaseline> {
  const isUpdate = plan.updated.length > 0;
  const filed = isUpdate ? await withAreas(await unsaved.savedWorld(), plan.filed, dialect) : plan;
  const format = FORMATS[dialect.format];
  const folder = folderFor(format, areaDir);
  const isHeld = holdingTest(folder, format);
  /** Whether the area folder has the files that were read, and does not load those `dropped`. */
  const folderMatches = ({ sources, folder: origin }: ReadArea, dropped: readonly string[]) => {
    const isOrigin = origin !== undefined && resolve(origin) === resolve(areaDir);
    return (
      sources.length > 0 &&
      sources.every(isHeld) &&
      (isOrigin || !dropped.some((name) => folder.has(name)))
    );
  };
  const areas = [];
  for (const [at, contents] of plan.filed.entries()) {
    const { id } = contents.area;
    const saved = world.has('area', id) ? unsaved.savedContents(id) : undefined;
    const former = saved ? format.filenames(saved) : [];
    const present = saved ? format.filenames(contents) : [];
    const dropped = former.filter((it) => !present.includes(it));
    const each = read[at];
    const isInFolder = each !== undefined && folderMatches(each, dropped);
    areas.push({ id, sources: each?.sources ?? [], former, isInFolder });
    await pace();
  }
  // Faulty files do not count as a save, so that `asave` never copies them into the folder.
  const isSave = !filed.faults.some(isError) || areas.every((it) => it.isInFolder);

  const pending = new Map(earlier);
  for (const { id, sources, former, isInFolder } of areas) {
    const was = world.has('area', id) ? earlier.get(id) : undefined;
    // If only one of two regrouped files were written again, a reset would be doubled or lost.
    const behind = isSave && (!isInFolder || plan.regrouped.includes(id)) ? former : [];
    const names = sources.map(({ name }) => name.toLowerCase());
    pending.set(id, {
      area: id,
      outdated: [...new Set([...(was?.outdated ?? []), ...behind])],
      faulty: isSave ? [] : [...new Set([...(was?.faulty ?? []), ...names])],
    });
  }

  // What another area has given up stays in that area's file until it is saved.
  const updated = new Set(plan.updated.map(({ id }) => id));
  const alsoFiled: Change[] = [];
  await inStrides(isSave && isUpdate ? filed.changes : [], (changes) => {
    for (const change of changes) {
      const saved = unsaved.savedState(targetOf(change));
      if (!saved || updated.has(areaIdOf(saved))) alsoFiled.push(change);
    }
  });
  const isFiled = (change: Change) => isSave && !isUpdate && !unsaved.wasInFile(targetOf(change));
  return { isFiled, alsoFiled, writes: pendingWrites(pending) };
}
