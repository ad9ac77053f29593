// The editors, in the form that a session uses. `catalogue.ts` lists the commands that they are made of.
import type { Editor, EditorContext, Editors } from '../src/session/editor.js';
import { STRING_EDITOR } from '../src/session/state/draft.js';
import { openRef } from '../src/session/state/editor-stack.js';
import { optionalCurrentRoom } from '../src/session/state/location.js';
import type { Form } from '../src/session/views.js';
import { mayEdit } from '../src/world/account.js';
import { EDITOR_OF, idOf, keyOf, nameOf, refTo, type Entity } from '../src/world/entity.js';
import { catalogue } from './catalogue.js';
import { stringEditor } from './string/index.js';
import { STORY_PLAYER, storyPlayer } from './supplementary/story.js';
import { reply, type Command, type EntityEditor } from './toolkit/command.js';
import { dispatch } from './toolkit/dispatch.js';
import { promptFor } from './toolkit/prompt.js';
import { choicesIn } from './toolkit/words.js';
import { REPLACE_QUESTION, replaceQuestion } from './top-level/search.js';

/** An editor that takes the top-level commands, and those of `entityEditor` if one is given. */
function commandEditor(entityEditor?: EntityEditor): Editor {
  const commands = [...catalogue.topLevel, ...(entityEditor?.commands ?? [])];
  return {
    handle(editorContext, line) {
      const context = Object.assign({ catalogue }, editorContext);
      if (line.trim() !== '') return dispatch(context, entityEditor, line);
      return entityEditor ? dispatch(context, entityEditor, 'show') : reply();
    },
    prompt: promptFor,
    resume(context) {
      const [room, open] = [optionalCurrentRoom(context), openRef(context.builderState)];
      return [
        open
          ? `Welcome back, ${context.me.name}. You are still editing ${keyOf(open)}.`
          : `Welcome, ${context.me.name}. Type "help" to begin.`,
        '',
        room ? context.look() : 'There are no rooms yet.',
      ].join('\n');
    },
    completions: (context) =>
      Object.fromEntries(commands.map((it) => [it.name, argumentWords(context, it)])),
  };
}

/** The words that can follow a command: those of its table, or else those that its usage spells out. */
function argumentWords(context: EditorContext, { table, usage }: Command): string[] {
  if (table) return choicesIn(context, table).own;
  const words = usage.flatMap((line) => line.split(' ')[1]?.split(/[|[\]]/) ?? []);
  return [...new Set(words.filter((word) => /^[a-z]+$/.test(word)))];
}

function form(context: EditorContext, entity: Entity): Form {
  const editor = catalogue.entityEditors.find(({ kind }) => kind === entity.kind);
  return {
    ref: refTo(entity),
    name: nameOf(entity),
    opener: `${EDITOR_OF[entity.kind]} ${idOf(entity)}`,
    editable: mayEdit(context.me, context.world.areaOf(entity)),
    parts: editor?.form(context, entity) ?? [],
  };
}

export const editors: Editors = {
  topLevel: commandEditor(),
  byName: new Map([
    [STRING_EDITOR, stringEditor],
    [REPLACE_QUESTION, replaceQuestion],
    [STORY_PLAYER, storyPlayer],
    ...catalogue.entityEditors.map((editor) => [editor.name, commandEditor(editor)] as const),
  ]),
  form,
};
