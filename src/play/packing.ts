// What a builder carries, to plain data and back.
import type { Carried } from '../world/carried.js';
import type { LoadedWorld } from './loaded-world.js';
import type { Holder, Item } from './things.js';

export function pack(items: readonly Item[]): Carried[] {
  return items.map(({ vnum, worn, lid, items: inside }) => ({
    vnum,
    worn,
    lid,
    items: pack(inside),
  }));
}

export function unpack(loaded: LoadedWorld, carried: readonly Carried[], holder: Holder): void {
  for (const { items, ...kept } of carried.toReversed()) {
    const item: Item = { ...kept, kind: 'object', holder, items: [], delay: 0 };
    loaded.add(item);
    unpack(loaded, items, item);
  }
}
