// Finds which items of one list of lines or words correspond to which of another.
import { diffArrays } from 'diff';

/** Beyond these, lists are taken to have nothing in common, as comparing them would take too long. */
const MAX_COMPARISONS = 250_000;
const MAX_DIFFERENCES = 2000;

/** A tilde is a word by itself, since a text may follow another with no blank between. */
export const WORD = /~|[^\s~]+/g;

export const wordsIn = (text: string): string[] => text.match(WORD) ?? [];

/** The items from `from` up to, but not including, `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export type Pair = readonly [left: number, right: number];

export const indexesIn = ({ from, to }: Span) =>
  Array.from({ length: to - from }, (_, at) => from + at);

/** The share of their words that two texts have in common, from 0 to 1. */
export function likeness(left: readonly string[], right: readonly string[]): number {
  if (left.length + right.length === 0) return 1;
  const unused = new Map<string, number>();
  for (const word of right) unused.set(word, (unused.get(word) ?? 0) + 1);
  let shared = 0;
  for (const word of left) {
    const count = unused.get(word) ?? 0;
    if (count > 0) shared++;
    unused.set(word, count - 1);
  }
  return (2 * shared) / (left.length + right.length);
}

/** Pairs up texts in their order, so that the pairs are as alike as they can be. */
export function pairInOrder(left: readonly string[], right: readonly string[]): Pair[] {
  if (left.length * right.length > MAX_COMPARISONS) return [];
  const [leftWords, rightWords] = [left.map(wordsIn), right.map(wordsIn)];
  // A respelled line may share no word with its partner, but a blank line is never that.
  const score = (a: readonly string[] = [], b: readonly string[] = []) =>
    (a.length === 0) !== (b.length === 0)
      ? -1
      : likeness(a, b) + (a.length === b.length ? 0.3 : 0.1);
  const width = right.length + 1;
  const totals = new Float64Array((left.length + 1) * width);
  const best = (i: number, j: number) => totals[i * width + j] ?? 0;
  const paired = (i: number, j: number) => score(leftWords[i], rightWords[j]) + best(i + 1, j + 1);
  for (let i = left.length - 1; i >= 0; i--)
    for (let j = right.length - 1; j >= 0; j--)
      totals[i * width + j] = Math.max(paired(i, j), best(i + 1, j), best(i, j + 1));

  const pairs: Pair[] = [];
  for (let i = 0, j = 0; i < left.length && j < right.length;) {
    if (best(i, j) === paired(i, j)) pairs.push([i++, j++]);
    else if (best(i, j) === best(i + 1, j)) i++;
    else j++;
  }
  return pairs;
}

/**
 * Compares two versions of a list of texts. Gives, for each new text, the index of the old one that
 * it equals or is an edit of, or undefined if it was added.
 */
export function originsOf(
  before: readonly string[],
  after: readonly string[],
): (number | undefined)[] {
  const shortest = Math.min(before.length, after.length);
  let [start, end] = [0, 0];
  while (start < shortest && before[start] === after[start]) start++;
  while (start + end < shortest && before.at(-1 - end) === after.at(-1 - end)) end++;
  const middle = (texts: readonly string[]) => texts.slice(start, texts.length - end);
  const parts = diffArrays(middle(before), middle(after), { maxEditLength: MAX_DIFFERENCES });

  const origins = new Array<number | undefined>(after.length).fill(undefined);
  let [i, j, settledI, settledJ] = [0, 0, 0, 0];
  const agree = (count: number) => {
    for (const [a, b] of pairInOrder(before.slice(settledI, i), after.slice(settledJ, j)))
      origins[settledJ + b] = settledI + a;
    for (let n = 0; n < count; n++) origins[j++] = i++;
    [settledI, settledJ] = [i, j];
  };
  agree(start);
  for (const { added, removed, count } of parts ?? []) {
    if (added) j += count;
    else if (removed) i += count;
    else agree(count);
  }
  [i, j] = [before.length - end, after.length - end];
  agree(end);
  return origins;
}

/** Spans of two lists that say the same thing. */
export interface Link {
  readonly left: Span;
  readonly right: Span;
}

export const linkOf = ([left, right]: Pair): Link => ({
  left: { from: left, to: left + 1 },
  right: { from: right, to: right + 1 },
});

/**
 * Links two lists that hold the same things, perhaps in another order and spelling. This is
 * Heckel's method: an item that each list has just once is an anchor, and so are its equal
 * neighbours. `linkGap` is given the spans that are left over beside the same anchor.
 */
export function align(
  left: readonly string[],
  right: readonly string[],
  linkGap: (gap: Link) => Link[],
): Link[] {
  const links: Link[] = [];
  // The ends of the lists are linked to each other.
  const partners = new Map([[-1, { from: -1, to: 0 }]]);
  partners.set(left.length, { from: right.length, to: right.length + 1 });
  const taken = new Set([-1, right.length]);
  const add = (link: Link) => {
    links.push(link);
    for (const at of indexesIn(link.left)) partners.set(at, link.right);
    for (const at of indexesIn(link.right)) taken.add(at);
  };

  for (const [i, j] of neediestFirst(anchoredRuns(left, right).flat()))
    if (!partners.has(i) && !taken.has(j)) add(linkOf([i, j]));

  const freeAfter = (from: number) => {
    let to = from;
    while (!taken.has(to)) to++;
    return { from, to };
  };
  const freeBefore = (to: number) => {
    let from = to;
    while (!taken.has(from - 1)) from--;
    return { from, to };
  };
  const sides = [
    (gap: Span) => freeAfter(partners.get(gap.from - 1)?.to ?? 0),
    (gap: Span) => freeBefore(partners.get(gap.to)?.from ?? 0),
  ];
  for (const beside of sides) {
    for (let from = 0, to = 0; from < left.length; from = ++to) {
      while (!partners.has(to)) to++;
      const free = from < to ? beside({ from, to }) : undefined;
      if (free && free.from < free.to) linkGap({ left: { from, to }, right: free }).forEach(add);
    }
  }
  return links;
}

/** Where two runs reach for the same item, it goes to a partner that has no other to turn to. */
function neediestFirst(pairs: readonly Pair[]): Pair[] {
  const [lefts, rights] = [
    soleIndexes(pairs.map(([i]) => i)),
    soleIndexes(pairs.map(([, j]) => j)),
  ];
  const isNeedy = ([i, j]: Pair) => lefts.get(i) !== undefined || rights.get(j) !== undefined;
  return [...pairs.filter(isNeedy), ...pairs.filter((pair) => !isNeedy(pair))];
}

/** The runs of equal items around each anchor, the longest first. */
function anchoredRuns(left: readonly string[], right: readonly string[]): Pair[][] {
  const [inLeft, inRight] = [soleIndexes(left), soleIndexes(right)];
  const areEqual = (i: number, j: number) => left[i] !== undefined && left[i] === right[j];
  const runs: Pair[][] = [];
  for (let at = 0; at < left.length; at++) {
    const item = left[at] ?? '';
    const partner = inLeft.get(item) === at ? inRight.get(item) : undefined;
    if (partner === undefined) continue;
    const shift = partner - at;
    let from = at;
    while (areEqual(from - 1, from - 1 + shift)) from--;
    while (areEqual(at + 1, at + 1 + shift)) at++;
    runs.push(indexesIn({ from, to: at + 1 }).map((i) => [i, i + shift]));
  }
  return runs.sort((a, b) => b.length - a.length);
}

/** Where each item is that the list has only once. */
function soleIndexes<T>(items: readonly T[]): Map<T, number | undefined> {
  const indexes = new Map<T, number | undefined>();
  items.forEach((item, at) => indexes.set(item, indexes.has(item) ? undefined : at));
  return indexes;
}
