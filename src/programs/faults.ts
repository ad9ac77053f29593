// Finds the faults in a mob, object or room program that is written in the MOBprogram language.
import { NON_ROM_WORDS, OPERATORS, type Runner } from './checks-and-commands.js';
import { roleOf, type ProgramRole } from './dollar-codes.js';
import {
  actionsIn,
  parseProgram,
  type Arguments,
  type ProgramAction,
  type Statement,
} from './parse.js';
import { playerCommand } from './player-commands.js';

interface ProgramFault {
  readonly line: number;
  readonly what: string;
}

interface ProgramCheckContext {
  readonly runner: Runner;
  /** The events of the triggers that run the program. */
  readonly events: readonly string[];
  /** Whether the game has the additions that the End of Time MUD made to the language. */
  readonly extended: boolean;
  isSocial(word: string): boolean;
}

/** ROM aborts a program at the twelfth nested `if`. */
const MAX_NESTING = 11;

export const EVENTS_WITHOUT_ACTOR = ['random', 'delay', 'entry'];
const EVENTS_WITH_OBJECT = ['act', 'give', 'get', 'drop', 'wear', 'remove'];

/** Whether a trigger for this event gives the program someone or something in this role. */
function suppliesRole(event: string, role: ProgramRole): boolean {
  if (role === 'actor') return !EVENTS_WITHOUT_ACTOR.includes(event);
  if (role === 'object') return EVENTS_WITH_OBJECT.includes(event);
  return role === 'victim' || role === 'other' ? event === 'act' : true;
}

/** Every fault but vnums that do not exist, which the check of references finds. */
export function findProgramFaults(code: string, context: ProgramCheckContext): ProgramFault[] {
  const statements = parseProgram(code);
  const lineFaults = statements.flatMap((statement) =>
    [...statementFaults(statement, context), ...dollarCodeFaults(statement, context.events)].map(
      (what) => ({ line: statement.line, what }),
    ),
  );
  return [...nestingFaults(statements), ...lineFaults].sort((a, b) => a.line - b.line);
}

/** A fault for each `$` code that a trigger for this event cannot fill in. */
export function unsuppliedCodeFaults(code: string, event: string): ProgramFault[] {
  return parseProgram(code).flatMap((statement) =>
    dollarCodeFaults(statement, [event]).map((what) => ({ line: statement.line, what })),
  );
}

function nestingFaults(statements: readonly Statement[]): ProgramFault[] {
  const faults: ProgramFault[] = [];
  const openBlocks: { line: number; hasElse: boolean }[] = [];
  for (const { type, line } of statements) {
    const block = openBlocks.at(-1);
    if (type === 'do' || type === 'break') continue;
    if (type === 'if') {
      if (openBlocks.push({ line, hasElse: false }) === MAX_NESTING + 1)
        faults.push({ line, what: `more than ${MAX_NESTING} "if"s are inside each other` });
    } else if (!block) faults.push({ line, what: `"${type}" has no "if"` });
    else if (type === 'endif') openBlocks.pop();
    else if (block.hasElse)
      faults.push({
        line,
        what: `"${type}" comes after the "else" of the "if" on line ${block.line}`,
      });
    else block.hasElse = type === 'else';
  }
  return [...faults, ...openBlocks.map(({ line }) => ({ line, what: '"if" has no "endif"' }))];
}

function statementFaults(statement: Statement, context: ProgramCheckContext): string[] {
  if (statement.type === 'do')
    return actionsIn(statement.action).flatMap((action, depth) =>
      actionFaults(action, depth > 0, context),
    );
  if (!('condition' in statement)) return [];
  const { word, check, args } = statement.condition;
  if (!check) return [word ? `there is no check "${word}"` : `"${statement.type}" has no check`];
  return [
    ...(statement.type === 'else if' && !context.extended
      ? ['ROM reads "else if" as a plain "else". Put the "if" on a line of its own']
      : []),
    ...extensionFaults(check, context),
    ...argumentFaults(check, args),
  ];
}

function actionFaults(
  action: ProgramAction,
  isNested: boolean,
  context: ProgramCheckContext,
): string[] {
  const { runner } = context;
  const { word } = action;
  if (action.type === 'plain') {
    if (runner !== 'mob' && !isNested)
      return [`only a mob can "${word}". Here each command begins with "${runner}"`];
    return word.includes('$') || playerCommand(word) || context.isSocial(word)
      ? []
      : [`there is no command or social "${word}"`];
  }
  if (action.runner !== runner && !isNested)
    return [`in this kind of program, commands begin with "${runner}", not "${action.runner}"`];
  if (!action.command) return [`there is no command "${`${action.runner} ${word}`.trim()}"`];
  return [
    ...extensionFaults(action.command, context),
    ...argumentFaults(`${action.runner} ${action.command}`, action.args),
  ];
}

function extensionFaults(name: string, { extended, runner }: ProgramCheckContext): string[] {
  // ROM has no object or room programs at all, and the builder has already been warned of that.
  return !extended && runner === 'mob' && NON_ROM_WORDS.includes(name)
    ? [`ROM does not have "${name}"`]
    : [];
}

function argumentFaults(name: string, args: Arguments): string[] {
  for (const {
    parameter: { kind, optional, numeric },
    token,
  } of args) {
    const wanted =
      {
        subject: 'a subject such as $n',
        operator: `one of ${OPERATORS.join(' ')}, with spaces around it`,
        number: 'a number',
        text: 'a text',
        command: 'a command',
        word: 'one more word',
      }[kind as string] ?? (numeric ? 'a vnum' : 'a vnum or a name');
    if (!token) return optional ? [] : [`"${name}" needs ${wanted}`];
    const { text } = token;
    const fits =
      kind === 'subject'
        ? /^\$[intrqop]$/.test(text)
        : kind === 'operator'
          ? OPERATORS.some((it) => it === text)
          : !numeric || /^[-+]?\d+$/.test(text);
    if (!fits) return [`"${name}" needs ${wanted}, where it has "${text}"`];
  }
  return [];
}

function dollarCodeFaults(statement: Statement, events: readonly string[]): string[] {
  if ('condition' in statement && statement.condition.check === 'exists') return [];
  const codes = new Set([...statement.text.matchAll(/\$(.?)/g)].map(([, code = '']) => code));
  return [...codes].flatMap((code) => {
    const role = roleOf(code);
    if (!role) return `there is no code "$${code}"`;
    const eventWithoutRole = events.find((event) => !suppliesRole(event, role));
    return eventWithoutRole ? `the ${eventWithoutRole} trigger has no $${code} to supply` : [];
  });
}
