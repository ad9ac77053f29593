// A reset is an instruction that the game runs whenever it repopulates an area: load a mob, give it an
// object, and so on. Each room has a list of them, and their order matters.
import { z } from 'zod';
import { SCRIPT_OWNERS } from './program.js';
import { kept } from './schema-parts.js';

const object = z.int();
const limit = z.int();
const common = {
  /** Whether the reset runs only if the one before it did. It defaults to `needsHolder`. */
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
  // The remaining types are for the Circle family.
  z.strictObject({ ...common, type: z.literal('remove'), target: object }),
  /** A door's state is normally in its exit's flags. This reset is for one set in a chain of conditions. */
  z.strictObject({ ...common, type: z.literal('door'), exit: z.string(), state: z.int() }),
  /** `attach` and `variable` act on the room, or on the mob or object that loaded last. */
  z.strictObject({ ...common, type: z.literal('attach'), owner, program: z.int() }),
  z.strictObject({
    ...common,
    type: z.literal('variable'),
    owner,
    context: z.int(),
    assignment: z.string(),
  }),
  /** A zone command that olc does not know, kept as text. */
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

/** Stores `conditional` only if it is not the default, so that resets that act alike compare equal. */
export function withCondition(reset: Reset, conditional: boolean): Reset {
  const { conditional: former, ...rest } = reset;
  return conditional === needsHolder(reset) ? rest : { ...rest, conditional };
}

/** What a reset loads, if anything. */
export function loadedBy(reset: Reset): { kind: 'mob' | 'object'; id: number } | undefined {
  if (reset.type === 'mob') return { kind: 'mob', id: reset.mob };
  return 'object' in reset ? { kind: 'object', id: reset.object } : undefined;
}

/** A door's flags, indexed by the state number in a door reset. */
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

/** The positions of the resets that load onto or into the one at `position`, directly or indirectly. */
export function dependentsOf(resets: readonly Reset[], position: number): number[] {
  const positions = new Set([position]);
  for (let later = position + 1; later < resets.length; later++) {
    const holder = holderOf(resets, later);
    if (holder !== undefined && positions.has(holder)) positions.add(later);
  }
  return [...positions].slice(1);
}
