// Finds and rewrites the vnums that the code of a MOBprogram mentions.
import type { Runner } from './checks-and-commands.js';
import { actionsIn, parseProgram, type Arguments, type Statement, type Token } from './parse.js';

interface ProgramMention {
  readonly kind: 'mob' | 'object' | 'room' | 'program';
  readonly vnum: number;
  readonly statement: Statement;
  readonly token: Token;
}

const KIND_OF_RUNNER = { mob: 'mob', obj: 'object', room: 'room' } as const;

function mentionsIn(statement: Statement, args: Arguments, runner: Runner): ProgramMention[] {
  const argumentOfKind = (kind: string) =>
    args.find(({ parameter }) => parameter.kind === kind)?.token?.text;
  // With `<` or `>` a number marks the end of a range, and need not be anything's vnum.
  if (!['==', '!=', undefined].includes(argumentOfKind('operator'))) return [];
  const subject = argumentOfKind('subject');
  const subjectKind =
    subject === '$i'
      ? KIND_OF_RUNNER[runner]
      : subject === '$o' || subject === '$p'
        ? 'object'
        : 'mob';
  return args.flatMap(({ parameter, token }) => {
    const kind = parameter.kind === 'vnum' ? subjectKind : parameter.kind;
    if (!token || !/^0*[1-9]\d{0,9}$/.test(token.text)) return [];
    if (kind !== 'mob' && kind !== 'object' && kind !== 'room' && kind !== 'program') return [];
    return { kind, vnum: Number(token.text), statement, token };
  });
}

/** The numbers that are certainly vnums, in the order in which they appear. */
export function mentionsOf(code: string, runner: Runner): ProgramMention[] {
  return parseProgram(code).flatMap((statement) => {
    if ('condition' in statement) return mentionsIn(statement, statement.condition.args, runner);
    const actions = statement.type === 'do' ? actionsIn(statement.action) : [];
    return actions.flatMap((action) =>
      action.type === 'special' ? mentionsIn(statement, action.args, runner) : [],
    );
  });
}

/**
 * Rewrites the vnums in the code. Where `redirect` returns null, a command becomes a comment. A
 * condition stays, because the lines that it guards would otherwise always run.
 */
export function redirectMentions(
  code: string,
  runner: Runner,
  redirect: (mention: ProgramMention) => number | null,
): string {
  const lines = code.split('\n');
  const commentedOut = new Set<number>();
  const redirected = mentionsOf(code, runner).map((mention) => ({
    ...mention,
    to: redirect(mention),
  }));
  for (const { statement, token, vnum, to } of redirected.reverse()) {
    const [at, line = ''] = [statement.line - 1, lines[statement.line - 1]];
    if (to === null && statement.type === 'do') commentedOut.add(at);
    if (to !== null && to !== vnum)
      lines[at] = `${line.slice(0, token.start)}${to}${line.slice(token.end)}`;
  }
  return lines
    .map((line, at) => (commentedOut.has(at) ? line.replace(/^\s*/, '$&* ') : line))
    .join('\n');
}

/** The other numbers in the code. Any of them may be a vnum in a way that only the program's author knows. */
export function uncertainNumbers(
  code: string,
  runner: Runner,
): { number: number; line: number; text: string }[] {
  const certain = new Map<number, Token[]>();
  for (const { statement, token } of mentionsOf(code, runner))
    certain.set(statement.line, [...(certain.get(statement.line) ?? []), token]);
  return parseProgram(code).flatMap(({ line, text }) =>
    [...text.matchAll(/\b\d+\b/g)]
      .filter(
        ({ index }) => !certain.get(line)?.some(({ start, end }) => start <= index && index < end),
      )
      .map(([digits]) => ({ number: Number(digits), line, text: text.trim() })),
  );
}

/** Every number in the code, for a language that olc does not parse. */
export function allNumbersIn(code: string): ReturnType<typeof uncertainNumbers> {
  return code.split('\n').flatMap((text, at) =>
    [...text.matchAll(/\b\d+\b/g)].map(([digits]) => ({
      number: Number(digits),
      line: at + 1,
      text: text.trim(),
    })),
  );
}
