// Undoes one change to an entity while keeping the edits that have been made to it since.
import isEqual from 'fast-deep-equal';
import { changeBetween, type Change } from './change.js';
import { differences, isFlags, isRecord, valueAt, withValueAt } from './difference.js';
import type { Entity } from './entity.js';
import { holderOf, isConditional, loadedBy, type Reset } from './reset.js';
import { reverseListEdit, type ListKind } from './reverse-list-edit.js';

/** The field that has been changed since. An empty path means that the entity was created or deleted. */
export interface UndoConflict {
  readonly path: readonly string[];
}

/**
 * Returns the change to the `current` state that undoes `change`, as a list that is empty if there is
 * nothing to do. Returns a conflict if a later edit touched the same field.
 */
export function reverseChange(change: Change, current: Entity | null): Change[] | UndoConflict {
  const { before, after } = change;
  if (!current !== !after) return { path: [] };
  if (!before || !after) {
    const [laterDifference] = differences(after, current);
    return laterDifference
      ? { path: laterDifference.path }
      : [changeBetween(current, before) ?? []].flat();
  }
  const result = reverseFields(before, after, current);
  // The cast is safe, because the workshop validates the entity before it commits the change.
  return 'path' in result ? result : [changeBetween(current, result.value as Entity) ?? []].flat();
}

function reverseFields(
  before: unknown,
  after: unknown,
  current: unknown,
): { value: unknown } | UndoConflict {
  let value = current;
  for (const { path, before: valueBefore, after: valueAfter } of differences(before, after)) {
    if (!isRecord(valueAt(current, path.slice(0, -1)))) return { path };
    const valueNow = valueAt(current, path);
    const restored = isEqual(valueNow, valueAfter)
      ? { value: valueBefore }
      : reverseList(path, [valueBefore, valueAfter, valueNow]);
    if (!restored) return { path };
    value = withValueAt(value, path, restored.value);
  }
  return { value };
}

/** In these lists an entry is identified by its position. */
const SLOT_LISTS = ['buys', 'buyWords'];

function reverseList(
  path: readonly string[],
  states: readonly unknown[],
): { value: unknown } | undefined {
  const name = path.at(-1) ?? '';
  // A set of flags may be absent while it is empty.
  const areFlagSets = states.every((it) => it === undefined || isFlags(it));
  if (!areFlagSets && !states.every(Array.isArray)) return undefined;
  const [before = [], after = [], current = []] = states as (unknown[] | undefined)[];
  const list = SLOT_LISTS.includes(name)
    ? reverseSlots(before, after, current)
    : reverseListEdit(before, after, current, name === 'resets' ? RESET_LIST : ANY_LIST);
  if (!list) return undefined;
  const isSet = !SLOT_LISTS.includes(name) && !list.some(isRecord);
  const countDuplicates = (it: readonly unknown[]) => it.length - new Set(it).size;
  if (isSet && countDuplicates(list) > Math.max(countDuplicates(before), countDuplicates(current)))
    return undefined;
  return { value: list.length === 0 && path[0] === 'values' ? undefined : list };
}

function reverseSlots(...states: [unknown[], unknown[], unknown[]]): unknown[] | undefined {
  const length = Math.max(...states.map((it) => it.length));
  const slots = [];
  for (let at = 0; at < length; at++) {
    const [valueBefore, valueAfter, valueNow] = states.map((list) => list[at] ?? '');
    if (valueBefore !== valueAfter && valueNow !== valueAfter) return undefined;
    slots.push(valueBefore === valueAfter ? valueNow : valueBefore);
  }
  return slots.slice(0, slots.findLastIndex(Boolean) + 1);
}

const ANY_LIST: ListKind<unknown> = {
  identity: (entry) => valueAt(entry, ['keywords']) ?? entry,
  reverseEntry(before, after, current) {
    const result = reverseFields(before, after, current);
    return 'value' in result ? result.value : undefined;
  },
};

const RESET_LIST: ListKind<unknown> = {
  ...ANY_LIST,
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
