import { holderOf } from './reset.js';
import type { Room } from './room.js';

/**
 * Derives a shop's stock and rooms from resets: the objects given to its keeper, and the rooms where the
 * keeper loads. The Circle family lists both in the shop itself, and ROM does not.
 */
export function stockAndRoomsOf(keeper: number, rooms: Iterable<Room>) {
  const [sells, shopRooms] = [new Set<number>(), new Set<number>()];
  for (const { vnum, resets } of rooms) {
    for (const [at, reset] of resets.entries()) {
      if (reset.type === 'mob' && reset.mob === keeper) shopRooms.add(vnum);
      const holder = reset.type === 'give' ? resets[holderOf(resets, at) ?? -1] : undefined;
      if (reset.type === 'give' && holder?.type === 'mob' && holder.mob === keeper)
        sells.add(reset.object);
    }
  }
  return { sells: [...sells], rooms: [...shopRooms] };
}
