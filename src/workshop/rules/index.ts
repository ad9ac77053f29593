// What a builder may do, and what a value may be. The rules are here so that telnet, the page and the API
// all have the same ones. They check only what a change introduces, so an imported entity stays editable
// however odd it is.
import isEqual from 'fast-deep-equal';
import type { WorldContext } from '../../checks/rule.js';
import type { Account } from '../../world/account.js';
import type { Change } from '../../world/change.js';
import { make, type Entity, type Kind } from '../../world/entity.js';
import { refuse } from '../../world/refusal.js';
import { entryOf } from '../../world/schema-parts.js';
import { AREA_FIELD_RULES } from './area.js';
import { HELP_FIELD_RULES, requireMayName, SOCIAL_FIELD_RULES } from './helps-and-socials.js';
import { requireIdentities } from './identity.js';
import { MOB_FIELD_RULES } from './mob.js';
import { OBJECT_FIELD_RULES } from './object.js';
import { PROGRAM_FIELD_RULES } from './program.js';
import { referenceViolations } from './references.js';
import { ROOM_FIELD_RULES } from './room.js';
import { requireWithinSizeLimit } from './size.js';
import { textViolations } from './texts.js';
import { checkField, type Violation } from './value-rules.js';

export const FIELD_RULES = {
  area: AREA_FIELD_RULES,
  room: ROOM_FIELD_RULES,
  mob: MOB_FIELD_RULES,
  object: OBJECT_FIELD_RULES,
  mobprog: PROGRAM_FIELD_RULES,
  objprog: PROGRAM_FIELD_RULES,
  roomprog: PROGRAM_FIELD_RULES,
  help: HELP_FIELD_RULES,
  social: SOCIAL_FIELD_RULES,
} satisfies Record<Kind, object>;

/** The rules that are checked before the changes are applied. */
export function requireAllowed(
  author: Account,
  context: WorldContext,
  changes: readonly Change[],
): void {
  for (const change of changes) requireMayName(author, context.world, change);
  requireIdentities(context, changes);
}

/**
 * Checks the values, after the changes are applied. A value that breaks a rule is still accepted if the
 * command takes it from another entity that it changes (such as a door's flags from its far side), or from
 * `copies`.
 */
export function requireValidValues(
  context: WorldContext,
  changes: readonly Change[],
  copies?: Entity,
): void {
  const others = changes.flatMap(({ before }) => before ?? []);
  for (const { before, after } of changes) {
    if (!after) continue;
    // A new mob starts with the reserved flag "npc", which it may therefore have.
    const from = before ?? (after.kind === 'mob' ? blankOf(after) : []);
    requireValues(context, after, [from, copies ?? []].flat(), others);
    requireWithinSizeLimit(after, [from].flat());
  }
}

/** Checks that the changes add no bad references, after they are applied. */
export function requireValidReferences(
  { world }: WorldContext,
  changes: readonly Change[],
  copies?: Entity,
): void {
  for (const { before, after } of changes) {
    const earlier = [before ?? [], copies ?? []].flat();
    if (after) requireNoneNew(after, [earlier], (state) => referenceViolations(world, state));
  }
}

/** Checks a state that merges two others. It may break only the rules that one of them already breaks. */
export function requireValidMerge(
  context: WorldContext,
  merged: Entity,
  sides: readonly Entity[],
): void {
  requireValues(context, merged, sides, []);
  requireWithinSizeLimit(merged, sides);
}

const fieldOf = (entity: Entity, key: string) => entryOf<unknown>(entity, key);

const blanks = new Map<Kind, Entity>();

/** Returns the default values for the entity's kind, which a new entity starts with and `clear` restores. */
function blankOf(entity: Entity): Entity {
  const { kind } = entity;
  const place =
    kind === 'area'
      ? { id: 1, filename: 'new.are' }
      : { area: 1, ...('vnum' in entity ? { vnum: 1 } : { id: 1 }) };
  const blank = blanks.get(kind) ?? make(kind, place);
  blanks.set(kind, blank);
  return blank;
}

/** A default value is always allowed, except that a help or a social must be given a name. */
function isDefault(entity: Entity, key: string): boolean {
  const { kind } = entity;
  const isName = (kind === 'help' && key === 'keywords') || (kind === 'social' && key === 'name');
  return !isName && isEqual(fieldOf(entity, key), fieldOf(blankOf(entity), key));
}

function requireValues(
  { world, dialect }: WorldContext,
  entity: Entity,
  earlier: readonly Entity[],
  others: readonly Entity[],
): void {
  const rules = FIELD_RULES[entity.kind];
  for (const key of Object.keys(rules)) {
    const value = fieldOf(entity, key);
    if (earlier.some((it) => isEqual(fieldOf(it, key), value)) || isDefault(entity, key)) continue;
    requireNoneNew(entity, [earlier, others], (state) => [
      ...textViolations(key, fieldOf(state, key)),
      ...checkField(rules, state, key, {
        world,
        dialect,
        entity: state,
        earlier: state === entity ? earlier : [],
        path: [],
      }),
    ]);
  }
}

/** Refuses if the entity has a violation that none of the earlier states had. */
function requireNoneNew(
  entity: Entity,
  earlierStates: readonly (readonly Entity[])[],
  violationsOf: (state: Entity) => Violation[],
): void {
  let found = violationsOf(entity);
  for (const state of found.length > 0 ? earlierStates.flat() : []) {
    if (state.kind === entity.kind) found = notAmong(found, violationsOf(state));
    if (found.length === 0) return;
  }
  if (found[0]) refuse(found[0].message);
}

function notAmong(violations: readonly Violation[], old: readonly Violation[]): Violation[] {
  const amounts = new Map<string, number>();
  for (const { key, amount = 1 } of old) amounts.set(key, Math.max(amount, amounts.get(key) ?? 0));
  return violations.filter(({ key, amount = 1 }) => amount > (amounts.get(key) ?? 0));
}
