// Parses the MOBprogram language. The parser never fails: `faults.ts` reports what makes no sense.
import { MAX_NESTED_COMMANDS } from '../limits.js';
import {
  CHECKS,
  COMMANDS,
  type CheckName,
  type CommandName,
  type Parameter,
  type Runner,
} from './checks-and-commands.js';

export interface Token {
  readonly text: string;
  /** The token's offsets in its line, including any quotes. */
  readonly start: number;
  readonly end: number;
}

/** The token for each of a check's or command's parameters. Undefined where the line ran out. */
export type Arguments = readonly {
  readonly parameter: Parameter;
  readonly token: Token | undefined;
}[];

export interface Condition {
  readonly word: string;
  /** Undefined if the word names no check. */
  readonly check: CheckName | undefined;
  readonly args: Arguments;
}

export type ProgramAction =
  | {
      readonly type: 'special';
      readonly runner: Runner;
      readonly word: string;
      readonly command: CommandName | undefined;
      readonly args: Arguments;
      /** The nested command that `at` or `force` runs. */
      readonly inner: ProgramAction | undefined;
    }
  /** A command that a player could type. */
  | { readonly type: 'plain'; readonly word: string; readonly rest: string };

export type Statement = { readonly line: number; readonly text: string } & (
  | { readonly type: 'if' | 'or' | 'and' | 'else if'; readonly condition: Condition }
  | { readonly type: 'else' | 'endif' | 'break' }
  | { readonly type: 'do'; readonly action: ProgramAction }
);

/** As in the game, a word that begins with a quote runs to the next one. */
export function tokenise(text: string): Token[] {
  return [...text.matchAll(/'([^']*)'?|"([^"]*)"?|\S+/g)].map(
    ({ 0: whole, 1: single, 2: double, index }) => ({
      text: single ?? double ?? whole,
      start: index,
      end: index + whole.length,
    }),
  );
}

/** Returns a statement for each line, except blank lines and comments (`*`). Lines count from 1. */
export function parseProgram(code: string): Statement[] {
  return code.split('\n').flatMap((text, index): Statement[] => {
    if (/^\s*(\*|$)/.test(text)) return [];
    const place = { line: index + 1, text };
    const tokens = tokenise(text);
    const [head, second] = tokens.map((token) => token.text.toLowerCase());
    switch (head) {
      case 'if':
      case 'or':
      case 'and':
        return [{ ...place, type: head, condition: parseCondition(text, tokens.slice(1)) }];
      case 'else':
        return [
          second === 'if'
            ? { ...place, type: 'else if', condition: parseCondition(text, tokens.slice(2)) }
            : { ...place, type: head },
        ];
      case 'endif':
        return [{ ...place, type: head }];
      case 'break':
      case 'end':
        return [{ ...place, type: 'break' }];
      default:
        return [{ ...place, type: 'do', action: parseProgramAction(text, tokens) }];
    }
  });
}

function parseCondition(text: string, [first, ...rest]: Token[]): Condition {
  const word = first?.text.toLowerCase() ?? '';
  const check = Object.hasOwn(CHECKS, word) ? (word as CheckName) : undefined;
  return { word, check, args: check ? matchArguments(text, CHECKS[check], rest) : [] };
}

export function parseProgramAction(
  text: string,
  tokens = tokenise(text),
  depth = 0,
): ProgramAction {
  const [first, second, ...rest] = tokens;
  const head = first?.text.toLowerCase() ?? '';
  if (head !== 'mob' && head !== 'obj' && head !== 'room') {
    // A leading quote is short for "say", and a comma for "emote", so the line's tokens are not used here.
    const line = text.slice(first?.start ?? text.length);
    const [, word = '', words = ''] = /^([',]|\S*)\s*(.*)$/s.exec(line) ?? [];
    return { type: 'plain', word: word.toLowerCase(), rest: words.trimEnd() };
  }
  const word = second?.text.toLowerCase() ?? '';
  const command = (Object.keys(COMMANDS) as CommandName[]).find(
    (name) => word && name.startsWith(word),
  );
  const args = command ? matchArguments(text, COMMANDS[command], rest) : [];
  const at = args.findIndex(({ parameter, token }) => token && parameter.kind === 'command');
  const inner =
    at >= 0 && depth < MAX_NESTED_COMMANDS
      ? parseProgramAction(text, rest.slice(at), depth + 1)
      : undefined;
  return { type: 'special', runner: head, word, command, args, inner };
}

function matchArguments(
  text: string,
  parameters: readonly Parameter[],
  tokens: readonly Token[],
): Arguments {
  return parameters.map((parameter, at) => {
    const token = tokens[at];
    if (!token || (parameter.kind !== 'text' && parameter.kind !== 'command'))
      return { parameter, token };
    return {
      parameter,
      token: { text: text.slice(token.start).trimEnd(), start: token.start, end: text.length },
    };
  });
}

/** The action, and those nested in it. */
export function actionsIn(action: ProgramAction | undefined): ProgramAction[] {
  return action ? [action, ...(action.type === 'special' ? actionsIn(action.inner) : [])] : [];
}
