import type { Change } from './change.js';
import { z } from 'zod';
import { VNUM_KINDS, type Ref } from './entity.js';

/** An entity that has another vnum now. */
export const moveSchema = z.object({ kind: z.enum(VNUM_KINDS), from: z.int(), to: z.int() });
export type Move = z.infer<typeof moveSchema>;

export const ACTIONS = ['edit', 'undo', 'redo'] as const;

export interface RevisionHead {
  readonly id: number;
  readonly author: string;
  readonly at: Date;
  readonly command: string;
}

/** One command's changes, as the journal keeps them. */
export interface Revision extends RevisionHead {
  readonly action: (typeof ACTIONS)[number];
  /** The revision that this one undoes or redoes. */
  readonly reverses: number | null;
  readonly changes: readonly Change[];
  readonly moves: readonly Move[];
}

/** What a ref names once the moves are made. */
export function moved(ref: Ref, moves: readonly Move[]): Ref {
  return {
    ...ref,
    id: moves.find(({ kind, from }) => kind === ref.kind && from === ref.id)?.to ?? ref.id,
  };
}
