import type { Dice } from '../../world/mob.js';

export class SyntaxFault extends Error {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

export interface Syntax {
  /** A tilde ends a text only where it ends a line. */
  readonly tildeEndsLine: boolean;
  /** Numbers are parted by any blanks, line ends included. */
  readonly flowing: boolean;
}

const NUMBER = /^[-+]?\d{1,15}(\.\d*)?$/;
const DICE = /^(-?\d{1,9})d(-?\d{1,9})(?:\+?([-+]?\d{1,9}))?$/i;

export const isNumber = (token: string | undefined) => NUMBER.test(token ?? '');

/** Nearly every line begins with a character after the star, which spares it the pattern. */
const isSkipped = (line: string) => !(line.charCodeAt(0) > 42) && /^\s*(\*|$)/.test(line);

/** Reads a file by lines, as the game does. `what` names the thing wanted, for a fault's message. */
export class Scanner {
  readonly #lines: string[];
  /** How many lines have been read, which is also the number of the last one. */
  line = 0;

  constructor(
    text: string,
    readonly syntax: Syntax,
  ) {
    this.#lines = text.split('\n');
    if (this.#lines.at(-1) === '') this.#lines.pop();
  }

  get length(): number {
    return this.#lines.length;
  }

  /** The number of the next line that is neither empty nor a comment. */
  get nextLine(): number {
    let at = this.line;
    while (at < this.length && isSkipped(this.#lines[at] ?? '')) at++;
    return at + 1;
  }

  /** That line, trimmed. Empty at the end of the file. */
  peek(): string {
    return this.#lines[this.nextLine - 1]?.trim() ?? '';
  }

  /** Reads that line. */
  data(what: string): string {
    const at = this.nextLine;
    const text = this.#lines[at - 1] ?? this.expected(what);
    this.line = at;
    return text.trim();
  }

  /** The next line just as it is, even if it is empty. */
  raw(): string {
    return this.#lines[this.line++] ?? '';
  }

  /** The line after the last one read. */
  peekRaw(): string | undefined {
    return this.#lines[this.line];
  }

  text(what: string): string {
    const first = this.line;
    while (this.line < this.length) {
      const line = this.raw();
      const end = this.#endOfText(line);
      if (end < 0) continue;
      if (this.line === first + 1) return line.slice(0, end);
      const lines = this.#lines.slice(first, this.line);
      lines[lines.length - 1] = line.slice(0, end);
      return lines.join('\n');
    }
    const message = `expected the ${what}, ended by "~", but the file ends first`;
    throw new SyntaxFault(message, Math.min(first + 1, this.length));
  }

  #endOfText(line: string): number {
    const first = line.indexOf('~');
    if (first < 0 || !this.syntax.tildeEndsLine) return first;
    const trimmed = line.trimEnd();
    return trimmed.endsWith('~') ? trimmed.length - 1 : -1;
  }

  /** A line of fields. In flowing syntax it is `count` fields, on however many lines. */
  fields(what: string, count: number): Fields {
    const tokens = this.data(what).split(/\s+/);
    while (this.syntax.flowing && tokens.length < count)
      tokens.push(...this.data(what).split(/\s+/));
    const fields = new Fields(tokens, this.line);
    if (this.syntax.flowing && /^[-+]?\d/.test(tokens[count] ?? ''))
      this.#lines[--this.line] = tokens.splice(count).join(' ');
    return fields;
  }

  /** A line that holds one number. */
  number(what: string): number {
    return this.fields(`the ${what}`, 1).number(what);
  }

  /** Faults at the next line. */
  expected(what: string): never {
    throw unexpected(what, this.peek() || undefined, Math.min(this.nextLine, this.length), 'file');
  }

  /** Moves on until the next line matches. */
  skipTo(pattern: RegExp): void {
    while (this.line < this.length && !pattern.test(this.#lines[this.line] ?? '')) this.line++;
  }
}

function unexpected(what: string, found: string | undefined, line: number, ending: string) {
  const instead = found === undefined ? `the ${ending} ends` : `found "${found.slice(0, 40)}"`;
  return new SyntaxFault(`expected ${what}, but ${instead}`, line);
}

/** The fields of a line, read from left to right. */
export class Fields {
  #at = 0;

  constructor(
    readonly tokens: readonly string[],
    readonly line: number,
  ) {}

  peek(): string | undefined {
    return this.tokens[this.#at];
  }

  /** The next few fields, which are left to be read. */
  ahead(count: number): string {
    let text = '';
    for (let at = this.#at; at < this.#at + count; at++) text += `${this.tokens[at] ?? ''} `;
    return text;
  }

  skip(count: number): void {
    this.#at += count;
  }

  matching(pattern: RegExp, what: string): string {
    const token = this.peek();
    if (token === undefined || !pattern.test(token))
      throw unexpected(what, token, this.line, 'line');
    this.#at++;
    return token;
  }

  /** As in the game, what follows a decimal point does not count. */
  number(what: string): number {
    const token = this.peek() ?? '';
    if (NUMBER.test(token)) this.#at++;
    else this.matching(NUMBER, `a number for the ${what}`);
    return parseInt(token) + 0;
  }

  optionalNumber(what: string): number | undefined {
    return isNumber(this.peek()) ? this.number(what) : undefined;
  }

  flags(what: string): string {
    return this.matching(/^(-?\d+|[a-zA-Z]+)$/, `letters or a number for the ${what}`);
  }

  dice(what: string): Dice {
    const token = this.matching(DICE, `dice such as 2d8+10 for the ${what}`);
    const [, count, sides, bonus = 0] = DICE.exec(token) ?? [];
    return { count: Number(count), sides: Number(sides), bonus: Number(bonus) };
  }

  /** What is left: the fields that a fork has added. */
  tail(): string {
    return this.#at < this.tokens.length ? this.tokens.slice(this.#at).join(' ') : '';
  }
}
