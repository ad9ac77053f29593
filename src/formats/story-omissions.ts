// What no story holds, in any format: each area is a world of its own, with nothing to fight or open.
import { inRange, type Area } from '../world/area.js';
import type { Room } from '../world/room.js';

export function beyondAStory({ exits, resets }: Room, { vnums }: Area): string[] {
  const isAbroad = (vnum: number | null) => vnum !== null && !(vnums && inRange(vnums, vnum));
  const loads = resets.flatMap((it) =>
    it.type === 'mob' ? it.mob : it.type === 'object' ? it.object : [],
  );
  return [
    Object.values(exits).some(({ to }) => isAbroad(to)) && 'exits to other areas',
    loads.some(isAbroad) && "resets of other areas' things",
    loads.length < resets.length && 'resets that do not load into the room itself',
  ].filter((phrase) => phrase !== false);
}
