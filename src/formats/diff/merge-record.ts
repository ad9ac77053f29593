// The three-way merge of one record. The three versions are the original (its lines in the imported
// file), the base (the same record as olc's writer writes it), and the edited record as the writer
// writes it. Nothing here knows any format, so a merge is a guess that the caller checks by reading it back.
import {
  align,
  indexesIn,
  matchOfPair,
  originsOf,
  pairInOrder,
  similarity,
  splitWords,
  type IndexRange,
  type RangeMatch,
} from './align.js';
import { replacementLines, type FileLine } from './file-lines.js';
import { matchByNeighbours, matchByPosition, mergeWords, type WordMatcher } from './merge-words.js';

interface MergeStrategy {
  /** How to match the words of a changed line. If absent, a changed line is replaced whole. */
  readonly wordMatcher?: WordMatcher;
  /**
   * Where lines repeat, an insertion or a deletion could be in either of two places. This picks the
   * earlier.
   */
  readonly fromEnd?: boolean;
  /** Treats each run of differently written lines as a unit, in case the original breaks it elsewhere. */
  readonly joinsLines?: boolean;
}

/** The strategies that keep most of the original come first. */
const STRATEGIES: readonly MergeStrategy[] = [
  { wordMatcher: matchByPosition },
  { wordMatcher: matchByNeighbours },
  { wordMatcher: matchByPosition, fromEnd: true },
  { wordMatcher: matchByNeighbours, joinsLines: true },
  {},
  { fromEnd: true },
  { joinsLines: true },
];

/** How similar a line must be to one in another position to count as the same line, moved. */
const MIN_MOVED_SIMILARITY = 0.5;

/** Returns the `nth` distinct result of the strategies, counted from 0, or undefined if there are fewer. */
export function mergeRecord(
  original: readonly FileLine[],
  base: readonly string[],
  edited: readonly string[],
  nth: number,
): FileLine[] | undefined {
  const seen = new Set<string>();
  for (const strategy of STRATEGIES) {
    const merged = merge(original, base, edited, strategy);
    seen.add(merged.map(({ text }) => text).join('\n'));
    if (seen.size > nth) return merged;
  }
  return undefined;
}

function merge(
  original: readonly FileLine[],
  base: readonly string[],
  edited: readonly string[],
  strategy: MergeStrategy,
): FileLine[] {
  const texts = original.map(({ text }) => text);
  const matches = matchLines(base, texts, strategy).sort((a, b) => a.left.from - b.left.from);
  const slots = matches.map((match): MergeSlot => ({
    ...match,
    before: [],
    within: [],
    after: [],
  }));
  const unplaced = assignToSlots(edited, lineOrigins(base, edited, strategy), slots, strategy);

  const output = original.map((line) => [line]);
  for (const { left, right, before, within, after } of slots) {
    const old = original.slice(right.from, right.to);
    const lines = mergeLines(old, base.slice(left.from, left.to), within, strategy);
    output.fill([], right.from, right.to);
    output[right.from] = [...before, ...lines, ...after];
  }
  return [...output.flat(), ...unplaced];
}

/**
 * Lines that match between the base (left) and the original (right), with the edited lines that
 * replace them (`within`) and the new lines that go before and after them.
 */
interface MergeSlot extends RangeMatch {
  readonly before: FileLine[];
  readonly within: string[];
  readonly after: FileLine[];
}

/** For each edited line, the index of the base line that it comes from, and whether it is unchanged. */
function lineOrigins(
  base: readonly string[],
  edited: readonly string[],
  { fromEnd }: MergeStrategy,
) {
  const origins = fromEnd
    ? originsOf(base.toReversed(), edited.toReversed())
        .map((at) => (at === undefined ? at : base.length - 1 - at))
        .reverse()
    : originsOf(base, edited);
  return origins.map((at, nth) => ({ at, isSame: at !== undefined && base[at] === edited[nth] }));
}

/** Adds each edited line to its slot. If no line has a slot, returns the new and changed lines instead. */
function assignToSlots(
  edited: readonly string[],
  origins: readonly { at: number | undefined; isSame: boolean }[],
  slots: readonly MergeSlot[],
  { fromEnd }: MergeStrategy,
): FileLine[] {
  const slotByBaseLine = new Map(
    slots.flatMap((it) => indexesIn(it.left).map((at) => [at, it] as const)),
  );
  let previous: MergeSlot | undefined;
  let added: FileLine[] = [];
  for (const [nth, text] of edited.entries()) {
    const { at, isSame } = origins[nth] ?? {};
    const slot = at === undefined ? undefined : slotByBaseLine.get(at);
    if (!slot) {
      // The original omits this line of the writer's, so it is added only if it has changed.
      if (!isSame) added.push({ text });
      continue;
    }
    for (const line of added) {
      if (slot === previous) slot.within.push(line.text);
      else (previous && !fromEnd ? previous.after : slot.before).push(line);
    }
    slot.within.push(text);
    [previous, added] = [slot, []];
  }
  if (!previous) return added;
  for (const line of added) previous.after.push(line);
  return [];
}

function mergeLines(
  old: readonly FileLine[],
  base: readonly string[],
  edited: readonly string[],
  { wordMatcher }: MergeStrategy,
): readonly FileLine[] {
  if (edited.length === 0) return [];
  const [baseText, editedText] = [base.join('\n'), edited.join('\n')];
  if (baseText === editedText) return old;
  const originalText = old.map(({ text }) => text).join('\n');
  const merged =
    (wordMatcher && originalText !== baseText
      ? mergeWords(originalText, baseText, editedText, wordMatcher)
      : editedText) ?? editedText;
  const texts = merged.split('\n');
  if (texts.length !== old.length) return replacementLines(old, texts);
  return old.flatMap((line, at) =>
    line.text === texts[at] ? line : replacementLines([line], texts.slice(at, at + 1)),
  );
}

/** Finds which lines of the original mean the same as each line of the base. */
function matchLines(
  base: readonly string[],
  original: readonly string[],
  strategy: MergeStrategy,
): RangeMatch[] {
  const normaliseSpaces = (text: string) => splitWords(text).join(' ');
  const [left, right] = [base.map(normaliseSpaces), original.map(normaliseSpaces)];
  const matches = align(alignmentKeys(left, right), alignmentKeys(right, left), (gap) => {
    const [baseLines, originalLines] = [textsIn(left, gap.left), textsIn(right, gap.right)];
    if (strategy.joinsLines || hasOtherLineBreaks(baseLines, originalLines)) return [gap];
    return pairInOrder(baseLines, originalLines)
      .filter(([i, j]) =>
        mayBeSameLine(splitWords(baseLines[i] ?? ''), splitWords(originalLines[j] ?? '')),
      )
      .map(([i, j]) => matchOfPair([gap.left.from + i, gap.right.from + j]));
  });

  // A line that has moved and is also written differently has no anchor, so it is matched by similarity.
  const unmatched = (texts: readonly string[], side: keyof RangeMatch) => {
    const matched = new Set(matches.flatMap((match) => indexesIn(match[side])));
    return texts.flatMap((text, at) => (matched.has(at) ? [] : { at, words: splitWords(text) }));
  };
  const free = unmatched(right, 'right');
  for (const { at, words } of unmatched(left, 'left')) {
    const index = free.findIndex((it) => similarity(words, it.words) >= MIN_MOVED_SIMILARITY);
    for (const partner of index < 0 ? [] : free.splice(index, 1))
      matches.push(matchOfPair([at, partner.at]));
  }
  return matches;
}

/**
 * The keys by which lines are aligned. A line that the other side lacks is keyed by its sorted
 * characters, so that `D 0` matches `D0`, and `M 5 H 7` matches `H 7 M 5`.
 */
function alignmentKeys(texts: readonly string[], others: readonly string[]): string[] {
  const shared = new Set(others);
  const characters = (text: string) => text.split('').sort().join('').trim();
  return texts.map((text) => (shared.has(text) ? text : `\n${characters(text)}`));
}

const mayBeSameLine = (a: readonly string[], b: readonly string[]) =>
  a.length === b.length || similarity(a, b) > 0;

const textsIn = (texts: readonly string[], { from, to }: IndexRange) => texts.slice(from, to);

/** Whether two runs of lines have the same number of words in all, but break their lines in other places. */
function hasOtherLineBreaks(
  baseLines: readonly string[],
  originalLines: readonly string[],
): boolean {
  const counts = (texts: readonly string[]) =>
    texts.map((it) => splitWords(it).length).filter(Boolean);
  const sum = (numbers: readonly number[]) => numbers.reduce((a, b) => a + b, 0);
  const [a, b] = [counts(baseLines), counts(originalLines)];
  return sum(a) === sum(b) && a.join() !== b.join();
}
