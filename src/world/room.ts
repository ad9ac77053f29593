import { z } from 'zod';
import { resetSchema } from './reset.js';
import {
  entryOf,
  extraSchema,
  flags,
  id,
  integer,
  kept,
  listOf,
  recordOf,
  text,
  triggerSchema,
  vnum,
  withEntry,
} from './schema-parts.js';

export const exitSchema = z.strictObject({
  /** Null for an exit that can be looked at but leads nowhere. */
  to: vnum.nullable().default(null),
  flags: flags(),
  /** 0 is no key. ROM reads a negative key as "no keyhole", which cannot be picked either. */
  key: integer(),
  keywords: text(),
  description: text(),
  kept,
});
export type Exit = z.infer<typeof exitSchema>;

const fountSchema = z.strictObject({
  frequency: z.string(),
  order: integer(),
  positive: integer(),
});
export type Fount = z.infer<typeof fountSchema>;

const shadesSchema = z.strictObject({ density: z.string(), power: z.string() });
export type Shades = z.infer<typeof shadesSchema>;

export const roomSchema = z.strictObject({
  kind: z.literal('room'),
  vnum,
  area: id,
  name: text(),
  description: text(),
  nightDescription: text(),
  sector: text('inside'),
  flags: flags(),
  healRate: integer(100),
  manaRate: integer(100),
  moveRate: integer(100),
  danger: integer(),
  /** For `fount` and `shades`, null means that the area's setting applies. */
  fount: fountSchema.nullable().default(null),
  shades: shadesSchema.nullable().default(null),
  clan: text(),
  owner: text(),
  /** The symbols that a mini-map draws for the room, by their place on it. */
  symbols: recordOf(z.string()),
  /** The key is a direction, or for a keyword exit, the word that `go` takes. */
  exits: recordOf(exitSchema),
  extras: listOf(extraSchema),
  resets: listOf(resetSchema),
  triggers: listOf(triggerSchema),
  kept,
});
export type Room = z.infer<typeof roomSchema>;

export function exitOf(room: Room, name: string): Exit | undefined {
  return entryOf(room.exits, name);
}

/** Returns the room with one exit set, or removed if `exit` is undefined. */
export function withExit(room: Room, name: string, exit: Exit | undefined): Room {
  return { ...room, exits: withEntry(room.exits, name, exit) };
}
