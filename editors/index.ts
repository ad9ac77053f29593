import type { Editor, Editors } from '../src/session/editor.js';
import { keyOf } from '../src/world/entity.js';
import { catalogue } from './catalogue.js';
import { reply, type Bench } from './kit/command.js';
import { dispatch } from './kit/dispatch.js';
import { opening, openRef, optionalRoom, visitor } from './kit/place.js';
import { recover } from './kit/recovery.js';
import { promptFor } from './prompt.js';
import { draftOf, manuscript, rewrite, STRING_EDITOR } from './string/draft.js';
import { stringEditor } from './string/index.js';
import { announce } from './announcements.js';
import type { Desk } from '../src/session/desk.js';
import { moved, type Move } from '../src/world/revision.js';
import { REPLACE_QUESTION, replaceQuestion } from './plain/search.js';
import { deskView, form } from './views.js';
import { STORY_PLAYER, storyPlayer } from './story.js';

/** The editor for a bench, or with none, for the plain commands alone. */
function editorFor(bench?: Bench): Editor {
  return {
    handle(scene, line) {
      const context = Object.assign({ catalogue }, scene);
      if (line.trim() !== '') return dispatch(context, bench, line);
      return bench ? dispatch(context, bench, 'show') : reply();
    },
    prompt: promptFor,
    resume(scene) {
      const [room, open] = [optionalRoom(scene), openRef(scene.desk)];
      return [
        open
          ? `Welcome back, ${scene.me.name}. You are still editing ${keyOf(open)}.`
          : `Welcome, ${scene.me.name}. Type "help" to begin.`,
        '',
        room ? scene.look() : 'There are no rooms yet.',
      ].join('\n');
    },
  };
}

function follow(desk: Desk, moves: readonly Move[]): Desk {
  const open = openRef(desk);
  const room = desk.room === null ? null : moved({ kind: 'room', id: desk.room }, moves).id;
  const bench = open ? opening(moved(open, moves)).modes : undefined;
  const modes = desk.modes.map((mode, at) => {
    if (mode.editor !== STRING_EDITOR) return bench?.[at] ?? mode;
    const draft = draftOf(desk);
    return { ...mode, state: { ...draft, ref: draft.ref && moved(draft.ref, moves) } };
  });
  return { ...desk, room, modes };
}

export const editors: Editors = {
  view: deskView,
  form,
  announce,
  manuscript,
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
    ...catalogue.benches.map((bench) => [bench.name, editorFor(bench)] as const),
  ]),
};
