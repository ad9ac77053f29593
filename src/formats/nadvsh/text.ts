// Makes builders' text safe for files that a shell script reads. All that is written passes here.
import { linesOf } from '../../world/wording.js';

const BREAKS = /\r\n?|[\v\f\x85\u2028\u2029]/g;
const UNPRINTABLE = /(?![\n\t])[\p{Cc}\ufeff]/gu;
const COLOUR = /\{(?!chargecount\})[drgybmcwxDRGYBMCW]/g;

// A shell's `echo` makes a line break of "\n", and its `read` drops backslashes and leading blanks.
// What would be taken for a marker gets a full-width look-alike, which reading turns back.
const ESCAPE = /\\(?=[A-Za-z0-9])/g;
const MARKER = /^([\s\\]*(?:[A-Za-z0-9]\\*){1,3}):/;
const FALSE_ESCAPE = /\uff3c(?=[A-Za-z0-9])/g;
const FALSE_MARKER = /^([\s\\]*(?:[A-Za-z0-9]\\*){1,3})\uff1a/;

/** Without colour codes and control characters, and with one kind of line break. */
export function printable(text: string): string {
  return text.replace(BREAKS, '\n').replace(UNPRINTABLE, '').replace(COLOUR, '');
}

export function safeLines(text: string): string[] {
  return linesOf(printable(text).replace(ESCAPE, '\uff3c'));
}

/** One of `safeLines`, for a place where it has no marker of its own before it. */
export const unmarked = (line: string) => line.replace(MARKER, '$1\uff1a');

/** Undoes `safeLines` and `unmarked`. */
export const restored = (line: string) =>
  line.replace(FALSE_MARKER, '$1:').replace(FALSE_ESCAPE, '\\');

/** At four bytes a character, this leaves room in a file name for a number. */
const NAME_LENGTH = 56;

/** With nothing that has a meaning in a path, in a command's options or between double quotes. */
export function plainName(text: string): string {
  const plain = printable(text)
    .normalize()
    .replace(/[^\p{L}\p{N}',._-]+/gu, ' ')
    .replace(/^[ ',._-]+/, '');
  return Array.from(plain)
    .slice(0, NAME_LENGTH)
    .join('')
    .replace(/[ .]+$/, '');
}

/** What an exit is called, as a link and in a room. */
export const exitWord = (text: string) =>
  plainName(text).toLowerCase().replaceAll(' ', '-') || 'way';

/** Gives out each name once: the second `key` is `key 2`. */
export function nameGiver(joint: string, taken: Iterable<string> = []): (wanted: string) => string {
  const counts = new Map(Array.from(taken, (name) => [name, 1]));
  return (wanted) => {
    let [name, count] = [wanted, counts.get(wanted) ?? 1];
    while (counts.has(name)) name = `${wanted}${joint}${++count}`;
    counts.set(name, 1).set(wanted, count);
    return name;
  };
}
