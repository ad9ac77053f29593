import { RomScanner, RomSyntaxFault } from '../rom/scanner.js';
import { ESCAPES } from './tokens.js';

const UNESCAPED = new Map(Object.entries(ESCAPES).map(([letter, escape]) => [escape, letter]));
const ESCAPE = /\\[^]/g;
const ESCAPE_OR_END = /\\[^]|~/g;

/** Reads ROM's tokens, with the backslash escapes that Avendar adds to words and strings. */
export class AvendarScanner extends RomScanner {
  override string(what: string): string {
    this.peek();
    const start = (ESCAPE_OR_END.lastIndex = this.offset);
    for (let found; (found = ESCAPE_OR_END.exec(this.text));) {
      if (found[0] !== '~') continue;
      this.offset = found.index + 1;
      return this.text.slice(start, found.index).replace(ESCAPE, (it) => UNESCAPED.get(it) ?? it);
    }
    throw new RomSyntaxFault(`the ${what} has no "~" to end it`, start);
  }

  override word(what: string): string {
    return super.word(what).replace(ESCAPE, (it) => UNESCAPED.get(it) ?? it.slice(1));
  }

  /** Reads a set of flags that takes up `count` numbers of 32 bits, the lowest first. */
  bits(what: string, count = 1): bigint {
    let bits = 0n;
    for (let at = 0; at < count; at++) {
      bits |= BigInt.asUintN(32, this.flags(what)) << BigInt(32 * at);
    }
    return bits;
  }

  numbers(what: string, count: number): number[] {
    const numbers = [];
    while (numbers.length < count) numbers.push(this.number(what));
    return numbers;
  }

  /** Reads a count, and then that many numbers. */
  row(what: string): number[] {
    return this.numbers(what, this.number(`count of ${what}`));
  }

  /** The last line that anything has been read from. */
  lastLine(): number {
    let end = this.offset - 1;
    while (/\s/.test(this.text.charAt(end))) end--;
    return this.lineAt(end);
  }
}
