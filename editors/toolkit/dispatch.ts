import { closest, distance } from 'fastest-levenshtein';
import type { Outcome, ServiceRequest } from '../../src/session/editor.js';
import { refuse } from '../../src/world/refusal.js';
import { listInWords } from '../../src/world/wording.js';
import { Args } from './args.js';
import {
  abbreviates,
  isNamed,
  runCommand,
  syntaxOf,
  type Command,
  type CommandContext,
  type EntityEditor,
} from './command.js';

/** Runs a line that is not empty, in an editor or outside them all. */
export function dispatch(
  context: CommandContext,
  editor: EntityEditor | undefined,
  line: string,
): Outcome | ServiceRequest {
  // A mark such as `?` is a command even with no space after it.
  const [, first = '', rest = ''] = /^\s*([?:']|\S+)(.*)$/s.exec(line) ?? [];
  const word = first.toLowerCase();
  const [own, topLevel] = [editor?.commands ?? [], context.catalogue.topLevel];

  const usable = own.concat(topLevel);
  const named = usable.find((command) => isNamed(command, word));
  const bare = named ? undefined : editor?.bareWord?.(context, word);
  if (bare) return runCommand(bare, context, new Args(line));
  const command =
    named ?? usable.find((it) => abbreviates(word, it)) ?? fallbackCommand(context, usable, word);
  return runCommand(command, context, new Args(rest));
}

function fallbackCommand(
  context: CommandContext,
  usable: readonly Command[],
  word: string,
): Command {
  const { catalogue } = context;
  const other = catalogue.fallback(context, word);
  if (other?.name === word) return other;
  const shortened = usable.find(({ name }) => name.startsWith(word));
  if (shortened) refuse(`Type "${shortened.name}" in full.`);
  const part = usable.flatMap(({ parts = [] }) => parts).find((it) => isNamed(it, word));
  if (part) refuse(`"${word}" is not a command by itself.\n${syntaxOf(part)}`);
  const entityEditors = catalogue.entityEditors.filter((it) =>
    it.commands.some((command) =>
      [command, ...(command.parts ?? [])].some((it) => isNamed(it, word)),
    ),
  );
  if (entityEditors.length === catalogue.entityEditors.length)
    refuse(`"${word}" needs an open editor.`);
  if (entityEditors.length > 0)
    refuse(
      `"${word}" works in ${listInWords(
        entityEditors.map(({ name }) => name),
        'or',
      )}. Open ${entityEditors.length > 1 ? 'one of those' : 'that'} first.`,
    );
  const names = usable.map(({ name }) => name);
  return (
    other ??
    refuse(`There is no command "${word}". ${didYouMean(word, names)}Type "commands" for a list.`)
  );
}

/** `Did you mean "look"? `, or nothing if no choice is near. */
export function didYouMean(typed: string, choices: readonly string[]): string {
  const word = typed.slice(0, 40);
  const nearest = choices.length > 0 ? closest(word, choices) : '';
  return nearest && distance(word, nearest) <= Math.max(2, word.length / 3)
    ? `Did you mean "${nearest}"? `
    : '';
}
