import { z } from 'zod';

export const carriedItemSchema = z.object({
  vnum: z.int(),
  /** The wear location, if the item is worn. */
  worn: z.string().optional(),
  lid: z.enum(['open', 'closed', 'locked']).optional(),
  get items() {
    return z.array(carriedItemSchema);
  },
});
/** An object in a builder's inventory, with its contents, in the form that is stored between logins. */
export type CarriedItem = z.infer<typeof carriedItemSchema>;

/**
 * Returns the items with their vnums replaced as `newVnums` says. An object that maps to null has been
 * deleted, and its contents take its place.
 */
export function withItemsRenumbered(
  items: readonly CarriedItem[],
  newVnums: ReadonlyMap<number, number | null>,
): CarriedItem[] {
  return items.flatMap((item) => {
    const [vnum, contents] = [newVnums.get(item.vnum), withItemsRenumbered(item.items, newVnums)];
    return vnum === null ? contents : { ...item, vnum: vnum ?? item.vnum, items: contents };
  });
}
