// The rules for the id or vnum of a new entity, and the rule that an area cannot gain or lose its vnum
// range.
import type { WorldContext } from '../../checks/rule.js';
import type { Change } from '../../world/change.js';
import { label } from '../../world/entity.js';
import { refuse } from '../../world/refusal.js';
import { nextId } from '../../world/vnums.js';
import { capitalise } from '../../world/wording.js';

/** Must be called before the changes are applied. */
export function requireIdentities(
  { world, dialect }: WorldContext,
  changes: readonly Change[],
): void {
  const next = new Map<string, number>();
  for (const { before, after } of changes) {
    if (before?.kind === 'area' && after?.kind === 'area' && !before.vnums !== !after.vnums)
      refuse(
        before.vnums
          ? `${capitalise(label(before))} cannot be left without vnums.`
          : `${before.filename} holds only helps or socials, and has no vnums.`,
      );
    if (before || !after) continue;
    if ('vnum' in after) {
      if (after.vnum < dialect.minVnum)
        refuse(`The lowest vnum in this world is ${dialect.minVnum}.`);
      continue;
    }
    const { kind, id } = after;
    const highest = next.get(kind) ?? nextId(world, kind);
    if (id > highest)
      refuse(`New ${kind}s are numbered in order, and the next is ${highest}, not ${id}.`);
    next.set(kind, Math.max(highest, id + 1));
  }
}
