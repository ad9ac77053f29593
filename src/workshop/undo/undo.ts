// Undo and redo: a new revision that reverses one of the builder's own.
import isEqual from 'fast-deep-equal';
import { MAX_BLAME_REVISIONS } from '../../limits.js';
import { CommitOutcomeUnknown, DatabaseUnavailable } from '../../store/availability.js';
import type { Account } from '../../world/account.js';
import { changedEntity, changedRef, type Change } from '../../world/change.js';
import { fieldName } from '../../world/difference.js';
import { label } from '../../world/entity.js';
import { Refusal, refuse } from '../../world/refusal.js';
import { reverseChange, type UndoConflict } from '../../world/reverse-change.js';
import type { Revision, VnumMove } from '../../world/revision.js';
import { copyWorld, type ReadonlyWorld } from '../../world/world.js';
import { requireTargetsKept } from '../invariants.js';
import { applyProposal, type Proposal } from '../proposal.js';
import { requireValidMerge } from '../rules/index.js';
import type { Workshop } from '../workshop.js';
import { formerConflicts } from './former-conflicts.js';

type UndoAction = 'undo' | 'redo';

export interface UndoResult {
  /** The command as it was first typed. */
  readonly command: string;
  readonly changes: readonly Change[];
  readonly moves: readonly VnumMove[];
  readonly notes: readonly string[];
}

/** What one undo or redo would do, or why it would be refused. */
export type UndoPreview = { readonly revision: number; readonly command: string } & (
  { readonly changes: readonly Change[] } | { readonly refusal: string }
);

const commandOf = ({ action, command }: Revision) =>
  action === 'edit' ? command : command.replace(/^\w+: /, '');

/** Commits the reverse of the builder's last command, or of their last undo. */
export async function undoOrRedo(
  workshop: Workshop,
  author: Account,
  action: UndoAction,
  skip = false,
): Promise<UndoResult> {
  const revision = await workshop.journal.nextToReverse(author.name, action);
  if (!revision || !(await workshop.accounts.isAuthorOf(author, revision.id)))
    refuse(`You have nothing to ${action}.`);
  const command = commandOf(revision);
  try {
    const reversal = { action, reverses: revision.id };
    const { revision: made, notes } = await workshop.commit(
      skip
        ? { author, command: `skip: ${command}`, changes: [], reversal }
        : await proposalFor(workshop, workshop.world, author, action, revision),
    );
    return { command, changes: made?.changes ?? [], moves: made?.moves ?? [], notes };
  } catch (error) {
    // A database outage is no reason to skip the command, and does not always mean that the undo failed.
    if (
      !(error instanceof Refusal) ||
      error instanceof DatabaseUnavailable ||
      error instanceof CommitOutcomeUnknown
    )
      throw error;
    return refuse(
      `Cannot ${action} "${command}". ${error.message}\nTo leave it as it is and go on to the one before, type "${action} skip".`,
    );
  }
}

/** Tries the builder's next undos or redos on a copy of the world. One that is refused is skipped. */
export async function* previewUndoOrRedo(
  workshop: Workshop,
  author: Account,
  action: UndoAction,
  count: number,
): AsyncGenerator<UndoPreview> {
  const { journal, accounts, dialect } = workshop;
  const ids = await journal.stack(author.name, action, count);
  if (ids.length === 0) return;
  const world = await copyWorld(workshop.world);
  for (const id of ids) {
    const revision = await journal.revision(id);
    if (!revision || !(await accounts.isAuthorOf(author, id))) return;
    const step = { revision: id, command: commandOf(revision) };
    try {
      const proposal = await proposalFor(workshop, world, author, action, revision);
      await requireTargetsKept(world, journal, proposal.changes);
      yield { ...step, changes: applyProposal({ world, dialect }, proposal).changes };
    } catch (error) {
      if (!(error instanceof Refusal) || error instanceof DatabaseUnavailable) throw error;
      yield { ...step, refusal: error.message };
    }
  }
}

async function proposalFor(
  workshop: Workshop,
  world: ReadonlyWorld,
  author: Account,
  action: UndoAction,
  revision: Revision,
): Promise<Proposal> {
  const { journal, lockouts, dialect } = workshop;
  const changes: Change[] = [];
  for (const change of revision.changes) {
    const { kind, id } = changedRef(change);
    const result = reverseChange(change, world.get(kind, id) ?? null);
    if ('path' in result) refuse(await explainClash(workshop, world, revision, change, result));
    for (const { before: present, after: merged } of result) {
      if (present && merged && change.before && !isEqual(merged, change.before))
        requireValidMerge({ world, dialect }, merged, [present, change.before]);
    }
    changes.push(...result);
  }
  changes.reverse();
  return {
    author,
    command: `${action}: ${commandOf(revision)}`,
    changes,
    moves: revision.moves.map(({ kind, from, to }) => ({ kind, from: to, to: from })),
    restores: true,
    reversal: { action, reverses: revision.id },
    undoRights:
      action === 'undo'
        ? { reopens: await lockouts.reopenedBy(author, revision, world) }
        : undefined,
    tolerated: await formerConflicts(world, journal, revision.id, changes),
  };
}

/** Returns a sentence that names the latest change that caused the clash. */
async function explainClash(
  { journal }: Workshop,
  world: ReadonlyWorld,
  revision: Revision,
  change: Change,
  clash: UndoConflict,
): Promise<string> {
  const target = changedRef(change);
  const what = label(world.get(target.kind, target.id) ?? changedEntity(change));
  const describeEdit = ({ path }: UndoConflict) => {
    if (path.length > 0) return `changed the ${fieldName(path)} of ${what}`;
    return change.after ? `deleted ${what}` : `made another ${what}`;
  };
  const since = journal.history(target, { after: revision.id, count: MAX_BLAME_REVISIONS });
  for await (const { head, change: later } of since) {
    const [earlier, result] = [
      reverseChange(change, later.before),
      reverseChange(change, later.after),
    ];
    if ('path' in result && !isEqual(earlier, result) && isEqual(result, clash))
      return `${head.author} has since ${describeEdit(result)}, with "${head.command}".`;
  }
  return `Someone has since ${describeEdit(clash)}.`;
}
