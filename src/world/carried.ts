import { z } from 'zod';

export const carriedSchema = z.object({
  vnum: z.int(),
  /** The wear location. */
  worn: z.string().optional(),
  lid: z.enum(['open', 'closed', 'locked']).optional(),
  get items() {
    return z.array(carriedSchema);
  },
});
/** An object in a builder's hands, with what is inside it, as it is kept between logins. */
export type Carried = z.infer<typeof carriedSchema>;

/** With other vnums. Null is for an object that is deleted, whose contents take its place. */
export function followed(
  items: readonly Carried[],
  vnums: ReadonlyMap<number, number | null>,
): Carried[] {
  return items.flatMap((item) => {
    const [vnum, inside] = [vnums.get(item.vnum), followed(item.items, vnums)];
    return vnum === null ? inside : { ...item, vnum: vnum ?? item.vnum, items: inside };
  });
}
