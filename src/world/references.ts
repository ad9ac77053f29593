// The only place that knows which fields of an entity refer to other entities. `check`, `refs`, `delete`
// and `renumber` are all built on `mapReferences`, so a new field that holds a vnum must be added here.
//
// The private `map...` functions avoid copying where they can, since a search runs them over the whole
// world.
import { languageOf } from '../programs/languages.js';
import type { Area, ElsewhereEntry } from './area.js';
import type { Entity, VnumKind } from './entity.js';
import type { Mob, Shop } from './mob.js';
import { numberValue, withValue, type Obj } from './object.js';
import { ATTACHED_EVENT, RUNNER_OF, type Program, type ProgramKind } from './program.js';
import { dependentsOf, type Reset } from './reset.js';
import type { Room } from './room.js';
import { entryOf, newestFirst, NO_VNUM, withEntry, type Trigger } from './schema-parts.js';

/** A vnum in one of an entity's fields. `kind` and `vnum` identify the target, which may not exist. */
export interface Reference {
  readonly kind: VnumKind;
  readonly vnum: number;
  /** Which field holds the vnum. */
  readonly role:
    | 'exit'
    | 'key'
    | 'reset'
    | 'container' // The container of a `put` reset.
    | 'trigger'
    | 'value' // One of an object's `VNUM_VALUES`.
    | 'link' // The object that an object is paired with.
    | 'equipment'
    | 'argument' // An object that a trigger's argument names.
    | 'code'
    | 'stock' // An object that a shop sells.
    | 'premises' // A room in which a shop trades.
    | 'keeper' // The mob of a numbered shop in an area's `elsewhere` list.
    | 'elsewhere'; // Any other room, mob or object in that list.
  /** Where in that field: the name of an exit or value, an index from 0, or a line number in code. */
  readonly at: string | number;
}

/** Returns the vnum that a reference should have, or null to remove the reference. */
export type ReferenceMapper = (reference: Reference) => number | null;

/** The object values that hold a vnum. */
export const VNUM_VALUES: Readonly<Record<string, VnumKind>> = {
  key: 'object',
  destination: 'room',
  content1: 'object',
  content2: 'object',
  content3: 'object',
  content4: 'object',
};

/** The `at` of a reference in a mob's own shop. For a shop in an area's `elsewhere` list, it is an index. */
const OWN_SHOP = 'shop';

/** The trigger events whose argument may be an object's vnum. */
const OBJECT_EVENTS: Record<ProgramKind, readonly string[]> = {
  mobprog: ['give'],
  objprog: [],
  roomprog: ['give', 'get', 'drop'],
};

/**
 * Returns the entity with each reference replaced by what `mapper` gives. Removing a reference also removes
 * what is meaningless without it: the exit, the trigger, or the reset and all that loads into it.
 */
export function mapReferences<E extends Entity>(entity: E, mapper: ReferenceMapper): E;
export function mapReferences(entity: Entity, mapper: ReferenceMapper): Entity {
  switch (entity.kind) {
    case 'area':
      return mapArea(entity, mapper);
    case 'room':
      return mapRoom(entity, mapper);
    case 'mob':
      return mapMob(entity, mapper);
    case 'object':
      return mapObject(entity, mapper);
    case 'help':
    case 'social':
      return entity;
    default:
      return mapProgram(entity, mapper);
  }
}

/** Calls `visit` with each of an entity's references. */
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

export function isKeyReference({ role, at }: Reference): boolean {
  return role === 'key' || (role === 'value' && at === 'key');
}

/** Describes for a builder where a reference is within its entity, such as `the north exit`. */
export function referenceLocation({ role, at }: Reference): string {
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

function mapRoom(room: Room, mapper: ReferenceMapper): Room {
  const exits = mapRecord(room.exits, (exit, at) => {
    const to = exit.to === null ? null : mapper({ kind: 'room', vnum: exit.to, role: 'exit', at });
    const key =
      exit.key > 0 ? (mapper({ kind: 'object', vnum: exit.key, role: 'key', at }) ?? 0) : exit.key;
    if (to === exit.to) return key === exit.key ? exit : { ...exit, key };
    return to === null ? null : { ...exit, to, key };
  });
  const mapped = room.resets.map((reset, at) => mapReset(reset, at, mapper));
  const resets = withoutRemoved(room.resets, withDependentsRemoved(room.resets, mapped));
  const triggers = mapTriggers(room.triggers, 'roomprog', mapper);
  const isUnchanged = exits === room.exits && resets === room.resets && triggers === room.triggers;
  return isUnchanged ? room : { ...room, exits, resets, triggers };
}

/** Maps a record's values and drops those that become null. Returns the same record if nothing changed. */
function mapRecord<T>(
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

/** Returns `mapped` without its nulls, or the `list` that it was mapped from if nothing changed. */
function withoutRemoved<T>(list: T[], mapped: readonly (T | null)[]): T[] {
  return mapped.every((it, at) => it === list[at]) ? list : mapped.filter((it) => it !== null);
}

function mapReset(reset: Reset, at: number, mapper: ReferenceMapper): Reset | null {
  if (reset.type === 'remove')
    return withVnum(
      reset,
      'target',
      mapper({ kind: 'object', vnum: reset.target, role: 'reset', at }),
    );
  if (reset.type === 'attach')
    return withVnum(
      reset,
      'program',
      mapper({ kind: 'mobprog', vnum: reset.program, role: 'reset', at }),
    );
  if (reset.type === 'mob')
    return withVnum(reset, 'mob', mapper({ kind: 'mob', vnum: reset.mob, role: 'reset', at }));
  if (!('object' in reset)) return reset;
  const withObject = withVnum(
    reset,
    'object',
    mapper({ kind: 'object', vnum: reset.object, role: 'reset', at }),
  );
  if (reset.type !== 'put') return withObject;
  const container = mapper({ kind: 'object', vnum: reset.container, role: 'container', at });
  return withObject?.type === 'put' ? withVnum(withObject, 'container', container) : null;
}

/** Returns `holder` with a vnum set in one field, or null if the reference is being removed. */
function withVnum<T>(holder: T, field: keyof T, vnum: number | null): T | null {
  if (vnum === null) return null;
  return holder[field] === vnum ? holder : { ...holder, [field]: vnum };
}

/** `mapped` has null for each removed reset. This also nulls the resets that load onto or into those. */
function withDependentsRemoved<T>(resets: readonly Reset[], mapped: (T | null)[]): (T | null)[] {
  if (!mapped.includes(null)) return mapped;
  const orphans = mapped.flatMap((reset, at) => (reset ? [] : dependentsOf(resets, at)));
  return mapped.map((reset, at) => (orphans.includes(at) ? null : reset));
}

function mapMob(mob: Mob, mapper: ReferenceMapper): Mob {
  const equipment = mapRecord(mob.equipment, (vnum, at) =>
    mapper({ kind: 'object', vnum, role: 'equipment', at }),
  );
  const shop = mob.shop && mapShop(mob.shop, OWN_SHOP, mapper);
  const triggers = mapTriggers(mob.triggers, 'mobprog', mapper);
  const isUnchanged = equipment === mob.equipment && shop === mob.shop && triggers === mob.triggers;
  return isUnchanged ? mob : { ...mob, equipment, shop, triggers };
}

function mapShop(shop: Shop, at: Reference['at'], mapper: ReferenceMapper): Shop {
  const mapVnums = (vnums: number[], kind: VnumKind, role: Reference['role']) =>
    vnums.flatMap((vnum) => mapper({ kind, vnum, role, at }) ?? []);
  return {
    ...shop,
    ...(shop.sells && { sells: mapVnums(shop.sells, 'object', 'stock') }),
    ...(shop.rooms && { rooms: mapVnums(shop.rooms, 'room', 'premises') }),
  };
}

function mapTriggers(triggers: Trigger[], kind: ProgramKind, mapper: ReferenceMapper): Trigger[] {
  if (triggers.length === 0) return triggers;
  const mapped = triggers.map((trigger, index) => {
    const at = newestFirst(triggers, index);
    const program = mapper({
      kind: trigger.event === ATTACHED_EVENT ? 'mobprog' : kind,
      vnum: trigger.program,
      role: 'trigger',
      at,
    });
    const withProgram = withVnum(trigger, 'program', program);
    if (!OBJECT_EVENTS[kind].includes(trigger.event) || !/^[1-9]\d*$/.test(trigger.argument))
      return withProgram;
    const object = mapper({
      kind: 'object',
      vnum: Number(trigger.argument),
      role: 'argument',
      at,
    });
    return withProgram && object !== null ? { ...withProgram, argument: String(object) } : null;
  });
  return withoutRemoved(triggers, mapped);
}

function mapProgram(program: Program, mapper: ReferenceMapper): Program {
  const code = languageOf(program).redirect(
    program.code,
    RUNNER_OF[program.kind],
    ({ kind, vnum, line }) =>
      mapper({ kind: kind === 'program' ? program.kind : kind, vnum, role: 'code', at: line }),
  );
  return { ...program, code };
}

function mapObject(object: Obj, mapper: ReferenceMapper): Obj {
  const link = mapOptionalVnum(
    { kind: 'object', vnum: object.link, role: 'link', at: 'link' },
    mapper,
  );
  const triggers = mapTriggers(object.triggers, 'objprog', mapper);
  let mapped =
    link === object.link && triggers === object.triggers ? object : { ...object, link, triggers };
  for (const at in object.values) {
    const kind = entryOf(VNUM_VALUES, at);
    if (!kind) continue;
    const vnum = numberValue(object, at);
    const to = mapOptionalVnum({ kind, vnum, role: 'value', at }, mapper);
    if (to !== vnum) mapped = withValue(mapped, at, to);
  }
  return mapped;
}

function mapArea(area: Area, mapper: ReferenceMapper): Area {
  const mapped = area.elsewhere.map((entry, at) => mapElsewhereEntry(entry, at, mapper));
  // An area lists each room's resets together, so dependent resets can be found as they are in a room.
  // Other entries are replaced by a reset that nothing can depend on.
  const resets = area.elsewhere.map((entry): Reset =>
    entry.type === 'reset' ? entry.reset : { type: 'random', exits: 0 },
  );
  const elsewhere = withDependentsRemoved(resets, mapped).filter((entry) => entry !== null);
  return { ...area, elsewhere };
}

function mapElsewhereEntry(
  entry: ElsewhereEntry,
  at: number,
  mapper: ReferenceMapper,
): ElsewhereEntry | null {
  // The Circle family has shops with no keeper, and objects that load into no room.
  const mapVnum = (kind: VnumKind, vnum: number, role: Reference['role'] = 'elsewhere') =>
    vnum === NO_VNUM ? vnum : mapper({ kind, vnum, role, at });
  if (entry.type === 'shop') {
    // A shop with a number is a record of its own, which boots whether or not its keeper exists.
    const mob = mapVnum('mob', entry.mob, entry.shop.number === undefined ? 'elsewhere' : 'keeper');
    return mob === null ? null : { ...entry, mob, shop: mapShop(entry.shop, at, mapper) };
  }
  if (entry.type === 'special') {
    const mob = mapVnum('mob', entry.mob);
    return mob === null ? null : { ...entry, mob };
  }
  const room = mapVnum('room', entry.room);
  if (entry.type === 'door') return room === null ? null : { ...entry, room };
  const reset = mapReset(entry.reset, at, (reference) =>
    mapper({ ...reference, role: reference.role === 'reset' ? 'elsewhere' : reference.role }),
  );
  return room === null || reset === null ? null : { ...entry, room, reset };
}

/** Maps a reference in a field where zero or less means "none". */
function mapOptionalVnum(reference: Reference, mapper: ReferenceMapper): number {
  return reference.vnum > 0 ? (mapper(reference) ?? 0) : reference.vnum;
}
