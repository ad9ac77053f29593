import type { Extra } from '../../world/schema-parts.js';
import type { RomInput } from '../rom/record.js';
import type { AvendarScanner } from './scanner.js';
import { avendarString } from './tokens.js';

/**
 * The bits of the header's `Areainfo` that say which fields its records have. The game sets them
 * all whenever it saves, and so do we.
 */
export const LAYOUT = { percentages: 1, assists: 2, classes: 8, noWordList: 16, owners: 32 };
export const FULL_LAYOUT = Object.values(LAYOUT).reduce((all, bit) => all | bit);

/** What the reader of one record is given. */
export interface AvendarInput extends RomInput {
  readonly scan: AvendarScanner;
  readonly layout: number;
}

export function writeAvendarExtra({ keywords, text }: Extra): string[] {
  return ['E', avendarString(keywords), avendarString(text)];
}
