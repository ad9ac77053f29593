// Takes one change out of an entity, and keeps what has been done to it since.
import isEqual from 'fast-deep-equal';
import { between, type Change } from './change.js';
import { differences, isFlags, isRecord, valueAt, withValueAt } from './difference.js';
import type { Entity } from './entity.js';
import { reverseListEdit, type ListKind } from './list-reversal.js';
import { holderOf, isConditional, loadedBy, type Reset } from './reset.js';

/** The field that has changed since. An empty path stands for the entity's being there at all. */
export interface Clash {
  readonly path: readonly string[];
}

/** The change from the `present` state that reverses `change`, if any is needed. */
export function reversed(change: Change, present: Entity | null): Change[] | Clash {
  const { before, after } = change;
  if (!present !== !after) return { path: [] };
  if (!before || !after) {
    const [since] = differences(after, present);
    return since ? { path: since.path } : [between(present, before) ?? []].flat();
  }
  const result = reverseFields(before, after, present);
  // The workshop validates it.
  return 'path' in result ? result : [between(present, result.value as Entity) ?? []].flat();
}

function reverseFields(
  before: unknown,
  after: unknown,
  present: unknown,
): { value: unknown } | Clash {
  let value = present;
  for (const { path, before: was, after: became } of differences(before, after)) {
    if (!isRecord(valueAt(present, path.slice(0, -1)))) return { path };
    const now = valueAt(present, path);
    const restored = isEqual(now, became) ? { value: was } : reverseList(path, [was, became, now]);
    if (!restored) return { path };
    value = withValueAt(value, path, restored.value);
  }
  return { value };
}

/** These lists are by slot: an entry is known by its position. */
const SLOTTED = ['buys', 'buyWords'];

function reverseList(
  path: readonly string[],
  states: readonly unknown[],
): { value: unknown } | undefined {
  const name = path.at(-1) ?? '';
  // A set of flags may be absent while it is empty.
  const areNames = states.every((it) => it === undefined || isFlags(it));
  if (!areNames && !states.every(Array.isArray)) return undefined;
  const [before = [], after = [], present = []] = states as (unknown[] | undefined)[];
  const list = SLOTTED.includes(name)
    ? reverseSlots(before, after, present)
    : reverseListEdit(before, after, present, name === 'resets' ? RESETS : ENTRIES);
  if (!list) return undefined;
  const isSet = !SLOTTED.includes(name) && !list.some(isRecord);
  const repeats = (it: readonly unknown[]) => it.length - new Set(it).size;
  if (isSet && repeats(list) > Math.max(repeats(before), repeats(present))) return undefined;
  return { value: list.length === 0 && path[0] === 'values' ? undefined : list };
}

function reverseSlots(...states: [unknown[], unknown[], unknown[]]): unknown[] | undefined {
  const length = Math.max(...states.map((it) => it.length));
  const slots = [];
  for (let at = 0; at < length; at++) {
    const [was, became, now] = states.map((list) => list[at] ?? '');
    if (was !== became && now !== became) return undefined;
    slots.push(was === became ? now : was);
  }
  return slots.slice(0, slots.findLastIndex(Boolean) + 1);
}

const ENTRIES: ListKind<unknown> = {
  identity: (entry) => valueAt(entry, ['keywords']) ?? entry,
  reverseEntry(before, after, present) {
    const result = reverseFields(before, after, present);
    return 'value' in result ? result.value : undefined;
  },
};

const RESETS: ListKind<unknown> = {
  ...ENTRIES,
  identity(entry) {
    const reset = entry as Reset;
    return [reset.type, loadedBy(reset) ?? reset];
  },
  ownerOf(list, at) {
    const resets = list as readonly Reset[];
    const reset = resets[at];
    return holderOf(resets, at) ?? (reset && isConditional(reset) ? at - 1 : undefined);
  },
};
