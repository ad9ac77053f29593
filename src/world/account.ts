import { z } from 'zod';
import type { Area } from './area.js';
import { sameWord } from './wording.js';

export const RANKS = ['trainee', 'builder', 'implementor'] as const;
export type Rank = (typeof RANKS)[number];
export const TOP_SECURITY = 9;

/** `All` and `None` mean something else on an area's list of builders. */
export const ACCOUNT_NAME = /^(?!(?:all|none)$)\p{L}[\p{L}\d_-]{1,23}$/iu;

export const accountSchema = z.object({
  name: z.string(),
  rank: z.enum(RANKS),
  security: z.int().min(0).max(TOP_SECURITY),
});
export type Account = z.infer<typeof accountSchema>;

export function isListedOn(area: Area, account: Account): boolean {
  return area.builders.some((name) => sameWord(name, account.name) || sameWord(name, 'All'));
}

/** An imported area may ask for more than the top security, and must not lock everyone out. */
export function mayEdit(account: Account, area: Area): boolean {
  return account.security >= Math.min(area.security, TOP_SECURITY) || isListedOn(area, account);
}
