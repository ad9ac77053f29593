// What the Circle family's record readers and writers share: flags, texts, the `kept` field, and the
// blocks that several kinds of record have.
import type { Dialect, TableName } from '../../dialects/dialect.js';
import { ATTACHED_EVENT, scriptTrigger } from '../../world/program.js';
import { NO_VNUM, type Extra, type Trigger } from '../../world/schema-parts.js';
import { Lexicon } from '../lexicon.js';
import { LineFields, type CircleScanner } from './scanner.js';

const LETTERS = 'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ';
const WORD_BITS = 32;
/** How tbaMUD, whose vnums are unsigned, writes -1. */
const UNSIGNED_NONE = 65535;

/** Translates between a dialect's names and the flags, numbers and texts of the Circle family's files. */
export class Codec extends Lexicon {
  /** Whether this is tbaMUD's form, in which a set of flags takes four fields. */
  readonly isTbamud: boolean;
  readonly #flagCache = new Map<TableName, Map<string, string[]>>();

  constructor(dialect: Dialect) {
    super(dialect);
    this.isTbamud = dialect.format === 'tbamud';
  }

  /**
   * Reads a set of flags from `count` fields, moving each bit up by `shift`. Equal sets return the
   * same array, so the caller must not change it.
   */
  takeFlags(fields: LineFields, table: TableName, what: string, count = 1, shift = 0): string[] {
    let sets = this.#flagCache.get(table);
    if (!sets) this.#flagCache.set(table, (sets = new Map<string, string[]>()));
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

  /** Writes a set of flags as `count` fields. */
  flags(table: TableName, names: readonly string[], count = this.isTbamud ? 4 : 1): string {
    const bits = this.writeFlags(table, names);
    if (count === 1) return lettersOf(bits);
    const word = (at: number) => BigInt.asUintN(WORD_BITS, bits >> BigInt(at * WORD_BITS));
    return Array.from({ length: count }, (_, at) => lettersOf(word(at))).join(' ');
  }

  /**
   * Writes a text with its closing tilde. A tilde that would end it early becomes `-`, as there is no
   * escape.
   */
  text(text: string): string {
    const clean = text.replace(/[\0\r]/g, '');
    return `${clean.replace(this.isTbamud ? /~(?=\n)/g : /~/g, '-')}~`;
  }

  /** Reads a vnum, turning tbaMUD's way of writing "none" into `NO_VNUM`. */
  vnum(number: number): number {
    return number === UNSIGNED_NONE && this.isTbamud ? NO_VNUM : number;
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
export interface CircleInput {
  readonly scan: CircleScanner;
  readonly words: Codec;
  /** The number of the zone that the file belongs to, if its header has been read. */
  readonly zone: number | undefined;
  /** Reports something that only a fork knows, and that is kept as it came. */
  readonly reportUnknown: (what: string, name: string) => void;
  /** Reports something that the game itself skips, and that is not kept. */
  readonly reportSkipped: (what: string) => void;
}

interface CircleKeptOwner {
  readonly kept?: Readonly<Record<string, string>>;
}

const PREFIX = 'circle.';

/**
 * An object to spread into a record: a `kept` field with the non-empty entries, or nothing if there
 * are none.
 */
export function keptField(entries: Record<string, string | undefined>): {
  kept?: Record<string, string>;
} {
  let kept: Record<string, string> | undefined;
  for (const key in entries) {
    const value = entries[key];
    if (value) (kept ??= {})[PREFIX + key] = value;
  }
  return kept ? { kept } : {};
}

/** The value that was kept under a key, or an empty string. */
export function keptIn({ kept }: CircleKeptOwner, key: string): string {
  return kept?.[PREFIX + key] ?? '';
}

/** The kept text as a list to spread into a record's lines. The list is empty if nothing was kept. */
export function keptAsLines(owner: CircleKeptOwner, key: string): string[] {
  const text = keptIn(owner, key);
  return text === '' ? [] : [text];
}

/** The kept entries whose keys begin with `start`, each with the rest of its key. */
export function keptUnder(
  { kept = {} }: CircleKeptOwner,
  start: string,
): [rest: string, value: string][] {
  return Object.entries(kept).flatMap(([key, value]): [string, string][] =>
    key.startsWith(PREFIX + start) ? [[key.slice((PREFIX + start).length), value]] : [],
  );
}

/** Joins fields into a line, leaving out the empty ones. */
export function joinFields(...fields: (string | number)[]): string {
  return fields.filter((field) => field !== '').join(' ');
}

export const RECORD_START = /^\s*(#\d+\s*~?|\$~?)\s*$/;

export function atRecordEnd(next: string): boolean {
  return next === '' || next.startsWith('#') || next.startsWith('$');
}

/** A fork's own block begins with a lone capital, a key and colon, a number, or a program's `>` or `|`. */
const FOREIGN_BLOCK = /^([A-Z](?![a-z])|\w+:|[-\d>|])/;

/**
 * Reads a block that the stock games do not have, up to the next record or the next line that matches
 * `known`.
 */
export function readForeignBlock(
  { scan, reportUnknown }: CircleInput,
  known: RegExp,
  expected: string,
): string {
  if (!FOREIGN_BLOCK.test(scan.peek())) scan.expected(expected);
  const lines = [scan.data(expected)];
  reportUnknown(
    'line in a record',
    /^(\w+:|[A-Z>|]+)/.exec(lines[0] ?? '')?.[0] ?? 'a line of numbers',
  );
  for (
    let next;
    (next = scan.peekRaw()) !== undefined && !known.test(next.trim()) && !RECORD_START.test(next);
  )
    lines.push(scan.raw());
  return lines.join('\n').trimEnd();
}

export function readCircleExtra(scan: CircleScanner): Extra {
  scan.data('E');
  return {
    keywords: scan.text('keywords of an extra description'),
    text: scan.text('extra description'),
  };
}

export function writeCircleExtra({ keywords, text }: Extra, words: Codec): string[] {
  return ['E', words.text(keywords), words.text(text)];
}

/** A `T` line, which attaches a DG script to a room, mob or object. */
export const TRIGGER_LINE = /^T\s+\d+(\s|$)/;

export function readTriggerLine(scan: CircleScanner): Trigger {
  const fields = new LineFields(scan.data('T').split(/\s+/).slice(1), scan.line);
  return {
    ...scriptTrigger(fields.number("trigger's vnum")),
    ...keptField({ tail: fields.tail() }),
  };
}

export function writeTriggerLines(triggers: readonly Trigger[]): string[] {
  return triggers.flatMap((it) =>
    it.event === ATTACHED_EVENT ? joinFields('T', it.program, keptIn(it, 'tail')) : [],
  );
}
