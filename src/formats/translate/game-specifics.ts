// Removes or converts what has a meaning only in the source game: kept fields, unnamed bits and
// numbers, attached scripts and colour codes.
import { colourPrefix } from '../../dialects/colour.js';
import { isFlags, isRecord } from '../../world/difference.js';
import type { Entity } from '../../world/entity.js';
import { ATTACHED_EVENT } from '../../world/program.js';
import { mapTexts } from '../../world/texts.js';
import { isSpellingKey } from '../spelling.js';
import type { TranslationContext } from './context.js';

/** Kept entries that describe a file's layout, and say nothing about the world. */
const LAYOUT = /^circle\.(order|reset|zone|files|header|form|room|if)$/;
/** The words that a reader makes of bits and numbers that its dialect lacks. */
const UNNAMED = /^(bit\d+|-?\d+)$/;
const CODED_FIELDS =
  /^(sector|type|sex|attack|(start|default)Position|location|slot|liquid|spell\d)$/;

/**
 * Returns the entity without what was kept for its own format. An unnamed bit or number would mean
 * something else in another game, so it gets a name that no writer knows.
 */
export function withoutGameSpecifics<E extends Entity>(entity: E, context: TranslationContext): E {
  const { from, to, reportLoss } = context;
  const keepsResetOrder = from.resetModel === to.resetModel;
  const foreign = (word: string) => (UNNAMED.test(word) ? `${from.name} ${word}` : word);

  function clean(value: unknown, key: string): unknown {
    if (typeof value === 'string') return CODED_FIELDS.test(key) ? foreign(value) : value;
    if (isFlags(value))
      return key === 'builders' || key === 'buyWords' ? value : value.map(foreign);
    if (Array.isArray(value)) return value.map((item) => clean(item, key));
    if (!isRecord(value)) return value;
    const { kept, ...fields } = value;
    const cleaned = Object.fromEntries(
      Object.entries(fields).map(([name, it]) => [name, clean(it, name)]),
    );
    const entries = Object.entries(isRecord(kept) ? kept : {}).filter(([it]) => !isSpellingKey(it));
    // What follows a zone's command is nearly always a comment.
    const isHarmless = ([name]: [string, unknown]) =>
      LAYOUT.test(name) || key === 'resets' || key === 'reset';
    for (const [name] of entries.filter((entry) => !isHarmless(entry)))
      reportLoss(
        entity,
        name.startsWith('circle.quest') ? 'quests' : "fields of its own game's making",
      );
    const retained = entries.filter(
      (entry) => keepsResetOrder && isHarmless(entry) && !/files|header|form/.test(entry[0]),
    );
    return retained.length > 0 ? { ...cleaned, kept: Object.fromEntries(retained) } : cleaned;
  }
  return withColourCodesConverted(withoutScripts(clean(entity, '') as E, context), context);
}

function withoutScripts<E extends Entity>(entity: E, { to, reportLoss }: TranslationContext): E {
  if (to.programLanguage === 'dg' || !('triggers' in entity)) return entity;
  const triggers = entity.triggers.filter(({ event }) => event !== ATTACHED_EVENT);
  if (triggers.length < entity.triggers.length) reportLoss(entity, 'attached DG scripts');
  return { ...entity, triggers };
}

/** The colours that ROM's `{` and tbaMUD's `@` have the same letter for. */
const COLOURS = 'rgybmcwRGYBMCWD';

function withColourCodesConverted<E extends Entity>(
  entity: E,
  { from, to, reportLoss }: TranslationContext,
): E {
  const [oldPrefix, newPrefix] = [colourPrefix(from), colourPrefix(to)];
  if (
    oldPrefix === newPrefix ||
    ['area', 'help', 'social'].includes(entity.kind) ||
    'code' in entity
  )
    return entity;
  const resetIn = (it: string) => (it === '@' ? 'n' : 'x');
  const codes =
    oldPrefix === '@' ? /@[@a-zA-Z]|[@{]/g : oldPrefix === '{' ? /\{[{a-zA-Z]|[@{]/g : /[@{]/g;
  return mapTexts(entity, (text) =>
    text.replace(codes, (code) => {
      const letter = code.slice(-1);
      if (letter === '@' || letter === '{')
        return letter === newPrefix ? newPrefix + newPrefix : letter;
      if (letter === resetIn(oldPrefix)) return newPrefix && newPrefix + resetIn(newPrefix);
      if (newPrefix && COLOURS.includes(letter)) return newPrefix + letter;
      reportLoss(entity, newPrefix ? 'some colour codes' : 'colour codes');
      return '';
    }),
  );
}
