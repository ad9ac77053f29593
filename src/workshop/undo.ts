// Undo goes a field at a time, so that what others have done to the same entity since is kept.
import { isDeepStrictEqual } from 'node:util';
import type { Account } from '../world/account.js';
import { between, subjectOf, targetOf, type Change } from '../world/change.js';
import { differences, fieldName, valueAt, withValueAt } from '../world/difference.js';
import { label, type Entity } from '../world/entity.js';
import { Refusal, refuse } from '../world/refusal.js';
import type { Move, Revision } from '../world/revision.js';
import type { Workshop } from './workshop.js';

/** How far back to look for who changed a field. */
const BLAME_DEPTH = 200;

export interface Reversed {
  /** The command as it was first typed. */
  readonly command: string;
  readonly changes: readonly Change[];
  readonly moves: readonly Move[];
  readonly notes: readonly string[];
}

/** An empty path stands for the entity's being there at all. */
interface Clash {
  readonly change: Change;
  readonly path: readonly string[];
}

/** Commits the reverse of the builder's last command, or of their last undo. */
export async function reverse(
  workshop: Workshop,
  author: Account,
  action: 'undo' | 'redo',
  skip = false,
): Promise<Reversed> {
  const revision = await workshop.journal.reversible(author.name, action);
  if (!revision || !(await workshop.accounts.made(author, revision.id)))
    refuse(`You have nothing to ${action}.`);
  const command =
    revision.action === 'edit' ? revision.command : revision.command.replace(/^\w+: /, '');
  const cannot = (why: string) =>
    refuse(
      `Cannot ${action} "${command}". ${why}\nTo leave it as it is and go on to the one before, type "${action} skip".`,
    );

  const results = skip ? [] : revision.changes.map((change) => takenBack(workshop, change));
  const clash = results.find((result) => 'path' in result);
  if (clash) cannot(await blame(workshop, revision, clash));
  try {
    const { revision: made, notes } = await workshop.commit({
      author,
      command: `${skip ? 'skip' : action}: ${command}`,
      changes: results.flatMap((result) => ('path' in result ? [] : result)).reverse(),
      moves: skip ? [] : revision.moves.map(({ kind, from, to }) => ({ kind, from: to, to: from })),
      restores: true,
      reversal: { action, reverses: revision.id },
    });
    return { command, changes: made?.changes ?? [], moves: made?.moves ?? [], notes };
  } catch (error) {
    if (error instanceof Refusal) cannot(error.message);
    throw error;
  }
}

function takenBack({ world }: Workshop, change: Change): Change[] | Clash {
  const { before, after } = change;
  const { kind, id } = targetOf(change);
  const present = world.get(kind, id) ?? null;
  if (!present !== !after) return { change, path: [] };
  if (!before || !after) {
    const [since] = differences(after, present);
    return since ? { change, path: since.path } : [between(present, before) ?? []].flat();
  }
  let restored: unknown = present;
  for (const { path, before: was, after: became } of differences(before, after)) {
    const holderIsGone = valueAt(present, path.slice(0, -1)) === undefined;
    if (holderIsGone || !isDeepStrictEqual(valueAt(present, path), became)) return { change, path };
    restored = withValueAt(restored, path, was);
  }
  // The workshop validates it.
  return [between(present, restored as Entity) ?? []].flat();
}

async function blame(
  { journal, world }: Workshop,
  revision: Revision,
  { change, path }: Clash,
): Promise<string> {
  const entries = await journal.entries(targetOf(change), BLAME_DEPTH);
  const culprit = entries.find(({ head, change: { before, after } }) => {
    const touches =
      path.length === 0
        ? !before || !after
        : !isDeepStrictEqual(valueAt(before, path), valueAt(after, path));
    return head.id > revision.id && touches;
  });
  const { kind, id } = targetOf(change);
  const what = label(world.get(kind, id) ?? subjectOf(change));
  const deed =
    path.length > 0
      ? `changed the ${fieldName(path)} of ${what}`
      : change.after
        ? `deleted ${what}`
        : `made another ${what}`;
  return culprit
    ? `${culprit.head.author} has since ${deed}, with "${culprit.head.command}".`
    : `Someone has since ${deed}.`;
}
