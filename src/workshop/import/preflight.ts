// The steps of an import that only read the world. A dry run is all of these and nothing else.
import isEqual from 'fast-deep-equal';
import type { WorldContext } from '../../checks/rule.js';
import { holdingTest } from '../../formats/file-list.js';
import type { ReadArea, Reading } from '../../formats/format.js';
import { FORMATS } from '../../formats/formats.js';
import { folderFor } from '../../formats/io/tree.js';
import type { Store } from '../../store/store.js';
import type { Account } from '../../world/account.js';
import type { Area } from '../../world/area.js';
import type { Change } from '../../world/change.js';
import { refTo } from '../../world/entity.js';
import { inStrides } from '../../world/pace.js';
import { Refusal, refuse } from '../../world/refusal.js';
import { copyOf, type ReadonlyWorld } from '../../world/world.js';
import { planImport, type ImportPlan } from './plan.js';
import { normalise, requireSound, requireUnused } from '../invariants.js';
import { pendingImports } from './pending-imports.js';
import { requirePermission } from '../permission.js';
import { storiesPlaced, updatedBy } from './placement.js';
import type { ReadonlyUnsaved } from '../save/unsaved.js';
import type { AreaVersions, UpdateMode } from './update.js';

export interface Import {
  readonly author: Account;
  readonly command: string;
  readonly read: Pick<Reading, 'areas' | 'indexes'> & {
    /** Only work out what it would change. */
    readonly dryRun?: boolean;
  };
  readonly mode?: UpdateMode;
}

/** The world that an import goes into. */
export interface ImportTarget {
  readonly setting: WorldContext;
  readonly unsaved: ReadonlyUnsaved;
  /** Undefined for a world that has no database yet. */
  readonly store: Store | undefined;
  readonly areaDir: string;
}

/** The import with its stories at the vnums that they will have, and the areas that it updates. */
export function withStoriesPlaced(world: ReadonlyWorld, given: Import) {
  const updated = given.mode ? updatedBy(world, given.read.areas) : [];
  const areas = storiesPlaced(world, given.read.areas, updated);
  return { job: { ...given, read: { ...given.read, areas } }, updated };
}

export async function planFor(
  { setting: { world, dialect }, unsaved, store, areaDir }: ImportTarget,
  { read, mode }: Import,
): Promise<ImportPlan> {
  if (!mode || !store) return planImport(world, read.areas, dialect);
  const pending = await pendingImports(store);
  const lastRead = await store.originals([...pending.values()].flatMap((it) => it.faulty));
  const format = FORMATS[dialect.format];
  const isHeld = holdingTest(folderFor(format, areaDir), format);
  const visitors = world
    .areas()
    .map((area) => unsaved.savedState(refTo(area)))
    .filter((it) => it?.kind === 'area')
    .filter(({ elsewhere }) => elsewhere.length > 0);
  const versionsOf = (area: Area, { sources }: ReadArea): AreaVersions => ({
    present: world.contents(area),
    saved: unsaved.savedContents(area.id),
    lastRead: lastRead.filter(({ name }) => pending.get(area.id)?.faulty.includes(name)),
    isInFolder: sources.length > 0 && sources.every(isHeld),
    fromOtherAreas: visitors.flatMap(({ id, elsewhere }) => (id === area.id ? [] : elsewhere)),
    originals: () => store.originals(sources.map(({ name }) => name)),
    older: (isWanted) => store.savedVersions.of(area, isWanted),
  });
  return planImport(world, read.areas, dialect, { mode, versionsOf });
}

/** The plan's changes as they are stored. Refuses if the author may not make them. */
export async function permittedChanges(
  author: Account,
  world: ReadonlyWorld,
  plan: ImportPlan,
): Promise<Change[]> {
  const changes: Change[] = [];
  await inStrides(plan.changes, (proposed) => {
    requirePermission(author, world, proposed);
    // Validating makes a copy, which in a large import is a third of its memory.
    const valid = normalise(world, proposed);
    changes.push(...(isEqual(valid, proposed) ? proposed : valid));
  });
  return changes;
}

/** For a world to which the changes have been applied. */
export async function requireSoundImport(
  setting: WorldContext,
  changes: readonly Change[],
  plan: ImportPlan,
): Promise<void> {
  const kept = changes.filter(({ after }) => after);
  await inStrides(kept, (some) => requireSound(setting, some, 'import'));
  const removed = changes.filter((change) => change.after === null).map(({ before }) => before);
  try {
    requireUnused(setting.world, removed, plan.danglingReferrers);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    refuse(`Nothing was imported, as the files lack something that is in use. ${error.message}`);
  }
}

/** What the import would do. It refuses whatever the import would refuse. */
export async function previewImport(target: ImportTarget, given: Import): Promise<ImportPlan> {
  const { world, dialect } = target.setting;
  const plan = await planFor(target, withStoriesPlaced(world, given).job);
  const changes = await permittedChanges(given.author, world, plan);
  const copy = await copyOf(world);
  await inStrides(changes, (some) => copy.apply(some));
  await requireSoundImport({ world: copy, dialect }, changes, plan);
  return { ...plan, changes };
}
