// What an import means for the saved state, and for the files in the area folder.
import { resolve } from 'node:path';
import type { Setting } from '../checks/rule.js';
import { folderAt } from '../formats/folder.js';
import type { ReadArea } from '../formats/format.js';
import { FORMATS } from '../formats/formats.js';
import type { Store, Writes } from '../store/store.js';
import type { Area } from '../world/area.js';
import { targetOf, type Change } from '../world/change.js';
import { areaIdOf } from '../world/entity.js';
import { isError } from '../world/finding.js';
import type { Revision } from '../world/revision.js';
import { planImport, withAreas, type ImportPlan } from './import.js';
import { pendingImports, pendingWrites } from './pending-imports.js';
import type { Unsaved } from './unsaved.js';
import type { UpdateMode } from './update.js';

/** Makes the changes to the world, and the `filed` ones to its saved state. */
type Commit = (
  changes: readonly Change[],
  filed: readonly Change[],
  writes: Writes,
) => Promise<Revision | undefined>;

export class Intake {
  constructor(
    private readonly setting: Setting,
    private readonly unsaved: Unsaved,
    private readonly store: Store,
    private readonly areaDir: string,
  ) {}

  /** No save may be under way meanwhile. */
  async bringIn(
    read: readonly ReadArea[],
    mode: UpdateMode | undefined,
    commit: Commit,
  ): Promise<ImportPlan & { revision?: Revision }> {
    const pending = await pendingImports(this.store);
    const faulty = mode ? [...pending.values()].flatMap((it) => it.faulty) : [];
    const originals = await this.store.originals(faulty);

    // Nothing is awaited from here to the commit, so no builder can come between.
    const { world, dialect } = this.setting;
    const standingOf = (area: Area) => ({
      present: world.contents(area),
      saved: this.unsaved.savedContents(area.id),
      lastRead: originals.filter(({ name }) => pending.get(area.id)?.faulty.includes(name)),
    });
    const plan = planImport(world, read, dialect, mode && { mode, standingOf });
    if (plan.clashes.length > 0) return plan;
    const isUpdate = plan.updated.length > 0;
    const filed = isUpdate ? withAreas(this.unsaved.savedWorld(), plan.filed, dialect) : plan;

    const format = FORMATS[dialect.format];
    const areas = plan.filed.map((contents, at) => {
      const { id } = contents.area;
      const saved = world.has('area', id) ? this.unsaved.savedContents(id) : undefined;
      const former = saved ? format.filenames(saved) : [];
      const dropped = former.filter((it) => !format.filenames(contents).includes(it));
      const each = read[at];
      const isInFolder = Boolean(saved && each && this.#folderMatches(each, dropped));
      return { id, sources: each?.sources ?? [], former, isInFolder };
    });
    // Faulty files do not count as a save, so that `asave` never copies them into the folder.
    const isSave = !filed.faults.some(isError) || areas.every((it) => it.isInFolder);

    for (const { id, sources, former, isInFolder } of areas) {
      const earlier = world.has('area', id) ? pending.get(id) : undefined;
      const behind = isSave && !isInFolder ? former : [];
      const names = sources.map(({ name }) => name.toLowerCase());
      pending.set(id, {
        area: id,
        outdated: [...new Set([...(earlier?.outdated ?? []), ...behind])],
        faulty: isSave ? [] : [...new Set([...(earlier?.faulty ?? []), ...names])],
      });
    }
    // What another area has given up stays in that area's file until it is saved.
    const isOurs = (change: Change) => {
      const saved = this.unsaved.savedState(targetOf(change));
      return !saved || plan.updated.some(({ id }) => id === areaIdOf(saved));
    };
    const saves = isSave ? filed.changes.filter(isOurs) : [];
    const revision = await commit(plan.changes, saves, pendingWrites(pending));
    return { ...plan, revision };
  }

  /** Whether the area folder has the files that were read, and does not load those `dropped`. */
  #folderMatches({ sources, folder: origin }: ReadArea, dropped: readonly string[]): boolean {
    const folder = folderAt(this.areaDir);
    const isOrigin = origin !== undefined && resolve(origin) === resolve(this.areaDir);
    return (
      sources.length > 0 &&
      sources.every(({ name, bytes }) => folder.read(name)?.bytes.equals(bytes)) &&
      (isOrigin || !dropped.some((name) => folder.has(name)))
    );
  }
}
