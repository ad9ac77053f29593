// Building blocks for the entities' zod schemas, and functions for the flag sets and records in them.
import { z } from 'zod';

export const MAX_VNUM = 2 ** 31 - 1;

export const id = z.int().min(1).max(MAX_VNUM);
/** A vnum may be 0, because the Circle family counts from 0. */
export const vnum = z.int().min(0).max(MAX_VNUM);
/** No entity has this vnum, so looking it up always finds nothing. */
export const NO_VNUM = -1;
export const text = (initial = '') => z.string().default(initial);
export const integer = (initial = 0) => z.int().default(initial);
export const listOf = <T extends z.ZodType>(item: T) => z.array(item).default(() => []);

/** Flags are a set of names, kept sorted so that equal sets are equal values. */
export function flagSet(names: Iterable<string>): string[] {
  const list = [...names];
  const isInOrder = list.every((name, at) => at === 0 || (list[at - 1] ?? '') < name);
  return isInOrder ? list : [...new Set(list)].sort();
}

export const flagList = z.array(z.string()).transform(flagSet);
export const flags = (...initial: string[]) => flagList.default(() => [...initial]);

/** A record whose keys are kept sorted, so that it always serialises the same way. */
export function recordOf<T extends z.ZodType>(value: T) {
  return z
    .record(z.string(), value)
    .transform((record) =>
      Object.fromEntries(Object.entries(record).sort(([a], [b]) => (a < b ? -1 : 1))),
    )
    .default(() => ({}));
}

/** Reads an own property only. Use it where the key comes from a user, who might type `constructor`. */
export function entryOf<T>(record: Readonly<Record<string, T>>, key: string): T | undefined {
  return Object.hasOwn(record, key) ? record[key] : undefined;
}

/** Returns a copy of the record with one entry set, or removed if `value` is undefined. */
export function withEntry<T>(
  record: Readonly<Record<string, T>>,
  key: string,
  value: T | undefined,
): Record<string, T> {
  if (value !== undefined) return { ...record, [key]: value };
  return Object.fromEntries(Object.entries(record).filter(([other]) => other !== key));
}

/**
 * Data from a game's file that the model has no field for, kept verbatim so that it can be written back.
 * Each key begins with the name of the format that reads and writes it, as in `circle.tail`.
 */
export const kept = recordOf(z.string()).unwrap().optional();

export const extraSchema = z.strictObject({ keywords: z.string(), text: z.string() });
/** An extra description: what `look <keyword>` shows. */
export type Extra = z.infer<typeof extraSchema>;

export const triggerSchema = z.strictObject({
  event: z.string(),
  program: z.int(),
  argument: z.string(),
  /** Which character an object's program treats as its victim, in games that have this setting. */
  victim: z.string().optional(),
  kept,
});
/** Runs the program with the vnum `program` when `event` happens and `argument` matches it. */
export type Trigger = z.infer<typeof triggerSchema>;

/**
 * Converts an index into a list of triggers or affects to the number that builders see, and back. The lists
 * are stored in file order, but ROM numbers their entries starting from the newest.
 */
export function newestFirst(list: readonly unknown[], index: number): number {
  return list.length - 1 - index;
}
