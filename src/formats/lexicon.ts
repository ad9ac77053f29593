import {
  tableIndexOf,
  tableOf,
  wordIn,
  type Dialect,
  type TableName,
  type Word,
} from '../dialects/dialect.js';
import { flagSet } from '../world/schema-parts.js';

/**
 * Translates between the bits, numbers and words in an area's files and the names that entities
 * store. What the dialect does not know is kept: a bit as `bit17`, a number as its digits, and a word
 * as one of the area's `gameWords`.
 */
export class Lexicon {
  readonly gameWords: Set<string>;
  readonly #flagNamesCache = new Map<string, string[]>();
  /** Called for each unknown flag, number or word as it is read. */
  onUnknown: (table: TableName, name: string) => void = () => undefined;

  constructor(
    readonly dialect: Dialect,
    gameWords: Iterable<string> = [],
  ) {
    this.gameWords = new Set(gameWords);
  }

  readFlags(table: TableName, bits: bigint): string[] {
    if (bits === 0n) return [];
    const key = `${table} ${String(bits)}`;
    const names = this.#flagNamesCache.get(key) ?? this.#flagNamesOf(table, bits);
    this.#flagNamesCache.set(key, names);
    return [...names];
  }

  #flagNamesOf(table: TableName, bits: bigint): string[] {
    const names: string[] = [];
    let rest = bits < 0n ? BigInt.asUintN(32, bits) : bits;
    for (let bit = 0; rest > 0n; bit++, rest >>= 1n) {
      if (rest & 1n)
        names.push(this.#nameOfCode(table, bit) ?? this.#reportUnknown(table, `bit${bit}`));
    }
    return flagSet(names);
  }

  /** Flags that have no bit are left out. */
  writeFlags(table: TableName, names: readonly string[]): bigint {
    return names.reduce((bits, name) => {
      const bit = wordIn(this.dialect, table, name)?.code ?? /^bit(\d{1,3})$/.exec(name)?.[1];
      return bit === undefined ? bits : bits | (1n << BigInt(bit));
    }, 0n);
  }

  readCode(table: TableName, code: number): string {
    return this.#nameOfCode(table, code) ?? this.#reportUnknown(table, String(code));
  }

  writeCode(table: TableName, name: string): number | undefined {
    return (
      wordIn(this.dialect, table, name)?.code ??
      (/^-?\d{1,9}$/.test(name) ? Number(name) : undefined)
    );
  }

  /**
   * Resolves a word as the game does: a full match wins, or else the first word that begins with the
   * text.
   */
  readWord(table: TableName, text: string): string {
    const wanted = text.toLowerCase();
    if (wanted === '') return '';
    const words = tableOf(this.dialect, table);
    const found =
      tableIndexOf(words).bySpelling.get(wanted) ??
      words.find((word) => longestSpelling(word).startsWith(wanted));
    if (found) return found.name;
    this.gameWords.add(`${table}:${wanted}`);
    return this.#reportUnknown(table, wanted);
  }

  writeWord(table: TableName, name: string): string | undefined {
    const word = wordIn(this.dialect, table, name);
    if (word) return spellingOf(word);
    return this.gameWords.has(`${table}:${name}`) ? name : undefined;
  }

  #nameOfCode(table: TableName, code: number): string | undefined {
    return tableIndexOf(tableOf(this.dialect, table)).byCode.get(code)?.name;
  }

  #reportUnknown(table: TableName, name: string): string {
    this.onUnknown(table, name);
    return name;
  }
}

function spellingOf(word: Word): string {
  return word.spelling ?? word.name;
}

/** The longest form that a file may use for a word. For example, `stand` may be written `standing`. */
function longestSpelling(word: Word): string {
  return word.name.startsWith(spellingOf(word)) ? word.name : spellingOf(word);
}
