import type { Extra } from '../../world/parts.js';
import type { Lexicon } from '../lexicon.js';
import type { Scanner } from './scanner.js';
import { string } from './tokens.js';

/** What the reader of one record is given. */
export interface Input {
  readonly scan: Scanner;
  readonly words: Lexicon;
}

/** The provisional id of the area being read. */
export const AREA = 1;

export function readExtra(scan: Scanner): Extra {
  return {
    keywords: scan.string('keywords of an extra description'),
    text: scan.string('extra description'),
  };
}

export function writeExtra({ keywords, text }: Extra): string[] {
  return ['E', string(keywords), string(text)];
}
