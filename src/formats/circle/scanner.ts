import { MAX_FLAG_CHARACTERS } from '../../limits.js';
import type { Dice } from '../../world/mob.js';
import { lineStartsOf } from '../io/encoding.js';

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
const FLAGS = new RegExp(`^(-?\\d{1,${MAX_FLAG_CHARACTERS}}|[a-zA-Z]+)$`);
const DICE = /^(-?\d{1,15})d(-?\d{1,15})(?:(?=[-+])\+?([-+]?\d{1,15}))?$/i;

export const isNumber = (token: string | undefined) => NUMBER.test(token ?? '');

const SKIPPED = /[^\S\n]*(\*|\n|$)/y;
const BLANKS = /\s+/;

/** Reads a file by lines, as the game does. `what` names the thing wanted, for a fault's message. */
export class Scanner {
  /** Where each line begins, and then where one more would. */
  readonly #starts: number[];
  readonly length: number;
  /** How many lines have been read, which is also the number of the last one. */
  line = 0;
  /** The latest line whose tilde failed to end a text only because blanks follow it, or 0. */
  lineWithBlankAfterTilde = 0;
  /** The next line that counts, as seen from line `from`. Most are looked at several times. */
  readonly #ahead = { from: -1, number: 0, text: '' };

  constructor(
    private readonly source: string,
    readonly syntax: Syntax,
  ) {
    this.#starts = lineStartsOf(source);
    if (this.#starts.at(-1) !== source.length) this.#starts.push(source.length + 1);
    this.length = this.#starts.length - 1;
  }

  #start(at: number): number {
    return this.#starts[at] ?? Infinity;
  }

  #lineAt(at: number): string | undefined {
    if (at >= this.length) return undefined;
    return this.source.slice(this.#starts[at], this.#start(at + 1) - 1);
  }

  #lookAhead() {
    const ahead = this.#ahead;
    if (ahead.from === this.line) return ahead;
    let at = (ahead.from = this.line);
    // Nearly every line begins with a character after the star, which spares it the pattern.
    while (at < this.length && !(this.source.charCodeAt(this.#start(at)) > 42)) {
      SKIPPED.lastIndex = this.#start(at);
      if (!SKIPPED.test(this.source)) break;
      at++;
    }
    ahead.number = at + 1;
    ahead.text = this.#lineAt(at)?.trim() ?? '';
    return ahead;
  }

  /** The number of the next line that is neither empty nor a comment. */
  get nextLine(): number {
    return this.#lookAhead().number;
  }

  /** That line, trimmed. Empty at the end of the file. */
  peek(): string {
    return this.#lookAhead().text;
  }

  /** Reads that line. */
  data(what: string): string {
    const { number, text } = this.#lookAhead();
    if (number > this.length) this.expected(what);
    this.line = number;
    return text;
  }

  /** The next line just as it is, even if it is empty. */
  raw(): string {
    return this.#lineAt(this.line++) ?? '';
  }

  /** The line after the last one read. */
  peekRaw(): string | undefined {
    return this.#lineAt(this.line);
  }

  text(what: string): string {
    const { source, line: first } = this;
    const start = this.#start(first);
    for (let end = source.indexOf('~', start); end >= 0; end = source.indexOf('~', end + 1)) {
      while (this.#start(this.line) <= end) this.line++;
      const lineEnd = this.#start(this.line) - 1;
      if (end + 1 === lineEnd || !this.syntax.tildeEndsLine) return source.slice(start, end);
      if (!source.slice(end + 1, lineEnd).trim()) this.lineWithBlankAfterTilde = this.line;
    }
    this.line = this.length;
    const message = `expected the ${what}, ended by "~", but the file ends first`;
    throw new SyntaxFault(message, Math.min(first + 1, this.length));
  }

  /** A line of fields. In flowing syntax it is `count` fields, on however many lines. */
  fields(what: string, count: number): Fields {
    const tokens = this.data(what).split(BLANKS);
    if (!this.syntax.flowing) return new Fields(tokens, this.line);
    while (tokens.length < count) tokens.push(...this.data(what).split(BLANKS));
    const fields = new Fields(tokens, this.line);
    if (/^[-+]?\d/.test(tokens[count] ?? '')) this.#unread(tokens.splice(count).length);
    return fields;
  }

  /** Makes the last few fields of the last line a line of their own, yet to be read. */
  #unread(count: number): void {
    const starts = [...(this.#lineAt(--this.line) ?? '').matchAll(/\S+/g)];
    this.#starts[this.line] = this.#start(this.line) + (starts.at(-count)?.index ?? 0);
    this.#ahead.from = -1;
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
    while (this.line < this.length && !pattern.test(this.peekRaw() ?? '')) this.line++;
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
    return this.tokens.slice(this.#at, this.#at + count).join(' ');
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
    const whole = +token | 0;
    if (String(whole) !== token)
      return parseInt(this.matching(NUMBER, `a number for the ${what}`)) + 0;
    this.#at++;
    return whole;
  }

  optionalNumber(what: string): number | undefined {
    return isNumber(this.peek()) ? this.number(what) : undefined;
  }

  flags(what: string): string {
    return this.matching(FLAGS, `letters or a number for the ${what}`);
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
