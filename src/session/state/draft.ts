// The string editor's state. It is here because the page and a client's editor change it too.
import { z } from 'zod';
import { MAX_DRAFT_UNDOS, MAX_TEXT } from '../../limits.js';
import { isRecord } from '../../world/difference.js';
import { keyOf, refSchema, type Ref } from '../../world/entity.js';
import { refuse } from '../../world/refusal.js';
import { linesOf, textOf } from '../../world/wording.js';
import type { BuilderState } from './builder-state.js';
import { draftTargetSchema, targetName } from './draft-target.js';
import { popEditor, pushEditor, topEditor } from './editor-stack.js';

export const STRING_EDITOR = 'string';

const draftTextSchema = z.object({
  /** The text that the draft started from, to tell whether someone else has changed it since. */
  base: z.string(),
  lines: z.array(z.string()),
  /** The undo history. To undo a step, replace `count` lines from index `at` with its `lines`. */
  steps: z.array(z.object({ at: z.int(), count: z.int(), lines: z.array(z.string()) })),
  /** The other builder's text, while this builder is being asked how to resolve the conflict. */
  rival: z.string().optional(),
});
const draftSchema = z.union([
  draftTextSchema.extend({ ref: refSchema, target: draftTargetSchema }),
  // A letter. Its `ref` is the entity that it will be pinned to.
  draftTextSchema.extend({ ref: refSchema.optional(), to: z.string() }),
]);
/** A builder's private copy of a text. Nobody else sees it until it is finished. */
export type Draft = z.infer<typeof draftSchema>;

/** `description of room 3001`, `letter to Ann`. */
export function draftName(draft: Draft): string {
  if ('target' in draft) return `${targetName(draft.target)} of ${keyOf(draft.ref)}`;
  return `letter to ${draft.to}${draft.ref ? ` about ${keyOf(draft.ref)}` : ''}`;
}

/** The drafts that `withDraft` has made. They need no validation, which a paste would repeat for each line. */
const validDrafts = new WeakMap<object, Draft>();

/** Throws unless the string editor is open. */
export function draftOf(builderState: BuilderState): Draft {
  const state = topEditor(builderState)?.state;
  return (isRecord(state) && validDrafts.get(state)) || draftSchema.parse(state);
}

/** Replaces the open draft. */
export function withDraft(builderState: BuilderState, draft: Draft): Partial<BuilderState> {
  validDrafts.set(draft, draft);
  return pushEditor(popEditor(builderState), STRING_EDITOR, draft);
}

/** The draft with other lines, and with a step that can undo that. */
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

export function undoLastStep(draft: Draft): Draft {
  const step = draft.steps.at(-1) ?? refuse('There is nothing to undo in this draft.');
  return {
    ...draft,
    lines: draft.lines.toSpliced(step.at, step.count, ...step.lines),
    steps: draft.steps.slice(0, -1),
  };
}

/** A draft as a client's own text editor shows it. */
export interface DraftText {
  /** The entity that the text belongs to. A letter has none. */
  readonly ref?: Ref;
  readonly title: string;
  readonly text: string;
}

/** Undefined if no draft is open. */
export function draftText(builderState: BuilderState): DraftText | undefined {
  if (topEditor(builderState)?.editor !== STRING_EDITOR) return undefined;
  const draft = draftOf(builderState);
  const ref = 'target' in draft ? draft.ref : undefined;
  return { ref, title: `The ${draftName(draft)}`, text: textOf(draft.lines) };
}

/** Replaces the whole text of the open draft, and cancels any question about a conflict. */
export function withDraftText(builderState: BuilderState, text: string): Partial<BuilderState> {
  if (!draftText(builderState)) refuse('No draft is open, so that text was not used.');
  return withDraft(builderState, {
    ...withLines(draftOf(builderState), linesOf(text)),
    rival: undefined,
  });
}
