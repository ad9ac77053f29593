// Runs resets by ROM's rules, with one difference: objects load even when a builder is in the area. The
// Circle family's rules are in `zone-commands.ts`.
import type { Area } from '../world/area.js';
import { DIRECTIONS, opposite } from '../world/directions.js';
import { label } from '../world/entity.js';
import type { Obj } from '../world/object.js';
import type { Reset } from '../world/reset.js';
import type { Room } from '../world/room.js';
import { NO_VNUM } from '../world/schema-parts.js';
import { mobOf } from './instance-queries.js';
import { loadItem, loadMob } from './load-and-purge.js';
import type { Turn } from './turn.js';
import { isFirstConditionMet, runZoneCommand, type ResetProgress } from './zone-commands.js';

type ResetOfType<T extends Reset['type']> = Extract<Reset, { type: T }>;

/** ROM treats a limit above 50 as coming from an older file format, and uses 6 instead. */
function effectiveLimit(limit: number, zeroIsUnlimited: boolean): number {
  return limit > 50 ? 6 : limit === -1 || (limit === 0 && zeroIsUnlimited) ? 999 : limit;
}

export function resetArea(
  turn: Turn,
  area: Area,
  skip: (room: Room) => boolean = () => false,
): void {
  turn.loaded.state.ages.set(area.id, 0);
  for (const room of turn.world.inArea('room', area.id)) if (!skip(room)) resetRoom(turn, room);
}

export function resetRoom(turn: Turn, room: Room): void {
  const { loaded, world } = turn;
  const loadedRoom = loaded.room(room.vnum);
  loadedRoom.doors.clear();
  for (const owner of [loadedRoom, ...loadedRoom.mobs, ...loadedRoom.items]) owner.halted = false;
  for (const [direction, { to }] of Object.entries(room.exits))
    loaded.state.rooms.get(to ?? NO_VNUM)?.doors.delete(opposite(direction));
  const resets = world.resetsIn(room).map(({ reset }) => reset);
  const progress: ResetProgress = { room, lastRan: isFirstConditionMet(turn, room) };
  loaded.state.resetReports.set(room.vnum, {
    resets,
    lines: resets.map((reset) => runReset(turn, reset, progress)),
  });
}

/** Runs one reset by itself, as ROM's editor does for one that it has just added. */
export function runSingleReset(
  turn: Turn,
  room: Room,
  reset: Reset,
  holder: Reset | undefined,
): string {
  const mob =
    holder?.type === 'mob'
      ? turn.loaded.room(room.vnum).mobs.find(({ vnum }) => vnum === holder.mob)
      : undefined;
  return runReset(turn, reset, { room, mob, lastRan: true });
}

/** Returns a line that says what the reset loaded, or why it did not. */
function runReset(turn: Turn, reset: Reset, progress: ResetProgress): string {
  if (reset.type === 'random') return shuffleExits(turn, progress.room, reset.exits);
  if (turn.dialect.resetModel === 'zone-commands') return runZoneCommand(turn, reset, progress);
  if (reset.type === 'mob') return resetMob(turn, reset, progress);
  if (!('object' in reset)) return 'not run: only the Circle family has such a reset';
  const object = turn.world.get('object', reset.object);
  if (!object) return `not loaded: there is no object ${reset.object}`;
  if (reset.type === 'put') return resetInContainer(turn, reset, object, progress);
  if (reset.type !== 'object') return resetOnMob(turn, reset, object, progress);

  const loadedRoom = turn.loaded.room(progress.room.vnum);
  progress.lastRan = !loadedRoom.items.some(({ vnum }) => vnum === object.vnum);
  if (!progress.lastRan) return `not loaded: ${label(object)} is here already`;
  loadItem(turn, object, loadedRoom);
  return `loaded ${label(object)}`;
}

function resetMob(
  turn: Turn,
  { mob: vnum, worldLimit, roomLimit }: ResetOfType<'mob'>,
  progress: ResetProgress,
): string {
  const mob = turn.world.get('mob', vnum);
  if (!mob) return `not loaded: there is no mob ${vnum}`;
  const all = turn.loaded.mobsOf(vnum);
  const countInRoom = all.filter(({ room }) => room === progress.room.vnum).length;
  progress.lastRan = all.length < worldLimit && countInRoom < roomLimit;
  if (all.length >= worldLimit)
    return `not loaded: the world has ${all.length} of ${label(mob)}, and the limit is ${worldLimit}`;
  if (countInRoom >= roomLimit)
    return `not loaded: the room has ${countInRoom} of ${label(mob)}, and the limit is ${roomLimit}`;
  progress.mob = loadMob(turn, mob, progress.room.vnum);
  return `loaded ${label(mob)}`;
}

function resetOnMob(
  turn: Turn,
  reset: ResetOfType<'give' | 'equip'>,
  object: Obj,
  progress: ResetProgress,
): string {
  const { mob } = progress;
  if (!progress.lastRan || !mob)
    return `not loaded: ${label(object)} waits on the reset before it, which loaded nothing`;
  const [count, limit] = [
    turn.loaded.itemsOf(object.vnum).length,
    effectiveLimit(reset.limit, true),
  ];
  const prototype = mobOf(turn, mob);
  const isOverLimit = !prototype.shop && count >= limit;
  if (isOverLimit && turn.roll(0, 4) !== 0)
    return `not loaded: the world has ${count} of ${label(object)}, and past the limit of ${limit} it loads one time in five`;
  const item = loadItem(turn, object, mob);
  const slot =
    reset.type === 'equip' && !mob.items.some(({ worn }) => worn === reset.slot)
      ? reset.slot
      : undefined;
  item.worn = slot;
  return `loaded ${label(object)} ${slot ? `at ${slot} on` : 'into the inventory of'} ${label(prototype)}${isOverLimit ? ', by chance past its limit' : ''}`;
}

function resetInContainer(
  turn: Turn,
  reset: ResetOfType<'put'>,
  object: Obj,
  progress: ResetProgress,
): string {
  const { loaded } = turn;
  // As in the game, the container is the newest one with that vnum, wherever in the world it is.
  const container = loaded.itemsOf(reset.container).at(-1);
  const limit = effectiveLimit(reset.limit, false);
  const count = () => loaded.itemsOf(object.vnum).length;
  const held = container?.items.filter(({ vnum }) => vnum === object.vnum).length ?? 0;
  const why = !container
    ? `no object ${reset.container} is loaded to put ${label(object)} in`
    : container.holder.kind !== 'room' && !progress.lastRan
      ? `${label(object)} waits on the reset before it, which loaded nothing`
      : count() >= limit
        ? `the world has ${count()} of ${label(object)}, and the limit is ${limit}`
        : undefined;
  progress.lastRan = why === undefined && held <= reset.count;
  if (!container || why) return `not loaded: ${why ?? ''}`;
  let added = 0;
  for (; held + added < reset.count && count() < limit; added++) loadItem(turn, object, container);
  turn.loaded.updateItem(container, { lid: undefined });
  return added > 0
    ? `loaded ${added} of ${label(object)} into object ${reset.container}`
    : `not loaded: object ${reset.container} holds ${held} of ${label(object)} already`;
}

function shuffleExits(turn: Turn, room: Room, count: number): string {
  const { shuffled } = turn.loaded.room(room.vnum);
  const directions = DIRECTIONS.slice(0, Math.max(0, count)).map(({ name }) => name);
  const unassigned = [...directions];
  for (const direction of directions)
    shuffled.set(direction, unassigned.splice(turn.roll(0, unassigned.length - 1), 1).join());
  return `shuffled the exits: ${directions.map((direction) => `${direction} is what was ${shuffled.get(direction) ?? direction}`).join(', ')}`;
}
