// Makes builders' text safe for files that a shell script reads. Everything that is written for nadvsh
// passes through here.
import { MAX_NADVSH_NAME_LENGTH } from '../../limits.js';
import { linesOf } from '../../world/wording.js';

const LINE_BREAKS = /\r\n?|[\v\f\x85\u2028\u2029]/g;
const UNPRINTABLE = /(?![\n\t])[\p{Cc}\ufeff]/gu;
const COLOUR = /\{(?!chargecount\})[drgybmcwxDRGYBMCW]/g;

// A shell's `echo` turns "\n" into a line break, and its `read` drops backslashes and leading blanks.
// So a backslash or colon that could be mistaken for an escape or a marker is written as its full-width
// look-alike, and reading turns it back.
const ESCAPE = /\\(?=[A-Za-z0-9])/g;
const MARKER = /^([\s\\]*(?:[A-Za-z0-9]\\*){1,3}):/;
const FULL_WIDTH_ESCAPE = /\uff3c(?=[A-Za-z0-9])/g;
const FULL_WIDTH_MARKER = /^([\s\\]*(?:[A-Za-z0-9]\\*){1,3})\uff1a/;

/** The text without colour codes and control characters, and with every line break as a line feed. */
export function printableText(text: string): string {
  return text.replace(LINE_BREAKS, '\n').replace(UNPRINTABLE, '').replace(COLOUR, '');
}

export function shellSafeLines(text: string): string[] {
  return linesOf(printableText(text).replace(ESCAPE, '\uff3c'));
}

/**
 * Escapes what would look like a marker in one of the `shellSafeLines`, for a line with no marker
 * before it.
 */
export const escapeMarker = (line: string) => line.replace(MARKER, '$1\uff1a');

/** Undoes `shellSafeLines` and `escapeMarker`. */
export const unescapeLine = (line: string) =>
  line.replace(FULL_WIDTH_MARKER, '$1:').replace(FULL_WIDTH_ESCAPE, '\\');

/** The text without anything that is special in a path, in a command's options or inside double quotes. */
export function shellSafeName(text: string): string {
  const plain = printableText(text)
    .normalize()
    .replace(/[^\p{L}\p{N}',._-]+/gu, ' ')
    .replace(/^[ ',._-]+/, '');
  return Array.from(plain)
    .slice(0, MAX_NADVSH_NAME_LENGTH)
    .join('')
    .replace(/[ .]+$/, '');
}

/** An exit's name, both as a link in the tree and in the room that is read from it. */
export const exitLinkName = (text: string) =>
  shellSafeName(text).toLowerCase().replaceAll(' ', '-') || 'way';

/** Returns a function that makes names unique: the second request for `key` gets `key 2`. */
export function makeUniqueNamer(
  separator: string,
  taken: Iterable<string> = [],
): (wanted: string) => string {
  const counts = new Map(Array.from(taken, (name) => [name, 1]));
  return (wanted) => {
    let [name, count] = [wanted, counts.get(wanted) ?? 1];
    while (counts.has(name)) name = `${wanted}${separator}${++count}`;
    counts.set(name, 1).set(wanted, count);
    return name;
  };
}
