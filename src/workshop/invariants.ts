// What must stay true of the world, whoever changes it and however.
import isEqual from 'fast-deep-equal';
import { z } from 'zod';
import { findingsIn, type WorldContext } from '../checks/rule.js';
import { orphanedReset } from '../checks/rules/boot.js';
import { isResolvedAtBoot, missingTarget } from '../checks/rules/references.js';
import type { Journal } from '../store/tables/journal.js';
import { formatRange, inRange, rangesOverlap, type Area } from '../world/area.js';
import { changeBetween, changedEntity, changedRef, type Change } from '../world/change.js';
import { targetKey, usesOf } from '../world/delete-and-renumber.js';
import { ChangeCollector } from '../world/change-collector.js';
import { entitySchema, keyOf, label, refTo, type Entity, type Kind } from '../world/entity.js';
import type { Finding } from '../world/finding.js';
import { referenceLocation, referencesOf } from '../world/references.js';
import { refuse } from '../world/refusal.js';
import { capitalise, sameWord } from '../world/wording.js';
import type { ReadonlyWorld } from '../world/world.js';
import { areaFor } from './new-entities.js';

/**
 * Validates the changes, drops those that change nothing, and combines those that are to the same entity.
 * Refuses if a change starts from a state that its entity is no longer in.
 */
export function normalise(world: ReadonlyWorld, changes: readonly Change[]): Change[] {
  const states = new Map<string, { first: Entity | null; last: Entity | null }>();
  for (const change of changes) {
    const target = changedRef(change);
    const present = world.get(target.kind, target.id) ?? null;
    const state = states.get(keyOf(target)) ?? { first: present, last: present };
    if (!isEqual(state.last, change.before)) {
      const what = capitalise(label(state.last ?? changedEntity(change)));
      refuse(
        change.before
          ? `${what} has just changed. Look again, and retry.`
          : `${what} exists already.`,
      );
    }
    states.set(keyOf(target), {
      first: state.first,
      last: change.after && validated(change.after),
    });
  }
  return [...states.values()].flatMap(({ first, last }) => changeBetween(first, last) ?? []);
}

const compiledSchemas = new Map<Kind, z.ZodType<Entity>>();

/**
 * A compiled schema is three times as fast. Each is compiled on first use, as all together take noticeably
 * long.
 */
function compiledSchemaFor(kind: Kind): z.ZodType<Entity> {
  const schema =
    compiledSchemas.get(kind) ??
    z.compile(entitySchema.options.find((it) => it.shape.kind.value === kind) ?? entitySchema);
  compiledSchemas.set(kind, schema);
  return schema;
}

function validated(entity: Entity): Entity {
  const result = compiledSchemaFor(entity.kind).safeParse(entity);
  return (
    result.data ??
    refuse(`${capitalise(label(entity))} is not valid: ${z.prettifyError(result.error)}`)
  );
}

/**
 * Where changes come from. Only `new` work must be free of new faults. What is `restored` or renumbered may
 * keep the faults that it had, and an `import` may also have overlapping ranges. `asave` reports those.
 */
export type Origin = 'new' | 'restored' | 'import';

/**
 * Must be called after the changes are applied. An undo may bring back a conflict that was imported:
 * `tolerated` has the keys of the entities that were part of that conflict.
 */
export function requireInvariants(
  context: WorldContext,
  changes: readonly Change[],
  origin: Origin,
  tolerated: ReadonlySet<string> = new Set(),
): void {
  const { world } = context;
  const isEnforced = (entity: Entity) => !tolerated.has(keyOf(refTo(entity)));
  for (const { before, after } of changes) {
    if (after?.kind === 'area') requireOwnFile(world, after);
    else if (after && !world.has('area', after.area))
      refuse(`The area of ${label(after)} no longer exists.`);
    if (after?.kind === 'area' && origin !== 'import')
      requireOwnRange(world, before?.kind === 'area' ? before : undefined, after, isEnforced);
    if (!after || origin !== 'new') continue;
    if (!before && 'vnum' in after) {
      const area = world.areaOf(after);
      const isInRange = area.vnums && inRange(area.vnums, after.vnum);
      const covering = isInRange ? undefined : world.areaCovering(after.vnum);
      if (!isInRange && !(covering && areaFor(context, after.kind, after.vnum, covering) === area))
        refuse(`Vnum ${after.vnum} is outside ${label(area)}.`);
    }
    const [fault] = newFaults(context, before, after);
    if (fault) refuse(`That would stop the game from booting. ${fault.message}`);
  }
  requireUnused(
    world,
    changes.flatMap(({ before, after }) => (after ? [] : before)),
    tolerated.size > 0 ? [...world.entities()].filter(isEnforced) : undefined,
  );
}

function requireOwnFile(world: ReadonlyWorld, area: Area): void {
  const other = world
    .areas()
    .find((it) => it.id !== area.id && sameWord(it.filename, area.filename));
  if (other) refuse(`${area.filename} is already the file of ${label(other)}.`);
}

function requireOwnRange(
  world: ReadonlyWorld,
  before: Area | undefined,
  area: Area,
  isEnforced: (entity: Entity) => boolean,
): void {
  const [old, range] = [before?.vnums, area.vnums];
  if (isEqual(old, range)) return;
  if (range && range.low > range.high)
    refuse(`The lower vnum of ${formatRange(range)} is above the upper one.`);
  for (const other of world.areas()) {
    // An overlap that was imported may stay, or it could not be fixed one step at a time.
    if (other.id === area.id || !range || !other.vnums || (old && rangesOverlap(old, other.vnums)))
      continue;
    if (rangesOverlap(range, other.vnums) && isEnforced(other)) {
      refuse(
        `${formatRange(range)} overlaps ${label(other)}, which has ${formatRange(other.vnums)}. ` +
          'Type "alist vnums" to see what is free.',
      );
    }
  }
  const leftOut = world
    .members(area.id)
    .find(
      (it) =>
        'vnum' in it &&
        old &&
        inRange(old, it.vnum) &&
        !(range && inRange(range, it.vnum)) &&
        isEnforced(it),
    );
  if (leftOut) refuse(`That range would leave out ${label(leftOut)}.`);
}

/**
 * Returns the faults that a change adds. They are counted and not matched, since a reset's number may
 * change.
 */
export function newFaults(context: WorldContext, before: Entity | null, after: Entity): Finding[] {
  const rules = [missingTarget, orphanedReset];
  if (findingsIn([after], rules, context).length === 0) return [];
  return rules.flatMap((rule) => {
    const faults = findingsIn([after], [rule], context);
    return faults.length > 0 && before
      ? faults.slice(findingsIn([before], [rule], context).length)
      : faults;
  });
}

/**
 * Refuses to restore a reference to something that has since been deleted or renumbered. If its vnum is no
 * longer in any area, later checks would take it for a reference to a part of the game that was never
 * imported.
 */
export async function requireTargetsKept(
  world: ReadonlyWorld,
  journal: Journal,
  changes: readonly Change[],
): Promise<void> {
  const edits = new ChangeCollector(world);
  for (const change of changes) {
    if (change.after) edits.put(change.after);
    else edits.delete(changedRef(change));
  }
  for (const { before, after } of changes) {
    const oldTargets = new Set(before ? referencesOf(before).map(targetKey) : []);
    for (const reference of after ? referencesOf(after).filter(isResolvedAtBoot) : []) {
      if (
        !after ||
        oldTargets.has(targetKey(reference)) ||
        edits.get(reference.kind, reference.vnum)
      )
        continue;
      const [last] = await journal.entries({ kind: reference.kind, id: reference.vnum }, 1);
      if (!last) continue;
      refuse(
        `${capitalise(referenceLocation(reference))} of ${label(after)} would name ${targetKey(reference)}, which ${last.head.author} has since removed, with "${last.head.command}".`,
      );
    }
  }
}

/** Refuses if a removed area still has members, or if one of the `candidates` needs a removed entity. */
export function requireUnused(
  world: ReadonlyWorld,
  removed: readonly Entity[],
  candidates = world.entities(),
): void {
  if (removed.length === 0) return;
  for (const area of removed.filter((entity) => entity.kind === 'area')) {
    const [member] = world.members(area.id);
    if (member) refuse(`${capitalise(label(area))} still holds ${label(member)}.`);
  }
  const use = usesOf(candidates, removed.map(refTo)).find(({ reference }) =>
    isResolvedAtBoot(reference),
  );
  if (use)
    refuse(
      `${capitalise(targetKey(use.reference))} is still named by ${referenceLocation(use.reference)} of ${label(use.by)}.`,
    );
}
