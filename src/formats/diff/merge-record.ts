// The three-way merge of a record: its lines in the imported file, the base (those lines as our
// writer gives them), and the edited record as our writer gives it. Nothing here knows a format, so
// a merge is a guess, and the caller reads it back.
import {
  align,
  indexesIn,
  likeness,
  linkOf,
  originsOf,
  pairInOrder,
  wordsIn,
  type Link,
  type Span,
} from './align.js';
import { replacing, type Line } from './file-lines.js';
import { byNeighbours, byPosition, mergeWords, type WordMatcher } from './merge-words.js';

interface Method {
  /** Without one, a line that changes is replaced whole. */
  readonly words?: WordMatcher;
  /** Where lines repeat, an insertion or a deletion can be seen in two places. This takes the earlier. */
  readonly fromEnd?: boolean;
  /** Takes each run of respelled lines as one, in case the original breaks it in other places. */
  readonly joinsLines?: boolean;
}

/** Those that keep most come first. */
const METHODS: readonly Method[] = [
  { words: byPosition },
  { words: byNeighbours },
  { words: byPosition, fromEnd: true },
  { words: byNeighbours, joinsLines: true },
  {},
  { fromEnd: true },
  { joinsLines: true },
];

/** How alike a line must be to one in another place, to be taken for the same. */
const MOVED_LIKENESS = 0.5;

/** The `nth` of the different ways to merge, counted from 0. Undefined if there are not so many. */
export function mergeRecord(
  original: readonly Line[],
  base: readonly string[],
  edited: readonly string[],
  nth: number,
): Line[] | undefined {
  const seen = new Set<string>();
  for (const method of METHODS) {
    const merged = merge(original, base, edited, method);
    seen.add(merged.map(({ text }) => text).join('\n'));
    if (seen.size > nth) return merged;
  }
  return undefined;
}

function merge(
  original: readonly Line[],
  base: readonly string[],
  edited: readonly string[],
  method: Method,
): Line[] {
  const texts = original.map(({ text }) => text);
  const links = linkLines(base, texts, method).sort((a, b) => a.left.from - b.left.from);
  const places = links.map((link): Place => ({ ...link, before: [], within: [], after: [] }));
  const unplaced = distribute(edited, originsIn(base, edited, method), places, method);

  const output = original.map((line) => [line]);
  for (const { left, right, before, within, after } of places) {
    const old = original.slice(right.from, right.to);
    const lines = mergeLines(old, base.slice(left.from, left.to), within, method);
    output.fill([], right.from, right.to);
    output[right.from] = [...before, ...lines, ...after];
  }
  return [...output.flat(), ...unplaced];
}

/** Linked lines, with what the edited record has in their place and beside them. */
interface Place extends Link {
  readonly before: Line[];
  readonly within: string[];
  readonly after: Line[];
}

/** For each edited line, the base's line that it comes from, and whether it is the same still. */
function originsIn(base: readonly string[], edited: readonly string[], { fromEnd }: Method) {
  const origins = fromEnd
    ? originsOf(base.toReversed(), edited.toReversed())
        .map((at) => (at === undefined ? at : base.length - 1 - at))
        .reverse()
    : originsOf(base, edited);
  return origins.map((at, nth) => ({ at, isSame: at !== undefined && base[at] === edited[nth] }));
}

/** Hands each edited line to its place. Gives back those that have none, as nothing is linked. */
function distribute(
  edited: readonly string[],
  origins: readonly { at: number | undefined; isSame: boolean }[],
  places: readonly Place[],
  { fromEnd }: Method,
): Line[] {
  const placeOf = new Map(
    places.flatMap((it) => indexesIn(it.left).map((at) => [at, it] as const)),
  );
  let previous: Place | undefined;
  let added: Line[] = [];
  for (const [nth, text] of edited.entries()) {
    const { at, isSame } = origins[nth] ?? {};
    const place = at === undefined ? undefined : placeOf.get(at);
    if (!place) {
      // A line that the original does without is needed only once it changes.
      if (!isSame) added.push({ text });
      continue;
    }
    for (const line of added) {
      if (place === previous) place.within.push(line.text);
      else (previous && !fromEnd ? previous.after : place.before).push(line);
    }
    place.within.push(text);
    [previous, added] = [place, []];
  }
  if (!previous) return added;
  for (const line of added) previous.after.push(line);
  return [];
}

function mergeLines(
  old: readonly Line[],
  base: readonly string[],
  edited: readonly string[],
  { words }: Method,
): readonly Line[] {
  if (edited.length === 0) return [];
  const [was, now] = [base.join('\n'), edited.join('\n')];
  if (was === now) return old;
  const own = old.map(({ text }) => text).join('\n');
  const merged = (words && own !== was ? mergeWords(own, was, now, words) : now) ?? now;
  const texts = merged.split('\n');
  if (texts.length !== old.length) return replacing(old, texts);
  return old.flatMap((line, at) =>
    line.text === texts[at] ? line : replacing([line], texts.slice(at, at + 1)),
  );
}

/** Which of the original's lines say what each of the base's does. */
function linkLines(base: readonly string[], original: readonly string[], method: Method): Link[] {
  const plain = (text: string) => wordsIn(text).join(' ');
  const [left, right] = [base.map(plain), original.map(plain)];
  const links = align(keysOf(left, right), keysOf(right, left), (gap) => {
    const [ours, theirs] = [within(left, gap.left), within(right, gap.right)];
    if (method.joinsLines || isBrokenElsewhere(ours, theirs)) return [gap];
    return pairInOrder(ours, theirs)
      .filter(([i, j]) => mayBeRespelling(wordsIn(ours[i] ?? ''), wordsIn(theirs[j] ?? '')))
      .map(([i, j]) => linkOf([gap.left.from + i, gap.right.from + j]));
  });

  // What has both moved and been respelled has no anchor beside it.
  const unlinked = (texts: readonly string[], side: keyof Link) => {
    const linked = new Set(links.flatMap((link) => indexesIn(link[side])));
    return texts.flatMap((text, at) => (linked.has(at) ? [] : { at, words: wordsIn(text) }));
  };
  const free = unlinked(right, 'right');
  for (const { at, words } of unlinked(left, 'left')) {
    const index = free.findIndex((it) => likeness(words, it.words) >= MOVED_LIKENESS);
    for (const partner of index < 0 ? [] : free.splice(index, 1))
      links.push(linkOf([at, partner.at]));
  }
  return links;
}

/** A line that the other side lacks goes by its characters, so that `D 0` is `D0` and `M 5 H 7` is `H 7 M 5`. */
function keysOf(texts: readonly string[], others: readonly string[]): string[] {
  const shared = new Set(others);
  const characters = (text: string) => text.split('').sort().join('').trim();
  return texts.map((text) => (shared.has(text) ? text : `\n${characters(text)}`));
}

const mayBeRespelling = (a: readonly string[], b: readonly string[]) =>
  a.length === b.length || likeness(a, b) > 0;

const within = (texts: readonly string[], { from, to }: Span) => texts.slice(from, to);

/** Whether two runs of lines have as many words, but not line for line. */
function isBrokenElsewhere(ours: readonly string[], theirs: readonly string[]): boolean {
  const counts = (texts: readonly string[]) =>
    texts.map((it) => wordsIn(it).length).filter(Boolean);
  const sum = (numbers: readonly number[]) => numbers.reduce((a, b) => a + b, 0);
  const [a, b] = [counts(ours), counts(theirs)];
  return sum(a) === sum(b) && a.join() !== b.join();
}
