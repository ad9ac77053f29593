// The one declaration of which fields point at other entities.
import type { Area, Elsewhere } from './area.js';
import type { Entity, VnumKind } from './entity.js';
import type { Mob, Shop } from './mob.js';
import { numberValue, withValue, type Obj } from './object.js';
import { entryOf, newestFirst, NO_VNUM, withEntry, type Trigger } from './parts.js';
import { dependentsOf, type Reset } from './reset.js';
import type { Room } from './room.js';
import { languageOf } from '../programs/languages.js';
import { ATTACHED, RUNNER_OF, type Program, type ProgramKind } from './program.js';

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
    | 'argument'
    | 'code'
    | 'stock'
    | 'premises'
    | 'keeper'
    | 'elsewhere';
  /** Which one of that role: an exit's or a value's name, a number in a list, from 0, or a line of code. */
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

/** Where a reference stands that is in a mob's shop, rather than in one of an area's entries. */
const OWN_SHOP = 'shop';

/** The triggers whose argument may be an object's vnum. */
const OBJECT_EVENTS: Record<ProgramKind, readonly string[]> = {
  mobprog: ['give'],
  objprog: [],
  roomprog: ['give', 'get', 'drop'],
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
    case 'help':
    case 'social':
      return entity;
    default:
      return inProgram(entity, redirect);
  }
}

/** Visits each of an entity's references. Nothing is copied. */
export function forEachReference(entity: Entity, visit: (reference: Reference) => void): void {
  mapReferences(entity, (reference) => {
    visit(reference);
    return reference.vnum;
  });
}

export function referencesOf(entity: Entity): Reference[] {
  const found: Reference[] = [];
  forEachReference(entity, (reference) => found.push(reference));
  return found;
}

export function isKey({ role, at }: Reference): boolean {
  return role === 'key' || (role === 'value' && at === 'key');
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
    case 'code':
      return `line ${at}`;
    case 'argument':
    case 'trigger':
      return `trigger ${at}`;
    case 'value':
    case 'link':
      return `its ${at}`;
    case 'equipment':
      return `its ${at} slot`;
    case 'stock':
    case 'premises':
      return at === OWN_SHOP ? 'its shop' : `entry ${Number(at) + 1} for other areas`;
    case 'keeper':
    case 'elsewhere':
      return `entry ${Number(at) + 1} for other areas`;
  }
}

function inRoom(room: Room, redirect: Redirect): Room {
  const exits = inRecord(room.exits, (exit, at) => {
    const to =
      exit.to === null ? null : redirect({ kind: 'room', vnum: exit.to, role: 'exit', at });
    const key =
      exit.key > 0
        ? (redirect({ kind: 'object', vnum: exit.key, role: 'key', at }) ?? 0)
        : exit.key;
    if (to === exit.to) return key === exit.key ? exit : { ...exit, key };
    return to === null ? null : { ...exit, to, key };
  });
  const mapped = room.resets.map((reset, at) => inReset(reset, at, redirect));
  const resets = remaining(room.resets, withDependentsRemoved(room.resets, mapped));
  const triggers = inTriggers(room.triggers, 'roomprog', redirect);
  const isSame = exits === room.exits && resets === room.resets && triggers === room.triggers;
  return isSame ? room : { ...room, exits, resets, triggers };
}

/** The record with its entries mapped, less those that become null: itself, if none differs. */
function inRecord<T>(
  record: Record<string, T>,
  map: (value: T, key: string) => T | null,
): Record<string, T> {
  let mapped = record;
  for (const key in record) {
    const value = map(record[key] as T, key);
    if (value !== record[key]) mapped = withEntry<T>(mapped, key, value ?? undefined);
  }
  return mapped;
}

/** Likewise for a list. */
function remaining<T>(list: T[], mapped: readonly (T | null)[]): T[] {
  return mapped.every((it, at) => it === list[at]) ? list : mapped.filter((it) => it !== null);
}

function inReset(reset: Reset, at: number, redirect: Redirect): Reset | null {
  if (reset.type === 'remove')
    return pointing(
      reset,
      'target',
      redirect({ kind: 'object', vnum: reset.target, role: 'reset', at }),
    );
  if (reset.type === 'attach')
    return pointing(
      reset,
      'program',
      redirect({ kind: 'mobprog', vnum: reset.program, role: 'reset', at }),
    );
  if (reset.type === 'mob')
    return pointing(reset, 'mob', redirect({ kind: 'mob', vnum: reset.mob, role: 'reset', at }));
  if (!('object' in reset)) return reset;
  const loading = pointing(
    reset,
    'object',
    redirect({ kind: 'object', vnum: reset.object, role: 'reset', at }),
  );
  if (reset.type !== 'put') return loading;
  const container = redirect({ kind: 'object', vnum: reset.container, role: 'container', at });
  return loading?.type === 'put' ? pointing(loading, 'container', container) : null;
}

/** The holder with a vnum in one of its fields, or null if the vnum is. */
function pointing<T>(holder: T, field: keyof T, vnum: number | null): T | null {
  if (vnum === null) return null;
  return holder[field] === vnum ? holder : { ...holder, [field]: vnum };
}

function withDependentsRemoved<T>(resets: readonly Reset[], mapped: (T | null)[]): (T | null)[] {
  if (!mapped.includes(null)) return mapped;
  const orphans = mapped.flatMap((reset, at) => (reset ? [] : dependentsOf(resets, at)));
  return mapped.map((reset, at) => (orphans.includes(at) ? null : reset));
}

function inMob(mob: Mob, redirect: Redirect): Mob {
  const equipment = inRecord(mob.equipment, (vnum, at) =>
    redirect({ kind: 'object', vnum, role: 'equipment', at }),
  );
  const shop = mob.shop && inShop(mob.shop, OWN_SHOP, redirect);
  const triggers = inTriggers(mob.triggers, 'mobprog', redirect);
  const isSame = equipment === mob.equipment && shop === mob.shop && triggers === mob.triggers;
  return isSame ? mob : { ...mob, equipment, shop, triggers };
}

function inShop(shop: Shop, at: Reference['at'], redirect: Redirect): Shop {
  const each = (vnums: number[], kind: VnumKind, role: Reference['role']) =>
    vnums.flatMap((vnum) => redirect({ kind, vnum, role, at }) ?? []);
  return {
    ...shop,
    ...(shop.sells && { sells: each(shop.sells, 'object', 'stock') }),
    ...(shop.rooms && { rooms: each(shop.rooms, 'room', 'premises') }),
  };
}

function inTriggers(triggers: Trigger[], kind: ProgramKind, redirect: Redirect): Trigger[] {
  if (triggers.length === 0) return triggers;
  const mapped = triggers.map((trigger, index) => {
    const at = newestFirst(triggers, index);
    const program = redirect({
      kind: trigger.event === ATTACHED ? 'mobprog' : kind,
      vnum: trigger.program,
      role: 'trigger',
      at,
    });
    const aimed = pointing(trigger, 'program', program);
    if (!OBJECT_EVENTS[kind].includes(trigger.event) || !/^[1-9]\d*$/.test(trigger.argument))
      return aimed;
    const object = redirect({
      kind: 'object',
      vnum: Number(trigger.argument),
      role: 'argument',
      at,
    });
    return aimed && object !== null ? { ...aimed, argument: String(object) } : null;
  });
  return remaining(triggers, mapped);
}

function inProgram(program: Program, redirect: Redirect): Program {
  const code = languageOf(program).redirect(
    program.code,
    RUNNER_OF[program.kind],
    ({ kind, vnum, line }) =>
      redirect({ kind: kind === 'program' ? program.kind : kind, vnum, role: 'code', at: line }),
  );
  return { ...program, code };
}

function inObject(object: Obj, redirect: Redirect): Obj {
  const link = optional({ kind: 'object', vnum: object.link, role: 'link', at: 'link' }, redirect);
  const triggers = inTriggers(object.triggers, 'objprog', redirect);
  let mapped =
    link === object.link && triggers === object.triggers ? object : { ...object, link, triggers };
  for (const at in object.values) {
    const kind = entryOf(VNUM_VALUES, at);
    if (!kind) continue;
    const vnum = numberValue(object, at);
    const to = optional({ kind, vnum, role: 'value', at }, redirect);
    if (to !== vnum) mapped = withValue(mapped, at, to);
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
  // The Circle family has shops with no keeper, and objects that load into no room.
  const follow = (kind: VnumKind, vnum: number, role: Reference['role'] = 'elsewhere') =>
    vnum === NO_VNUM ? vnum : redirect({ kind, vnum, role, at });
  if (entry.type === 'shop') {
    // A shop with a number is a record of its own, which boots whether or not its keeper exists.
    const mob = follow('mob', entry.mob, entry.shop.number === undefined ? 'elsewhere' : 'keeper');
    return mob === null ? null : { ...entry, mob, shop: inShop(entry.shop, at, redirect) };
  }
  if (entry.type === 'special') {
    const mob = follow('mob', entry.mob);
    return mob === null ? null : { ...entry, mob };
  }
  const room = follow('room', entry.room);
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
