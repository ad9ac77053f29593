import { z } from 'zod';

const modeSchema = z.object({ editor: z.string(), state: z.unknown() });
/** An open editor. Its state is plain data that only that editor understands. */
export type Mode = z.infer<typeof modeSchema>;

/** All that is kept about a builder between lines, links and restarts. */
export const deskSchema = z.object({
  /** Null until they go somewhere. The room may since have been deleted. */
  room: z.int().nullable().default(null),
  /** Lines go to the last. With none open, they go to the plain commands. */
  modes: z.array(modeSchema).default(() => []),
  /** The last draft that was given up, in case that was a mistake. */
  abandoned: z.array(z.string()).default(() => []),
  /** Null leaves it to what the client reports. */
  colour: z.boolean().nullable().default(null),
});
export type Desk = z.infer<typeof deskSchema>;
