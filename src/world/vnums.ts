// Finds free vnums, vnum ranges and ids. Nothing is reserved: a commit is applied to the live world before
// any other command runs, so two builders are never given the same number.
import { hasVnums, type RangedArea, type VnumRange } from './area.js';
import type { VnumKind } from './entity.js';
import { MAX_VNUM } from './schema-parts.js';
import type { ReadonlyWorld } from './world.js';

export const DEFAULT_BLOCK_SIZE = 50;
/** Where the first area of an empty world starts. It is above the vnums that the stock worlds use. */
const FIRST_AREA_VNUM = 19000;

export function* freeVnums(
  world: ReadonlyWorld,
  kind: VnumKind,
  range: VnumRange,
): Generator<number> {
  for (let vnum = Math.max(range.low, 1); vnum <= range.high; vnum++) {
    if (!world.has(kind, vnum)) yield vnum;
  }
}

export function nextFreeVnum(
  world: ReadonlyWorld,
  kind: VnumKind,
  area: RangedArea,
): number | undefined {
  const [first] = freeVnums(world, kind, area.vnums);
  return first;
}

/** The ranges of vnums from 1 to `limit` that no area covers. */
export function unusedRanges(world: ReadonlyWorld, limit: number): VnumRange[] {
  const ranges = world
    .areas()
    .filter(hasVnums)
    .map((area) => area.vnums);
  const found: VnumRange[] = [];
  let low = 1;
  for (const range of ranges.sort((a, b) => a.low - b.low)) {
    if (range.low > low) found.push({ low, high: Math.min(range.low - 1, limit) });
    low = Math.max(low, range.high + 1);
  }
  return [...found, { low, high: limit }].filter((gap) => gap.low <= gap.high);
}

/**
 * A range for a new area. It comes after the last area if it stays within `limit`, the game's highest vnum.
 * Otherwise it is in the first gap that fits, or beyond the limit if there is no such gap.
 */
export function nextFreeBlock(
  world: ReadonlyWorld,
  limit: number,
  size = DEFAULT_BLOCK_SIZE,
): VnumRange | undefined {
  if (!world.areas().some(hasVnums))
    return { low: FIRST_AREA_VNUM, high: FIRST_AREA_VNUM + size - 1 };
  const blocksIn = (free: VnumRange[]) =>
    free.flatMap((gap) => {
      const low = Math.ceil(gap.low / size) * size;
      return low + size - 1 <= gap.high ? [{ low, high: low + size - 1 }] : [];
    });
  const [afterLast] = blocksIn(
    unusedRanges(world, MAX_VNUM).filter((gap) => gap.high === MAX_VNUM),
  );
  if (afterLast && afterLast.high <= limit) return afterLast;
  return blocksIn(unusedRanges(world, limit))[0] ?? afterLast;
}

/**
 * The next id for a kind that has no vnums. It is the start of the longest run of free ids, which normally
 * means the highest id plus one, but still works if a stored world has an id near the maximum.
 */
export function nextId(world: ReadonlyWorld, kind: 'area' | 'help' | 'social'): number {
  const ids = Array.from(world.all(kind), ({ id }) => id).sort((a, b) => a - b);
  let [previous, best] = [0, { first: 1, length: 0 }];
  for (const id of [...ids, MAX_VNUM + 1]) {
    if (id - previous > best.length) best = { first: previous + 1, length: id - previous };
    previous = id;
  }
  return best.first;
}
