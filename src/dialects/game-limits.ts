// What a game's loader demands of its files. A dialect file can change any of it.
import type { VnumKind } from '../world/entity.js';

/** What the game can hold in one field. Sizes are in bytes as loaded, with two for a line break. */
export interface FieldLimit {
  readonly min?: number;
  readonly max?: number;
  /** For dice: the highest total that the game can hold. */
  readonly maxRoll?: number;
  /** The size of a whole text. A list of words counts as one text. */
  readonly bytes?: number;
  /** The size of any one line of a text. */
  readonly lineBytes?: number;
  /** The size of any one word of a text. */
  readonly wordBytes?: number;
  /** The most ASCII letters that a text may begin with. */
  readonly firstWordLetters?: number;
  /** Whether a text must not be empty. */
  readonly required?: boolean;
  /** The most entries of a list. */
  readonly count?: number;
  /** Words that the game's files can spell, and that it logs an error about. */
  readonly rejects?: readonly string[];
  /** Sets of flags that it logs an error about when they are all on. */
  readonly conflicts?: readonly (readonly string[])[];
}

/**
 * Limits by the field's path in the JSON format, starting with the kind of record:
 * `mob.hitDice.count`. A star stands for every entry of a list or a map, as in `room.exits.*.key`.
 */
export type FieldLimits = Readonly<Record<string, FieldLimit>>;

/** The kinds of record that a game may keep in a table on which it does a binary search. */
export const TABLE_KINDS = ['zone', 'room', 'mob', 'object', 'mobprog', 'shop'] as const;
export type TableKind = (typeof TABLE_KINDS)[number];

export const START_ROOMS = ['mortal', 'immort', 'frozen'] as const;

type Vnums = Readonly<Partial<Record<VnumKind, readonly number[]>>>;

export interface GameLimits {
  readonly fields: FieldLimits;
  /** A longer line of a description is wrapped as it is written. */
  readonly wrapBytes?: number;
  /** Bytes that the loader takes for the end of a file or of a text. */
  readonly forbiddenBytes: readonly number[];
  /** The most socials in the world. */
  readonly socials?: number;
  /** The size of the pool that all text is loaded into. Nearly every game has raised the stock one. */
  readonly textPool?: { readonly bytes: number; readonly isAssumed: boolean };
  /** Whether it loads the diagonal exits that its files can hold. */
  readonly diagonals: boolean;
  /** Whether a reset's mob or object must be in an earlier file, as its room always must. */
  readonly resetsNeedOrder: boolean;
  /**
   * Set if the game logs an exit whose reverse exit leads elsewhere. Mazes have such exits, so the
   * admin chooses whether they only warn or block a save (`hold`).
   */
  readonly crossedExits?: 'warn' | 'hold';
  /** The tables whose records must load in ascending order. */
  readonly sorted: readonly TableKind[];
  /** Without the mortals' room the game stops. Without the others it logs an error. */
  readonly startRooms: Readonly<Partial<Record<(typeof START_ROOMS)[number], number>>>;
  /** The kinds of record of which the game needs at least one. */
  readonly notEmpty: readonly VnumKind[];
  /** Without one of these, the game stops or crashes once it comes to need it. */
  readonly required: Vnums;
  /** The helps that it needs in the same way, by their whole keywords. */
  readonly requiredHelps: readonly string[];
  /** Without one of these, it logs an error at each boot. */
  readonly expected: Vnums;
}

export const NO_LIMITS: GameLimits = {
  fields: {},
  forbiddenBytes: [],
  diagonals: true,
  resetsNeedOrder: false,
  sorted: [],
  startRooms: {},
  notEmpty: [],
  required: {},
  requiredHelps: [],
  expected: {},
};

const signed = (bits: number) => ({ min: -(2 ** (bits - 1)), max: 2 ** (bits - 1) - 1 });
export const [INT8, INT16, INT32] = [signed(8), signed(16), signed(32)];

/** Applies one limit to several fields, whose paths are separated by blanks. */
export function limitFields(paths: string, limit: FieldLimit): FieldLimits {
  return Object.fromEntries((paths.match(/\S+/g) ?? []).map((path) => [path, limit]));
}

/** Where several sets limit one field, a later one wins for the keys that it has. */
export function mergeFieldLimits(...sets: readonly FieldLimits[]): FieldLimits {
  const all = new Map<string, FieldLimit>();
  for (const [path, limit] of sets.flatMap((set) => Object.entries(set)))
    all.set(path, { ...all.get(path), ...limit });
  return Object.fromEntries(all);
}
