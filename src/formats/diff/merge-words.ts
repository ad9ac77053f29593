// The three-way merge of a line, word by word. `merge-record.ts` explains original, base and edited.
import { align, indexesIn, matchOfPair, splitWords, WORD_PATTERN } from './align.js';

/** Returns, for each word of the base, the index of the original's word that means the same. */
export type WordMatcher = (base: string[], original: string[]) => (number | undefined)[];

/** Suits a row of values, however they are spelled, and whatever comment follows them. */
export const matchByPosition: WordMatcher = (base) => base.map((_, at) => at);

/** Suits a line in which words have moved, or in which only one side has some of them. */
export const matchByNeighbours: WordMatcher = (base, original) => {
  const matches = align(base, original, ({ left, right }) =>
    indexesIn(left)
      .slice(0, right.to - right.from)
      .map((at, nth) => matchOfPair([at, right.from + nth])),
  );
  const partners = new Map(matches.map(({ left, right }) => [left.from, right.from]));
  return base.map((_, at) => partners.get(at));
};

interface PositionedWord {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** The whitespace before and after the word. */
  readonly before: string;
  readonly after: string;
}

function positionedWords(text: string): PositionedWord[] {
  const spaces = text.split(WORD_PATTERN);
  return [...text.matchAll(WORD_PATTERN)].map(({ 0: word, index }, at) => ({
    text: word,
    start: index,
    end: index + word.length,
    before: spaces[at] ?? '',
    after: spaces[at + 1] ?? '',
  }));
}

/**
 * Applies the change from `base` to `edited` to `original`. Returns undefined if a changed word has
 * no partner in the original.
 */
export function mergeWords(
  original: string,
  base: string,
  edited: string,
  matcher: WordMatcher,
): string | undefined {
  const originalWords = positionedWords(original);
  const partners = matcher(splitWords(base), splitWords(original)).map(
    (at) => originalWords[at ?? originalWords.length],
  );
  const [baseWords, editedWords] = [positionedWords(base), positionedWords(edited)];
  if (base.replace(WORD_PATTERN, '.') !== edited.replace(WORD_PATTERN, '.'))
    return replaceMiddle(original, partners, baseWords, editedWords, edited);

  const replacements = new Map<number, string>();
  for (const [at, { text }] of editedWords.entries()) {
    if (text === baseWords[at]?.text) continue;
    const partner = partners[at];
    if (!partner) return undefined;
    replacements.set(partner.start, text);
  }
  return original.replace(WORD_PATTERN, (word, start: number) => replacements.get(start) ?? word);
}

/**
 * Replaces everything between the words that the base and the edited line share at the start and at
 * the end.
 */
function replaceMiddle(
  original: string,
  partners: readonly (PositionedWord | undefined)[],
  baseWords: readonly PositionedWord[],
  editedWords: readonly PositionedWord[],
  edited: string,
): string | undefined {
  const shortest = Math.min(baseWords.length, editedWords.length);
  const isUnchanged = (at: number, side: 'before' | 'after') =>
    baseWords.at(at)?.text === editedWords.at(at)?.text &&
    baseWords.at(at)?.[side] === editedWords.at(at)?.[side];
  let [head, tail] = [0, 0];
  while (head < shortest && isUnchanged(head, 'before')) head++;
  while (head + tail < shortest && isUnchanged(-1 - tail, 'after')) tail++;

  // The original's whitespace at each edge of the change stays, unless it is part of the change.
  const [firstOld, firstNew] = [baseWords[head], editedWords[head]];
  const [start, from] =
    firstOld && firstOld.before === firstNew?.before
      ? [partners[head]?.start, firstNew.start]
      : head > 0
        ? [partners[head - 1]?.end, editedWords[head - 1]?.end]
        : [partners[0]?.start, 0];
  const [lastOld, lastNew] = [baseWords.at(-1 - tail), editedWords.at(-1 - tail)];
  const [end, to] =
    head + tail < shortest && lastOld?.after === lastNew?.after
      ? [partners.at(-1 - tail)?.end, lastNew?.end]
      : tail > 0
        ? [partners.at(-tail)?.start, editedWords.at(-tail)?.start]
        : [partners.at(-1)?.end, edited.length];
  if (start === undefined || end === undefined || end < start) return undefined;
  return original.slice(0, start) + edited.slice(from, to) + original.slice(end);
}
