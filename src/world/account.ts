// Builders' accounts, and the rule for which areas an account may edit.
import { z } from 'zod';
import type { Area } from './area.js';
import { sameWord } from './wording.js';

export const RANKS = ['trainee', 'builder', 'implementor'] as const;
export type Rank = (typeof RANKS)[number];
export const MAX_SECURITY = 9;
/** The security that an account of each rank gets unless another is given. */
export const DEFAULT_SECURITY: Record<Rank, number> = {
  trainee: 0,
  builder: 1,
  implementor: MAX_SECURITY,
};

/** Pruning removes accounts that have been idle for this many days, unless another time is given. */
export const DEFAULT_IDLE_DAYS = 90;

/** `All` and `None` are not valid names, because they have special meanings in an area's builder list. */
export const ACCOUNT_NAME_PATTERN = /^(?!(?:all|none)$)\p{L}[\p{L}\d_-]{1,23}$/iu;

export const accountSchema = z.object({
  name: z.string(),
  rank: z.enum(RANKS),
  security: z.int().min(0).max(MAX_SECURITY),
});
export type Account = z.infer<typeof accountSchema>;

/** An account, with the details that only account administration needs. */
export interface AccountDetails extends Account {
  /** A protected account cannot be deleted. */
  readonly protected: boolean;
  readonly added: Date;
  /** When the account was last in use, accurate to an hour. */
  readonly seen?: Date;
}

/** Whether the area's builder list has this account's own name. */
export function isNamedBuilder(area: Area, account: Account): boolean {
  return area.builders.some((name) => sameWord(name, account.name));
}

/** Whether the area's builder list has this account's name or `All`. */
export function isListedBuilder(area: Area, account: Account): boolean {
  return area.builders.some((name) => sameWord(name, account.name) || sameWord(name, 'All'));
}

/**
 * The area's security is capped, because an imported area may ask for more than any account can have, and
 * that must not lock everyone out.
 */
export function mayEdit(account: Account, area: Area): boolean {
  return (
    account.security >= Math.min(area.security, MAX_SECURITY) || isListedBuilder(area, account)
  );
}
