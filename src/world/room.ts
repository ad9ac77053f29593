import { z } from 'zod';
import {
  entryOf,
  extraSchema,
  flags,
  id,
  integer,
  listOf,
  recordOf,
  text,
  withEntry,
} from './parts.js';
import { resetSchema } from './reset.js';

export const exitSchema = z.strictObject({
  /** Null for an exit that can be looked at but leads nowhere. */
  to: id.nullable().default(null),
  flags: flags(),
  /** 0 is no key. ROM reads a negative key as "no keyhole", which cannot be picked either. */
  key: integer(),
  keywords: text(),
  description: text(),
});
export type Exit = z.infer<typeof exitSchema>;

export const roomSchema = z.strictObject({
  kind: z.literal('room'),
  vnum: id,
  area: id,
  name: text(),
  description: text(),
  sector: text('inside'),
  flags: flags(),
  healRate: integer(100),
  manaRate: integer(100),
  clan: text(),
  owner: text(),
  /** By direction. */
  exits: recordOf(exitSchema),
  extras: listOf(extraSchema),
  resets: listOf(resetSchema),
});
export type Room = z.infer<typeof roomSchema>;

export function exitOf(room: Room, name: string): Exit | undefined {
  return entryOf(room.exits, name);
}

export function withExit(room: Room, name: string, exit: Exit | undefined): Room {
  return { ...room, exits: withEntry(room.exits, name, exit) };
}
