import { z } from 'zod';
import { flags, id, integer, text } from './schema-parts.js';
import { sameWord } from './wording.js';

export const helpSchema = z.strictObject({
  kind: z.literal('help'),
  id,
  area: id,
  keywords: text(),
  /** The minimum level to read it. A negative n means level -n-1, with the keywords hidden. */
  level: integer(),
  /** The categories that it is listed under. */
  flags: flags(),
  text: text(),
});
export type Help = z.infer<typeof helpSchema>;

/** Whether the help has exactly this keyword. A quoted phrase counts as one keyword. */
export function hasKeyword({ keywords }: Help, keyword: string): boolean {
  const all = [...keywords.matchAll(/'([^']*)'|"([^"]*)"|\S+/g)].map(
    ([bare, single, double]) => single ?? double ?? bare,
  );
  return [keywords, ...all].some((each) => sameWord(each, keyword));
}
