import { refAfterMoves, type VnumMove } from '../../world/revision.js';
import type { BuilderState } from './builder-state.js';
import { draftOf, STRING_EDITOR } from './draft.js';
import { openRef, withOpenEntity } from './editor-stack.js';

/** The state with the new vnums of the builder's room, their open entity and their draft's entity. */
export function withNewVnums(state: BuilderState, moves: readonly VnumMove[]): BuilderState {
  const open = openRef(state);
  const room =
    state.room === null ? null : refAfterMoves({ kind: 'room', id: state.room }, moves).id;
  const reopened = open ? withOpenEntity(refAfterMoves(open, moves)).modes : [];
  const modes = state.modes.map((entry, at) => {
    if (entry.editor !== STRING_EDITOR) return reopened[at] ?? entry;
    const draft = draftOf(state);
    return { ...entry, state: { ...draft, ref: draft.ref && refAfterMoves(draft.ref, moves) } };
  });
  return { ...state, room, modes };
}
