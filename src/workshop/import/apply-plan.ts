// Applies an import's changes to memory. An import has fewer checks than an edit: its files may hold any
// values, and faults that would stop the game are reported by the plan and not refused.
import isEqual from 'fast-deep-equal';
import type { WorldContext } from '../../checks/rule.js';
import type { Account } from '../../world/account.js';
import type { Change } from '../../world/change.js';
import type { OnProgress } from '../../world/progress.js';
import { Refusal, refuse } from '../../world/refusal.js';
import { chunksOf } from '../../world/time-slices.js';
import type { ReadonlyWorld } from '../../world/world.js';
import {
  applyChanges,
  runInTurns,
  type AppliedChanges,
  type ChangeTarget,
} from '../apply-changes.js';
import { requireInvariants, requireUnused } from '../invariants.js';
import type { SavedStatePlan } from './plan-saved-state.js';
import type { ImportPlan } from './plan.js';

/** `context.world` must be the world that the changes are applied to. */
export function applyPlan(
  target: ChangeTarget & { readonly context: WorldContext },
  author: Account,
  plan: ImportPlan,
  { savedState, onProgress }: { savedState?: SavedStatePlan; onProgress: OnProgress },
): Promise<AppliedChanges> {
  return runInTurns(
    applyChanges(target, {
      author,
      batches: [...chunksOf(plan.changes)],
      // Validating makes a copy, which would be a third of a large import's memory if it were kept.
      prepare: (validated, proposed) => (isEqual(validated, proposed) ? proposed : validated),
      verifyBatch(batch) {
        const withoutRemovals = batch.filter(({ after }) => after);
        requireInvariants(target.context, withoutRemovals, 'import');
      },
      verifyAll: (changes) => requireRemovalsUnused(target.world, changes, plan),
      inFiles: savedState && {
        includes: savedState.isSaved,
        otherBatches: [...chunksOf(savedState.otherChanges)],
      },
      onProgress,
    }),
  );
}

/** Only the entities that the plan found are searched, since a search of the world would take too long. */
function requireRemovalsUnused(
  world: ReadonlyWorld,
  changes: readonly Change[],
  { danglingReferrers }: ImportPlan,
): void {
  const removed = changes.filter((change) => change.after === null).map(({ before }) => before);
  try {
    requireUnused(world, removed, danglingReferrers);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    refuse(`Nothing was imported, as the files lack something that is in use. ${error.message}`);
  }
}
