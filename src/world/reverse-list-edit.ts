// Undoes one edit to a list (flags, resets, affects and so on) that may have been edited again since. There
// are three states of the list: `before` and `after` the edit, and the `current` one.
import { diffArrays } from 'diff';
import isEqual from 'fast-deep-equal';
import { MAX_UNDO_LIST_EDITS } from '../limits.js';

/** How to match and undo the entries of one kind of list. */
export interface ListKind<T> {
  /** A value that stays equal when the entry is edited, such as an extra description's keywords. */
  readonly identity: (entry: T) => unknown;
  /** The position of the entry that this one depends on. A `give` reset depends on a mob's reset. */
  readonly ownerOf?: (list: readonly T[], position: number) => number | undefined;
  /** Undoes an edit within one entry. Returns undefined if a later edit conflicts with that. */
  readonly reverseEntry: (before: T, after: T, current: T) => T | undefined;
}

/** One entry's value in each of the three states of its list. It is absent where the list lacks it. */
interface TrackedEntry<T> {
  before?: T;
  after?: T;
  current?: T;
}

/**
 * For each entry of `other`, finds its position in `base`, or undefined if it is new. Equal entries are
 * matched first, and the entries left between them are then matched by identity.
 */
function align<T>(
  base: readonly T[],
  other: readonly T[],
  kind: ListKind<T>,
): (number | undefined)[] {
  const positions = new Array<number | undefined>(other.length).fill(undefined);
  const match = (
    baseIndexes: number[],
    otherIndexes: number[],
    matchKeys: readonly ((entry: T) => unknown)[],
  ) => {
    const [key, ...looserKeys] = matchKeys;
    if (!key || baseIndexes.length === 0 || otherIndexes.length === 0) return;
    const keysOf = (list: readonly T[], indexes: number[]) =>
      indexes.map((at) => key(list[at] as T));
    const parts = diffArrays(keysOf(base, baseIndexes), keysOf(other, otherIndexes), {
      comparator: isEqual,
      maxEditLength: MAX_UNDO_LIST_EDITS,
    });
    let [removed, added] = [new Array<number>(), new Array<number>()];
    for (const { count, added: isAdded, removed: isRemoved } of parts ?? []) {
      if (isRemoved) removed.push(...baseIndexes.splice(0, count));
      else if (isAdded) added.push(...otherIndexes.splice(0, count));
      else {
        match(removed, added, looserKeys);
        [removed, added] = [[], []];
        for (const at of otherIndexes.splice(0, count)) positions[at] = baseIndexes.shift();
      }
    }
    match(removed, added, looserKeys);
  };
  match([...base.keys()], [...other.keys()], [(entry) => entry, kind.identity]);
  return positions;
}

/**
 * Returns the `current` list without the edit that turned `before` into `after`. Returns undefined if
 * someone has since changed an entry that the edit touched, or added one that would end up with the wrong
 * owner.
 */
export function reverseListEdit<T>(
  before: readonly T[],
  after: readonly T[],
  current: readonly T[],
  kind: ListKind<T>,
): T[] | undefined {
  const fromStart = reverseAligned(before, after, current, kind, align(after, current, kind));
  if (fromStart) return fromStart;
  // If one of several equal entries has since been removed, it may have been the first and not the last. So
  // try again, matching from the end.
  const fromEnd = align(after.toReversed(), current.toReversed(), kind)
    .map((at) => (at === undefined ? at : after.length - 1 - at))
    .reverse();
  return reverseAligned(before, after, current, kind, fromEnd);
}

/** `origins` has, for each entry of `current`, its position in `after`. */
function reverseAligned<T>(
  before: readonly T[],
  after: readonly T[],
  current: readonly T[],
  kind: ListKind<T>,
  origins: readonly (number | undefined)[],
): T[] | undefined {
  const inAfter = after.map((entry): TrackedEntry<T> => ({ after: entry }));
  const track = (side: 'before' | 'current', list: readonly T[]) =>
    (side === 'current' ? origins : align(after, list, kind)).map((at, index): TrackedEntry<T> =>
      Object.assign(inAfter[at ?? -1] ?? {}, { [side]: list[index] }),
    );
  const [inBefore, inCurrent] = [track('before', before), track('current', current)];

  const values = new Map<TrackedEntry<T>, T>();
  for (const entry of new Set([...inBefore, ...inAfter, ...inCurrent])) {
    const { before: valueBefore, after: valueAfter, current: valueNow } = entry;
    let value = isEqual(valueBefore, valueAfter) ? valueNow : valueBefore;
    if (!isEqual(valueBefore, valueAfter) && !isEqual(valueAfter, valueNow)) {
      if (valueBefore === undefined || valueAfter === undefined || valueNow === undefined)
        return undefined;
      value = kind.reverseEntry(valueBefore, valueAfter, valueNow);
      if (value === undefined) return undefined;
    }
    if (value !== undefined) values.set(entry, value);
  }

  const ownersIn = (entries: readonly TrackedEntry<T>[], list: readonly T[]) =>
    new Map(entries.map((it, at) => [it, entries[kind.ownerOf?.(list, at) ?? -1]]));
  const ownerBefore = ownersIn(inBefore, before);
  const [ownerAfter, ownerCurrent] = [ownersIn(inAfter, after), ownersIn(inCurrent, current)];
  const expectedOwner = (it: TrackedEntry<T>) => {
    const isAddedSince = it.current !== undefined && it.before === undefined;
    const hasMoved = it.current !== undefined && ownerCurrent.get(it) !== ownerAfter.get(it);
    return (isAddedSince || hasMoved ? ownerCurrent : ownerBefore).get(it);
  };

  // Restored entries go before those that others have added at the same place. If that gives an entry the
  // wrong owner, they go after them.
  const kept = inCurrent.filter((it) => values.has(it));
  const orders = [
    withRemovedEntries(kept, inBefore),
    withRemovedEntries(kept.toReversed(), inBefore.toReversed()).reverse(),
  ];
  for (const order of orders) {
    const list = order.map((it) => values.get(it) as T);
    if ([...ownersIn(order, list)].every(([it, owner]) => owner === expectedOwner(it))) return list;
  }
  return undefined;
}

/** Puts back each entry that the edit removed, right after the entry that it used to follow. */
function withRemovedEntries<T>(
  kept: readonly TrackedEntry<T>[],
  inBefore: readonly TrackedEntry<T>[],
): TrackedEntry<T>[] {
  const list = [...kept];
  let at = 0;
  for (const entry of inBefore) {
    if (entry.after === undefined) list.splice(at++, 0, entry);
    else if (list.includes(entry)) at = list.indexOf(entry) + 1;
  }
  return list;
}
