import { FLAG_LETTERS } from '../../dialects/notation.js';
import { MAX_FLAG_CHARACTERS } from '../../limits.js';
import type { Dice } from '../../world/mob.js';
import { lineStartsOf } from '../io/encoding.js';

/** The file is not as the format says. */
export class RomSyntaxFault extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

// Blanks are only what C's isspace accepts, so a no-break space is text.
const isBlank = (code: number) => code === 32 || (code >= 9 && code <= 12);
const NUMBER = /[-+]?\d+(?:\|[-+]?\d+)*/y;
const FLAGS = /[-+]?(?:[A-Za-z]+\d*|\d+)(?:\|-?(?:[A-Za-z]+\d*|\d+))*/y;
const WORD = /'[^'\n]*'|"[^"\n]*"|[^ \t\n\v\f'"][^ \t\n\v\f]*/y;
const REST_OF_LINE = /[^\n]*/y;

/**
 * Reads a ROM file's tokens as the game does. A `what` argument names the expected token, for error
 * messages.
 */
export class RomScanner {
  offset = 0;
  readonly #flagsSeen = new Map<string, bigint>();
  #lineStarts: number[] | undefined;

  constructor(readonly text: string) {}

  lineAt(offset: number): number {
    const starts = (this.#lineStarts ??= lineStartsOf(this.text));
    let [low, high] = [0, starts.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Whether only blanks come before this place on its line. */
  beginsLine(): boolean {
    let at = this.offset - 1;
    while (this.text[at] !== '\n' && isBlank(this.text.charCodeAt(at))) at--;
    return at < 0 || this.text[at] === '\n';
  }

  /** Whether a sticky pattern matches here. Nothing is read. */
  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.offset;
    return pattern.test(this.text);
  }

  /**
   * Skips blanks and returns the next character without reading it, or an empty string at the end of
   * the file.
   */
  peek(): string {
    while (isBlank(this.text.charCodeAt(this.offset))) this.offset++;
    return this.text.charAt(this.offset);
  }

  /** Reads the next letter if it is one of `letters`. */
  accept(letters: string): string | undefined {
    const letter = this.peek();
    if (letter === '' || !letters.includes(letter)) return undefined;
    this.offset++;
    return letter;
  }

  letter(what: string, letters?: string): string {
    return this.accept(letters ?? this.peek()) ?? this.expected(what);
  }

  number(what: string): number {
    const text = this.#token(NUMBER, 'a number', what);
    return this.#safe(
      text.includes('|')
        ? text.split('|').reduce((sum, part) => sum + Number(part), 0)
        : Number(text),
      what,
    );
  }

  /** The file holds a tenth of the armour class. */
  armorClass(): number {
    return this.#safe(this.number('armour class') * 10, 'armour class');
  }

  /** Each letter adds a bit. Digits after the letters continue the sum in decimal, so `A2` is 12. */
  flags(what: string): bigint {
    const text = this.#token(FLAGS, 'flags or a number', what);
    if (text.length > MAX_FLAG_CHARACTERS)
      throw new RomSyntaxFault(`the number for the ${what} is too large`, this.offset);
    const bits = this.#flagsSeen.get(text) ?? bitsOf(text);
    this.#flagsSeen.set(text, bits);
    return bits;
  }

  /** A number, in a place where the game also takes letters. */
  numberOrFlags(what: string): number {
    return this.#safe(Number(this.flags(what)), what);
  }

  word(what: string): string {
    const word = this.#token(WORD, 'a word', what);
    return /^['"]/.test(word) ? word.slice(1, -1) : word;
  }

  string(what: string): string {
    this.peek();
    const end = this.text.indexOf('~', this.offset);
    if (end < 0) throw new RomSyntaxFault(`the ${what} has no "~" to end it`, this.offset);
    const text = this.text.slice(this.offset, end);
    this.offset = end + 1;
    return text;
  }

  dice(what: string): Dice {
    const count = this.number(what);
    this.letter(what);
    const sides = this.number(what);
    this.letter(what);
    return { count, sides, bonus: this.number(what) };
  }

  restOfLine(): string {
    return this.#match(REST_OF_LINE) ?? '';
  }

  /** Moves to the next match of a global pattern, or to the end. */
  skipTo(pattern: RegExp): void {
    pattern.lastIndex = this.offset;
    this.offset = pattern.exec(this.text)?.index ?? this.text.length;
  }

  expected(what: string): never {
    if (this.peek() === '') {
      const offset = this.text.trimEnd().length;
      throw new RomSyntaxFault(`expected ${what}, but the file ends`, offset);
    }
    const [found] = this.text.slice(this.offset, this.offset + 30).split('\n');
    throw new RomSyntaxFault(`expected ${what}, but found "${found ?? ''}"`, this.offset);
  }

  #token(pattern: RegExp, kind: string, what: string): string {
    this.peek();
    return this.#match(pattern) ?? this.expected(`${kind} (${what})`);
  }

  #match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.offset;
    if (!pattern.test(this.text)) return undefined;
    return this.text.slice(this.offset, (this.offset = pattern.lastIndex));
  }

  #safe(value: number, what: string): number {
    if (!Number.isSafeInteger(value))
      throw new RomSyntaxFault(`the ${what} is too large`, this.offset);
    return value + 0; // Turns -0 into 0.
  }
}

function bitOf(letter: string): number {
  return FLAG_LETTERS.indexOf(letter);
}

function bitsOf(text: string): bigint {
  return text.split('|').reduceRight((later, group) => {
    const [, sign, letters = '', digits = ''] = /^([-+]?)(\D*)(\d*)$/.exec(group) ?? [];
    let sum = 0n;
    for (const letter of letters) sum += 1n << BigInt(bitOf(letter));
    sum = sum * 10n ** BigInt(digits.length) + BigInt(digits) + later;
    return sign === '-' ? -sum : sum;
  }, 0n);
}
