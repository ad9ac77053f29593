// The editors that a builder has open, which are stored in `BuilderState.modes`. The bottom one may be
// an entity's editor, such as redit. The string editor, a question or a story may be open on top of it.
// Each function that changes the stack returns the part of the state to replace.
import { z } from 'zod';
import { EDITOR_OF, KINDS, type Ref } from '../../world/entity.js';
import type { BuilderState, StackEntry } from './builder-state.js';

export type EditorStack = Pick<BuilderState, 'modes'>;

const entityEditorState = z.object({ id: z.int() });

export const NO_EDITORS: EditorStack = { modes: [] };

/** The editor that gets the builder's lines. */
export function topEditor({ modes }: EditorStack): StackEntry | undefined {
  return modes.at(-1);
}

export function pushEditor({ modes }: EditorStack, editor: string, state: unknown): EditorStack {
  return { modes: [...modes, { editor, state }] };
}

export function popEditor({ modes }: EditorStack): EditorStack {
  return { modes: modes.slice(0, -1) };
}

/** The entity that is open in an editor. In redit, that is always the room that the builder stands in. */
export function openRef({ modes: [bottom], room }: BuilderState): Ref | undefined {
  const kind = KINDS.find((each) => EDITOR_OF[each] === bottom?.editor);
  const id = kind === 'room' ? room : entityEditorState.safeParse(bottom?.state).data?.id;
  return kind && typeof id === 'number' ? { kind, id } : undefined;
}

/** Closes every editor and opens the entity's. Opening a room also moves the builder there. */
export function withOpenEntity({ kind, id }: Ref): EditorStack & Partial<BuilderState> {
  const editor = EDITOR_OF[kind];
  return kind === 'room'
    ? { modes: [{ editor, state: null }], room: id }
    : { modes: [{ editor, state: { id } }] };
}
