// What an editor or the API asks the workshop to commit, and the checks that it must pass.
import type { Dialect } from '../dialects/dialect.js';
import type { Writes } from '../store/writes.js';
import { MAX_SECURITY, type Account } from '../world/account.js';
import type { Change } from '../world/change.js';
import type { Entity } from '../world/entity.js';
import type { Revision, VnumMove } from '../world/revision.js';
import {
  applyChanges,
  runAtOnce,
  type AppliedChanges,
  type ChangeTarget,
} from './apply-changes.js';
import type { ImportLock } from './import/import-lock.js';
import { requireInvariants, type Origin } from './invariants.js';
import type { UndoRights } from './permission.js';
import { requireAllowed, requireValidReferences, requireValidValues } from './rules/index.js';
import { withZoneFilenames } from './zone-filenames.js';

/** The author of changes that no builder made. No account can have this name. */
export const SYSTEM: Account = { name: '(olc)', rank: 'implementor', security: MAX_SECURITY };

export interface Proposal {
  readonly author: Account;
  /** The command that the journal records. */
  readonly command: string;
  readonly changes: readonly Change[];
  /** True if the changes bring back an earlier state, which is allowed whatever faults it had. */
  readonly restores?: boolean;
  /** The entity that the changes copy from. Its values are accepted even if they break a rule. */
  readonly copies?: Entity;
  readonly moves?: readonly VnumMove[];
  /** Set for an undo or a redo. */
  readonly reversal?: Pick<Revision, 'action' | 'reverses'>;
  readonly undoRights?: UndoRights;
  /** The keys of the entities that the restored state already conflicted with before it was replaced. */
  readonly tolerated?: ReadonlySet<string>;
  /** The author's builder state, which is stored in the same transaction. */
  readonly builderState?: Writes['builderState'];
}

export function originOf({ restores, moves }: Proposal): Origin {
  return restores || moves?.length ? 'restored' : 'new';
}

/** Applies a proposal to memory at once, or throws and leaves everything as it was. */
export function applyProposal(
  target: ChangeTarget & { readonly dialect: Dialect },
  proposal: Proposal,
  importLock?: ImportLock,
): AppliedChanges {
  const { author, undoRights, restores, copies, tolerated } = proposal;
  const [context, origin] = [{ world: target.world, dialect: target.dialect }, originOf(proposal)];
  // The other changes that come with a deletion only remove the references to what was deleted.
  const hasNewValues = (changes: readonly Change[]) =>
    origin === 'new' && author !== SYSTEM && changes.every((it) => it.after);
  return runAtOnce(
    applyChanges(target, {
      author,
      undoRights,
      batches: [proposal.changes],
      prepare(validated) {
        const changes = restores ? validated : withZoneFilenames(context, validated);
        if (hasNewValues(changes)) requireAllowed(author, context, changes);
        importLock?.requireNoConflict(changes);
        return changes;
      },
      verifyBatch(changes) {
        if (hasNewValues(changes)) requireValidValues(context, changes, copies);
        requireInvariants(context, changes, origin, tolerated);
        if (hasNewValues(changes)) requireValidReferences(context, changes, copies);
      },
    }),
  );
}
