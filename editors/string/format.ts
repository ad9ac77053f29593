import { withoutColour } from '../../src/dialects/colour.js';
import { linesOf, textOf } from '../../src/world/wording.js';
import { widthOf } from '../toolkit/layout.js';

const COLUMNS = 76;
const MAX_INDENT = 8;

/** Such as "e.g.", which stays as it is wherever it stands. */
const INITIALS = /^[("']*(?:\p{L}\.){2,}[,)]*$/u;
const ABBREVIATION = /^[("']*(?:mr|mrs|ms|dr|st|mt|sgt|capt|vs|cf)\.$/i;
/** After these, a sentence begins only if the writer began it with a capital. */
const MAY_END_SENTENCE = /(?:\.\.\.|…|\betc\.|[?!]["'”’)])["'”’)\]]*$/i;
const ENDS_SENTENCE = /[.?!]["'”’)\]]*$/;
/** Colour codes and opening marks, then the word's first letter. */
const FIRST_LETTER = /^((?:\{.|["'“‘([])*)(\p{Ll})/u;

const visibleWidth = (text: string) => widthOf(withoutColour(text));

/**
 * Wraps text at 76 visible columns, with two spaces and a capital after each sentence. A blank or
 * indented line starts a paragraph. Only blanks and capitals change, and a second run changes nothing.
 */
export function formatText(text: string): string {
  const paragraphs: string[] = [];
  for (const line of linesOf(text)) {
    const last = paragraphs.at(-1);
    if (last && line.trim() !== '' && !/^(?: {2}|\t)/.test(line))
      paragraphs.splice(-1, 1, `${last} ${line}`);
    else paragraphs.push(line.trimEnd());
  }
  return textOf(paragraphs.flatMap(formatParagraph));
}

function formatParagraph(paragraph: string): string[] {
  const blanks = /^[ \t]*/.exec(paragraph)?.[0].replaceAll('\t', '    ').length ?? 0;
  const indent = ' '.repeat(blanks < 2 ? 0 : Math.min(blanks, MAX_INDENT));
  const words = paragraph
    .split(/[ \t]+/)
    .filter(Boolean)
    .flatMap((word, at) => pieces(word, COLUMNS - (at === 0 ? indent.length : 0)));

  const lines: string[] = [];
  let [line, width, previous] = [indent, indent.length, ''];
  for (const typed of words) {
    const begins = previous === '' || beginsSentence(previous, typed);
    const word = begins && !INITIALS.test(withoutColour(typed)) ? capitalised(typed) : typed;
    const gap = previous === '' ? '' : begins ? '  ' : ' ';
    if (gap && width + gap.length + visibleWidth(word) > COLUMNS) {
      lines.push(line);
      [line, width] = [word, visibleWidth(word)];
    } else {
      [line, width] = [line + gap + word, width + gap.length + visibleWidth(word)];
    }
    previous = word;
  }
  return [...lines, line];
}

function beginsSentence(previous: string, word: string): boolean {
  const before = withoutColour(previous);
  if (INITIALS.test(before) || ABBREVIATION.test(before)) return false;
  return MAY_END_SENTENCE.test(before)
    ? /^\P{L}*\p{Lu}/u.test(withoutColour(word))
    : ENDS_SENTENCE.test(before);
}

function capitalised(word: string): string {
  return word.replace(FIRST_LETTER, (whole, lead: string, letter: string) =>
    // "ß" would become two letters.
    letter.toUpperCase().toLowerCase() === letter ? lead + letter.toUpperCase() : whole,
  );
}

/** Cuts a word that no line can hold, never inside a colour code or before an accent. */
function pieces(word: string, firstWidth: number): string[] {
  if (visibleWidth(word) <= firstWidth) return [word];
  const cut: string[] = [];
  let [piece, room] = ['', firstWidth];
  for (const [unit] of word.matchAll(/\{.|.\p{M}*/gsu)) {
    if (visibleWidth(unit) > room) {
      cut.push(piece);
      [piece, room] = ['', COLUMNS];
    }
    piece += unit;
    room -= visibleWidth(unit);
  }
  return [...cut, piece];
}
