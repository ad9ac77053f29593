// The ways out of a draft. None of them loses a text.
import { merge } from 'node-diff3';
import type { Outcome, Request, Scene } from '../../src/session/editor.js';
import { update } from '../../src/world/change.js';
import { keyOf, label, type Entity } from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import { linesOf, plural, textOf } from '../../src/world/wording.js';
import { holding, listing, withLines, type Draft } from './draft.js';
import { targetName, textAt, withTextAt } from './target.js';
import { posting } from '../kit/posting.js';
import { programFaults } from '../kit/program-faults.js';

export const CHOICES = [
  '  keep   stores your text; theirs stays in the history',
  '  take   leaves their text; ".recover" in any later draft brings yours back',
  '  merge  joins the two',
  '  edit   goes back to your draft',
];

const MARK = /^(<{7} yours|>{7} theirs)$/;

function send(scene: Scene, { to, ref, lines }: Extract<Draft, { to: string }>): Outcome | Request {
  const [text, desk] = [textOf(lines), holding(scene.desk, undefined)];
  if (text.trim() === '') return { reply: 'The letter is empty, so it was not sent.', desk };
  const request = posting(scene, to, text, ref);
  return async (errands) => ({ ...(await request(errands)), desk });
}

export function finish(scene: Scene, draft: Draft): Outcome | Request {
  if ('to' in draft) return send(scene, draft);
  const { ref, target, base } = draft;
  const entity = scene.world.get(ref.kind, ref.id);
  const present = entity && textAt(entity, target);
  if (!entity || present === undefined) {
    return refuse(
      `The ${targetName(target)} of ${keyOf(ref)} is gone, so there is nowhere to store this. ` +
        'Type ".q", and then ".recover" in another draft, to use it there.',
    );
  }
  const [mine, what] = [textOf(draft.lines), `${targetName(target)} of ${label(entity)}`];
  const closed = holding(scene.desk, undefined);
  const faults = (it: Entity) =>
    programFaults(scene, it)
      .map((fault) => `\n${fault}`)
      .join('');
  if (mine === textOf(linesOf(base)) || mine === present)
    return { reply: `You left the ${what} as it was.${faults(entity)}`, desk: closed };
  if (present !== base) {
    return {
      reply: [
        present === ''
          ? `Someone else has emptied or deleted the ${what} meanwhile.`
          : `Someone else has changed the ${what} meanwhile. It now reads:`,
        ...listing(scene.desk, linesOf(present)),
        ...CHOICES,
      ].join('\n'),
      desk: holding(scene.desk, { ...draft, rival: present }),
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
    desk: closed,
  };
}

export function abandon({ desk }: Scene, { lines, base }: Draft, remark: string): Outcome {
  const worthKeeping = lines.length > 0 && textOf(lines) !== base;
  return {
    reply: `Draft given up. ${remark}`,
    desk: { ...holding(desk, undefined), ...(worthKeeping && { abandoned: lines }) },
  };
}

/** Takes the answer to the question that `finish` asked about a rival text. */
export function settle(
  scene: Scene,
  asked: Draft,
  rival: string,
  answer: string,
): Outcome | Request {
  const draft = { ...asked, rival: undefined };
  switch (answer.trim().toLowerCase()) {
    case 'keep':
      return finish(scene, { ...draft, base: rival });
    case 'take':
    case '.q':
      return abandon(scene, draft, 'Their text stays.');
    case 'edit':
      return {
        reply: listing(scene.desk, draft.lines).join('\n'),
        desk: holding(scene.desk, draft),
      };
    case 'merge': {
      const { conflict, result } = merge(draft.lines, linesOf(draft.base), linesOf(rival), {
        label: { a: 'yours', b: 'theirs' },
      });
      const merged = withLines({ ...draft, base: rival }, result);
      if (!conflict) return finish(scene, merged);
      const reply = [
        'You both changed the same lines. Mend those between the marks, then type "@".',
        ...listing(scene.desk, result),
      ];
      return { reply: reply.join('\n'), desk: holding(scene.desk, merged) };
    }
    default:
      return refuse(['Type one of:', ...CHOICES].join('\n'));
  }
}
