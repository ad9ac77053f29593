// Takes one edit out of a list that others have edited since: flags, resets, affects and the like.
import { diffArrays } from 'diff';
import isEqual from 'fast-deep-equal';

/** Comparing two lists that have nothing in common takes time that grows with the square of their length. */
const MOST_EDITS = 1000;

export interface ListKind<T> {
  /** The same for two states of one entry, such as an extra description whose text was edited. */
  readonly identity: (entry: T) => unknown;
  /** The position of the entry that gives this one its meaning, as a mob does to what it is given. */
  readonly ownerOf?: (list: readonly T[], position: number) => number | undefined;
  /** Takes an edit out of one entry, or gives undefined if that clashes. */
  readonly reverseEntry: (before: T, after: T, present: T) => T | undefined;
}

/** An entry, followed through the three states of its list. */
interface Tracked<T> {
  before?: T;
  after?: T;
  present?: T;
}

/** For each entry of `other`, its position in `base` if it is there, edited or not. */
function align<T>(
  base: readonly T[],
  other: readonly T[],
  kind: ListKind<T>,
): (number | undefined)[] {
  const positions = new Array<number | undefined>(other.length).fill(undefined);
  const match = (olds: number[], news: number[], keys: readonly ((entry: T) => unknown)[]) => {
    const [key, ...looser] = keys;
    if (!key || olds.length === 0 || news.length === 0) return;
    const keysOf = (list: readonly T[], some: number[]) => some.map((at) => key(list[at] as T));
    const parts = diffArrays(keysOf(base, olds), keysOf(other, news), {
      comparator: isEqual,
      maxEditLength: MOST_EDITS,
    });
    let [removed, added] = [new Array<number>(), new Array<number>()];
    for (const { count, added: isAdded, removed: isRemoved } of parts ?? []) {
      if (isRemoved) removed.push(...olds.splice(0, count));
      else if (isAdded) added.push(...news.splice(0, count));
      else {
        match(removed, added, looser);
        [removed, added] = [[], []];
        for (const at of news.splice(0, count)) positions[at] = olds.shift();
      }
    }
    match(removed, added, looser);
  };
  match([...base.keys()], [...other.keys()], [(entry) => entry, kind.identity]);
  return positions;
}

/**
 * The `present` list without the edit that made `after` of `before`. Undefined if someone has since
 * changed an entry that it touched, or added one that would be left with another owner.
 */
export function reverseListEdit<T>(
  before: readonly T[],
  after: readonly T[],
  present: readonly T[],
  kind: ListKind<T>,
): T[] | undefined {
  const direct = reverseAligned(before, after, present, kind, align(after, present, kind));
  if (direct) return direct;
  // Of equal entries, the one that someone has since removed may be the first as well as the last.
  const fromEnd = align(after.toReversed(), present.toReversed(), kind)
    .map((at) => (at === undefined ? at : after.length - 1 - at))
    .reverse();
  return reverseAligned(before, after, present, kind, fromEnd);
}

/** `origins` has the position in `after` of each entry of `present`. */
function reverseAligned<T>(
  before: readonly T[],
  after: readonly T[],
  present: readonly T[],
  kind: ListKind<T>,
  origins: readonly (number | undefined)[],
): T[] | undefined {
  const inAfter = after.map((entry): Tracked<T> => ({ after: entry }));
  const follow = (side: 'before' | 'present', list: readonly T[]) =>
    (side === 'present' ? origins : align(after, list, kind)).map((at, own): Tracked<T> =>
      Object.assign(inAfter[at ?? -1] ?? {}, { [side]: list[own] }),
    );
  const [inBefore, inPresent] = [follow('before', before), follow('present', present)];

  const values = new Map<Tracked<T>, T>();
  for (const entry of new Set([...inBefore, ...inAfter, ...inPresent])) {
    const { before: was, after: became, present: now } = entry;
    let value = isEqual(was, became) ? now : was;
    if (!isEqual(was, became) && !isEqual(became, now)) {
      if (was === undefined || became === undefined || now === undefined) return undefined;
      value = kind.reverseEntry(was, became, now);
      if (value === undefined) return undefined;
    }
    if (value !== undefined) values.set(entry, value);
  }

  const ownersIn = (entries: readonly Tracked<T>[], list: readonly T[]) =>
    new Map(entries.map((it, at) => [it, entries[kind.ownerOf?.(list, at) ?? -1]]));
  const ownerBefore = ownersIn(inBefore, before);
  const [ownerAfter, ownerNow] = [ownersIn(inAfter, after), ownersIn(inPresent, present)];
  const rightOwner = (it: Tracked<T>) => {
    const isOthers = it.present !== undefined && it.before === undefined;
    const hasMoved = it.present !== undefined && ownerNow.get(it) !== ownerAfter.get(it);
    return (isOthers || hasMoved ? ownerNow : ownerBefore).get(it);
  };

  // What comes back goes before what others have added at the same place, or failing that, after it.
  const kept = inPresent.filter((it) => values.has(it));
  const orders = [
    reinserted(kept, inBefore),
    reinserted(kept.toReversed(), inBefore.toReversed()).reverse(),
  ];
  for (const order of orders) {
    const list = order.map((it) => values.get(it) as T);
    if ([...ownersIn(order, list)].every(([it, owner]) => owner === rightOwner(it))) return list;
  }
  return undefined;
}

/** Puts each entry that the edit removed right after the one that it used to follow. */
function reinserted<T>(kept: readonly Tracked<T>[], inBefore: readonly Tracked<T>[]): Tracked<T>[] {
  const list = [...kept];
  let at = 0;
  for (const entry of inBefore) {
    if (entry.after === undefined) list.splice(at++, 0, entry);
    else if (list.includes(entry)) at = list.indexOf(entry) + 1;
  }
  return list;
}
