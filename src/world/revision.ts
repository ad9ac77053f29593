import type { Change } from './change.js';

/** One command's changes, as the journal keeps them. */
export interface Revision {
  readonly id: number;
  readonly author: string;
  readonly at: Date;
  readonly command: string;
  readonly changes: readonly Change[];
}
