import { z } from 'zod';
import { kept } from './parts.js';

const object = z.int();
const limit = z.int();
const common = { kept };

export const resetSchema = z.discriminatedUnion('type', [
  z.strictObject({
    ...common,
    type: z.literal('mob'),
    mob: z.int(),
    worldLimit: limit,
    roomLimit: limit,
  }),
  z.strictObject({ ...common, type: z.literal('object'), object }),
  z.strictObject({ ...common, type: z.literal('give'), object, limit }),
  z.strictObject({ ...common, type: z.literal('equip'), object, limit, slot: z.string() }),
  z.strictObject({
    ...common,
    type: z.literal('put'),
    object,
    limit,
    container: z.int(),
    count: z.int(),
  }),
  z.strictObject({ ...common, type: z.literal('random'), exits: z.int() }),
]);
export type Reset = z.infer<typeof resetSchema>;

/** Whether the reset loads onto a mob or into a container that an earlier one loads. */
export function needsHolder(reset: Reset): boolean {
  return reset.type === 'give' || reset.type === 'equip' || reset.type === 'put';
}

/** The position of the reset that loads the mob or container for this one, if there is one. */
export function holderOf(resets: readonly Reset[], position: number): number | undefined {
  const reset = resets[position];
  if (!reset || !needsHolder(reset)) return undefined;
  const holder = resets
    .slice(0, position)
    .findLastIndex((earlier) =>
      reset.type === 'put'
        ? 'object' in earlier && earlier.object === reset.container
        : earlier.type === 'mob',
    );
  return holder < 0 ? undefined : holder;
}

/** The positions of all that loads onto or into the reset at `position`, however deeply. */
export function dependentsOf(resets: readonly Reset[], position: number): number[] {
  const family = new Set([position]);
  for (let later = position + 1; later < resets.length; later++) {
    const holder = holderOf(resets, later);
    if (holder !== undefined && family.has(holder)) family.add(later);
  }
  return [...family].slice(1);
}
