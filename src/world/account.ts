import { z } from 'zod';
import type { Area } from './area.js';
import { sameWord } from './wording.js';

export const RANKS = ['trainee', 'builder', 'implementor'] as const;
export type Rank = (typeof RANKS)[number];
export const TOP_SECURITY = 9;
/** What each rank has unless it is given another. */
export const SECURITY_OF: Record<Rank, number> = {
  trainee: 0,
  builder: 1,
  implementor: TOP_SECURITY,
};

/** After how long an account is pruned, unless another time is given. */
export const IDLE_DAYS = 90;

/** `All` and `None` mean something else on an area's list of builders. */
export const ACCOUNT_NAME = /^(?!(?:all|none)$)\p{L}[\p{L}\d_-]{1,23}$/iu;

export const accountSchema = z.object({
  name: z.string(),
  rank: z.enum(RANKS),
  security: z.int().min(0).max(TOP_SECURITY),
});
export type Account = z.infer<typeof accountSchema>;

/** An account, with what only those who manage it need to know. */
export interface Standing extends Account {
  readonly protected: boolean;
  readonly added: Date;
  /** To within an hour. */
  readonly seen?: Date;
}

export function isNamedOn(area: Area, account: Account): boolean {
  return area.builders.some((name) => sameWord(name, account.name));
}

export function isListedOn(area: Area, account: Account): boolean {
  return area.builders.some((name) => sameWord(name, account.name) || sameWord(name, 'All'));
}

/** An imported area may ask for more than the top security, and must not lock everyone out. */
export function mayEdit(account: Account, area: Area): boolean {
  return account.security >= Math.min(area.security, TOP_SECURITY) || isListedOn(area, account);
}
