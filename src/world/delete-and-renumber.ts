// Deleting and renumbering entities. Both have to find and update every reference to them.
import type { Change } from './change.js';
import { ChangeCollector } from './change-collector.js';
import { keyOf, refTo, type Entity, type Kind, type Ref } from './entity.js';
import {
  forEachReference,
  mapReferences,
  type Reference,
  type ReferenceMapper,
} from './references.js';
import type { VnumMove } from './revision.js';
import type { ReadonlyWorld } from './world.js';

/** A reference, with the entity that holds it. */
export interface ReferenceUse {
  readonly by: Entity;
  readonly reference: Reference;
}

export const targetKey = ({ kind, vnum }: Reference) => keyOf({ kind, id: vnum });

/** Returns a function that finds the references to `targets` in the entities that it is given. */
export function createUsesFinder(
  targets: readonly Ref[],
): (entities: Iterable<Entity>) => ReferenceUse[] {
  const wanted = new Map<Kind, Set<number>>();
  for (const { kind, id } of targets)
    wanted.set(kind, (wanted.get(kind) ?? new Set<number>()).add(id));
  return (entities) => {
    const uses: ReferenceUse[] = [];
    for (const by of entities) {
      forEachReference(by, (reference) => {
        if (wanted.get(reference.kind)?.has(reference.vnum)) uses.push({ by, reference });
      });
    }
    return uses;
  };
}

export function usesOf(entities: Iterable<Entity>, targets: readonly Ref[]): ReferenceUse[] {
  return createUsesFinder(targets)(entities);
}

/** The references to any of these entities from the rest of the world. */
export function outsideUses(world: ReadonlyWorld, entities: readonly Entity[]): ReferenceUse[] {
  const ignored = new Set(entities);
  return usesOf(world.entities(), entities.map(refTo)).filter(({ by }) => !ignored.has(by));
}

/** The changes that delete the entities and remove every reference to them. */
export function changesToDelete(world: ReadonlyWorld, entities: readonly Entity[]): Change[] {
  const keys = new Set(entities.map((entity) => keyOf(refTo(entity))));
  const dropReference: ReferenceMapper = (reference) =>
    keys.has(targetKey(reference)) ? null : reference.vnum;
  const edits = new ChangeCollector(world);
  for (const by of new Set(outsideUses(world, entities).map((use) => use.by)))
    edits.put(mapReferences(by, dropReference));
  for (const entity of entities) edits.delete(refTo(entity));
  return edits.changes();
}

/**
 * The edits that renumber entities and update every reference to them. The moves happen all at once, so one
 * entity may take a vnum that another gives up.
 */
export function editsToRenumber(
  world: ReadonlyWorld,
  moves: readonly VnumMove[],
  toArea: number,
): ChangeCollector {
  const newVnums = new Map(moves.map(({ kind, from, to }) => [keyOf({ kind, id: from }), to]));
  const followMove: ReferenceMapper = (reference) =>
    newVnums.get(targetKey(reference)) ?? reference.vnum;
  const oldRefs = moves.map(({ kind, from }) => ({ kind, id: from }));
  const edits = new ChangeCollector(world);
  for (const by of new Set(usesOf(world.entities(), oldRefs).map((use) => use.by)))
    edits.put(mapReferences(by, followMove));
  const renumbered = moves.flatMap(({ kind, from, to }) => {
    const entity = edits.get(kind, from);
    return entity ? { ...entity, vnum: to, area: toArea } : [];
  });
  for (const ref of oldRefs) edits.delete(ref);
  for (const entity of renumbered) edits.put(entity);
  return edits;
}
