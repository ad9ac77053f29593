import { z } from 'zod';
import type { Account } from '../../world/account.js';

const stackEntrySchema = z.object({ editor: z.string(), state: z.unknown() });
/** An open editor, by name, with its state as plain data. */
export type StackEntry = z.infer<typeof stackEntrySchema>;

/** Everything that is kept about a builder between lines, connections and restarts. It is stored as JSON. */
export const builderStateSchema = z.object({
  /** Null until the builder goes somewhere. The room may have been deleted since. */
  room: z.int().nullable().default(null),
  /** The editor stack: see `editor-stack.ts`. While it is empty, lines go to the top-level commands. */
  modes: z.array(stackEntrySchema).default(() => []),
  /** The lines of the last draft that was given up, which `.recover` brings back. */
  abandoned: z.array(z.string()).default(() => []),
  /** Null means whatever the client reports. */
  colour: z.boolean().nullable().default(null),
  /** Null means whatever the client reports. */
  screenReader: z.boolean().nullable().default(null),
  pager: z.boolean().default(true),
  /** Null means the dialect's default. */
  holylight: z.boolean().nullable().default(null),
  autodig: z.boolean().default(false),
  showLines: z.boolean().default(true),
  immtalk: z.boolean().default(true),
  wiznet: z.boolean().default(false),
  /** The level below which others do not see the builder, or 0. */
  wizinvis: z.int().default(0),
  incognito: z.int().default(0),
  /** This and the next two are empty for the default. */
  prompt: z.string().default(''),
  poofin: z.string().default(''),
  poofout: z.string().default(''),
  pronouns: z.enum(['they', 'he', 'she', 'it']).default('they'),
});
export type BuilderState = z.infer<typeof builderStateSchema>;

/** A builder, as other builders and the editors see them. */
export interface Builder {
  readonly account: Account;
  readonly builderState: BuilderState;
}
