// What the readers and writers of all kinds of record share.
import type { Dialect, TableName } from '../../dialects/dialect.js';
import { NO_VNUM, type Extra, type Trigger } from '../../world/parts.js';
import { ATTACHED, attaching } from '../../world/program.js';
import { Lexicon } from '../lexicon.js';
import { Fields, type Scanner } from './scanner.js';

/** The provisional id of the area being read. */
export const AREA = 1;

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const WORD_BITS = 32;
/** How tbaMUD, whose vnums are unsigned, writes -1. */
const UNSIGNED_NONE = 65535;

/** A dialect's words, as the files of the Circle family spell them. */
export class Codec extends Lexicon {
  /** Whether this is tbaMUD's form, in which a set of flags takes four fields. */
  readonly wide: boolean;
  readonly #sets = new Map<TableName, Map<string, string[]>>();

  constructor(dialect: Dialect) {
    super(dialect);
    this.wide = dialect.format === 'tbamud';
  }

  /** Reads a set of flags from `count` fields. Equal sets share a list. */
  takeFlags(fields: Fields, table: TableName, what: string, count = 1, shift = 0): string[] {
    let sets = this.#sets.get(table);
    if (!sets) this.#sets.set(table, (sets = new Map<string, string[]>()));
    const key = shift === 0 ? fields.ahead(count) : `${fields.ahead(count)} << ${shift}`;
    let names = sets.get(key);
    if (names) fields.skip(count);
    else {
      const tokens = Array.from({ length: count }, () => fields.flags(what));
      const bits = tokens.reduceRight(
        (high, token) => (high << BigInt(WORD_BITS)) | bitsOf(token),
        0n,
      );
      sets.set(key, (names = this.readFlags(table, bits << BigInt(shift))));
    }
    return names;
  }

  flags(table: TableName, names: readonly string[], count = this.wide ? 4 : 1): string {
    const bits = this.writeFlags(table, names);
    if (count === 1) return lettersOf(bits);
    const word = (at: number) => BigInt.asUintN(WORD_BITS, bits >> BigInt(at * WORD_BITS));
    return Array.from({ length: count }, (_, at) => lettersOf(word(at))).join(' ');
  }

  /** The format has no escape for a tilde that would end the text. */
  text(text: string): string {
    const clean = text.replace(/[\0\r]/g, '');
    return `${clean.replace(this.wide ? /~(?=\n)/g : /~/g, '-')}~`;
  }

  vnum(number: number): number {
    return number === UNSIGNED_NONE && this.wide ? NO_VNUM : number;
  }

  /** A direction that the dialect lacks becomes a keyword exit, such as `d12`. */
  direction(number: number): string {
    return this.dialect.directions?.[number] ?? `d${number}`;
  }

  directionNumber(name: string): number | undefined {
    const known = this.dialect.directions?.indexOf(name) ?? -1;
    return known >= 0 ? known : /^d\d{1,3}$/.test(name) ? Number(name.slice(1)) : undefined;
  }
}

function bitsOf(token: string): bigint {
  if (token.startsWith('-')) return BigInt.asUintN(WORD_BITS, BigInt(token));
  if (/^\d/.test(token)) return BigInt(token);
  return Array.from(token).reduce(
    (bits, letter) => bits | (1n << BigInt(LETTERS.indexOf(letter))),
    0n,
  );
}

function lettersOf(bits: bigint): string {
  if (bits >> BigInt(LETTERS.length)) return String(bits);
  let letters = '';
  for (let bit = 0, rest = bits; rest > 0n; bit++, rest >>= 1n)
    if (rest & 1n) letters += LETTERS.charAt(bit);
  return letters || '0';
}

/** What the reader of one record is given. */
export interface Input {
  readonly scan: Scanner;
  readonly words: Codec;
  /** The number of the zone that the file belongs to, if its header has been read. */
  readonly zone: number | undefined;
  /** Reports something that only a fork knows, and that is kept as it came. */
  readonly unknown: (what: string, name: string) => void;
  /** Reports something that the game itself passes over, and that is not kept. */
  readonly leftOut: (what: string) => void;
}

export interface Keeper {
  readonly kept?: Readonly<Record<string, string>>;
}

const PREFIX = 'circle.';

/** The `kept` field for those of the entries that are not empty, or no field. */
export function keeping(entries: Record<string, string | undefined>): {
  kept?: Record<string, string>;
} {
  let kept: Record<string, string> | undefined;
  for (const key in entries) {
    const value = entries[key];
    if (value) (kept ??= {})[PREFIX + key] = value;
  }
  return kept ? { kept } : {};
}

export function keptIn({ kept }: Keeper, key: string): string {
  return kept?.[PREFIX + key] ?? '';
}

export function keptLines(keeper: Keeper, key: string): string[] {
  const text = keptIn(keeper, key);
  return text === '' ? [] : [text];
}

/** The entries whose keys begin alike, each with the rest of its key. */
export function keptUnder({ kept = {} }: Keeper, start: string): [rest: string, value: string][] {
  return Object.entries(kept).flatMap(([key, value]): [string, string][] =>
    key.startsWith(PREFIX + start) ? [[key.slice((PREFIX + start).length), value]] : [],
  );
}

/** Fields on a line. Empty ones are left out. */
export function line(...fields: (string | number)[]): string {
  return fields.filter((field) => field !== '').join(' ');
}

export const RECORD_START = /^\s*(#\d+\s*~?|\$~?)\s*$/;

export function atRecordEnd(next: string): boolean {
  return next === '' || next.startsWith('#') || next.startsWith('$');
}

/** How a fork's own block begins: a capital by itself, a key, a number, or a program's `>`. */
const FOREIGN_BLOCK = /^([A-Z](?![a-z])|\w+:|[-\d>|])/;

/** Reads a block that the stock games do not have, up to the next line that is `known`. */
export function readForeignBlock(
  { scan, unknown }: Input,
  known: RegExp,
  expected: string,
): string {
  if (!FOREIGN_BLOCK.test(scan.peek())) scan.expected(expected);
  const lines = [scan.data(expected)];
  unknown('line in a record', /^(\w+:|[A-Z>|]+)/.exec(lines[0] ?? '')?.[0] ?? 'a line of numbers');
  for (
    let next;
    (next = scan.peekRaw()) !== undefined && !known.test(next.trim()) && !RECORD_START.test(next);
  )
    lines.push(scan.raw());
  return lines.join('\n').trimEnd();
}

export function readExtra(scan: Scanner): Extra {
  scan.data('E');
  return {
    keywords: scan.text('keywords of an extra description'),
    text: scan.text('extra description'),
  };
}

export function writeExtra({ keywords, text }: Extra, words: Codec): string[] {
  return ['E', words.text(keywords), words.text(text)];
}

export const ATTACHMENT = /^T\s+\d+(\s|$)/;

export function readAttachment(scan: Scanner): Trigger {
  const fields = new Fields(scan.data('T').split(/\s+/).slice(1), scan.line);
  return { ...attaching(fields.number("trigger's vnum")), ...keeping({ tail: fields.tail() }) };
}

export function writeAttachments(triggers: readonly Trigger[]): string[] {
  return triggers.flatMap((it) =>
    it.event === ATTACHED ? line('T', it.program, keptIn(it, 'tail')) : [],
  );
}
