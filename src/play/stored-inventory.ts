// Converts a builder's inventory to the plain data that is stored between logins, and back.
import type { CarriedItem } from '../world/carried-item.js';
import type { Instance, Item } from './instances.js';
import type { LoadedWorld } from './loaded-world.js';

export function toCarriedItems(items: readonly Item[]): CarriedItem[] {
  return items.map(({ vnum, worn, lid, items: contents }) => ({
    vnum,
    worn,
    lid,
    items: toCarriedItems(contents),
  }));
}

export function loadCarriedItems(
  loaded: LoadedWorld,
  carried: readonly CarriedItem[],
  holder: Instance,
): void {
  for (const { items, ...fields } of carried.toReversed()) {
    const item: Item = { ...fields, kind: 'object', holder, items: [], delay: 0 };
    loaded.add(item);
    loadCarriedItems(loaded, items, item);
  }
}
