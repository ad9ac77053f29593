import isEqual from 'fast-deep-equal';
import { areaIdOf, refTo, type Entity, type Ref } from './entity.js';

/**
 * The state of one entity before and after an edit. Null means that the entity does not exist. Every edit
 * to the world is a list of changes, and undo, history and diff are all built on them.
 */
export type Change =
  | { readonly before: Entity | null; readonly after: Entity }
  | { readonly before: Entity; readonly after: null };

export const create = (after: Entity): Change => ({ before: null, after });
export const remove = (before: Entity): Change => ({ before, after: null });
export const update = <E extends Entity>(before: E, after: E): Change => ({ before, after });

/** The change from one state of an entity to another, or undefined if the states are equal. */
export function changeBetween(before: Entity | null, after: Entity | null): Change | undefined {
  if (isEqual(before, after)) return undefined;
  return after ? { before, after } : before ? remove(before) : undefined;
}

function invert({ before, after }: Change): Change {
  if (!after) return create(before);
  return before ? update(after, before) : remove(after);
}

/** The changes that undo `changes`, in the order in which to apply them. */
export function invertAll(changes: readonly Change[]): Change[] {
  return changes.map(invert).reverse();
}

/** The entity after the change, or before it if the change deletes it. */
export function changedEntity(change: Change): Entity {
  return change.after ? change.after : change.before;
}

export function changedRef(change: Change): Ref {
  return refTo(changedEntity(change));
}

/** The ids of the areas that the changed entities belong to, before or after. */
export function areasTouched(changes: readonly Change[]): Set<number> {
  const ids = new Set<number>();
  for (const { before, after } of changes) {
    if (before) ids.add(areaIdOf(before));
    if (after) ids.add(areaIdOf(after));
  }
  return ids;
}
