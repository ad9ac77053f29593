import { z } from 'zod';
import type { Change } from './change.js';
import { VNUM_KINDS, type Ref } from './entity.js';

/** Records that an entity was renumbered. */
export const vnumMoveSchema = z.object({ kind: z.enum(VNUM_KINDS), from: z.int(), to: z.int() });
export type VnumMove = z.infer<typeof vnumMoveSchema>;

export const REVISION_ACTIONS = ['edit', 'undo', 'redo'] as const;

/** Who typed which command and when, without the changes that it made. */
export interface RevisionHead {
  readonly id: number;
  readonly author: string;
  readonly at: Date;
  readonly command: string;
}

/** One command's changes, as the journal keeps them. */
export interface Revision extends RevisionHead {
  readonly action: (typeof REVISION_ACTIONS)[number];
  /** The revision that this one undoes or redoes. */
  readonly reverses: number | null;
  readonly changes: readonly Change[];
  readonly moves: readonly VnumMove[];
}

/** The ref that identifies the same entity after the moves. */
export function refAfterMoves(ref: Ref, moves: readonly VnumMove[]): Ref {
  return {
    ...ref,
    id: moves.find(({ kind, from }) => kind === ref.kind && from === ref.id)?.to ?? ref.id,
  };
}
