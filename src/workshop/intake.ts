// Brings an import in, a little at a time, while builders go on editing.
import isEqual from 'fast-deep-equal';
import type { Setting } from '../checks/rule.js';
import type { Reading, WorldFile } from '../formats/format.js';
import { originalsOf } from '../formats/world-files.js';
import type { Part } from '../store/backlog.js';
import type { Store } from '../store/store.js';
import type { Account } from '../world/account.js';
import type { Area } from '../world/area.js';
import { invertAll, type Change } from '../world/change.js';
import { chunksOf, inStrides, pace } from '../world/pace.js';
import type { Revision } from '../world/revision.js';
import type { World } from '../world/world.js';
import { notStored, type CommitQueue } from './commit-queue.js';
import { Fence } from './fence.js';
import { versionOf } from './file-versions.js';
import { planFiling, type Filing } from './filing.js';
import { planImport, type ImportPlan } from './import.js';
import { normalise, requireSound, requireUnused } from './invariants.js';
import { pendingImports } from './pending-imports.js';
import { requirePermission } from './permission.js';
import { storiesPlaced, updatedBy } from './placement.js';
import type { Step, Unsaved } from './unsaved.js';
import type { UpdateMode } from './update.js';

/** Of files, in one part. */
const PART_BYTES = 2 ** 18;

/** What the workshop lends to an import. */
export interface Door {
  readonly setting: Setting;
  readonly world: World;
  readonly unsaved: Unsaved;
  readonly store: Store;
  readonly queue: CommitQueue;
  readonly areaDir: string;
  /** No builder can be waiting, so one long transaction will do. */
  readonly isAlone: boolean;
  revisionOf(author: Account, command: string, changes: readonly Change[]): Revision;
  announce(revision: Revision): void;
}

export interface Import {
  readonly author: Account;
  readonly command: string;
  readonly read: Pick<Reading, 'areas' | 'indexes'>;
  readonly mode?: UpdateMode;
}

export type Imported = ImportPlan & { readonly revision?: Revision };

export class Intake {
  /** Set while an import is under way. */
  fence: Fence | undefined;

  constructor(private readonly door: Door) {}

  /** No save or other import may be under way meanwhile. */
  async bringIn(given: Import): Promise<Imported> {
    const { world, queue } = this.door;
    const updated = given.mode ? updatedBy(world, given.read.areas) : [];
    const areas = storiesPlaced(world, given.read.areas, updated);
    const job = { ...given, read: { ...given.read, areas } };
    this.fence = new Fence(world, updated);
    try {
      await this.fence.enclose([
        ...areas,
        ...updated.map((it) => ({ contents: world.contents(it) })),
      ]);
      // Edits from before the fence could still fail, and be taken back.
      await queue.add({}).catch(notStored);
      return await this.#bringIn(job);
    } finally {
      this.fence = undefined;
    }
  }

  async #bringIn(job: Import): Promise<Imported> {
    const { setting, unsaved, store } = this.door;
    const { world, dialect } = setting;
    const { read, mode } = job;
    const pending = await pendingImports(store);
    const lastRead = await store.originals(
      mode ? [...pending.values()].flatMap((it) => it.faulty) : [],
    );
    const standingOf = (area: Area) => ({
      present: world.contents(area),
      saved: unsaved.savedContents(area.id),
      lastRead: lastRead.filter(({ name }) => pending.get(area.id)?.faulty.includes(name)),
    });
    const plan = await planImport(world, read.areas, dialect, mode && { mode, standingOf });
    if (plan.clashes.length > 0) return plan;
    const filing = await planFiling(this.door, read.areas, plan, pending);
    const revision = await this.#commit(job, plan, filing);
    if (revision)
      await inStrides(revision.changes, (changes) => this.door.announce({ ...revision, changes }));
    return { ...plan, revision };
  }

  async #commit(
    { author, command, read }: Import,
    plan: ImportPlan,
    filing: Filing,
  ): Promise<Revision | undefined> {
    const { setting, world, unsaved, store, isAlone } = this.door;
    const changes: Change[] = [];
    await inStrides(plan.changes, (proposed) => {
      requirePermission(author, world, proposed);
      // Validating makes a copy, which in a large import is a third of its memory.
      const valid = normalise(world, proposed);
      changes.push(...(isEqual(valid, proposed) ? proposed : valid));
    });
    const steps: Step[] = [];
    await inStrides(changes, (some) => world.apply(some));
    try {
      await inStrides(changes, (some) =>
        requireSound(
          setting,
          some.filter(({ after }) => after),
          'import',
        ),
      );
      const removed = changes.filter((change) => change.after === null).map(({ before }) => before);
      requireUnused(world, removed, plan.bereft);
      await inStrides(changes, (some) =>
        steps.push(unsaved.track(some, some.filter(filing.isFiled))),
      );
      await inStrides(filing.alsoFiled, (some) => steps.push(unsaved.markSaved(some)));

      const revision =
        changes.length > 0 ? this.door.revisionOf(author, command, changes) : undefined;
      const parts = [
        ...(revision ? passagesOf(revision) : []),
        ...steps.flatMap(({ saved }) => (saved.length > 0 ? { saved } : [])),
        ...(await partsOf(originalsOf(read))),
        { ...filing.writes, revision: revision && { ...revision, changes: [] } },
      ];
      await store.writeInParts(parts, { atOnce: isAlone }).catch(notStored);
      return revision;
    } catch (error) {
      await inStrides(steps.reverse(), (some) => some.forEach(({ rollBack }) => rollBack()));
      await inStrides(changes, (some) => world.apply(invertAll(some)));
      throw error;
    }
  }
}

function passagesOf({ id, changes: all }: Revision): Part[] {
  let from = 0;
  return Array.from(chunksOf(all), (changes) => {
    const passage = { revision: id, from, changes };
    from += changes.length;
    return { passage };
  });
}

async function partsOf(files: readonly WorldFile[]): Promise<Part[]> {
  const groups: WorldFile[][] = [];
  let size = Infinity;
  for (const file of files) {
    size += file.bytes.length;
    if (size <= PART_BYTES) groups.at(-1)?.push(file);
    else {
      groups.push([file]);
      size = file.bytes.length;
    }
  }
  const parts: Part[] = [];
  for (const originals of groups) {
    parts.push({ originals, files: originals.map(versionOf) });
    await pace();
  }
  return parts;
}
