import { MAX_FLAG_CHARACTERS } from '../../limits.js';
import type { Dice } from '../../world/mob.js';
import { lineStartsOf } from '../io/encoding.js';

export class CircleSyntaxFault extends Error {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

interface Syntax {
  /** A tilde ends a text only where it ends a line. */
  readonly tildeEndsLine: boolean;
  /** In Diku's files, a run of numbers may continue across line ends. */
  readonly isDiku: boolean;
}

const NUMBER = /^[-+]?\d{1,15}(\.\d*)?$/;
const FLAGS = new RegExp(`^(-?\\d{1,${MAX_FLAG_CHARACTERS}}|[a-zA-Z]+)$`);
const DICE = /^(-?\d{1,15})d(-?\d{1,15})(?:(?=[-+])\+?([-+]?\d{1,15}))?$/i;

const isNumber = (token: string | undefined) => NUMBER.test(token ?? '');

const SKIPPED = /[^\S\n]*(\*|\n|$)/y;
const BLANKS = /\s+/;

/**
 * Reads a file by lines, as the game does. A `what` argument names the expected thing, for error
 * messages.
 */
export class CircleScanner {
  /** The offset at which each line begins, followed by the offset at which one more line would. */
  readonly #starts: number[];
  readonly length: number;
  /** How many lines have been read, which is also the number of the last one. */
  line = 0;
  /** The latest line whose tilde failed to end a text only because blanks follow it, or 0. */
  lineWithBlankAfterTilde = 0;
  /** Caches the next data line after line `from`, as most lines are looked at several times. */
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
    // A line whose first character comes after `*` in ASCII is neither blank nor a comment, so nearly
    // every line can skip the pattern.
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

  /**
   * The next line that is neither empty nor a comment, trimmed. Returns an empty string at the end of
   * the file.
   */
  peek(): string {
    return this.#lookAhead().text;
  }

  /** Reads the line that `peek` returns. */
  data(what: string): string {
    const { number, text } = this.#lookAhead();
    if (number > this.length) this.expected(what);
    this.line = number;
    return text;
  }

  /** Reads the next line as it is, even if it is empty or a comment. */
  raw(): string {
    return this.#lineAt(this.line++) ?? '';
  }

  /** The line that `raw` would read, or undefined at the end of the file. */
  peekRaw(): string | undefined {
    return this.#lineAt(this.line);
  }

  /** Reads up to the closing tilde, and skips the rest of that line. */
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
    throw new CircleSyntaxFault(message, Math.min(first + 1, this.length));
  }

  /** Reads a line of fields. In Diku's syntax it reads `count` fields, however many lines they take. */
  fields(what: string, count: number): LineFields {
    const tokens = this.data(what).split(BLANKS);
    if (!this.syntax.isDiku) return new LineFields(tokens, this.line);
    while (tokens.length < count) tokens.push(...this.data(what).split(BLANKS));
    const fields = new LineFields(tokens, this.line);
    if (/^[-+]?\d/.test(tokens[count] ?? '')) this.#unread(tokens.splice(count).length);
    return fields;
  }

  /** Puts back the last `count` fields of the last line, so that they are read as the next line. */
  #unread(count: number): void {
    const starts = [...(this.#lineAt(--this.line) ?? '').matchAll(/\S+/g)];
    this.#starts[this.line] = this.#start(this.line) + (starts.at(-count)?.index ?? 0);
    this.#ahead.from = -1;
  }

  /** Reads a line that holds one number. */
  number(what: string): number {
    return this.fields(`the ${what}`, 1).number(what);
  }

  /** Throws a syntax fault that points at the next line. */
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
  return new CircleSyntaxFault(`expected ${what}, but ${instead}`, line);
}

/** The fields of a line, read from left to right. */
export class LineFields {
  #at = 0;

  constructor(
    readonly tokens: readonly string[],
    readonly line: number,
  ) {}

  peek(): string | undefined {
    return this.tokens[this.#at];
  }

  /** The next `count` fields as one string, without reading them. */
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

  /** Reads a number. As in the game, digits after a decimal point are ignored. */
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

  /** The fields that have not been read, which are those that a fork has added. */
  tail(): string {
    return this.#at < this.tokens.length ? this.tokens.slice(this.#at).join(' ') : '';
  }
}
