import type { Editor, Editors } from '../src/session/editor.js';
import { keyOf } from '../src/world/entity.js';
import { catalogue } from './catalogue.js';
import { reply, type EntityEditor } from './toolkit/command.js';
import { dispatch } from './toolkit/dispatch.js';
import { opening, openRef, optionalRoom, visitor } from './toolkit/place.js';
import { recover } from './toolkit/recovery.js';
import { promptFor } from './prompt.js';
import { draftOf, draftText, rewrite, STRING_EDITOR } from './string/draft.js';
import { stringEditor } from './string/index.js';
import { announce } from './announcements.js';
import type { BuilderState } from '../src/session/builder-state.js';
import { moved, type Move } from '../src/world/revision.js';
import { REPLACE_QUESTION, replaceQuestion } from './top-level/search.js';
import { builderView, form } from './views.js';
import { STORY_PLAYER, storyPlayer } from './supplementary/story.js';

/** The editor for a bench, or with none, for the plain commands alone. */
function editorFor(editor?: EntityEditor): Editor {
  return {
    handle(editorContext, line) {
      const context = Object.assign({ catalogue }, editorContext);
      if (line.trim() !== '') return dispatch(context, editor, line);
      return editor ? dispatch(context, editor, 'show') : reply();
    },
    prompt: promptFor,
    resume(context) {
      const [room, open] = [optionalRoom(context), openRef(context.builderState)];
      return [
        open
          ? `Welcome back, ${context.me.name}. You are still editing ${keyOf(open)}.`
          : `Welcome, ${context.me.name}. Type "help" to begin.`,
        '',
        room ? context.look() : 'There are no rooms yet.',
      ].join('\n');
    },
  };
}

function follow(builderState: BuilderState, moves: readonly Move[]): BuilderState {
  const open = openRef(builderState);
  const room =
    builderState.room === null ? null : moved({ kind: 'room', id: builderState.room }, moves).id;
  const editor = open ? opening(moved(open, moves)).modes : undefined;
  const modes = builderState.modes.map((mode, at) => {
    if (mode.editor !== STRING_EDITOR) return editor?.[at] ?? mode;
    const draft = draftOf(builderState);
    return { ...mode, state: { ...draft, ref: draft.ref && moved(draft.ref, moves) } };
  });
  return { ...builderState, room, modes };
}

export const editors: Editors = {
  view: builderView,
  form,
  announce,
  draftText,
  rewrite,
  visitor,
  subject: openRef,
  follow,
  recover,
  plain: editorFor(),
  byName: new Map([
    [STRING_EDITOR, stringEditor],
    [REPLACE_QUESTION, replaceQuestion],
    [STORY_PLAYER, storyPlayer],
    ...catalogue.entityEditors.map((editor) => [editor.name, editorFor(editor)] as const),
  ]),
};
