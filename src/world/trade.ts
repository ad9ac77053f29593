import { holderOf } from './reset.js';
import type { Room } from './room.js';

/** The objects that resets put in a keeper's inventory, and the rooms where that keeper loads. */
export function tradeOf(keeper: number, rooms: Iterable<Room>) {
  const [sells, places] = [new Set<number>(), new Set<number>()];
  for (const { vnum, resets } of rooms) {
    for (const [at, reset] of resets.entries()) {
      if (reset.type === 'mob' && reset.mob === keeper) places.add(vnum);
      const holder = reset.type === 'give' ? resets[holderOf(resets, at) ?? -1] : undefined;
      if (reset.type === 'give' && holder?.type === 'mob' && holder.mob === keeper)
        sells.add(reset.object);
    }
  }
  return { sells: [...sells], rooms: [...places] };
}
