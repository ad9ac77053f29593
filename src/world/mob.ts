import { z } from 'zod';
import {
  flagList,
  flags,
  id,
  integer,
  kept,
  listOf,
  recordOf,
  text,
  triggerSchema,
  vnum,
} from './schema-parts.js';

const diceSchema = z.strictObject({ count: integer(), sides: integer(), bonus: integer() });
export type Dice = z.infer<typeof diceSchema>;

export function formatDice({ count, sides, bonus }: Dice): string {
  return `${count}d${sides}${bonus < 0 ? '' : '+'}${bonus}`;
}

export function averageRoll({ count, sides, bonus }: Dice): number {
  return (count * (sides + 1)) / 2 + bonus;
}

/** Dice whose average is close to `average`. The fraction `share` of it is rolled, and the rest is bonus. */
export function diceWithAverage(average: number, share: number): Dice {
  const rolled = Math.max(1, average * share);
  const count = Math.max(1, Math.round(Math.sqrt(rolled / 2)));
  const sides = Math.max(1, Math.round((2 * rolled) / count - 1));
  return {
    count,
    sides,
    bonus: Math.max(0, Math.round(average - averageRoll({ count, sides, bonus: 0 }))),
  };
}

/** Armor is in the units that the game and its editors show, which are ten times those in a ROM file. */
const armorSchema = z.strictObject({
  pierce: integer(),
  bash: integer(),
  slash: integer(),
  exotic: integer(),
});
export type Armor = z.infer<typeof armorSchema>;

export const shopSchema = z.strictObject({
  /** The item types that the shop buys, by slot. An empty string is an unused slot. */
  buys: listOf(z.string()),
  /** What the shop charges and pays, as percentages of an object's cost. */
  charges: integer(100),
  pays: integer(100),
  opens: integer(0),
  closes: integer(23),
  // The remaining fields are for the Circle family. An absent one is exported with its usual value.
  number: z.int().optional(),
  /** The vnums of the objects that the shop never runs out of. */
  sells: z.array(z.int()).optional(),
  /** The rooms in which its keeper trades. */
  rooms: z.array(z.int()).optional(),
  /** For each slot of `buys`, keywords that an object of that type must also match. */
  buyWords: z.array(z.string()).optional(),
  /** The keeper's messages, with the same keys as `SHOP_MESSAGES`. */
  messages: recordOf(z.string()).unwrap().optional(),
  /** How the keeper shows displeasure with a customer who cannot pay. */
  temper: z.int().optional(),
  flags: flagList.optional(),
  refuses: flagList.optional(),
  reopens: z.int().optional(),
  recloses: z.int().optional(),
  kept,
});
export type Shop = z.infer<typeof shopSchema>;

/** A shopkeeper's default messages, in file order. `%s` is the customer and `%d` the price. */
export const SHOP_MESSAGES = {
  unstocked: '%s I have none of those.',
  unowned: '%s You have none of those.',
  unwanted: '%s I do not deal in those.',
  broke: '%s I lack the coins for that.',
  costly: '%s You lack the coins for that.',
  sold: '%s That comes to %d coins.',
  bought: '%s Here are %d coins for it.',
} as const;

/** Returns the shop with `buys` set. Unused slots at the end are dropped, so equal shops compare equal. */
export function withShopBuys(shop: Shop, slots: readonly string[]): Shop {
  return { ...shop, buys: slots.slice(0, slots.findLastIndex(Boolean) + 1) };
}

/**
 * AIRV stands for absorb, immunity, resistance, vulnerability. An entry is for something that has no flag.
 */
const airvSchema = z.strictObject({ type: z.string(), class: z.string(), thing: z.string() });

/**
 * The flag fields that a race adds to. A mob stores its own flags and its race's together, as the game does
 * once it has loaded the mob.
 */
export const RACE_FIELDS = [
  'act',
  'affects',
  'offense',
  'immune',
  'resist',
  'vulnerable',
  'form',
  'parts',
] as const;
export type RaceField = (typeof RACE_FIELDS)[number];

export const mobSchema = z.strictObject({
  kind: z.literal('mob'),
  vnum,
  area: id,
  keywords: text('no name'),
  short: text('(no short description)'),
  /** This ends with a line break, because ROM prints it without adding one. */
  long: text('(no long description)\n'),
  description: text(),
  race: text('human'),
  sex: text('neutral'),
  size: text('medium'),
  material: text('unknown'),
  clan: text(),
  element1: text('random'),
  element2: text('random'),
  level: integer(),
  alignment: integer(),
  group: integer(),
  hitroll: integer(),
  hitDice: diceSchema.prefault({}),
  manaDice: diceSchema.prefault({}),
  damageDice: diceSchema.prefault({}),
  attack: text('none'),
  armor: armorSchema.prefault({}),
  act: flags('npc'),
  affects: flags(),
  offense: flags(),
  immune: flags(),
  resist: flags(),
  vulnerable: flags(),
  absorb: flags(),
  airv: listOf(airvSchema),
  form: flags(),
  parts: flags(),
  startPosition: text('standing'),
  defaultPosition: text('standing'),
  wealth: integer(),
  experience: integer(),
  /** Ability scores and saving throws, under the keys that the game's files use, such as `Str`. */
  abilities: recordOf(z.int()),
  special: text(),
  shop: shopSchema.nullable().default(null),
  /** The vnums of the objects that the mob always loads with, by wear slot. */
  equipment: recordOf(id),
  triggers: listOf(triggerSchema),
  kept,
});
export type Mob = z.infer<typeof mobSchema>;
