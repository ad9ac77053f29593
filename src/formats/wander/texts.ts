// Converts text between olc and Wander. Builders' text may have colour codes and any letter. A story's
// text has no colour, is ASCII only, and uses `%` for variables.
import { withoutColour } from '../../dialects/colour.js';
import { wander } from '../../dialects/wander.js';
import { quoteField } from '../../programs/wander/lines.js';
import { variableNamed } from '../../programs/wander/vocabulary.js';

const ASCII_EQUIVALENTS: Readonly<Record<string, string>> = {
  ...{ '‘': "'", '’': "'", '“': "''", '”': "''", '–': '-', '—': '--' },
  ...{ ß: 'ss', æ: 'ae', Æ: 'AE', ø: 'o', Ø: 'O' },
};

/** Replaces every character outside ASCII, because Wander clears the eighth bit of each byte. */
export function toAscii(text: string): string {
  const toAsciiCharacter = (it: string) =>
    ASCII_EQUIVALENTS[it] ??
    it
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/[^ !'-[\]-~]/g, '?');
  return text.replace(/\P{ASCII}|\0/gu, toAsciiCharacter);
}

/** Escapes a story's text so that olc does not read a `{` in it as a colour code. */
export const escapeColourCodes = (text: string) => text.replaceAll('{', '{{');

/** A text as one quoted field. `%3%` and `%CUR_LOC%` stay variables, and any other `%` is escaped. */
export function textField(text: string): string {
  const escaped = toAscii(withoutColour(text, wander)).replace(
    /%(\w*)%|%/g,
    (whole, name?: string) =>
      name !== undefined && (/^\d*$/.test(name) || variableNamed(name))
        ? whole
        : whole.replaceAll('%', '%%'),
  );
  return quoteField(escaped);
}

/**
 * A text as a long description. A leading `#` would end the description even in quotes, so a space is
 * put before it.
 */
export function writeParagraph(text: string): string {
  return text === ''
    ? ''
    : `${textField(withoutColour(text, wander).startsWith('#') ? ` ${text}` : text).replace(/\n"$/, '"')}\n`;
}

export const messageField = (text: string) => `m=${textField(text.trimEnd())}`;
