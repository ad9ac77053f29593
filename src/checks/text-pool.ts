import { STOCK_TEXT_POOL, textPoolNeeded } from '../formats/rom/text-pool.js';
import type { Entity } from '../world/entity.js';
import type { Finding } from '../world/finding.js';

/**
 * ROM loads all text into a pool of a size fixed when it is compiled, which its files do not tell.
 * Overflowing it is an error if the admin has given the size, and otherwise a warning.
 */
export function textPoolFindings(entities: Iterable<Entity>, size: number | undefined): Finding[] {
  const needed = textPoolNeeded(entities);
  if (needed <= (size ?? STOCK_TEXT_POOL)) return [];
  const pool = size
    ? `the game's text pool holds ${size}`
    : `stock ROM's text pool holds ${STOCK_TEXT_POOL}`;
  const message =
    `The world's text takes ${needed} bytes, and ${pool}, so ${size ? 'it' : 'an unchanged ROM'} would not boot. ` +
    "Raise MAX_STRING in the game's db.c, and set OLC_TEXT_POOL to the same number.";
  return [{ severity: size ? 'error' : 'warning', code: 'text-pool', message }];
}
