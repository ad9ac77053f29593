// The three-way merge of a line, by words.
import { align, indexesIn, linkOf, WORD, wordsIn } from './align.js';

/** Gives, for each word of a rewrite, the index of the original's word that says the same. */
export type WordMatcher = (base: string[], original: string[]) => (number | undefined)[];

/** Right for a row of values, however they are spelled, and whatever comment follows them. */
export const byPosition: WordMatcher = (base) => base.map((_, at) => at);

/** Right where words have moved, or only one side has them. */
export const byNeighbours: WordMatcher = (base, original) => {
  const links = align(base, original, ({ left, right }) =>
    indexesIn(left)
      .slice(0, right.to - right.from)
      .map((at, nth) => linkOf([at, right.from + nth])),
  );
  const partners = new Map(links.map(({ left, right }) => [left.from, right.from]));
  return base.map((_, at) => partners.get(at));
};

interface Word {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /** The blanks on each side. */
  readonly before: string;
  readonly after: string;
}

function wordsWithPlaces(text: string): Word[] {
  const blanks = text.split(WORD);
  return [...text.matchAll(WORD)].map(({ 0: word, index }, at) => ({
    text: word,
    start: index,
    end: index + word.length,
    before: blanks[at] ?? '',
    after: blanks[at + 1] ?? '',
  }));
}

/**
 * `original` with the change from `base` to `edited` made in it. Undefined if a word that changed
 * has no partner there.
 */
export function mergeWords(
  original: string,
  base: string,
  edited: string,
  matcher: WordMatcher,
): string | undefined {
  const own = wordsWithPlaces(original);
  const partners = matcher(wordsIn(base), wordsIn(original)).map((at) => own[at ?? own.length]);
  const [was, now] = [wordsWithPlaces(base), wordsWithPlaces(edited)];
  if (base.replace(WORD, '.') !== edited.replace(WORD, '.'))
    return replaceMiddle(original, partners, was, now, edited);

  const replacements = new Map<number, string>();
  for (const [at, { text }] of now.entries()) {
    if (text === was[at]?.text) continue;
    const partner = partners[at];
    if (!partner) return undefined;
    replacements.set(partner.start, text);
  }
  return original.replace(WORD, (word, start: number) => replacements.get(start) ?? word);
}

/** Replaces all that is between the words with which both versions begin, and those with which they end. */
function replaceMiddle(
  original: string,
  partners: readonly (Word | undefined)[],
  was: readonly Word[],
  now: readonly Word[],
  edited: string,
): string | undefined {
  const shortest = Math.min(was.length, now.length);
  const agree = (at: number, side: 'before' | 'after') =>
    was.at(at)?.text === now.at(at)?.text && was.at(at)?.[side] === now.at(at)?.[side];
  let [head, tail] = [0, 0];
  while (head < shortest && agree(head, 'before')) head++;
  while (head + tail < shortest && agree(-1 - tail, 'after')) tail++;

  // The original's blanks at each edge stay, unless they are part of the change.
  const [firstOld, firstNew] = [was[head], now[head]];
  const [start, from] =
    firstOld && firstOld.before === firstNew?.before
      ? [partners[head]?.start, firstNew.start]
      : head > 0
        ? [partners[head - 1]?.end, now[head - 1]?.end]
        : [partners[0]?.start, 0];
  const [lastOld, lastNew] = [was.at(-1 - tail), now.at(-1 - tail)];
  const [end, to] =
    head + tail < shortest && lastOld?.after === lastNew?.after
      ? [partners.at(-1 - tail)?.end, lastNew?.end]
      : tail > 0
        ? [partners.at(-tail)?.start, now.at(-tail)?.start]
        : [partners.at(-1)?.end, edited.length];
  if (start === undefined || end === undefined || end < start) return undefined;
  return original.slice(0, start) + edited.slice(from, to) + original.slice(end);
}
