// Describes a builder's state for the browser page.
import type { Editor, EditorContext } from './editor.js';
import { programFaults } from './program-faults.js';
import { draftOf, draftText } from './state/draft.js';
import { openRef } from './state/editor-stack.js';
import { optionalCurrentRoom, roomOfBuilder } from './state/location.js';
import { visibleBuilders } from './state/visibility.js';
import type { BuilderView, DraftView } from './views.js';

export function builderView(context: EditorContext, editor: Editor, topLevel: Editor): BuilderView {
  const { world, builderState } = context;
  const [room, open] = [optionalCurrentRoom(context), openRef(builderState)];
  return {
    room: room?.vnum,
    area: open?.kind === 'area' && world.has('area', open.id) ? open.id : room?.area,
    open,
    takesCommands: editor.completions !== undefined,
    draft: draftView(context),
    colourCodes: context.dialect.colourCodes,
    others: visibleBuilders(context).flatMap((other) => {
      const at = roomOfBuilder(world, other);
      return at ? { name: other.account.name, room: at.vnum } : [];
    }),
    completions: editor.completions?.(context) ?? topLevel.completions?.(context) ?? {},
  };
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
