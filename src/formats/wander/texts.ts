// Builders' texts have colour codes and any letter. A story's have neither, and give % a meaning.
import { withoutColour } from '../../dialects/colour.js';
import { wander } from '../../dialects/wander.js';
import { quoted } from '../../programs/wander/lines.js';
import { variableNamed } from '../../programs/wander/vocabulary.js';

const PLAINER: Readonly<Record<string, string>> = {
  ...{ '‘': "'", '’': "'", '“': "''", '”': "''", '–': '-', '—': '--' },
  ...{ ß: 'ss', æ: 'ae', Æ: 'AE', ø: 'o', Ø: 'O' },
};

/** Wander clears the eighth bit of every byte. */
export function sevenBit(text: string): string {
  const plain = (it: string) =>
    PLAINER[it] ??
    it
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/[^ !'-[\]-~]/g, '?');
  return text.replace(/\P{ASCII}|\0/gu, plain);
}

export const fromStory = (text: string) => text.replaceAll('{', '{{');

/** One field. `%3%` and `%CUR_LOC%` keep their meaning, and any other percent sign is made plain. */
export function textField(text: string): string {
  const marked = sevenBit(withoutColour(text, wander)).replace(
    /%(\w*)%|%/g,
    (whole, name?: string) =>
      name !== undefined && (/^\d*$/.test(name) || variableNamed(name))
        ? whole
        : whole.replaceAll('%', '%%'),
  );
  return quoted(marked);
}

/** Lines of a file. Even quoted, a `#` at the start would end the paragraph. */
export function paragraph(text: string): string {
  return text === ''
    ? ''
    : `${textField(withoutColour(text, wander).startsWith('#') ? ` ${text}` : text).replace(/\n"$/, '"')}\n`;
}

export const message = (text: string) => `m=${textField(text.trimEnd())}`;
