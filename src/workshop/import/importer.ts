// Adds areas that were read from files to the world, all or nothing. It works in short turns, so that
// builders can go on editing. The steps of an import are:
//
//   1. shift-vnums.ts       With `--offset`, the caller first moves every vnum.
//   2. import-lock.ts       Edits that would conflict with the import are refused until it ends.
//   3. plan.ts              Works out what would change, without changing anything. It uses:
//        place-areas.ts       to give the areas their ids, and to find clashes with the world;
//        update/              to merge each file into the area of that name, or to replace the area;
//        check-areas.ts       to list the changes, and the faults that the areas would then have.
//   4. plan-saved-state.ts  Decides whether the files count as a save. What the next `asave` has to
//                           catch up on is kept by pending-imports.ts.
//   5. apply-plan.ts        Applies the changes to memory, by the same sequence as an edit.
//   6. store-import.ts      Stores the changes and the files. If that fails, step 5 is rolled back.
//
// A dry run (dry-run.ts) does step 3, and then step 5 on a copy of the world.
import type { Store } from '../../store/store.js';
import type { Account } from '../../world/account.js';
import type { Change } from '../../world/change.js';
import { ignoreProgress, progressBetween } from '../../world/progress.js';
import type { Revision } from '../../world/revision.js';
import { forEachChunk } from '../../world/time-slices.js';
import type { World } from '../../world/world.js';
import { runInTurns } from '../apply-changes.js';
import { refuseAsNotStored, type CommitQueue } from '../commit-queue.js';
import type { Unsaved } from '../save/unsaved.js';
import { applyPlan } from './apply-plan.js';
import { dryRunImport } from './dry-run.js';
import { ImportLock } from './import-lock.js';
import { pendingImports } from './pending-imports.js';
import { withStoriesPlaced } from './place-areas.js';
import { planSavedState } from './plan-saved-state.js';
import { planningShare, planRequest, type ImportPlan } from './plan.js';
import type { ImportRequest, ImportTarget } from './request.js';
import { storeImport } from './store-import.js';

/** The parts of the workshop that an import needs. */
interface WorkshopParts extends ImportTarget {
  readonly world: World;
  readonly unsaved: Unsaved;
  readonly store: Store;
  readonly queue: CommitQueue;
  /** True if no builder can be waiting, so that the import may be stored in one long transaction. */
  readonly isAlone: boolean;
  newRevision(author: Account, command: string, changes: readonly Change[]): Revision;
  announce(revision: Revision): void;
}

/** There is no revision if the import changed nothing. */
export type ImportOutcome = ImportPlan & { readonly revision?: Revision };

/** The caller must make sure that no save or other import runs at the same time. */
export class Importer {
  /** Set while an import is under way. */
  importLock: ImportLock | undefined;

  constructor(private readonly workshop: WorkshopParts) {}

  import(request: ImportRequest): Promise<ImportOutcome> {
    return this.#withLock(request, (placed) => this.#import(placed));
  }

  dryRun(request: ImportRequest): Promise<ImportPlan> {
    return this.#withLock(request, () => dryRunImport(this.workshop, request));
  }

  /** `work` gets the request with its stories at the vnums that the lock has reserved for them. */
  async #withLock<T>(request: ImportRequest, work: (placed: ImportRequest) => Promise<T>) {
    const { world, queue } = this.workshop;
    const { placed, updated } = withStoriesPlaced(world, request);
    this.importLock = new ImportLock(world, updated);
    try {
      await this.importLock.reserveVnums([
        ...placed.reading.areas,
        ...updated.map((it) => ({ contents: world.contents(it) })),
      ]);
      // Wait for the edits that were made before the lock, which could still fail and be rolled back.
      await queue.add({}).catch(refuseAsNotStored);
      return await work(placed);
    } finally {
      this.importLock = undefined;
    }
  }

  async #import(request: ImportRequest): Promise<ImportOutcome> {
    const { workshop } = this;
    const { author, command, reading, progress } = request;
    const [checking, share] = [progress?.checking ?? ignoreProgress, planningShare(request)];

    const plan = await planRequest(workshop, request, progressBetween(checking, 0, share));
    if (plan.clashes.length > 0) return plan;
    const pending = await pendingImports(workshop.store);
    const savedState = await planSavedState(workshop, reading.areas, plan, pending);
    const applied = await applyPlan(workshop, author, plan, {
      savedState,
      onProgress: progressBetween(checking, share, 1),
    });

    const { changes } = applied;
    let revision: Revision | undefined;
    try {
      if (changes.length > 0) revision = workshop.newRevision(author, command, changes);
      await storeImport(workshop, request, { revision, saved: applied.saved, savedState });
    } catch (error) {
      await runInTurns(applied.rollBack());
      throw error;
    }
    if (revision) await this.#announce(revision);
    return { ...plan, changes, revision };
  }

  #announce(revision: Revision): Promise<void> {
    return forEachChunk(revision.changes, (changes) =>
      this.workshop.announce({ ...revision, changes }),
    );
  }
}
