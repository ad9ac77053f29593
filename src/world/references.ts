// The one declaration of which fields point at other entities.
import type { Area, Elsewhere } from './area.js';
import type { Entity, VnumKind } from './entity.js';
import type { Mob } from './mob.js';
import { numberValue, withValue, type Obj } from './object.js';
import { newestFirst, type Trigger } from './parts.js';
import { dependentsOf, type Reset } from './reset.js';
import type { Room } from './room.js';

export interface Reference {
  readonly kind: VnumKind;
  readonly vnum: number;
  readonly role:
    | 'exit'
    | 'key'
    | 'reset'
    | 'container'
    | 'trigger'
    | 'value'
    | 'link'
    | 'equipment'
    | 'elsewhere';
  /** Which one of that role: an exit's or a value's name, or a number in a list, from 0. */
  readonly at: string | number;
}

/** Gives the vnum that a reference should have, or null to remove it. */
export type Redirect = (reference: Reference) => number | null;

/** The object values that hold a vnum. */
export const VNUM_VALUES: Readonly<Record<string, VnumKind>> = {
  key: 'object',
  destination: 'room',
  content1: 'object',
  content2: 'object',
  content3: 'object',
  content4: 'object',
};

/**
 * The entity with each of its references redirected. Removing one also removes what is
 * meaningless without it: the exit, the trigger, the reset and all that loads into it.
 */
export function mapReferences<E extends Entity>(entity: E, redirect: Redirect): E;
export function mapReferences(entity: Entity, redirect: Redirect): Entity {
  switch (entity.kind) {
    case 'area':
      return inArea(entity, redirect);
    case 'room':
      return inRoom(entity, redirect);
    case 'mob':
      return inMob(entity, redirect);
    case 'object':
      return inObject(entity, redirect);
    default:
      return entity;
  }
}

export function referencesOf(entity: Entity): Reference[] {
  const found: Reference[] = [];
  mapReferences(entity, (reference) => {
    found.push(reference);
    return reference.vnum;
  });
  return found;
}

/** Where in its entity a reference stands, in builders' words. */
export function placeOf({ role, at }: Reference): string {
  switch (role) {
    case 'exit':
      return `the ${at} exit`;
    case 'key':
      return `the key of the ${at} exit`;
    case 'reset':
    case 'container':
      return `reset ${Number(at) + 1}`;
    case 'trigger':
      return `trigger ${at}`;
    case 'value':
    case 'link':
      return `its ${at}`;
    case 'equipment':
      return `its ${at} slot`;
    case 'elsewhere':
      return `entry ${Number(at) + 1} for other areas`;
  }
}

function inRoom(room: Room, redirect: Redirect): Room {
  const exits = Object.entries(room.exits).flatMap(([at, exit]) => {
    const to = exit.to && redirect({ kind: 'room', vnum: exit.to, role: 'exit', at });
    const key = optional({ kind: 'object', vnum: exit.key, role: 'key', at }, redirect);
    return exit.to && !to ? [] : [[at, { ...exit, to, key }] as const];
  });
  const resets = room.resets.map((reset, at) => inReset(reset, at, redirect));
  return {
    ...room,
    exits: Object.fromEntries(exits),
    triggers: inTriggers(room.triggers, 'roomprog', redirect),
    resets: withDependentsRemoved(room.resets, resets).filter((reset) => reset !== null),
  };
}

function inReset(reset: Reset, at: number, redirect: Redirect): Reset | null {
  if (reset.type === 'random') return reset;
  if (reset.type === 'mob') {
    const mob = redirect({ kind: 'mob', vnum: reset.mob, role: 'reset', at });
    return mob === null ? null : { ...reset, mob };
  }
  const object = redirect({ kind: 'object', vnum: reset.object, role: 'reset', at });
  if (reset.type !== 'put') return object === null ? null : { ...reset, object };
  const container = redirect({ kind: 'object', vnum: reset.container, role: 'container', at });
  return object === null || container === null ? null : { ...reset, object, container };
}

function withDependentsRemoved<T>(resets: readonly Reset[], mapped: (T | null)[]): (T | null)[] {
  const orphans = mapped.flatMap((reset, at) => (reset ? [] : dependentsOf(resets, at)));
  return mapped.map((reset, at) => (orphans.includes(at) ? null : reset));
}

function inMob(mob: Mob, redirect: Redirect): Mob {
  const equipment = Object.entries(mob.equipment).flatMap(([at, vnum]) => {
    const object = redirect({ kind: 'object', vnum, role: 'equipment', at });
    return object === null ? [] : [[at, object] as const];
  });
  return {
    ...mob,
    equipment: Object.fromEntries(equipment),
    triggers: inTriggers(mob.triggers, 'mobprog', redirect),
  };
}

function inTriggers(triggers: Trigger[], kind: VnumKind, redirect: Redirect): Trigger[] {
  return triggers.flatMap((trigger, index) => {
    const at = newestFirst(triggers, index);
    const program = redirect({ kind, vnum: trigger.program, role: 'trigger', at });
    return program === null ? [] : [{ ...trigger, program }];
  });
}

function inObject(object: Obj, redirect: Redirect): Obj {
  let mapped = {
    ...object,
    link: optional({ kind: 'object', vnum: object.link, role: 'link', at: 'link' }, redirect),
    triggers: inTriggers(object.triggers, 'objprog', redirect),
  };
  for (const [at, kind] of Object.entries(VNUM_VALUES)) {
    const vnum = numberValue(object, at);
    if (vnum) mapped = withValue(mapped, at, optional({ kind, vnum, role: 'value', at }, redirect));
  }
  return mapped;
}

function inArea(area: Area, redirect: Redirect): Area {
  const mapped = area.elsewhere.map((entry, at) => inElsewhere(entry, at, redirect));
  // An area lists a room's resets together, so their holders are found as in a room.
  const resets = area.elsewhere.map((entry): Reset =>
    entry.type === 'reset' ? entry.reset : { type: 'random', exits: 0 },
  );
  const elsewhere = withDependentsRemoved(resets, mapped).filter((entry) => entry !== null);
  return { ...area, elsewhere };
}

function inElsewhere(entry: Elsewhere, at: number, redirect: Redirect): Elsewhere | null {
  if ('mob' in entry) {
    const mob = redirect({ kind: 'mob', vnum: entry.mob, role: 'elsewhere', at });
    return mob === null ? null : { ...entry, mob };
  }
  const room = redirect({ kind: 'room', vnum: entry.room, role: 'elsewhere', at });
  if (entry.type === 'door') return room === null ? null : { ...entry, room };
  const reset = inReset(entry.reset, at, (reference) =>
    redirect({ ...reference, role: reference.role === 'reset' ? 'elsewhere' : reference.role }),
  );
  return room === null || reset === null ? null : { ...entry, room, reset };
}

/** For a field in which zero or less means "none". */
function optional(reference: Reference, redirect: Redirect): number {
  return reference.vnum > 0 ? (redirect(reference) ?? 0) : reference.vnum;
}
