import type { TableName } from '../../src/dialects/dialect.js';
import type { EditorContext, Outcome, ServiceRequest } from '../../src/session/editor.js';
import type { FormPart } from '../../src/session/views.js';
import type { Change } from '../../src/world/change.js';
import type { Entity, Kind } from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import { listInWords } from '../../src/world/wording.js';
import { UsageError, usageError, type Args } from './args.js';

/** What `help` and the command reference say about something that can be typed. */
export interface Topic {
  readonly name: string;
  readonly aliases?: readonly string[];
  readonly usage: readonly string[];
  readonly help: string;
  /** Its subcommands, each with help of its own. */
  readonly parts?: readonly Topic[];
}

export interface Command<C = CommandContext> extends Topic {
  /** Set if it must be typed in full, because a mistake would be hard to notice or to undo. */
  readonly inFull?: boolean;
  /** The dialect's table of words that its arguments come from. */
  readonly table?: TableName;
  /** Reads its arguments, and says what should happen. It changes nothing itself. */
  run(context: C, args: Args): Outcome | ServiceRequest;
}

/** The editor for one kind of entity, such as redit. `defineEntityEditor` makes one. */
export interface EntityEditor {
  readonly name: string;
  readonly kind: Kind;
  /** The top-level command that opens it. */
  readonly entry: Command;
  /** An abbreviation matches the first of these that it begins. */
  readonly commands: readonly Command[];
  /** The command for a line that begins with a bare word, such as a room flag. */
  readonly bareWord?: (context: CommandContext, word: string) => Command | undefined;
  show(context: EditorContext, entity: Entity): string;
  form(context: EditorContext, entity: Entity): FormPart[];
}

export interface Catalogue {
  readonly topLevel: readonly Command[];
  readonly entityEditors: readonly EntityEditor[];
  /** Help topics that are not commands. */
  readonly topics: readonly Topic[];
  /** Finds a command for a word that is no command's name, such as a social. */
  fallback(context: EditorContext, word: string): Command | undefined;
}

export interface CommandContext extends EditorContext {
  readonly catalogue: Catalogue;
}

/** What a command gets inside an entity's editor: the context and the open entity. */
export type EditingContext<E extends Entity> = CommandContext & { readonly entity: E };

export function reply(...lines: string[]): Outcome {
  return { reply: lines.join('\n') };
}

export function propose(changes: readonly Change[], ...lines: string[]): Outcome {
  return { reply: lines.join('\n'), changes };
}

export function syntaxOf({ usage }: Topic): string {
  return `Syntax: ${usage.join('\n        ')}`;
}

export function isNamed(topic: Topic, word: string): boolean {
  return topic.name === word || (topic.aliases?.includes(word) ?? false);
}

export function abbreviates(word: string, command: Topic & { inFull?: boolean }): boolean {
  return word !== '' && !command.inFull && command.name.startsWith(word);
}

/** Runs a command, and refuses if it left any of its arguments unread. */
export function runCommand<C>(
  command: Command<C>,
  context: C,
  args: Args,
): Outcome | ServiceRequest {
  try {
    const result = command.run(context, args);
    args.end();
    return result;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return refuse(`${error.message}\n${syntaxOf(command)}`);
  }
}

/** Names the subcommands by both words, so that `help mail delete` is not confused with `help delete`. */
export function withQualifiedParts({ parts = [], ...command }: Command): Command {
  const named = parts.map(({ name, usage, help }) => ({
    name: `${command.name} ${name}`,
    usage,
    help,
  }));
  return { ...command, parts: named };
}

/** A command whose next word chooses one of its parts, such as `shop hours`. */
export function commandGroup<C>(
  head: Pick<Topic, 'name' | 'aliases' | 'help'>,
  parts: readonly Command<C>[],
): Command<C> {
  return {
    ...head,
    parts,
    usage: parts.flatMap((part) => part.usage),
    run(context, args) {
      const word = args.optionalWord()?.toLowerCase() ?? '';
      const part =
        parts.find((it) => isNamed(it, word)) ??
        parts.find((it) => abbreviates(word, it)) ??
        usageError(
          `After "${head.name}" comes ${listInWords(
            parts.map(({ name }) => name),
            'or',
          )}.`,
        );
      return runCommand(part, context, args);
    },
  };
}
