// What happens by itself, and only in areas that a builder is in.
import type { Area } from '../world/area.js';
import { resetArea } from './resets.js';
import type { Performer } from './things.js';
import { prototypeOf, roomAt } from './traits.js';
import type { PlayContext, Turn } from './turn.js';

/** ROM's pulse for mobs, which is what `mob delay` counts. */
export const PULSE_SECONDS = 4;

export function occupiedAreas(setting: PlayContext): Area[] {
  const ids = new Set(setting.loaded.present.map(({ room }) => roomAt(setting, room).area));
  return [...ids].flatMap((id) => setting.world.get('area', id) ?? []);
}

/** Those whose triggers a pulse may set off. */
export function restless(setting: PlayContext): Performer[] {
  const { loaded } = setting;
  const areas = new Set(occupiedAreas(setting).map(({ id }) => id));
  for (const { room } of loaded.present) loaded.site(room);
  const sites = [...loaded.state.sites.values()].filter(({ vnum }) =>
    areas.has(roomAt(setting, vnum).area),
  );
  return [
    ...sites.flatMap((site) => [...site.mobs, ...site.items, site]),
    ...loaded.present.flatMap(({ items }) => items),
  ].filter(
    (it) =>
      !it.halted &&
      prototypeOf(setting, it).triggers.some(
        ({ event }) => event === 'random' || event === 'delay',
      ),
  );
}

export function pulse(turn: Turn, performer: Performer): void {
  const isDue = performer.delay > 0 && --performer.delay === 0;
  turn.react(turn, performer, { event: isDue ? 'delay' : 'random' });
}

export function ageOf({ loaded }: Pick<PlayContext, 'loaded'>, area: Area): number {
  return loaded.state.ages.get(area.id) ?? area.age;
}

/** A minute passes for an area that a builder is in. */
export function age(turn: Turn, area: Area): void {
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
