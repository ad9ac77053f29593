// Deleting and renumbering, which have to follow every reference.
import type { Change } from './change.js';
import { Edits } from './edits.js';
import { keyOf, refTo, type Entity, type Kind, type Ref } from './entity.js';
import { forEachReference, mapReferences, type Redirect, type Reference } from './references.js';
import type { Move } from './revision.js';
import type { ReadonlyWorld } from './world.js';

/** A reference, with the entity that holds it. */
export interface Use {
  readonly by: Entity;
  readonly reference: Reference;
}

export const targetKey = ({ kind, vnum }: Reference) => keyOf({ kind, id: vnum });

/** A function that finds what points at the targets, among whichever entities it is given. */
export function usesFinder(targets: readonly Ref[]): (entities: Iterable<Entity>) => Use[] {
  const wanted = new Map<Kind, Set<number>>();
  for (const { kind, id } of targets)
    wanted.set(kind, (wanted.get(kind) ?? new Set<number>()).add(id));
  return (entities) => {
    const uses: Use[] = [];
    for (const by of entities) {
      forEachReference(by, (reference) => {
        if (wanted.get(reference.kind)?.has(reference.vnum)) uses.push({ by, reference });
      });
    }
    return uses;
  };
}

export function usesOf(entities: Iterable<Entity>, targets: readonly Ref[]): Use[] {
  return usesFinder(targets)(entities);
}

/** What else points at any of the entities. */
export function outsideUses(world: ReadonlyWorld, entities: readonly Entity[]): Use[] {
  const inside = new Set(entities);
  return usesOf(world.entities(), entities.map(refTo)).filter(({ by }) => !inside.has(by));
}

/** Deletes the entities, and all that points at them. */
export function deletion(world: ReadonlyWorld, entities: readonly Entity[]): Change[] {
  const keys = new Set(entities.map((entity) => keyOf(refTo(entity))));
  const drop: Redirect = (reference) => (keys.has(targetKey(reference)) ? null : reference.vnum);
  const edits = new Edits(world);
  for (const by of new Set(outsideUses(world, entities).map((use) => use.by)))
    edits.put(mapReferences(by, drop));
  for (const entity of entities) edits.delete(refTo(entity));
  return edits.changes();
}

/** Gives entities other vnums, all at once, so that one may take a vnum that another leaves. */
export function renumbering(world: ReadonlyWorld, moves: readonly Move[], toArea: number): Edits {
  const vnums = new Map(moves.map(({ kind, from, to }) => [keyOf({ kind, id: from }), to]));
  const follow: Redirect = (reference) => vnums.get(targetKey(reference)) ?? reference.vnum;
  const leaving = moves.map(({ kind, from }) => ({ kind, id: from }));
  const edits = new Edits(world);
  for (const by of new Set(usesOf(world.entities(), leaving).map((use) => use.by)))
    edits.put(mapReferences(by, follow));
  const moved = moves.flatMap(({ kind, from, to }) => {
    const entity = edits.get(kind, from);
    return entity ? { ...entity, vnum: to, area: toArea } : [];
  });
  for (const ref of leaving) edits.delete(ref);
  for (const entity of moved) edits.put(entity);
  return edits;
}
