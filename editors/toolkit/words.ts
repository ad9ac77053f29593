// Reading and showing the words of a dialect's tables.
import { tableOf, TABLES, type TableName, type WordOf } from '../../src/dialects/dialect.js';
import { foreignWords, inTableOrder, wordStarting } from '../../src/dialects/vocabulary.js';
import type { EditorContext } from '../../src/session/editor.js';
import { reservedWordMessage } from '../../src/workshop/rules/value-rules.js';
import { flagSet } from '../../src/world/schema-parts.js';
import { usageError, type Args } from './args.js';
import { didYouMean } from './dispatch.js';
import { wrap } from './layout.js';

/** The words that a builder can set: the dialect's own, and those that only others have. */
export function choicesIn(
  { dialect }: EditorContext,
  table: TableName,
): { own: string[]; foreign: string[] } {
  const settable = (words: readonly WordOf<TableName>[]) =>
    words.flatMap((it) => (it.reserved ? [] : it.name));
  return {
    own: settable(tableOf(dialect, table)),
    foreign: settable(foreignWords(dialect, table)),
  };
}

export function lookUp<T extends TableName>(
  context: EditorContext,
  table: T,
  typed: string,
): WordOf<T> {
  const word = wordStarting(context.dialect, table, typed);
  if (word?.reserved) usageError(reservedWordMessage(table, word.name));
  if (word) return word;
  const { own, foreign } = choicesIn(context, table);
  const near = didYouMean(typed.toLowerCase(), [...own, ...foreign]);
  const choices = wrap(context, (own.length > 0 ? own : foreign).join(', '), '  ');
  return usageError(
    [`There is no ${TABLES[table]} "${typed}". ${near}The choices are:`, ...choices].join('\n'),
  );
}

/** Reads flags to toggle. One that is set can be named even if no table has it. */
export function readFlags(
  context: EditorContext,
  table: TableName,
  args: Args,
  current: readonly string[] = [],
): string[] {
  const isUnlisted = (word: string) =>
    current.includes(word) && !wordStarting(context.dialect, table, word);
  return flagSet(
    args
      .words(TABLES[table])
      .map((word) => (isUnlisted(word) ? word : lookUp(context, table, word).name)),
  );
}

export function toggled(current: readonly string[], flags: readonly string[]): string[] {
  return flagSet(
    [...current, ...flags].filter((flag) => current.includes(flag) !== flags.includes(flag)),
  );
}

export function showFlags(
  { dialect }: EditorContext,
  table: TableName,
  flags: readonly string[],
): string {
  return inTableOrder(dialect, table, flags).join(' ') || 'none';
}
