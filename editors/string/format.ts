import {
  colourCodePattern,
  withoutColour,
  type HasColourCodes,
} from '../../src/dialects/colour.js';
import { widthOf } from '../../src/session/terminal/display.js';
import { linesOf, textOf } from '../../src/world/wording.js';

const COLUMNS = 76;
const MAX_INDENT = 8;

/** Initials such as "e.g.", which are never capitalised and never end a sentence. */
const INITIALS = /^[("']*(?:\p{L}\.){2,}[,)]*$/u;
const ABBREVIATION = /^[("']*(?:mr|mrs|ms|dr|st|mt|sgt|capt|vs|cf)\.$/i;
/** After these, a sentence begins only if the writer began it with a capital. */
const MAY_END_SENTENCE = /(?:\.\.\.|…|\betc\.|[?!]["'”’)])["'”’)\]]*$/i;
const ENDS_SENTENCE = /[.?!]["'”’)\]]*$/;

const visibleWidth = (text: string, codes: HasColourCodes) => widthOf(withoutColour(text, codes));

/**
 * Wraps text at 76 visible columns, with two spaces and a capital after each sentence. A blank or
 * indented line starts a paragraph. Only blanks and capitals change, and a second run changes nothing.
 */
export function formatText(text: string, codes: HasColourCodes): string {
  const paragraphs: string[] = [];
  for (const line of linesOf(text)) {
    const last = paragraphs.at(-1);
    if (last && line.trim() !== '' && !/^(?: {2}|\t)/.test(line))
      paragraphs.splice(-1, 1, `${last} ${line}`);
    else paragraphs.push(line.trimEnd());
  }
  return textOf(paragraphs.flatMap((it) => formatParagraph(it, codes)));
}

function formatParagraph(paragraph: string, codes: HasColourCodes): string[] {
  const blanks = /^[ \t]*/.exec(paragraph)?.[0].replaceAll('\t', '    ').length ?? 0;
  const indent = ' '.repeat(blanks < 2 ? 0 : Math.min(blanks, MAX_INDENT));
  const words = paragraph
    .split(/[ \t]+/)
    .filter(Boolean)
    .flatMap((word, at) => splitLongWord(word, COLUMNS - (at === 0 ? indent.length : 0), codes));

  const lines: string[] = [];
  let [line, width, previous] = [indent, indent.length, ''];
  for (const typed of words) {
    const begins = previous === '' || beginsSentence(previous, typed, codes);
    const word =
      begins && !INITIALS.test(withoutColour(typed, codes)) ? capitalised(typed, codes) : typed;
    const gap = previous === '' ? '' : begins ? '  ' : ' ';
    if (gap && width + gap.length + visibleWidth(word, codes) > COLUMNS) {
      lines.push(line);
      [line, width] = [word, visibleWidth(word, codes)];
    } else {
      [line, width] = [line + gap + word, width + gap.length + visibleWidth(word, codes)];
    }
    previous = word;
  }
  return [...lines, line];
}

function beginsSentence(previous: string, word: string, codes: HasColourCodes): boolean {
  const before = withoutColour(previous, codes);
  if (INITIALS.test(before) || ABBREVIATION.test(before)) return false;
  return MAY_END_SENTENCE.test(before)
    ? /^\P{L}*\p{Lu}/u.test(withoutColour(word, codes))
    : ENDS_SENTENCE.test(before);
}

function capitalised(word: string, codes: HasColourCodes): string {
  // Colour codes and opening marks may come before the first letter.
  const firstLetter = new RegExp(`^((?:${colourCodePattern(codes)}|["'“‘([])*)(\\p{Ll})`, 'u');
  return word.replace(firstLetter, (whole, lead: string, letter: string) =>
    // "ß" would become two letters.
    letter.toUpperCase().toLowerCase() === letter ? lead + letter.toUpperCase() : whole,
  );
}

/** Cuts a word that no line can hold, never inside a colour code or before an accent. */
function splitLongWord(word: string, firstWidth: number, codes: HasColourCodes): string[] {
  if (visibleWidth(word, codes) <= firstWidth) return [word];
  const cut: string[] = [];
  let [piece, room] = ['', firstWidth];
  const units = new RegExp(`${colourCodePattern(codes)}|.\\p{M}*`, 'gsu');
  for (const [unit] of word.matchAll(units)) {
    if (visibleWidth(unit, codes) > room) {
      cut.push(piece);
      [piece, room] = ['', COLUMNS];
    }
    piece += unit;
    room -= visibleWidth(unit, codes);
  }
  return [...cut, piece];
}
