import type { Editor, Editors } from '../src/session/editor.js';
import { keyOf } from '../src/world/entity.js';
import { catalogue } from './catalogue.js';
import { reply, type Bench } from './kit/command.js';
import { dispatch } from './kit/dispatch.js';
import { openRef, optionalRoom } from './kit/place.js';
import { describeRoom } from './plain/looking.js';
import { promptFor } from './prompt.js';
import { STRING_EDITOR } from './string/draft.js';
import { stringEditor } from './string/index.js';
import { announce } from './wiznet.js';

/** The editor for a bench, or with none, for the plain commands alone. */
function editorFor(bench?: Bench): Editor {
  return {
    handle(scene, line) {
      const context = { ...scene, catalogue };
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
        room ? describeRoom(scene, room) : 'There are no rooms yet.',
      ].join('\n');
    },
  };
}

export const editors: Editors = {
  announce,
  plain: editorFor(),
  byName: new Map([
    [STRING_EDITOR, stringEditor],
    ...catalogue.benches.map((bench) => [bench.name, editorFor(bench)] as const),
  ]),
};
