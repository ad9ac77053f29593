// What happens as time passes: random and delay triggers, and area resets. Time passes only in areas that a
// builder is in.
import type { Area } from '../world/area.js';
import { prototypeOf, roomAt } from './instance-queries.js';
import type { ProgramOwner } from './instances.js';
import { resetArea } from './resets.js';
import type { PlayContext, Turn } from './turn.js';

/** ROM's pulse for mobs, which is what `mob delay` counts. */
export const PULSE_SECONDS = 4;

export function occupiedAreas(context: PlayContext): Area[] {
  const ids = new Set(context.loaded.onlinePlayers.map(({ room }) => roomAt(context, room).area));
  return [...ids].flatMap((id) => context.world.get('area', id) ?? []);
}

/** The mobs, objects and rooms that have a trigger that a pulse may fire. */
export function ownersOfPulseTriggers(context: PlayContext): ProgramOwner[] {
  const { loaded } = context;
  const areas = new Set(occupiedAreas(context).map(({ id }) => id));
  for (const { room } of loaded.onlinePlayers) loaded.room(room);
  const rooms = [...loaded.state.rooms.values()].filter(({ vnum }) =>
    areas.has(roomAt(context, vnum).area),
  );
  return [
    ...rooms.flatMap((loadedRoom) => [...loadedRoom.mobs, ...loadedRoom.items, loadedRoom]),
    ...loaded.onlinePlayers.flatMap(({ items }) => items),
  ].filter(
    (it) =>
      !it.halted &&
      prototypeOf(context, it).triggers.some(
        ({ event }) => event === 'random' || event === 'delay',
      ),
  );
}

export function runPulse(turn: Turn, owner: ProgramOwner): void {
  const isDue = owner.delay > 0 && --owner.delay === 0;
  turn.runTriggers(turn, owner, { event: isDue ? 'delay' : 'random' });
}

/** Minutes since the area last reset. */
export function ageOf({ loaded }: Pick<PlayContext, 'loaded'>, area: Area): number {
  return loaded.state.ages.get(area.id) ?? area.age;
}

/** Ages an area that a builder is in by one minute, and resets it if that is due. */
export function ageArea(turn: Turn, area: Area): void {
  const { loaded } = turn;
  const has = (flag: string) => area.flags.includes(flag);
  const minutes = ageOf(turn, area) + 1;
  loaded.state.ages.set(area.id, minutes);
  if (
    has('no_reset') ||
    has('no_pc_reset') ||
    area.resetMode !== 'always' ||
    minutes < (has('reset_fast') ? 5 : has('reset_slow') ? 30 : area.lifespan)
  )
    return;
  resetArea(
    turn,
    area,
    ({ vnum, flags }) => flags.includes('no_pc_reset') && loaded.playersIn(vnum).length > 0,
  );
}
