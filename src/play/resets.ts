// ROM's rules for a reset, with one difference: a builder's presence does not keep objects from loading.
import type { Area } from '../world/area.js';
import { DIRECTIONS, opposite } from '../world/directions.js';
import { label } from '../world/entity.js';
import type { Obj } from '../world/object.js';
import type { Reset } from '../world/reset.js';
import type { Room } from '../world/room.js';
import { NO_VNUM } from '../world/parts.js';
import { loadItem, loadMob } from './loading.js';
import { mobOf } from './traits.js';
import type { Turn } from './turn.js';
import { runCommand, startsAsIfRun, type Progress } from './zone-commands.js';

type Of<T extends Reset['type']> = Extract<Reset, { type: T }>;

/** The game takes a limit above 50 for one of an older format, which means 6. */
function limitOf(limit: number, zeroIsEndless: boolean): number {
  return limit > 50 ? 6 : limit === -1 || (limit === 0 && zeroIsEndless) ? 999 : limit;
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
  const site = loaded.site(room.vnum);
  site.doors.clear();
  for (const performer of [site, ...site.mobs, ...site.items]) performer.halted = false;
  for (const [way, { to }] of Object.entries(room.exits))
    loaded.state.sites.get(to ?? NO_VNUM)?.doors.delete(opposite(way));
  const resets = world.resetsIn(room).map(({ reset }) => reset);
  const progress: Progress = { room, loaded: startsAsIfRun(turn, room) };
  loaded.state.reports.set(room.vnum, {
    resets,
    lines: resets.map((reset) => runReset(turn, reset, progress)),
  });
}

/** Runs one reset by itself, as ROM's editor does for one that it has just added. */
export function runAlone(turn: Turn, room: Room, reset: Reset, holder: Reset | undefined): string {
  const mob =
    holder?.type === 'mob'
      ? turn.loaded.site(room.vnum).mobs.find(({ vnum }) => vnum === holder.mob)
      : undefined;
  return runReset(turn, reset, { room, mob, loaded: true });
}

/** Says what it loaded, or why it did not. */
function runReset(turn: Turn, reset: Reset, progress: Progress): string {
  if (reset.type === 'random') return shuffle(turn, progress.room, reset.exits);
  if (turn.dialect.resetModel === 'zone-commands') return runCommand(turn, reset, progress);
  if (reset.type === 'mob') return resetMob(turn, reset, progress);
  if (!('object' in reset)) return 'not run: only the Circle family has such a reset';
  const object = turn.world.get('object', reset.object);
  if (!object) return `not loaded: there is no object ${reset.object}`;
  if (reset.type === 'put') return resetInside(turn, reset, object, progress);
  if (reset.type !== 'object') return resetOnMob(turn, reset, object, progress);

  const site = turn.loaded.site(progress.room.vnum);
  progress.loaded = !site.items.some(({ vnum }) => vnum === object.vnum);
  if (!progress.loaded) return `not loaded: ${label(object)} is here already`;
  loadItem(turn, object, site);
  return `loaded ${label(object)}`;
}

function resetMob(
  turn: Turn,
  { mob: vnum, worldLimit, roomLimit }: Of<'mob'>,
  progress: Progress,
): string {
  const mob = turn.world.get('mob', vnum);
  if (!mob) return `not loaded: there is no mob ${vnum}`;
  const all = turn.loaded.mobsOf(vnum);
  const here = all.filter(({ room }) => room === progress.room.vnum).length;
  progress.loaded = all.length < worldLimit && here < roomLimit;
  if (all.length >= worldLimit)
    return `not loaded: the world has ${all.length} of ${label(mob)}, and the limit is ${worldLimit}`;
  if (here >= roomLimit)
    return `not loaded: the room has ${here} of ${label(mob)}, and the limit is ${roomLimit}`;
  progress.mob = loadMob(turn, mob, progress.room.vnum);
  return `loaded ${label(mob)}`;
}

function resetOnMob(
  turn: Turn,
  reset: Of<'give' | 'equip'>,
  object: Obj,
  progress: Progress,
): string {
  const { mob } = progress;
  if (!progress.loaded || !mob)
    return `not loaded: ${label(object)} waits on the reset before it, which loaded nothing`;
  const [count, limit] = [turn.loaded.itemsOf(object.vnum).length, limitOf(reset.limit, true)];
  const keeper = mobOf(turn, mob);
  const isOver = !keeper.shop && count >= limit;
  if (isOver && turn.roll(0, 4) !== 0)
    return `not loaded: the world has ${count} of ${label(object)}, and past the limit of ${limit} it loads one time in five`;
  const item = loadItem(turn, object, mob);
  const slot =
    reset.type === 'equip' && !mob.items.some(({ worn }) => worn === reset.slot)
      ? reset.slot
      : undefined;
  item.worn = slot;
  return `loaded ${label(object)} ${slot ? `at ${slot} on` : 'into the inventory of'} ${label(keeper)}${isOver ? ', by chance past its limit' : ''}`;
}

function resetInside(turn: Turn, reset: Of<'put'>, object: Obj, progress: Progress): string {
  const { loaded } = turn;
  // As in the game, it is the newest in the whole world, wherever that is.
  const container = loaded.itemsOf(reset.container).at(-1);
  const limit = limitOf(reset.limit, false);
  const count = () => loaded.itemsOf(object.vnum).length;
  const held = container?.items.filter(({ vnum }) => vnum === object.vnum).length ?? 0;
  const why = !container
    ? `no object ${reset.container} is loaded to put ${label(object)} in`
    : container.holder.kind !== 'room' && !progress.loaded
      ? `${label(object)} waits on the reset before it, which loaded nothing`
      : count() >= limit
        ? `the world has ${count()} of ${label(object)}, and the limit is ${limit}`
        : undefined;
  progress.loaded = why === undefined && held <= reset.count;
  if (!container || why) return `not loaded: ${why ?? ''}`;
  let added = 0;
  for (; held + added < reset.count && count() < limit; added++) loadItem(turn, object, container);
  turn.loaded.alter(container, { lid: undefined });
  return added > 0
    ? `loaded ${added} of ${label(object)} into object ${reset.container}`
    : `not loaded: object ${reset.container} holds ${held} of ${label(object)} already`;
}

function shuffle(turn: Turn, room: Room, count: number): string {
  const { shuffled } = turn.loaded.site(room.vnum);
  const ways = DIRECTIONS.slice(0, Math.max(0, count)).map(({ name }) => name);
  const left = [...ways];
  for (const way of ways) shuffled.set(way, left.splice(turn.roll(0, left.length - 1), 1).join());
  return `shuffled the exits: ${ways.map((way) => `${way} is what was ${shuffled.get(way) ?? way}`).join(', ')}`;
}
