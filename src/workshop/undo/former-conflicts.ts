// An import may bring overlapping ranges, vnums outside their area's range, and dangling references. An
// edit that fixes one of those can be undone, but an undo must not create a conflict with later work.
// This finds the conflicts that are not new, which the undo is then allowed to bring back.
import isEqual from 'fast-deep-equal';
import type { Journal } from '../../store/tables/journal.js';
import { inRange, rangesOverlap } from '../../world/area.js';
import { changedRef, type Change } from '../../world/change.js';
import { createUsesFinder } from '../../world/delete-and-renumber.js';
import { keyOf, refTo, type Entity } from '../../world/entity.js';
import type { ReadonlyWorld } from '../../world/world.js';

/** Returns one test for each possible kind of conflict between the changes and another entity. */
function conflictTests(changes: readonly Change[]): ((other: Entity) => boolean)[] {
  const removed = changes.flatMap((change) => (change.after ? [] : changedRef(change)));
  const usesIn = createUsesFinder(removed);
  const ranges = changes.flatMap(({ before, after }) => {
    if (after?.kind !== 'area' || !after.vnums) return [];
    const { id, vnums } = after;
    if (before?.kind === 'area' && isEqual(before.vnums, vnums)) return [];
    return (other: Entity) =>
      other.kind === 'area'
        ? other.vnums !== null && rangesOverlap(vnums, other.vnums)
        : 'vnum' in other && other.area === id && !inRange(vnums, other.vnum);
  });
  return removed.length > 0 ? [...ranges, (other) => usesIn([other]).length > 0] : ranges;
}

/**
 * Returns the keys of the entities that the changes conflict with, and that had the same conflict before
 * `revision`.
 */
export async function formerConflicts(
  world: ReadonlyWorld,
  journal: Journal,
  revision: number,
  changes: readonly Change[],
): Promise<Set<string>> {
  const [tests, keys] = [conflictTests(changes), new Set<string>()];
  if (tests.length === 0) return keys;
  const changed = new Set(changes.map((change) => keyOf(changedRef(change))));
  const conflicting = [...world.entities()].filter(
    (it) => tests.some((test) => test(it)) && !changed.has(keyOf(refTo(it))),
  );
  for (const other of conflicting) {
    const earlier = await journal.stateBefore(refTo(other), revision);
    const hadSameConflicts =
      earlier && tests.filter((test) => test(other)).every((test) => test(earlier));
    if (hadSameConflicts) keys.add(keyOf(refTo(other)));
  }
  return keys;
}
