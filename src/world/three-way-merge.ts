// A three-way merge of JSON-like values, used to merge an edited file ("theirs") into the world ("ours").
// It takes several bases, because the version that their edit started from may not be known. A part of
// theirs that matches any base counts as unchanged.
import isEqual from 'fast-deep-equal';
import { isFlags, isRecord } from './difference.js';
import { groupBy } from './group-by.js';
import { needsHolder, resetSchema } from './reset.js';
import { entryOf, flagSet } from './schema-parts.js';

export interface MergeRules {
  /** Fields whose lists count as unchanged when they are only reversed. */
  readonly reversible?: readonly string[];
  /** Keys of `kept` that are derived from other fields, so that a difference in them alone is not an edit. */
  readonly derived?: readonly string[];
  /** Whether to ignore their value of a field. */
  readonly ignores?: (field: string, value: unknown) => boolean;
}

/** These fields are merged as a whole, because their parts only make sense together or by position. */
const ATOMIC_FIELDS = ['hitDice', 'manaDice', 'damageDice', 'vnums', 'coords', 'buys', 'buyWords'];

/** The fields that identify a record among the entries of a list. */
const IDENTITY_FIELDS = [
  ...['type', 'room', 'mob', 'object', 'target', 'exit', 'owner', 'line', 'reset'],
  ...['keywords', 'event', 'program', 'where', 'location', 'class', 'thing'],
];

/**
 * Returns `ours` with each part of `theirs` that matches none of the `bases`. Records are merged by field,
 * and lists by entry. Undefined means absent. The first base is the most likely one.
 */
export function mergeThreeWay(
  ours: unknown,
  bases: readonly unknown[],
  theirs: unknown,
  rules: MergeRules = {},
  field = '',
): unknown {
  if (bases.some((base) => isEqual(base, theirs)) || rules.ignores?.(field, theirs)) return ours;
  if (ATOMIC_FIELDS.includes(field)) return theirs;
  if (areWordLists([ours, theirs, ...bases])) {
    // An object's `values` omit an empty set of flags, so undefined counts as an empty list here.
    const words = mergeList(asList(ours), bases.map(asList), asList(theirs), rules, field);
    const isSet = [ours, theirs].every((it) => isEqual(flagSet(asList(it).map(String)), it ?? []));
    if (words.length === 0 && !(ours && theirs)) return undefined;
    return isSet ? flagSet(words.map(String)) : words;
  }

  const hasSameShape = (value: unknown) =>
    Array.isArray(theirs) ? Array.isArray(value) : isRecord(theirs) && isRecord(value);
  const usableBases = bases.filter(hasSameShape);
  if (usableBases.length === 0) return theirs;
  if (!hasSameShape(ours)) {
    // A value that we deleted is restored only if they have changed it.
    const restored = mergeThreeWay(usableBases[0], usableBases, theirs, rules, field);
    return isEqual(withoutDerived(restored, rules), withoutDerived(usableBases[0], rules))
      ? ours
      : restored;
  }
  if (isRecord(ours) && isRecord(theirs))
    return mergeRecord(ours, usableBases.filter(isRecord), theirs, rules);
  const [ourList, baseLists, theirList] = [asList(ours), usableBases.map(asList), asList(theirs)];
  if (field !== 'resets') return mergeList(ourList, baseLists, theirList, rules, field);
  return mergeList(
    groupResets(ourList),
    baseLists.map(groupResets),
    groupResets(theirList),
    rules,
    field,
  )
    .filter(isRecord)
    .flatMap(({ reset, held }) => [reset, ...asList(held)]);
}

const asList = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

function areWordLists(values: readonly unknown[]): boolean {
  return (
    values.every((it) => it === undefined || isFlags(it)) &&
    values.some((it) => asList(it).length > 0)
  );
}

/** The value without the keys that are `derived`, at any depth. */
export function withoutDerived(value: unknown, rules: MergeRules): unknown {
  if (!rules.derived) return value;
  if (Array.isArray(value)) return value.map((item) => withoutDerived(item, rules));
  if (!isRecord(value)) return value;
  return Object.fromEntries(
    Object.entries(value)
      .filter(([key]) => !rules.derived?.includes(key))
      .map(([key, inner]) => [key, withoutDerived(inner, rules)] as const)
      .filter(([key, inner]) => key !== 'kept' || !isEqual(inner, {})),
  );
}

type FieldRecord = Record<string, unknown>;

function mergeRecord(
  ours: FieldRecord,
  bases: FieldRecord[],
  theirs: FieldRecord,
  rules: MergeRules,
): FieldRecord {
  const entries = Object.keys({ ...ours, ...theirs }).map((key) => {
    const inBases = bases.map((base) => entryOf(base, key));
    return [
      key,
      mergeThreeWay(entryOf(ours, key), inBases, entryOf(theirs, key), rules, key),
    ] as const;
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Groups each reset with those that load onto it, so that a merge never moves them to another mob. */
function groupResets(resets: readonly unknown[]): { reset: unknown; held: unknown[] }[] {
  const groups: { reset: unknown; held: unknown[] }[] = [];
  for (const item of resets) {
    const [reset, last] = [resetSchema.parse(item), groups.at(-1)];
    const isHeld = needsHolder(reset) || ('owner' in reset && reset.owner !== 'room');
    if (last && isHeld) last.held.push(item);
    else groups.push({ reset: item, held: [] });
  }
  return groups;
}

function mergeList(
  ours: readonly unknown[],
  bases: readonly (readonly unknown[])[],
  theirs: readonly unknown[],
  rules: MergeRules,
  field: string,
): unknown[] {
  const isReversible = rules.reversible?.includes(field);
  if (isReversible && bases.some((base) => isEqual(base, theirs.toReversed()))) return [...ours];
  const keyed = (list: readonly unknown[]) => keyEntries(list, bases[0] ?? []);
  const [ourEntries, baseEntries, theirEntries] = [keyed(ours), bases.map(keyed), keyed(theirs)];
  const entries = new Map<string, unknown>();
  for (const key of new Set([...ourEntries.keys(), ...theirEntries.keys()])) {
    const inBases = baseEntries.map((base) => base.get(key));
    const entry = mergeThreeWay(ourEntries.get(key), inBases, theirEntries.get(key), rules);
    if (entry !== undefined) entries.set(key, entry);
  }

  const baseOrders = baseEntries.map((base) => [...base.keys()]);
  const [ourOrder, theirOrder] = [[...ourEntries.keys()], [...theirEntries.keys()]];
  if (isReversible && isMostlyReversed(theirOrder, baseOrders[0] ?? [])) theirOrder.reverse();
  const order = isReordered(theirOrder, baseOrders)
    ? interleave(theirOrder, ourOrder)
    : interleave(ourOrder, theirOrder);
  return order.filter((key) => entries.has(key)).map((key) => entries.get(key));
}

/** A key that identifies an entry of a list. Several entries may share it, such as two guards in a room. */
export function listEntryIdentity(entry: unknown): string {
  if (!isRecord(entry)) return String(entry);
  return IDENTITY_FIELDS.map((key) => (key in entry ? listEntryIdentity(entry[key]) : '')).join(
    '\n',
  );
}

/**
 * Keys the entries of `list` so that each has the key of the most similar entry of `reference` with the
 * same identity. An entry with no counterpart gets a new key.
 */
function keyEntries(list: readonly unknown[], reference: readonly unknown[]): Map<string, unknown> {
  const referenceByIdentity = groupBy(reference, listEntryIdentity);
  const keys = new Map<number, string>();
  for (const [identity, indexes] of groupBy(list.keys(), (at) => listEntryIdentity(list[at]))) {
    const candidates = (referenceByIdentity.get(identity) ?? []).map(countLeaves);
    const pairs = indexes.flatMap((at) => {
      const leaves = countLeaves(list[at]);
      return candidates.map((other, nth) => ({ at, nth, distance: leafDistance(leaves, other) }));
    });
    const taken = new Set<number>();
    for (const { at, nth } of pairs.sort((a, b) => a.distance - b.distance)) {
      if (keys.has(at) || taken.has(nth)) continue;
      keys.set(at, `${nth} ${identity}`);
      taken.add(nth);
    }
    let next = candidates.length;
    for (const at of indexes) if (!keys.has(at)) keys.set(at, `${next++} ${identity}`);
  }
  return new Map(list.map((entry, at) => [keys.get(at) ?? '', entry]));
}

/** Counts the leaf values that only one of the two has, ignoring the order of lists. */
export function valueDistance(a: unknown, b: unknown): number {
  return leafDistance(countLeaves(a), countLeaves(b));
}

/** Counts how often each leaf value occurs at each path. */
function countLeaves(value: unknown): Map<string, number> {
  const counts = new Map<string, number>();
  const visit = (inner: unknown, path: string) => {
    if (Array.isArray(inner)) for (const item of inner) visit(item, path);
    else if (isRecord(inner)) for (const key in inner) visit(inner[key], `${path}.${key}`);
    else if (inner !== undefined) {
      const leaf = `${path}=${JSON.stringify(inner)}`;
      counts.set(leaf, (counts.get(leaf) ?? 0) + 1);
    }
  };
  visit(value, '');
  return counts;
}

function leafDistance(a: ReadonlyMap<string, number>, b: ReadonlyMap<string, number>): number {
  let total = 0;
  for (const [leaf, count] of a) total += Math.abs(count - (b.get(leaf) ?? 0));
  for (const [leaf, count] of b) if (!a.has(leaf)) total += count;
  return total;
}

function sharedWith(order: readonly string[], other: readonly string[]): string[] {
  const others = new Set(other);
  return order.filter((key) => others.has(key));
}

/** Whether most neighbouring keys of `order` are the other way round in `base`. */
function isMostlyReversed(order: readonly string[], base: readonly string[]): boolean {
  const indexes = sharedWith(order, base).map((key) => base.indexOf(key));
  const steps = indexes.map((index, at) => Math.sign(index - (indexes[at - 1] ?? index)));
  return steps.reduce((sum, step) => sum + step, 0) < 0;
}

/** Whether the keys are in an order that none of the bases has. */
function isReordered(order: readonly string[], bases: readonly (readonly string[])[]): boolean {
  const shared = sharedWith(order, bases[0] ?? []);
  return !bases.some((base) => isEqual(sharedWith(base, shared), shared));
}

/**
 * Returns `order` plus the keys that only `other` has, each put before the key that follows it in `other`.
 */
function interleave(order: readonly string[], other: readonly string[]): string[] {
  const result = [...order];
  let index = result.length;
  for (const key of other.toReversed()) {
    if (result.includes(key)) index = result.indexOf(key);
    else result.splice(index, 0, key);
  }
  return result;
}
