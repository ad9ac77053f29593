import { z } from 'zod';
import {
  extraSchema,
  flagList,
  flags,
  id,
  integer,
  kept,
  listOf,
  NO_VNUM,
  recordOf,
  text,
  triggerSchema,
  vnum,
  withEntry,
} from './schema-parts.js';

const affectSchema = z.strictObject({
  /**
   * Which of the wearer's flag sets gets `flags`, such as `affects` or `immune`. With `object`, the affect
   * only modifies `location`. With `proficiency`, the location is a skill and the modifier a percentage.
   */
  where: text('object'),
  location: text('none'),
  modifier: integer(),
  flags: flags(),
  kept,
});
export type Affect = z.infer<typeof affectSchema>;

const valueSchema = z.union([z.int(), z.string(), flagList]);
/** One of an object's values (v0, v1...): a number, a word from a table, or a set of flags. */
export type ObjectValue = z.infer<typeof valueSchema>;

export const objectSchema = z.strictObject({
  kind: z.literal('object'),
  vnum,
  area: id,
  keywords: text('no name'),
  short: text('(no short description)'),
  long: text('(no description)'),
  description: text(),
  /** The text shown when the object is used. For a note, it is what is written on it. */
  action: text(),
  type: text('trash'),
  material: text('unknown'),
  level: integer(),
  weight: integer(),
  cost: integer(),
  /** What it costs to store for a day. */
  rent: integer(),
  condition: integer(100),
  timer: integer(),
  /** The vnum of the object that it is paired with, or 0. */
  link: integer(),
  /** The races and classes that may use the object. An empty list allows all. */
  races: flags(),
  classes: flags(),
  wear: flags(),
  extra: flags(),
  /**
   * The values are keyed by meaning (`key`, `liquid`), because the dialect decides which of v0, v1... holds
   * each. A value with no known meaning is keyed by its position (`v3`). Empty values are left out.
   */
  values: recordOf(valueSchema),
  affects: listOf(affectSchema),
  extras: listOf(extraSchema),
  triggers: listOf(triggerSchema),
  kept,
});
/** An object in the game. ROM's abbreviation is used because `Object` is taken. */
export type Obj = z.infer<typeof objectSchema>;

/** Empty values are not stored in an object's `values`. */
export const isEmptyValue = (value: ObjectValue) =>
  typeof value === 'number' ? value === 0 : value.length === 0;

export function withValue(object: Obj, name: string, value: ObjectValue): Obj {
  return {
    ...object,
    values: withEntry(object.values, name, isEmptyValue(value) ? undefined : value),
  };
}

export function numberValue(object: Obj, name: string): number {
  const value = object.values[name];
  return typeof value === 'number' ? value : 0;
}

/** A value that holds a vnum. An unset one gives `NO_VNUM`, because some games do have a vnum 0. */
export function vnumValue(object: Obj, name: string): number {
  return numberValue(object, name) || NO_VNUM;
}

export function wordValue(object: Obj, name: string): string {
  const value = object.values[name];
  return typeof value === 'string' ? value : '';
}

export function flagsValue(object: Obj, name: string): string[] {
  const value = object.values[name];
  return Array.isArray(value) ? value : [];
}
