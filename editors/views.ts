// The editors' tables and state, for a client that draws its own forms.
import type { EditorContext } from '../src/session/editor.js';
import type { BuilderView, DraftView, Form } from '../src/session/views.js';
import { mayEdit } from '../src/world/account.js';
import { EDITOR_OF, idOf, nameOf, refTo, type Entity } from '../src/world/entity.js';
import { catalogue } from './catalogue.js';
import type { Command } from './toolkit/command.js';
import { seen } from './toolkit/visibility.js';
import { openRef, optionalRoom, roomOf } from './toolkit/place.js';
import { programFaults } from './toolkit/program-faults.js';
import { choicesIn } from './toolkit/words.js';
import { draftOf, draftText } from './string/draft.js';

export function form(context: EditorContext, entity: Entity): Form {
  const editor = catalogue.entityEditors.find(({ kind }) => kind === entity.kind);
  return {
    ref: refTo(entity),
    name: nameOf(entity),
    opener: `${EDITOR_OF[entity.kind]} ${idOf(entity)}`,
    editable: mayEdit(context.me, context.world.areaOf(entity)),
    parts: editor?.form(context, entity) ?? [],
  };
}

export function builderView(context: EditorContext): BuilderView {
  const { world, builderState } = context;
  const [room, open] = [optionalRoom(context), openRef(builderState)];
  const editor = catalogue.entityEditors.find(
    ({ name }) => name === builderState.modes.at(-1)?.editor,
  );
  const commands = [...catalogue.plain, ...(editor?.commands ?? [])];
  return {
    room: room?.vnum,
    area: open?.kind === 'area' && world.has('area', open.id) ? open.id : room?.area,
    open,
    takesCommands: editor !== undefined || builderState.modes.length === 0,
    draft: draftView(context),
    colourCodes: context.dialect.colourCodes,
    others: seen(context).flatMap((other) => {
      const at = roomOf(world, other);
      return at ? { name: other.account.name, room: at.vnum } : [];
    }),
    completions: Object.fromEntries(commands.map((it) => [it.name, wordsAfter(context, it)])),
  };
}

/** The words of its table, or else those that its usage spells out in second place. */
function wordsAfter(context: EditorContext, { table, usage }: Command): string[] {
  if (table) return choicesIn(context, table).own;
  const words = usage.flatMap((line) => line.split(' ')[1]?.split(/[|[\]]/) ?? []);
  return [...new Set(words.filter((word) => /^[a-z]+$/.test(word)))];
}

function draftView(context: EditorContext): DraftView | undefined {
  const draft = draftText(context.builderState);
  if (!draft) return undefined;
  const entity = draft.ref && context.world.get(draft.ref.kind, draft.ref.id);
  const isProgram = entity !== undefined && 'code' in entity;
  const faults = (isProgram ? programFaults(context, { ...entity, code: draft.text }) : []).map(
    (fault) => {
      const [, line = '1', message = fault.trim()] = /^\s*Line (\d+):? (.*)$/.exec(fault) ?? [];
      return { line: Number(line), message };
    },
  );
  return { ...draft, isProgram, faults, rival: draftOf(context.builderState).rival };
}
