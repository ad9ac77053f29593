import { z } from 'zod';
import { shopSchema } from './mob.js';
import { flags, id, integer, kept, listOf, MAX_VNUM, recordOf, text } from './parts.js';
import { resetSchema } from './reset.js';

const bound = z.int().min(0).max(MAX_VNUM);
const rangeSchema = z.strictObject({ low: bound, high: bound });
export type Range = z.infer<typeof rangeSchema>;

/**
 * What an area's file says about a room or mob of another file. It stays with the area that says
 * it, so that either file can be saved alone with nothing lost or doubled.
 */
const elsewhereSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('reset'), room: z.int(), reset: resetSchema }),
  z.strictObject({ type: z.literal('door'), room: z.int(), exit: z.string(), state: z.int() }),
  z.strictObject({ type: z.literal('shop'), mob: z.int(), shop: shopSchema }),
  z.strictObject({ type: z.literal('special'), mob: z.int(), special: z.string() }),
]);
export type Elsewhere = z.infer<typeof elsewhereSchema>;

/** A plain name that cannot leave the area folder, nor read as anything else in `area.lst`. */
export const FILENAME = /^(?!area\.lst$)\w[\w.+-]{0,99}$/i;

/** When a zone resets once its lifespan is over. `empty` waits until no player is in it. */
export const RESET_MODES = ['never', 'empty', 'always'] as const;

export const areaSchema = z.strictObject({
  kind: z.literal('area'),
  /** The number that builders know it by. Areas load in this order. */
  id,
  name: text('New area'),
  filename: z.string().regex(FILENAME, 'is not a plain file name'),
  /** Null for a file of helps or socials, which has no header and is not listed as an area. */
  vnums: rangeSchema.nullable().default(null),
  security: integer(1),
  builders: listOf(z.string()),
  credits: text(),
  authors: text(),
  /** The levels of player that it is meant for. */
  lowLevel: integer(),
  highLevel: integer(),
  game: text(),
  world: text('none'),
  continent: integer(),
  coords: z.strictObject({ x: integer(), y: integer() }).prefault({}),
  type: text('none'),
  /** Null keeps it off the game's list of areas. */
  finished: z.boolean().nullable().default(null),
  flags: flags(),
  symbols: recordOf(z.string()),
  /** The codes of the rules that `check` leaves out here. */
  rulesOff: flags(),
  /** Minutes since it last reset. */
  age: integer(),
  /** A zone's number in the Circle family. Null is the hundreds of its lowest vnum. */
  zone: z.int().nullable().default(null),
  /** Minutes between resets. */
  lifespan: integer(15),
  resetMode: z.enum(RESET_MODES).default('always'),
  /**
   * Words in the imported file that its dialect lacks, as `table:word`. They show that this area's
   * own game knows the word, so it is written back.
   */
  gameWords: flags(),
  elsewhere: listOf(elsewhereSchema),
  kept,
});
export type Area = z.infer<typeof areaSchema>;
export type RangedArea = Area & { vnums: Range };

export function hasVnums(area: Area): area is RangedArea {
  return area.vnums !== null;
}

/** The vnums that a zone of the Circle family usually has. */
export const ZONE_SIZE = 100;

export function zoneOf({ zone, vnums }: Pick<Area, 'zone' | 'vnums'>): number {
  return zone ?? Math.floor((vnums?.low ?? 0) / ZONE_SIZE);
}

export function inRange({ low, high }: Range, vnum: number): boolean {
  return low <= vnum && vnum <= high;
}

export function overlap(a: Range, b: Range): boolean {
  return a.low <= b.high && b.low <= a.high;
}

export function formatRange({ low, high }: Range): string {
  return `${low}-${high}`;
}

/** `wanted` if it is free, else the first of `name2.are`, `name3.are`... that is. */
export function freeFilename(wanted: string, taken: Iterable<string>): string {
  const used = new Set([...taken].map((name) => name.toLowerCase()));
  let name = wanted;
  for (let n = 2; used.has(name.toLowerCase()); n++) name = wanted.replace(/(\.\w*)?$/, `${n}$1`);
  return name;
}

/** The nearest thing to `name` that is a valid file name for an area. */
export function plainFilename(name: string): string {
  const plain = name.replace(/[^\w.+-]/g, '_').slice(-90);
  return FILENAME.test(plain) ? plain : `_${plain}`;
}
