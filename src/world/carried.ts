import { z } from 'zod';

export const carriedSchema = z.object({
  vnum: z.int(),
  /** The wear location, if the item is worn. */
  worn: z.string().optional(),
  lid: z.enum(['open', 'closed', 'locked']).optional(),
  get items() {
    return z.array(carriedSchema);
  },
});
/** An object in a builder's inventory, with its contents, in the form that is stored between logins. */
export type Carried = z.infer<typeof carriedSchema>;

/**
 * Returns the items with their vnums replaced as `newVnums` says. An object that maps to null has been
 * deleted, and its contents take its place.
 */
export function followed(
  items: readonly Carried[],
  newVnums: ReadonlyMap<number, number | null>,
): Carried[] {
  return items.flatMap((item) => {
    const [vnum, contents] = [newVnums.get(item.vnum), followed(item.items, newVnums)];
    return vnum === null ? contents : { ...item, vnum: vnum ?? item.vnum, items: contents };
  });
}
