import { z } from 'zod';
import { shopSchema } from './mob.js';
import { resetSchema } from './reset.js';
import { flags, id, integer, kept, listOf, MAX_VNUM, recordOf, text } from './schema-parts.js';

const rangeLimit = z.int().min(0).max(MAX_VNUM);
const rangeSchema = z.strictObject({ low: rangeLimit, high: rangeLimit });
/** A range of vnums that includes both ends. */
export type VnumRange = z.infer<typeof rangeSchema>;

/**
 * A reset, door state, shop or special procedure that an area's file declares for a room or mob of another
 * file. It is stored with the area that declares it, so that either file can be saved alone without losing
 * or duplicating the entry.
 */
const elsewhereEntrySchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('reset'), room: z.int(), reset: resetSchema }),
  z.strictObject({ type: z.literal('door'), room: z.int(), exit: z.string(), state: z.int() }),
  z.strictObject({ type: z.literal('shop'), mob: z.int(), shop: shopSchema }),
  z.strictObject({ type: z.literal('special'), mob: z.int(), special: z.string() }),
]);
export type ElsewhereEntry = z.infer<typeof elsewhereEntrySchema>;

/** A valid file name cannot point outside the area folder, and cannot be misread in `area.lst`. */
export const AREA_FILENAME_PATTERN = /^(?!area\.lst$)\w[\w.+-]{0,99}$/i;

/** When a zone resets once its lifespan is over. `empty` waits until no player is in it. */
export const RESET_MODES = ['never', 'empty', 'always'] as const;

export const areaSchema = z.strictObject({
  kind: z.literal('area'),
  /** The area number that builders type. Areas load in this order. */
  id,
  name: text('New area'),
  filename: z.string().regex(AREA_FILENAME_PATTERN, 'is not a plain file name'),
  /** Null for a file of helps or socials, which has no header and is not listed as an area. */
  vnums: rangeSchema.nullable().default(null),
  security: integer(1),
  builders: listOf(z.string()),
  credits: text(),
  authors: text(),
  /** The range of player levels that the area is meant for. */
  lowLevel: integer(),
  highLevel: integer(),
  game: text(),
  world: text('none'),
  continent: integer(),
  coords: z.strictObject({ x: integer(), y: integer() }).prefault({}),
  type: text('none'),
  /** Null keeps the area off the game's list of areas. */
  finished: z.boolean().nullable().default(null),
  flags: flags(),
  symbols: recordOf(z.string()),
  /** The codes of the rules that `check` skips in this area. */
  rulesOff: flags(),
  /** Minutes since the area last reset. */
  age: integer(),
  /** The zone number in the Circle family. If it is null, `zoneOf` derives it from the lowest vnum. */
  zone: z.int().nullable().default(null),
  /** Minutes between resets. */
  lifespan: integer(15),
  resetMode: z.enum(RESET_MODES).default('always'),
  /**
   * Words that the imported file used and the dialect does not have, as `table:word`. The area's own game
   * evidently knows them, so they are written back on export.
   */
  gameWords: flags(),
  elsewhere: listOf(elsewhereEntrySchema),
  kept,
});
export type Area = z.infer<typeof areaSchema>;
/** An area that has a vnum range, unlike a file of helps or socials. */
export type RangedArea = Area & { vnums: VnumRange };

export function hasVnums(area: Area): area is RangedArea {
  return area.vnums !== null;
}

/** How many vnums a zone of the Circle family usually has. */
export const ZONE_SIZE = 100;

export function zoneOf({ zone, vnums }: Pick<Area, 'zone' | 'vnums'>): number {
  return zone ?? Math.floor((vnums?.low ?? 0) / ZONE_SIZE);
}

export function inRange({ low, high }: VnumRange, vnum: number): boolean {
  return low <= vnum && vnum <= high;
}

export function rangesOverlap(a: VnumRange, b: VnumRange): boolean {
  return a.low <= b.high && b.low <= a.high;
}

export function formatRange({ low, high }: VnumRange): string {
  return `${low}-${high}`;
}

/** Returns `wanted` if no file has that name, or else the first free one of `name2.are`, `name3.are`... */
export function freeFilename(wanted: string, taken: Iterable<string>): string {
  const used = new Set([...taken].map((name) => name.toLowerCase()));
  let name = wanted;
  for (let n = 2; used.has(name.toLowerCase()); n++) name = wanted.replace(/(\.\w*)?$/, `${n}$1`);
  return name;
}

/** Turns any name into a valid file name for an area, changing as little as possible. */
export function plainFilename(name: string): string {
  const plain = name.replace(/[^\w.+-]/g, '_').slice(-90);
  return AREA_FILENAME_PATTERN.test(plain) ? plain : `_${plain}`;
}
