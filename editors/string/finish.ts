// The ways out of a draft. None of them loses a text.
import { merge } from 'node-diff3';
import type { Outcome, Request, EditorContext } from '../../src/session/editor.js';
import { update } from '../../src/world/change.js';
import { keyOf, label, type Entity } from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import { linesOf, plural, textOf } from '../../src/world/wording.js';
import { holding, listing, withLines, type Draft } from './draft.js';
import { targetName, textAt, withTextAt } from './target.js';
import { posting } from '../toolkit/posting.js';
import { programFaults } from '../toolkit/program-faults.js';

export const CHOICES = [
  '  keep   stores your text; theirs stays in the history',
  '  take   leaves their text; ".recover" in any later draft brings yours back',
  '  merge  joins the two',
  '  edit   goes back to your draft',
];

const MARK = /^(<{7} yours|>{7} theirs)$/;

function send(
  context: EditorContext,
  { to, ref, lines }: Extract<Draft, { to: string }>,
): Outcome | Request {
  const [text, builderState] = [textOf(lines), holding(context.builderState, undefined)];
  if (text.trim() === '')
    return { reply: 'The letter is empty, so it was not sent.', builderState };
  const request = posting(context, to, text, ref);
  return async (services) => ({ ...(await request(services)), builderState });
}

export function finish(context: EditorContext, draft: Draft): Outcome | Request {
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
  const closed = holding(context.builderState, undefined);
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
        ...listing(context.builderState, linesOf(present)),
        ...CHOICES,
      ].join('\n'),
      builderState: holding(context.builderState, { ...draft, rival: present }),
    };
  }
  const mark = draft.lines.findIndex((line) => MARK.test(line) && !linesOf(base).includes(line));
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
      ...holding(builderState, undefined),
      ...(worthKeeping && { abandoned: lines }),
    },
  };
}

/** Takes the answer to the question that `finish` asked about a rival text. */
export function settle(
  context: EditorContext,
  asked: Draft,
  rival: string,
  answer: string,
): Outcome | Request {
  const draft = { ...asked, rival: undefined };
  switch (answer.trim().toLowerCase()) {
    case 'keep':
      return finish(context, { ...draft, base: rival });
    case 'take':
    case '.q':
      return abandon(context, draft, 'Their text stays.');
    case 'edit':
      return {
        reply: listing(context.builderState, draft.lines).join('\n'),
        builderState: holding(context.builderState, draft),
      };
    case 'merge': {
      const { conflict, result } = merge(draft.lines, linesOf(draft.base), linesOf(rival), {
        label: { a: 'yours', b: 'theirs' },
      });
      const merged = withLines({ ...draft, base: rival }, result);
      if (!conflict) return finish(context, merged);
      const reply = [
        'You both changed the same lines. Mend those between the marks, then type "@".',
        ...listing(context.builderState, result),
      ];
      return { reply: reply.join('\n'), builderState: holding(context.builderState, merged) };
    }
    default:
      return refuse(['Type one of:', ...CHOICES].join('\n'));
  }
}
