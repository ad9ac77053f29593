import { z } from 'zod';
import { id, integer, text } from './parts.js';

export const helpSchema = z.strictObject({
  kind: z.literal('help'),
  id,
  area: id,
  keywords: text(),
  /** The level that may read it. A negative n means -n-1, with the keywords not shown. */
  level: integer(),
  text: text(),
});
export type Help = z.infer<typeof helpSchema>;
