import { MAX_TEXT } from '../../src/limits.js';
import type { Outcome, EditorContext } from '../../src/session/editor.js';
import { refuse } from '../../src/world/refusal.js';
import { linesOf, plural, textOf } from '../../src/world/wording.js';
import { misuse, unquoted, type Args } from '../toolkit/args.js';
import { reply, type Command } from '../toolkit/command.js';
import { table } from '../toolkit/layout.js';
import { holding, listing, steppedBack, withLines, type Draft } from './draft.js';
import { abandon } from './finish.js';
import { formatText } from './format.js';
import { languageOf } from '../../src/programs/languages.js';
import { showlines } from '../top-level/settings.js';

export type Drafting = EditorContext & { readonly draft: Draft };

export function rewritten(
  { builderState, draft }: Drafting,
  lines: string[],
  ...message: string[]
): Outcome {
  return {
    reply: message.join('\n'),
    builderState: holding(builderState, withLines(draft, lines)),
  };
}

/** From 0. `beyond` is 1 where the line after the last may be named too. */
function lineIndex({ lines }: Draft, args: Args, beyond = 0): number {
  if (lines.length + beyond === 0) refuse('The text is empty.');
  return args.integer('line number', 1, lines.length + beyond) - 1;
}

/** The two families spell these differently, and only one of them quotes the text. */
function lineCommands(
  names: [insert: string, replace: string],
  read: (text: string) => string,
): Command<Drafting>[] {
  const [insert, replace] = names;
  const quoting =
    read === unquoted ? 'Quotes around the whole text are dropped.' : 'Quotes are kept.';
  return [
    {
      name: insert,
      usage: [`${insert} <line> <text>`],
      help: `Inserts a line before that one. ${quoting}`,
      run(context, args) {
        const at = lineIndex(context.draft, args, 1);
        return rewritten(
          context,
          context.draft.lines.toSpliced(at, 0, read(args.verbatim())),
          `Inserted line ${at + 1}.`,
        );
      },
    },
    {
      name: replace,
      usage: [`${replace} <line> <text>`],
      help: `Replaces a line. ${quoting}`,
      run(context, args) {
        const at = lineIndex(context.draft, args);
        return rewritten(
          context,
          context.draft.lines.with(at, read(args.verbatim())),
          `Replaced line ${at + 1}.`,
        );
      },
    },
  ];
}

/** The text cut at each match of the first argument, and what is to go between the pieces. */
function matches({ lines }: Draft, args: Args) {
  const old = args.word('text to replace') || misuse('The text to replace is empty.');
  const replacement = args.optionalWord() ?? '';
  if (!args.done) misuse('Put quotes around a text of several words.');
  const pieces = textOf(lines).split(old);
  if (pieces.length === 1) refuse(`"${old}" is not in the text, so nothing was replaced.`);
  return { old, replacement, pieces };
}

function indenting(name: string, help: string, trim: (line: string) => string): Command<Drafting> {
  return {
    name,
    usage: [`${name} [<indent>]`],
    help,
    run(context, args) {
      const { ref } = context.draft;
      const entity = ref && context.world.get(ref.kind, ref.id);
      const { indent } = languageOf(entity && 'code' in entity ? entity : {});
      const lines = (indent ?? refuse('In this language, the space before a line has a meaning.'))(
        context.draft.lines.map(trim),
        args.optionalInteger('indent', 0, 8) ?? 2,
      );
      return rewritten(context, lines, 'Indented.', ...listing(context.builderState, lines));
    },
  };
}

export const DOT_COMMANDS: readonly Command<Drafting>[] = [
  {
    name: '.s',
    usage: ['.s'],
    help: 'Shows the draft.',
    run: ({ builderState, draft }) =>
      draft.lines.length > 0
        ? reply(...listing(builderState, draft.lines))
        : reply('The text is empty.'),
  },
  {
    name: '.r',
    usage: [".r 'old' 'new'"],
    help: 'Replaces the first match. Single words need no quotes.',
    run(context, args) {
      const { old, replacement, pieces } = matches(context.draft, args);
      const [first = '', ...others] = pieces;
      const left = plural(others.length - 1, 'match', 'matches');
      const lines = linesOf(first + replacement + others.join(old));
      return rewritten(context, lines, `Replaced "${old}" with "${replacement}". ${left} left.`);
    },
  },
  {
    name: '.ra',
    usage: [".ra 'old' 'new'"],
    help: 'Replaces every match.',
    run(context, args) {
      const { old, replacement, pieces } = matches(context.draft, args);
      if (pieces.length * replacement.length > MAX_TEXT)
        refuse('That would make the text too long.');
      const count = plural(pieces.length - 1, 'match', 'matches');
      return rewritten(
        context,
        linesOf(pieces.join(replacement)),
        `Replaced "${old}" with "${replacement}": ${count}.`,
      );
    },
  },
  {
    name: '.u',
    usage: ['.u'],
    help: 'Undoes the last step in this draft.',
    run({ builderState, draft }) {
      const earlier = steppedBack(draft);
      return {
        reply: ['Undone.', ...listing(builderState, earlier.lines)].join('\n'),
        builderState: holding(builderState, earlier),
      };
    },
  },
  indenting('.p', 'Indents a program, by 2 unless told.', (line) => line),
  indenting('.pt', 'Indents, and trims blanks from line ends.', (line) => line.trimEnd()),
  {
    name: '.f',
    usage: ['.f'],
    help: 'Wraps at 76 columns, and tidies the sentences.',
    run(context) {
      const lines = linesOf(formatText(textOf(context.draft.lines), context.dialect));
      return rewritten(context, lines, 'Formatted.', ...listing(context.builderState, lines));
    },
  },
  {
    name: '.c',
    usage: ['.c'],
    help: 'Clears the draft.',
    run: (context) => rewritten(context, [], 'Cleared.'),
  },
  {
    name: '.ld',
    aliases: ['.d'],
    usage: ['.ld <line>'],
    help: 'Deletes a line. So does ".d".',
    run(context, args) {
      const at = lineIndex(context.draft, args);
      return rewritten(context, context.draft.lines.toSpliced(at, 1), `Deleted line ${at + 1}.`);
    },
  },
  ...lineCommands(['.li', '.lr'], (text) => text),
  ...lineCommands(['.i', '.m'], unquoted),
  {
    name: '.q',
    usage: ['.q'],
    help: 'Gives up the draft, and leaves the text as it was.',
    run: (context) =>
      abandon(
        context,
        context.draft,
        'to' in context.draft ? 'Nothing was sent.' : 'The text is as it was.',
      ),
  },
  {
    name: '.recover',
    usage: ['.recover'],
    help: 'Adds the draft that you last gave up.',
    run(context) {
      const { abandoned } = context.builderState;
      if (abandoned.length === 0) refuse('You have given up no draft.');
      return rewritten(
        context,
        [...context.draft.lines, ...abandoned],
        `Added ${plural(abandoned.length, 'line')}.`,
      );
    },
  },
  { ...showlines, name: '.showlines', usage: ['.showlines'] },
  { name: '.h', usage: ['.h'], help: 'Shows these commands.', run: () => reply(...dotHelp()) },
];

function dotHelp(): string[] {
  const rows = DOT_COMMANDS.map(({ usage, help }) => [usage.join(), help]);
  return [
    ...table([['@ or ~', 'Finishes, when alone on a line.'], ...rows]),
    'Every other line is text.',
  ];
}
