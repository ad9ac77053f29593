// A three-way merge of values. It takes several bases, for when it is not known from which version
// the other side began: a part of theirs that matches any of them is no change.
import isEqual from 'fast-deep-equal';
import { isFlags, isRecord } from './difference.js';
import { groupBy } from './grouping.js';
import { entryOf, flagSet } from './parts.js';
import { needsHolder, resetSchema } from './reset.js';

export interface MergeRules {
  /** The fields whose lists are the same when read backwards. */
  readonly reversible?: readonly string[];
  /** Keys of `kept` that follow from other fields, and so are not an edit by themselves. */
  readonly derived?: readonly string[];
  /** Whether their value of a field is to be passed over. */
  readonly ignores?: (field: string, value: unknown) => boolean;
}

/** The parts of these mean something only together, or by their position. */
const INDIVISIBLE = ['hitDice', 'manaDice', 'damageDice', 'vnums', 'coords', 'buys', 'buyWords'];

/** The fields that say which entry of a list a record is. */
const IDENTIFYING = [
  ...['type', 'room', 'mob', 'object', 'target', 'exit', 'owner', 'line', 'reset'],
  ...['keywords', 'event', 'program', 'where', 'location', 'class', 'thing'],
];

/**
 * `ours`, with each part of `theirs` that matches none of the `bases`. Records are merged by field,
 * and lists by entry. Undefined stands for absent. The first base is the likeliest.
 */
export function merged(
  ours: unknown,
  bases: readonly unknown[],
  theirs: unknown,
  rules: MergeRules = {},
  field = '',
): unknown {
  if (bases.some((base) => isEqual(base, theirs)) || rules.ignores?.(field, theirs)) return ours;
  if (INDIVISIBLE.includes(field)) return theirs;
  if (areWordLists([ours, theirs, ...bases])) {
    // An object leaves out a value that has no flags.
    const words = mergedList(listIn(ours), bases.map(listIn), listIn(theirs), rules, field);
    const isSet = [ours, theirs].every((it) => isEqual(flagSet(listIn(it).map(String)), it ?? []));
    if (words.length === 0 && !(ours && theirs)) return undefined;
    return isSet ? flagSet(words.map(String)) : words;
  }

  const isDivisible = (value: unknown) =>
    Array.isArray(theirs) ? Array.isArray(value) : isRecord(theirs) && isRecord(value);
  const known = bases.filter(isDivisible);
  if (known.length === 0) return theirs;
  if (!isDivisible(ours)) {
    // What we deleted comes back only if they have changed it.
    const back = merged(known[0], known, theirs, rules, field);
    return isEqual(withoutDerived(back, rules), withoutDerived(known[0], rules)) ? ours : back;
  }
  if (isRecord(ours) && isRecord(theirs))
    return mergedRecord(ours, known.filter(isRecord), theirs, rules);
  const [mine, all, other] = [listIn(ours), known.map(listIn), listIn(theirs)];
  if (field !== 'resets') return mergedList(mine, all, other, rules, field);
  return mergedList(groupsOf(mine), all.map(groupsOf), groupsOf(other), rules, field)
    .filter(isRecord)
    .flatMap(({ reset, held }) => [reset, ...listIn(held)]);
}

const listIn = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);

function areWordLists(values: readonly unknown[]): boolean {
  return (
    values.every((it) => it === undefined || isFlags(it)) &&
    values.some((it) => listIn(it).length > 0)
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

type Fields = Record<string, unknown>;

function mergedRecord(ours: Fields, bases: Fields[], theirs: Fields, rules: MergeRules): Fields {
  const entries = Object.keys({ ...ours, ...theirs }).map((key) => {
    const inBases = bases.map((base) => entryOf(base, key));
    return [key, merged(entryOf(ours, key), inBases, entryOf(theirs, key), rules, key)] as const;
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** Each reset with those that load onto it, so that a merge never gives them to another mob. */
function groupsOf(resets: readonly unknown[]): { reset: unknown; held: unknown[] }[] {
  const groups: { reset: unknown; held: unknown[] }[] = [];
  for (const item of resets) {
    const [reset, last] = [resetSchema.parse(item), groups.at(-1)];
    const isHeld = needsHolder(reset) || ('owner' in reset && reset.owner !== 'room');
    if (last && isHeld) last.held.push(item);
    else groups.push({ reset: item, held: [] });
  }
  return groups;
}

function mergedList(
  ours: readonly unknown[],
  bases: readonly (readonly unknown[])[],
  theirs: readonly unknown[],
  rules: MergeRules,
  field: string,
): unknown[] {
  const isReversible = rules.reversible?.includes(field);
  if (isReversible && bases.some((base) => isEqual(base, theirs.toReversed()))) return [...ours];
  const keyed = (list: readonly unknown[]) => keyedLike(list, bases[0] ?? []);
  const [mine, all, other] = [keyed(ours), bases.map(keyed), keyed(theirs)];
  const entries = new Map<string, unknown>();
  for (const key of new Set([...mine.keys(), ...other.keys()])) {
    const inBases = all.map((base) => base.get(key));
    const entry = merged(mine.get(key), inBases, other.get(key), rules);
    if (entry !== undefined) entries.set(key, entry);
  }

  const baseOrders = all.map((base) => [...base.keys()]);
  const [ourOrder, theirOrder] = [[...mine.keys()], [...other.keys()]];
  if (isReversible && runsBackwards(theirOrder, baseOrders[0] ?? [])) theirOrder.reverse();
  const order = isReordered(theirOrder, baseOrders)
    ? interleaved(theirOrder, ourOrder)
    : interleaved(ourOrder, theirOrder);
  return order.filter((key) => entries.has(key)).map((key) => entries.get(key));
}

/** Which entry of a list this is. Several entries may share it, such as two guards in a room. */
export function identityOf(entry: unknown): string {
  if (!isRecord(entry)) return String(entry);
  return IDENTIFYING.map((key) => (key in entry ? identityOf(entry[key]) : '')).join('\n');
}

/** Gives each entry the key of the most similar one in `reference`, or else a key of its own. */
function keyedLike(list: readonly unknown[], reference: readonly unknown[]): Map<string, unknown> {
  const namesakes = groupBy(reference, identityOf);
  const keys = new Map<number, string>();
  for (const [identity, places] of groupBy(list.keys(), (at) => identityOf(list[at]))) {
    const candidates = (namesakes.get(identity) ?? []).map(leavesOf);
    const pairs = places.flatMap((at) => {
      const leaves = leavesOf(list[at]);
      return candidates.map((other, nth) => ({ at, nth, apart: leavesApart(leaves, other) }));
    });
    const taken = new Set<number>();
    for (const { at, nth } of pairs.sort((a, b) => a.apart - b.apart)) {
      if (keys.has(at) || taken.has(nth)) continue;
      keys.set(at, `${nth} ${identity}`);
      taken.add(nth);
    }
    let next = candidates.length;
    for (const at of places) if (!keys.has(at)) keys.set(at, `${next++} ${identity}`);
  }
  return new Map(list.map((entry, at) => [keys.get(at) ?? '', entry]));
}

/** How many single values one has and the other lacks, whatever the order of their lists. */
export function distance(a: unknown, b: unknown): number {
  return leavesApart(leavesOf(a), leavesOf(b));
}

/** How often each single value occurs, by its path. */
function leavesOf(value: unknown): Map<string, number> {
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

function leavesApart(a: ReadonlyMap<string, number>, b: ReadonlyMap<string, number>): number {
  let apart = 0;
  for (const [leaf, count] of a) apart += Math.abs(count - (b.get(leaf) ?? 0));
  for (const [leaf, count] of b) if (!a.has(leaf)) apart += count;
  return apart;
}

function sharedWith(order: readonly string[], other: readonly string[]): string[] {
  const others = new Set(other);
  return order.filter((key) => others.has(key));
}

function runsBackwards(order: readonly string[], base: readonly string[]): boolean {
  const places = sharedWith(order, base).map((key) => base.indexOf(key));
  const steps = places.map((place, at) => Math.sign(place - (places[at - 1] ?? place)));
  return steps.reduce((sum, step) => sum + step, 0) < 0;
}

function isReordered(order: readonly string[], bases: readonly (readonly string[])[]): boolean {
  const shared = sharedWith(order, bases[0] ?? []);
  return !bases.some((base) => isEqual(sharedWith(base, shared), shared));
}

/** `order`, with each key that only `other` has put before the one that follows it there. */
function interleaved(order: readonly string[], other: readonly string[]): string[] {
  const all = [...order];
  let place = all.length;
  for (const key of other.toReversed()) {
    if (all.includes(key)) place = all.indexOf(key);
    else all.splice(place, 0, key);
  }
  return all;
}
