// What must stay true of the world, whoever changes it and however.
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import { orphanedReset } from '../checks/boot.js';
import { isVital, missingTarget } from '../checks/references.js';
import { findingsIn, type Setting } from '../checks/rule.js';
import { formatRange, inRange, overlap, type Area } from '../world/area.js';
import { between, subjectOf, targetOf, type Change } from '../world/change.js';
import { entitySchema, keyOf, label, refTo, type Entity } from '../world/entity.js';
import { placeOf, referencesOf } from '../world/references.js';
import { refuse } from '../world/refusal.js';
import { capitalise, sameWord } from '../world/wording.js';
import type { ReadonlyWorld } from '../world/world.js';

/**
 * Validates the changes, drops those that change nothing, and joins those to the same entity.
 * Refuses if one starts from a state that its entity is no longer in.
 */
export function normalise(world: ReadonlyWorld, changes: readonly Change[]): Change[] {
  const states = new Map<string, { first: Entity | null; last: Entity | null }>();
  for (const change of changes) {
    const target = targetOf(change);
    const present = world.get(target.kind, target.id) ?? null;
    const state = states.get(keyOf(target)) ?? { first: present, last: present };
    if (!isDeepStrictEqual(state.last, change.before)) {
      const what = capitalise(label(state.last ?? subjectOf(change)));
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
  return [...states.values()].flatMap(({ first, last }) => between(first, last) ?? []);
}

function validated(entity: Entity): Entity {
  const result = entitySchema.safeParse(entity);
  return (
    result.data ??
    refuse(`${capitalise(label(entity))} is not valid: ${z.prettifyError(result.error)}`)
  );
}

/**
 * Judges the world once the changes are applied. With `asItCame`, the entities are not a builder's
 * new work but an import, and keep whatever faults they came with, for `asave` to name.
 */
export function requireSound(
  setting: Setting,
  changes: readonly Change[],
  asItCame: boolean,
): void {
  const { world } = setting;
  for (const { before, after } of changes) {
    if (after?.kind === 'area') requireOwnFile(world, after);
    else if (after && !world.has('area', after.area))
      refuse(`The area of ${label(after)} no longer exists.`);
    if (!after || asItCame) continue;
    if (after.kind === 'area')
      requireOwnRange(world, before?.kind === 'area' ? before : undefined, after);
    if (!before && 'vnum' in after) {
      const area = world.areaOf(after);
      if (!area.vnums || !inRange(area.vnums, after.vnum))
        refuse(`Vnum ${after.vnum} is outside ${label(area)}.`);
    }
    requireNoNewFault(setting, before, after);
  }
  requireUnused(
    world,
    changes.flatMap(({ before, after }) => (after ? [] : before)),
  );
}

function requireOwnFile(world: ReadonlyWorld, area: Area): void {
  const other = world
    .areas()
    .find((it) => it.id !== area.id && sameWord(it.filename, area.filename));
  if (other) refuse(`${area.filename} is already the file of ${label(other)}.`);
}

function requireOwnRange(world: ReadonlyWorld, before: Area | undefined, area: Area): void {
  const [old, range] = [before?.vnums, area.vnums];
  if (isDeepStrictEqual(old, range)) return;
  if (range && range.low > range.high)
    refuse(`The lower vnum of ${formatRange(range)} is above the upper one.`);
  for (const other of world.areas()) {
    // An overlap that was imported may stay, or there would be no way to mend it by steps.
    if (other.id === area.id || !range || !other.vnums || (old && overlap(old, other.vnums)))
      continue;
    if (overlap(range, other.vnums)) {
      refuse(
        `${formatRange(range)} overlaps ${label(other)}, which has ${formatRange(other.vnums)}. ` +
          'Type "alist vnums" to see what is free.',
      );
    }
  }
  const leftOut = world
    .members(area.id)
    .find(
      (it) => 'vnum' in it && old && inRange(old, it.vnum) && !(range && inRange(range, it.vnum)),
    );
  if (leftOut) refuse(`That range would leave out ${label(leftOut)}.`);
}

function requireNoNewFault(setting: Setting, before: Entity | null, after: Entity): void {
  for (const rule of [missingTarget, orphanedReset]) {
    const faults = findingsIn([after], [rule], setting);
    const last = faults.at(-1);
    if (last && faults.length > findingsIn(before ? [before] : [], [rule], setting).length) {
      refuse(`That would stop the game from booting. ${last.message}`);
    }
  }
}

function requireUnused(world: ReadonlyWorld, removed: readonly Entity[]): void {
  if (removed.length === 0) return;
  for (const area of removed.filter((entity) => entity.kind === 'area')) {
    const [member] = world.members(area.id);
    if (member) refuse(`${capitalise(label(area))} still holds ${label(member)}.`);
  }
  const keys = new Set(removed.map((entity) => keyOf(refTo(entity))));
  for (const entity of world.entities()) {
    const use = referencesOf(entity).find(
      (it) => isVital(it) && keys.has(keyOf({ kind: it.kind, id: it.vnum })),
    );
    if (use)
      refuse(
        `${capitalise(use.kind)} ${use.vnum} is still named by ${placeOf(use)} of ${label(entity)}.`,
      );
  }
}
