// Converts a builder's inventory to the plain data that is stored between logins, and back.
import type { Carried } from '../world/carried.js';
import type { LoadedWorld } from './loaded-world.js';
import type { Holder, Item } from './things.js';

export function pack(items: readonly Item[]): Carried[] {
  return items.map(({ vnum, worn, lid, items: contents }) => ({
    vnum,
    worn,
    lid,
    items: pack(contents),
  }));
}

export function unpack(loaded: LoadedWorld, carried: readonly Carried[], holder: Holder): void {
  for (const { items, ...fields } of carried.toReversed()) {
    const item: Item = { ...fields, kind: 'object', holder, items: [], delay: 0 };
    loaded.add(item);
    unpack(loaded, items, item);
  }
}
