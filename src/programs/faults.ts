import { EXTENSIONS, OPERATORS, type Runner } from './language.js';
import { roleOf, type Role } from './macros.js';
import { actionsIn, parseProgram, type Action, type Arguments, type Statement } from './parse.js';
import { playerCommand } from './player-commands.js';

export interface ProgramFault {
  readonly line: number;
  readonly what: string;
}

export interface Circumstances {
  readonly runner: Runner;
  /** The events of the triggers that run it. */
  readonly events: readonly string[];
  /** Whether the game has End of Time's additions to the language. */
  readonly extended: boolean;
  isSocial(word: string): boolean;
}

/** ROM gives up at the twelfth `if` inside another. */
const MAX_NESTING = 11;

export const WITHOUT_ACTOR = ['random', 'delay', 'entry'];
const WITH_OBJECT = ['act', 'give', 'get', 'drop', 'wear', 'remove'];

function supplies(event: string, role: Role): boolean {
  if (role === 'actor') return !WITHOUT_ACTOR.includes(event);
  if (role === 'object') return WITH_OBJECT.includes(event);
  return role === 'victim' || role === 'other' ? event === 'act' : true;
}

/** All but vnums that do not exist, which are found as any other reference is. */
export function faultsOf(code: string, circumstances: Circumstances): ProgramFault[] {
  const statements = parseProgram(code);
  const inLines = statements.flatMap((statement) =>
    [...inStatement(statement, circumstances), ...inCodes(statement, circumstances.events)].map(
      (what) => ({ line: statement.line, what }),
    ),
  );
  return [...inStructure(statements), ...inLines].sort((a, b) => a.line - b.line);
}

/** The `$` codes that one trigger cannot fill in. */
export function unsupplied(code: string, event: string): ProgramFault[] {
  return parseProgram(code).flatMap((statement) =>
    inCodes(statement, [event]).map((what) => ({ line: statement.line, what })),
  );
}

function inStructure(statements: readonly Statement[]): ProgramFault[] {
  const faults: ProgramFault[] = [];
  const open: { line: number; hasElse: boolean }[] = [];
  for (const { type, line } of statements) {
    const block = open.at(-1);
    if (type === 'do' || type === 'break') continue;
    if (type === 'if') {
      if (open.push({ line, hasElse: false }) === MAX_NESTING + 1)
        faults.push({ line, what: `more than ${MAX_NESTING} "if"s are inside each other` });
    } else if (!block) faults.push({ line, what: `"${type}" has no "if"` });
    else if (type === 'endif') open.pop();
    else if (block.hasElse)
      faults.push({
        line,
        what: `"${type}" comes after the "else" of the "if" on line ${block.line}`,
      });
    else block.hasElse = type === 'else';
  }
  return [...faults, ...open.map(({ line }) => ({ line, what: '"if" has no "endif"' }))];
}

function inStatement(statement: Statement, circumstances: Circumstances): string[] {
  if (statement.type === 'do')
    return actionsIn(statement.action).flatMap((action, depth) =>
      inAction(action, depth > 0, circumstances),
    );
  if (!('condition' in statement)) return [];
  const { word, check, args } = statement.condition;
  if (!check) return [word ? `there is no check "${word}"` : `"${statement.type}" has no check`];
  return [
    ...(statement.type === 'else if' && !circumstances.extended
      ? ['ROM reads "else if" as a plain "else". Put the "if" on a line of its own']
      : []),
    ...notInRom(check, circumstances),
    ...inArguments(check, args),
  ];
}

function inAction(action: Action, isInner: boolean, circumstances: Circumstances): string[] {
  const { runner } = circumstances;
  const { word } = action;
  if (action.type === 'plain') {
    if (runner !== 'mob' && !isInner)
      return [`only a mob can "${word}". Here each command begins with "${runner}"`];
    return word.includes('$') || playerCommand(word) || circumstances.isSocial(word)
      ? []
      : [`there is no command or social "${word}"`];
  }
  if (action.runner !== runner && !isInner)
    return [`in this kind of program, commands begin with "${runner}", not "${action.runner}"`];
  if (!action.command) return [`there is no command "${`${action.runner} ${word}`.trim()}"`];
  return [
    ...notInRom(action.command, circumstances),
    ...inArguments(`${action.runner} ${action.command}`, action.args),
  ];
}

function notInRom(name: string, { extended, runner }: Circumstances): string[] {
  // ROM has no object or room programs at all, which the builder has been told.
  return !extended && runner === 'mob' && EXTENSIONS.includes(name)
    ? [`ROM does not have "${name}"`]
    : [];
}

function inArguments(name: string, args: Arguments): string[] {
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

function inCodes(statement: Statement, events: readonly string[]): string[] {
  if ('condition' in statement && statement.condition.check === 'exists') return [];
  const codes = new Set([...statement.text.matchAll(/\$(.?)/g)].map(([, code = '']) => code));
  return [...codes].flatMap((code) => {
    const role = roleOf(code);
    if (!role) return `there is no code "$${code}"`;
    const lacking = events.find((event) => !supplies(event, role));
    return lacking ? `the ${lacking} trigger has no $${code} to supply` : [];
  });
}
