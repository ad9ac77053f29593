// What every story format leaves out of a room. A story is one self-contained area, with no combat and
// no containers.
import { inRange, type Area } from '../world/area.js';
import type { Room } from '../world/room.js';

export function storyOmissionsOfRoom({ exits, resets }: Room, { vnums }: Area): string[] {
  const isOutsideArea = (vnum: number | null) => vnum !== null && !(vnums && inRange(vnums, vnum));
  const loadedVnums = resets.flatMap((it) =>
    it.type === 'mob' ? it.mob : it.type === 'object' ? it.object : [],
  );
  return [
    Object.values(exits).some(({ to }) => isOutsideArea(to)) && 'exits to other areas',
    loadedVnums.some(isOutsideArea) && "resets of other areas' things",
    loadedVnums.length < resets.length && 'resets that do not load into the room itself',
  ].filter((phrase) => phrase !== false);
}
