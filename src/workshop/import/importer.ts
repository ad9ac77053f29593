// Brings an import in, a little at a time, while builders go on editing.
import type { WorldContext } from '../../checks/rule.js';
import type { WorldFile } from '../../formats/format.js';
import { originalsOf } from '../../formats/world-files.js';
import type { Part } from '../../store/backlog.js';
import { savePoint } from '../../store/save-points.js';
import type { Store } from '../../store/store.js';
import type { Account } from '../../world/account.js';
import { areasTouched, invertAll, type Change } from '../../world/change.js';
import { chunksOf, inStrides, pace } from '../../world/pace.js';
import type { Revision } from '../../world/revision.js';
import type { World } from '../../world/world.js';
import { notStored, type CommitQueue } from '../commit-queue.js';
import { ImportLock } from './import-lock.js';
import { versionOf } from '../save/file-versions.js';
import { planBaseline, type ImportBaseline } from './import-baseline.js';
import {
  permittedChanges,
  planFor,
  previewImport,
  requireSoundImport,
  withStoriesPlaced,
  type Import,
} from './preflight.js';
import type { ImportPlan } from './plan.js';
import { pendingImports } from './pending-imports.js';
import type { Step, Unsaved } from '../save/unsaved.js';

/** Of files, in one part. */
const PART_BYTES = 2 ** 18;

/** What the workshop lends to an import. */
export interface Door {
  readonly setting: WorldContext;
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

export type { Import };
export type Imported = ImportPlan & { readonly revision?: Revision };

export class Importer {
  /** Set while an import is under way. */
  importLock: ImportLock | undefined;

  constructor(private readonly door: Door) {}

  /** No save or other import may be under way meanwhile. */
  async bringIn(given: Import): Promise<Imported> {
    const { world, queue } = this.door;
    const { job, updated } = withStoriesPlaced(world, given);
    this.importLock = new ImportLock(world, updated);
    try {
      await this.importLock.enclose([
        ...job.read.areas,
        ...updated.map((it) => ({ contents: world.contents(it) })),
      ]);
      // Edits from before the fence could still fail, and be taken back.
      await queue.add({}).catch(notStored);
      return await (job.read.dryRun ? previewImport(this.door, given) : this.#bringIn(job));
    } finally {
      this.importLock = undefined;
    }
  }

  async #bringIn(job: Import): Promise<Imported> {
    const plan = await planFor(this.door, job);
    if (plan.clashes.length > 0) return plan;
    const pending = await pendingImports(this.door.store);
    const filing = await planBaseline(this.door, job.read.areas, plan, pending);
    const revision = await this.#commit(job, plan, filing);
    if (revision)
      await inStrides(revision.changes, (changes) => this.door.announce({ ...revision, changes }));
    return { ...plan, changes: revision?.changes ?? [], revision };
  }

  async #commit(
    { author, command, read }: Import,
    plan: ImportPlan,
    filing: ImportBaseline,
  ): Promise<Revision | undefined> {
    const { setting, world, unsaved, store, isAlone } = this.door;
    const changes = await permittedChanges(author, world, plan);
    const steps: Step[] = [];
    await inStrides(changes, (some) => world.apply(some));
    try {
      await requireSoundImport(setting, changes, plan);
      await inStrides(changes, (some) =>
        steps.push(unsaved.track(some, some.filter(filing.isFiled))),
      );
      await inStrides(filing.alsoFiled, (some) => steps.push(unsaved.markSaved(some)));

      const revision =
        changes.length > 0 ? this.door.revisionOf(author, command, changes) : undefined;
      const moved = [...areasTouched([...changes, ...filing.alsoFiled])];
      const last = revision?.id ?? (await store.savedVersions.lastRevision());
      const parts = [
        ...(revision ? passagesOf(revision) : []),
        ...steps.flatMap(({ saved }) => (saved.length > 0 ? { saved } : [])),
        ...(await partsOf(originalsOf(read))),
        { settings: moved.map((area) => savePoint(area, last)) },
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
