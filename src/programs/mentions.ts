// The vnums that a program's code names.
import type { Runner } from './language.js';
import { actionsIn, parseProgram, type Arguments, type Statement, type Token } from './parse.js';

export interface Mention {
  readonly kind: 'mob' | 'object' | 'room' | 'program';
  readonly vnum: number;
  readonly statement: Statement;
  readonly token: Token;
}

const KIND_OF_RUNNER = { mob: 'mob', obj: 'object', room: 'room' } as const;

function mentionsIn(statement: Statement, args: Arguments, runner: Runner): Mention[] {
  const given = (kind: string) =>
    args.find(({ parameter }) => parameter.kind === kind)?.token?.text;
  // With `<` or `>` a number marks the end of a range, and need not be anything's vnum.
  if (!['==', '!=', undefined].includes(given('operator'))) return [];
  const subject = given('subject');
  const ofSubject =
    subject === '$i'
      ? KIND_OF_RUNNER[runner]
      : subject === '$o' || subject === '$p'
        ? 'object'
        : 'mob';
  return args.flatMap(({ parameter, token }) => {
    const kind = parameter.kind === 'vnum' ? ofSubject : parameter.kind;
    if (!token || !/^0*[1-9]\d{0,9}$/.test(token.text)) return [];
    if (kind !== 'mob' && kind !== 'object' && kind !== 'room' && kind !== 'program') return [];
    return { kind, vnum: Number(token.text), statement, token };
  });
}

/** Only numbers that are certainly vnums, in the order in which they stand. */
export function mentionsOf(code: string, runner: Runner): Mention[] {
  return parseProgram(code).flatMap((statement) => {
    if ('condition' in statement) return mentionsIn(statement, statement.condition.args, runner);
    const actions = statement.type === 'do' ? actionsIn(statement.action) : [];
    return actions.flatMap((action) =>
      action.type === 'special' ? mentionsIn(statement, action.args, runner) : [],
    );
  });
}

/**
 * The code with other vnums. Null makes a command a comment. A condition stays, since the lines that
 * it guards would run without it.
 */
export function redirectMentions(
  code: string,
  runner: Runner,
  redirect: (mention: Mention) => number | null,
): string {
  const lines = code.split('\n');
  const dropped = new Set<number>();
  const redirected = mentionsOf(code, runner).map((mention) => ({
    ...mention,
    to: redirect(mention),
  }));
  for (const { statement, token, vnum, to } of redirected.reverse()) {
    const [at, line = ''] = [statement.line - 1, lines[statement.line - 1]];
    if (to === null && statement.type === 'do') dropped.add(at);
    if (to !== null && to !== vnum)
      lines[at] = `${line.slice(0, token.start)}${to}${line.slice(token.end)}`;
  }
  return lines
    .map((line, at) => (dropped.has(at) ? line.replace(/^\s*/, '$&* ') : line))
    .join('\n');
}

/** The other numbers in the code, any of which may be a vnum that only its writer knows to be one. */
export function otherNumbers(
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

/** Every number in code of another language, of which nothing is certain. */
export function numbersIn(code: string): ReturnType<typeof otherNumbers> {
  return code.split('\n').flatMap((text, at) =>
    [...text.matchAll(/\b\d+\b/g)].map(([digits]) => ({
      number: Number(digits),
      line: at + 1,
      text: text.trim(),
    })),
  );
}
