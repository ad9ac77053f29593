import { z } from 'zod';

const modeSchema = z.object({ editor: z.string(), state: z.unknown() });
/** An open editor. Its state is plain data that only that editor understands. */
export type Mode = z.infer<typeof modeSchema>;

/** All that is kept about a builder between lines, links and restarts. */
export const builderStateSchema = z.object({
  /** Null until they go somewhere. The room may since have been deleted. */
  room: z.int().nullable().default(null),
  /** Lines go to the last. With none open, they go to the plain commands. */
  modes: z.array(modeSchema).default(() => []),
  /** The last draft that was given up, in case that was a mistake. */
  abandoned: z.array(z.string()).default(() => []),
  /** Null leaves it to what the client reports. */
  colour: z.boolean().nullable().default(null),
  /** Null leaves it to what the client reports. */
  screenReader: z.boolean().nullable().default(null),
  pager: z.boolean().default(true),
  /** Null leaves it to the dialect. */
  holylight: z.boolean().nullable().default(null),
  autodig: z.boolean().default(false),
  showLines: z.boolean().default(true),
  immtalk: z.boolean().default(true),
  wiznet: z.boolean().default(false),
  /** The level below which others do not see the builder, or 0. */
  wizinvis: z.int().default(0),
  incognito: z.int().default(0),
  /** Empty for the usual ones. */
  prompt: z.string().default(''),
  poofin: z.string().default(''),
  poofout: z.string().default(''),
  pronouns: z.enum(['they', 'he', 'she', 'it']).default('they'),
});
export type BuilderState = z.infer<typeof builderStateSchema>;
