// The sequence by which every edit, undo and import changes the world in memory: check permission,
// validate, apply, verify the result, and record what is now unsaved. If a step throws, the earlier
// ones are rolled back.
//
// The sequence is a generator that pauses after each batch of changes. An edit runs it with `runAtOnce`,
// so that nothing can come between its steps. An import runs it with `runInTurns`, so that builders can
// go on editing.
import type { SavedState } from '../store/writes.js';
import type { Account } from '../world/account.js';
import { invertAll, type Change } from '../world/change.js';
import { ignoreProgress, progressCounter, type OnProgress } from '../world/progress.js';
import { yieldIfDue } from '../world/time-slices.js';
import type { World } from '../world/world.js';
import { normalise } from './invariants.js';
import { requirePermission, type UndoRights } from './permission.js';
import type { Unsaved, UnsavedUpdate } from './save/unsaved.js';

/** Work that pauses at each `yield`. */
type Steps<Result = void> = Generator<void, Result, void>;

export interface ChangeTarget {
  readonly world: World;
  /** Absent in a preview, which applies the changes to a copy of the world. */
  readonly unsaved?: Unsaved;
}

/** The changes to apply, with the checks that differ between an edit and an import. */
interface ChangeRequest {
  readonly author: Account;
  readonly undoRights?: UndoRights;
  /** No entity may be changed in more than one batch. */
  readonly batches: readonly (readonly Change[])[];
  /** Called for each batch before any is applied. Returns the changes to apply, or throws to refuse. */
  prepare(validated: readonly Change[], proposed: readonly Change[]): readonly Change[];
  /** Called for each batch once all are applied. Throws to refuse. */
  verifyBatch(batch: readonly Change[]): void;
  /** Called once after that, with all of the changes. Throws to refuse. */
  verifyAll?(changes: readonly Change[]): void;
  /** For an import: what its files hold, which therefore does not count as unsaved. */
  readonly inFiles?: {
    readonly includes: (change: Change) => boolean;
    /** Further changes, which are made to the saved state only. */
    readonly otherBatches: readonly (readonly Change[])[];
  };
  readonly onProgress?: OnProgress;
}

export interface AppliedChanges {
  readonly changes: readonly Change[];
  /** The saved states to store along with the changes, in batches. */
  readonly saved: readonly SavedState[][];
  /** Takes the changes out of memory again, if they cannot be stored. A second call does nothing. */
  rollBack(): Steps;
}

/** The number of loops in `applyChanges` that go through every batch. */
const PASSES = 4;

/** Applies the changes to memory, or throws and leaves everything as it was. */
export function* applyChanges(
  { world, unsaved }: ChangeTarget,
  request: ChangeRequest,
): Steps<AppliedChanges> {
  const { author, undoRights, inFiles, onProgress = ignoreProgress } = request;
  const batchDone = progressCounter(onProgress, PASSES * request.batches.length);
  const batches: (readonly Change[])[] = [];
  const saved: SavedState[][] = [];
  const undoStack: (() => void)[] = [];
  function* rollBack(): Steps {
    for (let undo; (undo = undoStack.pop()); yield) undo();
  }
  const record = (update: UnsavedUpdate) => {
    saved.push(update.saved);
    undoStack.push(update.rollBack);
  };

  try {
    for (const proposed of request.batches) {
      requirePermission(author, world, proposed, undoRights);
      batches.push(request.prepare(normalise(world, proposed), proposed));
      batchDone();
      yield;
    }
    for (const batch of batches) {
      world.apply(batch);
      undoStack.push(() => world.apply(invertAll(batch)));
      batchDone();
      yield;
    }
    for (const batch of batches) {
      request.verifyBatch(batch);
      batchDone();
      yield;
    }
    const changes = batches.flat();
    request.verifyAll?.(changes);
    for (const batch of batches) {
      if (unsaved) record(unsaved.track(batch, inFiles ? batch.filter(inFiles.includes) : []));
      batchDone();
      yield;
    }
    for (const batch of inFiles?.otherBatches ?? []) {
      if (unsaved) record(unsaved.markSaved(batch));
      yield;
    }
    return { changes, saved, rollBack };
  } catch (error) {
    yield* rollBack();
    throw error;
  }
}

export function runAtOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Lets other work run between the steps. */
export async function runInTurns<Result>(steps: Steps<Result>): Promise<Result> {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
    await yieldIfDue();
  }
}
