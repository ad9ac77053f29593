// Finds which items of one list of lines or words correspond to which of another.
import { diffArrays } from 'diff';

/** Beyond these limits a comparison would take too long, so the lists are treated as unrelated. */
const MAX_COMPARISONS = 250_000;
const MAX_DIFFERENCES = 2000;

/** A tilde counts as a word by itself, because one text may follow another with no space between them. */
export const WORD_PATTERN = /~|[^\s~]+/g;

export const splitWords = (text: string): string[] => text.match(WORD_PATTERN) ?? [];

/** The items from `from` up to, but not including, `to`. */
export interface IndexRange {
  readonly from: number;
  readonly to: number;
}

type IndexPair = readonly [left: number, right: number];

export const indexesIn = ({ from, to }: IndexRange) =>
  Array.from({ length: to - from }, (_, at) => from + at);

/** The share of their words that two texts have in common, from 0 to 1. */
export function similarity(left: readonly string[], right: readonly string[]): number {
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

/** Pairs up the texts of two lists, keeping their order, so that the pairs are as similar as possible. */
export function pairInOrder(left: readonly string[], right: readonly string[]): IndexPair[] {
  if (left.length * right.length > MAX_COMPARISONS) return [];
  const [leftWords, rightWords] = [left.map(splitWords), right.map(splitWords)];
  // A line that is written differently may share no word with its partner, so any pair scores a little.
  // A blank line is never paired with one that has words.
  const score = (a: readonly string[] = [], b: readonly string[] = []) =>
    (a.length === 0) !== (b.length === 0)
      ? -1
      : similarity(a, b) + (a.length === b.length ? 0.3 : 0.1);
  const width = right.length + 1;
  const totals = new Float64Array((left.length + 1) * width);
  const best = (i: number, j: number) => totals[i * width + j] ?? 0;
  const totalIfPaired = (i: number, j: number) =>
    score(leftWords[i], rightWords[j]) + best(i + 1, j + 1);
  for (let i = left.length - 1; i >= 0; i--)
    for (let j = right.length - 1; j >= 0; j--)
      totals[i * width + j] = Math.max(totalIfPaired(i, j), best(i + 1, j), best(i, j + 1));

  const pairs: IndexPair[] = [];
  for (let i = 0, j = 0; i < left.length && j < right.length;) {
    if (best(i, j) === totalIfPaired(i, j)) pairs.push([i++, j++]);
    else if (best(i, j) === best(i + 1, j)) i++;
    else j++;
  }
  return pairs;
}

/**
 * Compares two versions of a list of texts. Returns, for each new text, the index of the old text
 * that it equals or is an edit of, or undefined if it was added.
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
  let [i, j, doneI, doneJ] = [0, 0, 0, 0];
  // Pairs up the differing texts since the last call, and then steps over `count` equal ones.
  const advanceOverEqual = (count: number) => {
    for (const [a, b] of pairInOrder(before.slice(doneI, i), after.slice(doneJ, j)))
      origins[doneJ + b] = doneI + a;
    for (let n = 0; n < count; n++) origins[j++] = i++;
    [doneI, doneJ] = [i, j];
  };
  advanceOverEqual(start);
  for (const { added, removed, count } of parts ?? []) {
    if (added) j += count;
    else if (removed) i += count;
    else advanceOverEqual(count);
  }
  [i, j] = [before.length - end, after.length - end];
  advanceOverEqual(end);
  return origins;
}

/** A range of the left list and a range of the right list that mean the same. */
export interface RangeMatch {
  readonly left: IndexRange;
  readonly right: IndexRange;
}

export const matchOfPair = ([left, right]: IndexPair): RangeMatch => ({
  left: { from: left, to: left + 1 },
  right: { from: right, to: right + 1 },
});

/**
 * Matches up two lists that hold the same things, perhaps in another order and spelling. This is
 * Heckel's method: an item that occurs exactly once in each list is an anchor, and so are its equal
 * neighbours. `matchGap` is called with each pair of unmatched ranges that lie beside the same
 * anchor.
 */
export function align(
  left: readonly string[],
  right: readonly string[],
  matchGap: (gap: RangeMatch) => RangeMatch[],
): RangeMatch[] {
  const matches: RangeMatch[] = [];
  // The positions just before and just after the lists act as anchors.
  const partners = new Map([[-1, { from: -1, to: 0 }]]);
  partners.set(left.length, { from: right.length, to: right.length + 1 });
  const taken = new Set([-1, right.length]);
  const add = (match: RangeMatch) => {
    matches.push(match);
    for (const at of indexesIn(match.left)) partners.set(at, match.right);
    for (const at of indexesIn(match.right)) taken.add(at);
  };

  for (const [i, j] of onlyChoicesFirst(anchoredRuns(left, right).flat()))
    if (!partners.has(i) && !taken.has(j)) add(matchOfPair([i, j]));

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
    (gap: IndexRange) => freeAfter(partners.get(gap.from - 1)?.to ?? 0),
    (gap: IndexRange) => freeBefore(partners.get(gap.to)?.from ?? 0),
  ];
  for (const freeRangeBeside of sides) {
    for (let from = 0, to = 0; from < left.length; from = ++to) {
      while (!partners.has(to)) to++;
      const free = from < to ? freeRangeBeside({ from, to }) : undefined;
      if (free && free.from < free.to) matchGap({ left: { from, to }, right: free }).forEach(add);
    }
  }
  return matches;
}

/** Sorts the pairs so that, when two compete for an item, it goes to the partner that has no alternative. */
function onlyChoicesFirst(pairs: readonly IndexPair[]): IndexPair[] {
  const [lefts, rights] = [
    uniqueIndexes(pairs.map(([i]) => i)),
    uniqueIndexes(pairs.map(([, j]) => j)),
  ];
  const isOnlyChoice = ([i, j]: IndexPair) =>
    lefts.get(i) !== undefined || rights.get(j) !== undefined;
  return [...pairs.filter(isOnlyChoice), ...pairs.filter((pair) => !isOnlyChoice(pair))];
}

/** The runs of equal items around each anchor, the longest first. */
function anchoredRuns(left: readonly string[], right: readonly string[]): IndexPair[][] {
  const [inLeft, inRight] = [uniqueIndexes(left), uniqueIndexes(right)];
  const areEqual = (i: number, j: number) => left[i] !== undefined && left[i] === right[j];
  const runs: IndexPair[][] = [];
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

/** Maps each item to its index, or to undefined if the list has it more than once. */
function uniqueIndexes<T>(items: readonly T[]): Map<T, number | undefined> {
  const indexes = new Map<T, number | undefined>();
  items.forEach((item, at) => indexes.set(item, indexes.has(item) ? undefined : at));
  return indexes;
}
