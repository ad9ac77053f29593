// Opens the string editor, for the commands that do so.
import type { EditorContext, Outcome } from '../../src/session/editor.js';
import type { BuilderState } from '../../src/session/state/builder-state.js';
import { targetName, textAt, type DraftTarget } from '../../src/session/state/draft-target.js';
import { draftName, STRING_EDITOR, type Draft } from '../../src/session/state/draft.js';
import { pushEditor } from '../../src/session/state/editor-stack.js';
import { requireEditable } from '../../src/workshop/permission.js';
import { label, refTo, type Entity, type Ref } from '../../src/world/entity.js';
import { linesOf } from '../../src/world/wording.js';

export function openDraft(context: EditorContext, entity: Entity, target: DraftTarget): Outcome {
  requireEditable(context.me, context.world.areaOf(entity));
  const base = textAt(entity, target) ?? '';
  const draft: Draft = { ref: refTo(entity), target, base, lines: linesOf(base), steps: [] };
  return openStringEditor(context, draft, `Writing the ${targetName(target)} of ${label(entity)}.`);
}

export function openLetter(context: EditorContext, to: string, pin?: Ref): Outcome {
  const draft: Draft = { ref: pin, to, base: '', lines: [], steps: [] };
  return openStringEditor(context, draft, `Writing a ${draftName(draft)}.`);
}

function openStringEditor({ builderState }: EditorContext, draft: Draft, heading: string): Outcome {
  return {
    reply: [
      heading,
      'Lines are added at the end. "@" alone finishes, ".q" gives up, and ".h" helps.',
      ...numberedLines(builderState, draft.lines),
    ].join('\n'),
    builderState: pushEditor(builderState, STRING_EDITOR, draft),
  };
}

/** The lines exactly as typed, with their numbers unless the builder has turned `showlines` off. */
export function numberedLines({ showLines }: BuilderState, lines: readonly string[]): string[] {
  return lines.map((line, at) => (showLines ? `${String(at + 1).padStart(2)}. ${line}` : line));
}
