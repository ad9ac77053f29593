import { z } from 'zod';
import { kept } from './parts.js';
import { SCRIPT_OWNERS } from './program.js';

const object = z.int();
const limit = z.int();
const common = {
  /** Whether it runs only if the reset before it did. Absent, that is so if it needs a holder. */
  conditional: z.boolean().optional(),
  kept,
};
const owner = z.enum(SCRIPT_OWNERS);

export const resetSchema = z.discriminatedUnion('type', [
  z.strictObject({
    ...common,
    type: z.literal('mob'),
    mob: z.int(),
    worldLimit: limit,
    roomLimit: limit,
  }),
  z.strictObject({ ...common, type: z.literal('object'), object, limit: limit.optional() }),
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
  // The rest are the Circle family's.
  z.strictObject({ ...common, type: z.literal('remove'), target: object }),
  /** A door's state is in its exit's flags, unless setting it is part of a chain of conditions. */
  z.strictObject({ ...common, type: z.literal('door'), exit: z.string(), state: z.int() }),
  /** These two act on the room, or on the mob or object that loaded last. */
  z.strictObject({ ...common, type: z.literal('attach'), owner, program: z.int() }),
  z.strictObject({
    ...common,
    type: z.literal('variable'),
    owner,
    context: z.int(),
    assignment: z.string(),
  }),
  /** A command that only its own game knows. */
  z.strictObject({ ...common, type: z.literal('other'), line: z.string() }),
]);
export type Reset = z.infer<typeof resetSchema>;

/** Whether the reset loads onto a mob or into a container that an earlier one loads. */
export function needsHolder(reset: Reset): boolean {
  return reset.type === 'give' || reset.type === 'equip' || reset.type === 'put';
}

export function isConditional(reset: Reset): boolean {
  return reset.conditional ?? needsHolder(reset);
}

/** Says so only where it is not the usual, so that resets that act alike are equal. */
export function withCondition(reset: Reset, conditional: boolean): Reset {
  const { conditional: former, ...plain } = reset;
  return conditional === needsHolder(reset) ? plain : { ...plain, conditional };
}

/** What a reset loads, if anything. */
export function loadedBy(reset: Reset): { kind: 'mob' | 'object'; id: number } | undefined {
  if (reset.type === 'mob') return { kind: 'mob', id: reset.mob };
  return 'object' in reset ? { kind: 'object', id: reset.object } : undefined;
}

/** The flags of a door, by the number that a reset has for its state. */
export const DOOR_STATES: readonly (readonly string[])[] = [[], ['closed'], ['closed', 'locked']];

export const doorStateOf = (flags: readonly string[]) =>
  flags.includes('locked') ? 2 : Number(flags.includes('closed'));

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
