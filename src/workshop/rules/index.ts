// What a builder may do, and what a value may be. Every door has these rules, since they are here.
// They judge only what a change introduces, so what was imported stays editable however odd it is.
import isEqual from 'fast-deep-equal';
import type { WorldContext } from '../../checks/rule.js';
import type { Account } from '../../world/account.js';
import type { Change } from '../../world/change.js';
import { make, type Entity, type Kind } from '../../world/entity.js';
import { entryOf } from '../../world/parts.js';
import { refuse } from '../../world/refusal.js';
import { AREA } from './area.js';
import { HELP, requireMayName, SOCIAL } from './helps-and-socials.js';
import { requireIdentities } from './identity.js';
import { MOB } from './mob.js';
import { OBJECT } from './object.js';
import { PROGRAM } from './program.js';
import { referenceViolations } from './references.js';
import { ROOM } from './room.js';
import { requireFitting } from './size.js';
import { textViolations } from './texts.js';
import { checkField, type Violation } from './value-rules.js';

export const FIELD_RULES = {
  area: AREA,
  room: ROOM,
  mob: MOB,
  object: OBJECT,
  mobprog: PROGRAM,
  objprog: PROGRAM,
  roomprog: PROGRAM,
  help: HELP,
  social: SOCIAL,
} satisfies Record<Kind, object>;

/** The rules that go by the world as it is before the changes. */
export function requireAllowed(
  author: Account,
  setting: WorldContext,
  changes: readonly Change[],
): void {
  for (const change of changes) requireMayName(author, setting.world, change);
  requireIdentities(setting, changes);
}

/**
 * The rules for values, once the changes are applied. One command may pass a value from one entity to
 * another, as a door's flags to its far side, or take it from the entity that it `copies`.
 */
export function requireValid(
  setting: WorldContext,
  changes: readonly Change[],
  copies?: Entity,
): void {
  const others = changes.flatMap(({ before }) => before ?? []);
  for (const { before, after } of changes) {
    if (!after) continue;
    // A new mob starts with the reserved flag "npc", which it may therefore have.
    const from = before ?? (after.kind === 'mob' ? blankOf(after) : []);
    requireValues(setting, after, [from, copies ?? []].flat(), others);
    requireFitting(after, [from].flat());
  }
}

/** Likewise for what they point at. */
export function requireTargets(
  { world }: WorldContext,
  changes: readonly Change[],
  copies?: Entity,
): void {
  for (const { before, after } of changes) {
    const earlier = [before ?? [], copies ?? []].flat();
    if (after) requireNoneNew(after, [earlier], (state) => referenceViolations(world, state));
  }
}

/** For a state that joins two others: it must break no rule that neither of them does. */
export function requireValidMerge(
  setting: WorldContext,
  merged: Entity,
  sides: readonly Entity[],
): void {
  requireValues(setting, merged, sides, []);
  requireFitting(merged, sides);
}

const fieldOf = (entity: Entity, key: string) => entryOf<unknown>(entity, key);

const blanks = new Map<Kind, Entity>();

/** What a new entity of its kind starts with, and `clear` leaves. */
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

/** A default is allowed, but a help or a social must be given a name. */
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

function requireNoneNew(
  entity: Entity,
  excusing: readonly (readonly Entity[])[],
  violationsOf: (state: Entity) => Violation[],
): void {
  let found = violationsOf(entity);
  for (const state of found.length > 0 ? excusing.flat() : []) {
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
