// Storing or abandoning a draft, and resolving a conflict with another builder's edit. None of these loses a
// text.
import { merge } from 'node-diff3';
import type { EditorContext, Outcome, ServiceRequest } from '../../src/session/editor.js';
import { programFaults } from '../../src/session/program-faults.js';
import { targetName, textAt, withTextAt } from '../../src/session/state/draft-target.js';
import { withDraft, withLines, type Draft } from '../../src/session/state/draft.js';
import { popEditor } from '../../src/session/state/editor-stack.js';
import { update } from '../../src/world/change.js';
import { keyOf, label, type Entity } from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import { linesOf, plural, textOf } from '../../src/world/wording.js';
import { sendLetter } from '../toolkit/send-letter.js';
import { numberedLines } from './open-draft.js';

export const CONFLICT_CHOICES = [
  '  keep   stores your text; theirs stays in the history',
  '  take   leaves their text; ".recover" in any later draft brings yours back',
  '  merge  joins the two',
  '  edit   goes back to your draft',
];

const MERGE_MARKER = /^(<{7} yours|>{7} theirs)$/;

function send(
  context: EditorContext,
  { to, ref, lines }: Extract<Draft, { to: string }>,
): Outcome | ServiceRequest {
  const [text, builderState] = [textOf(lines), popEditor(context.builderState)];
  if (text.trim() === '')
    return { reply: 'The letter is empty, so it was not sent.', builderState };
  const request = sendLetter(context, to, text, ref);
  return async (services) => ({ ...(await request(services)), builderState });
}

export function finish(context: EditorContext, draft: Draft): Outcome | ServiceRequest {
  if ('to' in draft) return send(context, draft);
  const { ref, target, base } = draft;
  const entity = context.world.get(ref.kind, ref.id);
  const present = entity && textAt(entity, target);
  if (!entity || present === undefined) {
    return refuse(
      `The ${targetName(target)} of ${keyOf(ref)} is gone, so there is nowhere to store this. ` +
        'Type ".q", and then ".recover" in another draft, to use it there.',
    );
  }
  const [mine, what] = [textOf(draft.lines), `${targetName(target)} of ${label(entity)}`];
  const closed = popEditor(context.builderState);
  const faults = (it: Entity) =>
    programFaults(context, it)
      .map((fault) => `\n${fault}`)
      .join('');
  if (mine === textOf(linesOf(base)) || mine === present)
    return { reply: `You left the ${what} as it was.${faults(entity)}`, builderState: closed };
  if (present !== base) {
    return {
      reply: [
        present === ''
          ? `Someone else has emptied or deleted the ${what} meanwhile.`
          : `Someone else has changed the ${what} meanwhile. It now reads:`,
        ...numberedLines(context.builderState, linesOf(present)),
        ...CONFLICT_CHOICES,
      ].join('\n'),
      builderState: withDraft(context.builderState, { ...draft, rival: present }),
    };
  }
  const mark = draft.lines.findIndex(
    (line) => MERGE_MARKER.test(line) && !linesOf(base).includes(line),
  );
  if (mark >= 0)
    refuse(
      `Line ${mark + 1} is a mark that "merge" left. Mend the lines between the marks and delete the marks, then type "@".`,
    );
  const after = withTextAt(entity, target, mine);
  return {
    reply: `Stored the ${what}: ${plural(draft.lines.length, 'line')}.${faults(after)}`,
    changes: [update(entity, after)],
    command: `write the ${targetName(target)}`,
    builderState: closed,
  };
}

export function abandon(
  { builderState }: EditorContext,
  { lines, base }: Draft,
  remark: string,
): Outcome {
  const worthKeeping = lines.length > 0 && textOf(lines) !== base;
  return {
    reply: `Draft given up. ${remark}`,
    builderState: {
      ...popEditor(builderState),
      ...(worthKeeping && { abandoned: lines }),
    },
  };
}

/** Handles the answer to the question that `finish` asks when someone else has changed the text meanwhile. */
export function resolveConflict(
  context: EditorContext,
  asked: Draft,
  rival: string,
  answer: string,
): Outcome | ServiceRequest {
  const draft = { ...asked, rival: undefined };
  switch (answer.trim().toLowerCase()) {
    case 'keep':
      return finish(context, { ...draft, base: rival });
    case 'take':
    case '.q':
      return abandon(context, draft, 'Their text stays.');
    case 'edit':
      return {
        reply: numberedLines(context.builderState, draft.lines).join('\n'),
        builderState: withDraft(context.builderState, draft),
      };
    case 'merge': {
      const { conflict, result } = merge(draft.lines, linesOf(draft.base), linesOf(rival), {
        label: { a: 'yours', b: 'theirs' },
      });
      const merged = withLines({ ...draft, base: rival }, result);
      if (!conflict) return finish(context, merged);
      const reply = [
        'You both changed the same lines. Mend those between the marks, then type "@".',
        ...numberedLines(context.builderState, result),
      ];
      return { reply: reply.join('\n'), builderState: withDraft(context.builderState, merged) };
    }
    default:
      return refuse(['Type one of:', ...CONFLICT_CHOICES].join('\n'));
  }
}
