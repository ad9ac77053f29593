import { z } from 'zod';
import { MAX_DRAFT_UNDOS, MAX_TEXT } from '../../src/limits.js';
import type { BuilderState } from '../../src/session/builder-state.js';
import type { DraftText, Outcome, EditorContext } from '../../src/session/editor.js';
import { requireEditable } from '../../src/workshop/permission.js';
import { keyOf, label, refSchema, refTo, type Entity, type Ref } from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import { linesOf, textOf } from '../../src/world/wording.js';
import { targetName, targetSchema, textAt, type Target } from './target.js';

export const STRING_EDITOR = 'string';

const writingSchema = z.object({
  /** The text that the draft started from, to tell whether someone else has changed it since. */
  base: z.string(),
  lines: z.array(z.string()),
  /** How to take back each of the latest steps: `count` lines at `at` were once `lines`. */
  steps: z.array(z.object({ at: z.int(), count: z.int(), lines: z.array(z.string()) })),
  /** The other builder's text, while this one is being asked what to do about it. */
  rival: z.string().optional(),
});
const draftSchema = z.union([
  writingSchema.extend({ ref: refSchema, target: targetSchema }),
  // A letter, with what it is to be pinned to.
  writingSchema.extend({ ref: refSchema.optional(), to: z.string() }),
]);
/** A builder's private copy of a text. Nobody else sees it until it is finished. */
export type Draft = z.infer<typeof draftSchema>;

/** `description of room 3001`, `letter to Ann`. */
export function draftName(draft: Draft): string {
  if ('target' in draft) return `${targetName(draft.target)} of ${keyOf(draft.ref)}`;
  return `letter to ${draft.to}${draft.ref ? ` about ${keyOf(draft.ref)}` : ''}`;
}

export function openDraft(context: EditorContext, entity: Entity, target: Target): Outcome {
  requireEditable(context.me, context.world.areaOf(entity));
  const base = textAt(entity, target) ?? '';
  const draft: Draft = { ref: refTo(entity), target, base, lines: linesOf(base), steps: [] };
  return opened(context, draft, `Writing the ${targetName(target)} of ${label(entity)}.`);
}

export function openLetter(context: EditorContext, to: string, pin?: Ref): Outcome {
  const draft: Draft = { ref: pin, to, base: '', lines: [], steps: [] };
  return opened(context, draft, `Writing a ${draftName(draft)}.`);
}

function opened(context: EditorContext, draft: Draft, heading: string): Outcome {
  return {
    reply: [
      heading,
      'Lines are added at the end. "@" alone finishes, ".q" gives up, and ".h" helps.',
      ...listing(context.builderState, draft.lines),
    ].join('\n'),
    builderState: {
      modes: [...context.builderState.modes, { editor: STRING_EDITOR, state: draft }],
    },
  };
}

export function draftOf({ modes }: BuilderState): Draft {
  return draftSchema.parse(modes.at(-1)?.state);
}

/** The change to a desk that replaces the open draft, or closes it. */
export function holding({ modes }: BuilderState, draft: Draft | undefined): Partial<BuilderState> {
  return {
    modes: [...modes.slice(0, -1), ...(draft ? [{ editor: STRING_EDITOR, state: draft }] : [])],
  };
}

export function withLines(draft: Draft, lines: string[]): Draft {
  const size = (all: string[]) => all.reduce((sum, line) => sum + line.length + 1, 0);
  if (size(lines) > Math.max(MAX_TEXT, size(draft.lines))) {
    refuse(
      `A text holds at most ${MAX_TEXT} characters, so that was not added. The draft is still open.`,
    );
  }
  const old = draft.lines;
  const shorter = Math.min(old.length, lines.length);
  let [at, tail] = [0, 0];
  while (at < shorter && old[at] === lines[at]) at++;
  while (at + tail < shorter && old.at(-1 - tail) === lines.at(-1 - tail)) tail++;
  const step = { at, count: lines.length - at - tail, lines: old.slice(at, old.length - tail) };
  if (step.count + step.lines.length === 0) return draft;
  return { ...draft, lines, steps: [...draft.steps, step].slice(-MAX_DRAFT_UNDOS) };
}

export function steppedBack(draft: Draft): Draft {
  const step = draft.steps.at(-1) ?? refuse('There is nothing to undo in this draft.');
  return {
    ...draft,
    lines: draft.lines.toSpliced(step.at, step.count, ...step.lines),
    steps: draft.steps.slice(0, -1),
  };
}

/** Colour codes and blanks show exactly as they are. */
export function listing({ showLines }: BuilderState, lines: readonly string[]): string[] {
  return lines.map((line, at) => (showLines ? `${String(at + 1).padStart(2)}. ${line}` : line));
}

export function draftText(builderState: BuilderState): DraftText | undefined {
  if (builderState.modes.at(-1)?.editor !== STRING_EDITOR) return undefined;
  const draft = draftOf(builderState);
  const ref = 'target' in draft ? draft.ref : undefined;
  return { ref, title: `The ${draftName(draft)}`, text: textOf(draft.lines) };
}

export function rewrite(builderState: BuilderState, text: string): Partial<BuilderState> {
  if (!draftText(builderState)) refuse('No draft is open, so that text was not used.');
  return holding(builderState, {
    ...withLines(draftOf(builderState), linesOf(text)),
    rival: undefined,
  });
}
