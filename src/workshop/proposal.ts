// All that is asked of a change before it is stored.
import type { Dialect } from '../dialects/dialect.js';
import type { Writes } from '../store/writes.js';
import { TOP_SECURITY, type Account } from '../world/account.js';
import { invertAll, type Change } from '../world/change.js';
import type { Entity } from '../world/entity.js';
import type { Move, Revision } from '../world/revision.js';
import type { World } from '../world/world.js';
import type { ImportLock } from './import/import-lock.js';
import { normalise, requireSound, type Origin } from './invariants.js';
import { requirePermission, type UndoRights } from './permission.js';
import { requireAllowed, requireTargets, requireValid } from './rules/index.js';
import { withZoneFilenames } from './zone-filenames.js';

/** The author of what no builder typed. No account can have this name. */
export const SYSTEM: Account = { name: '(olc)', rank: 'implementor', security: TOP_SECURITY };

export interface Proposal {
  readonly author: Account;
  /** What the journal says was done. */
  readonly command: string;
  readonly changes: readonly Change[];
  /** The changes bring back an earlier state, whatever faults it had. */
  readonly restores?: boolean;
  /** The entity whose values the changes copy, whatever oddities it has. */
  readonly copies?: Entity;
  readonly moves?: readonly Move[];
  /** For an undo or a redo. */
  readonly reversal?: Pick<Revision, 'action' | 'reverses'>;
  readonly undoRights?: UndoRights;
  /** The keys of the entities that the restored state was in conflict with when it last stood. */
  readonly tolerated?: ReadonlySet<string>;
  /** Stored in the same transaction. */
  readonly builderState?: Writes['builderState'];
}

export function originOf({ restores, moves }: Proposal): Origin {
  return restores || moves?.length ? 'restored' : 'new';
}

/** Applies a proposal to the world and gives its changes, or throws and leaves the world as it was. */
export function applyProposal(
  setting: { readonly world: World; readonly dialect: Dialect },
  proposal: Proposal,
  importLock?: ImportLock,
): Change[] {
  const [{ world }, { author }, origin] = [setting, proposal, originOf(proposal)];
  requirePermission(author, world, proposal.changes, proposal.undoRights);
  const given = normalise(world, proposal.changes);
  const changes = proposal.restores ? given : withZoneFilenames(setting, given);
  // A deletion's other changes only take out the references to what is gone.
  const bringsValues = origin === 'new' && author !== SYSTEM && changes.every((it) => it.after);
  if (bringsValues) requireAllowed(author, setting, changes);
  importLock?.requireClear(changes);
  world.apply(changes);
  try {
    if (bringsValues) requireValid(setting, changes, proposal.copies);
    requireSound(setting, changes, origin, proposal.tolerated);
    if (bringsValues) requireTargets(setting, changes, proposal.copies);
    return changes;
  } catch (error) {
    world.apply(invertAll(changes));
    throw error;
  }
}
