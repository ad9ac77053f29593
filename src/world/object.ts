import { z } from 'zod';
import {
  extraSchema,
  flagList,
  flags,
  id,
  integer,
  kept,
  listOf,
  recordOf,
  text,
  triggerSchema,
  withEntry,
  vnum,
} from './parts.js';

const affectSchema = z.strictObject({
  /**
   * What `flags` are set on, such as affects or immune. `object` only modifies `location`. For
   * `proficiency`, the location is a skill and the modifier a percentage.
   */
  where: text('object'),
  location: text('none'),
  modifier: integer(),
  flags: flags(),
  kept,
});
export type Affect = z.infer<typeof affectSchema>;

const valueSchema = z.union([z.int(), z.string(), flagList]);
export type Value = z.infer<typeof valueSchema>;

export const objectSchema = z.strictObject({
  kind: z.literal('object'),
  vnum,
  area: id,
  keywords: text('no name'),
  short: text('(no short description)'),
  long: text('(no description)'),
  description: text(),
  /** What is shown when it is used, or is written on a note. */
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
  /** Who may use it. Empty is everyone. */
  races: flags(),
  classes: flags(),
  wear: flags(),
  extra: flags(),
  /**
   * By meaning (`key`, `liquid`), since which of v0, v1... holds what depends on the dialect.
   * A value with no known meaning goes by its position (`v3`). Empty values are left out.
   */
  values: recordOf(valueSchema),
  affects: listOf(affectSchema),
  extras: listOf(extraSchema),
  triggers: listOf(triggerSchema),
  kept,
});
/** An object. The name is ROM's, as `Object` is taken. */
export type Obj = z.infer<typeof objectSchema>;

/** An object does not keep such a value. */
export const isEmptyValue = (value: Value) =>
  typeof value === 'number' ? value === 0 : value.length === 0;

export function withValue(object: Obj, name: string, value: Value): Obj {
  return {
    ...object,
    values: withEntry(object.values, name, isEmptyValue(value) ? undefined : value),
  };
}

export function numberValue(object: Obj, name: string): number {
  const value = object.values[name];
  return typeof value === 'number' ? value : 0;
}

export function wordValue(object: Obj, name: string): string {
  const value = object.values[name];
  return typeof value === 'string' ? value : '';
}

export function flagsValue(object: Obj, name: string): string[] {
  const value = object.values[name];
  return Array.isArray(value) ? value : [];
}
