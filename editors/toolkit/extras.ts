// Extra descriptions, which rooms and objects both have.
import { update } from '../../src/world/change.js';
import { label } from '../../src/world/entity.js';
import type { Obj } from '../../src/world/object.js';
import { refuse } from '../../src/world/refusal.js';
import type { Room } from '../../src/world/room.js';
import type { Extra } from '../../src/world/schema-parts.js';
import { capitalise, matchesKeywords, sameWord, wordsOf } from '../../src/world/wording.js';
import { formatText } from '../string/format.js';
import { openDraft } from '../string/open-draft.js';
import { usageError, type Args } from './args.js';
import { commandGroup, propose, type EditingContext } from './command.js';
import type { Field } from './fields.js';
import { labelled } from './layout.js';

/** The best match for what was typed: all of its keywords, then one in full, then the start of one. */
export function extraNamed(extras: readonly Extra[], typed: string): Extra | undefined {
  return (
    extras.find(({ keywords }) => sameWord(keywords, typed)) ??
    extras.findLast(({ keywords }) => wordsOf(keywords).some((word) => sameWord(word, typed))) ??
    extras.findLast(({ keywords }) => matchesKeywords(keywords, typed))
  );
}

function existingExtra(entity: Room | Obj, typed: string): Extra {
  const known = entity.extras.map(({ keywords }) => `"${keywords}"`).join(', ') || 'none';
  return (
    extraNamed(entity.extras, typed) ??
    refuse(`${capitalise(label(entity))} has no extra description "${typed}". It has: ${known}.`)
  );
}

function newKeywords(entity: Room | Obj, args: Args): string {
  const keywords =
    wordsOf(args.phrase('keyword')).join(' ') || usageError('The keyword is missing.');
  const taken = entity.extras.some((extra) => sameWord(extra.keywords, keywords));
  return taken
    ? refuse(`"${keywords}" exists already. Type "ed edit ${keywords}" to change it.`)
    : keywords;
}

function replaceExtra(entity: Room | Obj, old: Extra, extra: Extra | undefined) {
  return [
    update(entity, {
      ...entity,
      extras: entity.extras.flatMap((it) => (it === old ? (extra ?? []) : it)),
    }),
  ];
}

const ed = commandGroup<EditingContext<Room | Obj>>(
  { name: 'ed', help: 'Extra descriptions: what "look <keyword>" shows.' },
  [
    {
      name: 'add',
      usage: ['ed add <keywords>'],
      help: 'Opens the string editor on a new extra description, which any of the keywords will show.',
      run: (context, args) =>
        openDraft(context, context.entity, { extra: newKeywords(context.entity, args) }),
    },
    {
      name: 'edit',
      usage: ['ed edit <keyword>'],
      help: 'Opens an extra description in the string editor.',
      run: (context, args) =>
        openDraft(context, context.entity, {
          extra: existingExtra(context.entity, args.phrase('keyword')).keywords,
        }),
    },
    {
      name: 'delete',
      inFull: true,
      usage: ['ed delete <keyword>'],
      help: 'Removes an extra description.',
      run({ entity }, args) {
        const extra = existingExtra(entity, args.phrase('keyword'));
        return propose(
          replaceExtra(entity, extra, undefined),
          `Deleted the extra description "${extra.keywords}".`,
        );
      },
    },
    {
      name: 'rename',
      usage: ['ed rename <keyword> <new keywords>'],
      help: 'Gives an extra description other keywords.',
      run({ entity }, args) {
        const extra = existingExtra(entity, args.word('keyword'));
        const keywords = args.done
          ? usageError('Give its new keywords too.')
          : newKeywords(entity, args);
        return propose(
          replaceExtra(entity, extra, { ...extra, keywords }),
          `Renamed "${extra.keywords}" to "${keywords}".`,
        );
      },
    },
    {
      name: 'format',
      usage: ['ed format <keyword>'],
      help: 'Wraps an extra description, as ".f" does.',
      run({ entity, dialect }, args) {
        const extra = existingExtra(entity, args.phrase('keyword'));
        const formatted = { ...extra, text: formatText(extra.text, dialect) };
        return propose(
          replaceExtra(entity, extra, formatted),
          `Formatted the extra description "${extra.keywords}".`,
        );
      },
    },
  ],
);

export const extrasField: Field<Room | Obj> = {
  commands: [ed],
  show: ({ extras }) => extras.map(({ keywords }) => labelled('Extra desc', keywords)),
};
