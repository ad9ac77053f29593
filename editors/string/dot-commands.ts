import { MAX_TEXT } from '../../src/limits.js';
import { languageOf } from '../../src/programs/languages.js';
import type { EditorContext, Outcome } from '../../src/session/editor.js';
import { undoLastStep, withDraft, withLines, type Draft } from '../../src/session/state/draft.js';
import { table } from '../../src/session/terminal/table.js';
import { refuse } from '../../src/world/refusal.js';
import { linesOf, plural, textOf } from '../../src/world/wording.js';
import { unquoted, usageError, type Args } from '../toolkit/args.js';
import { reply, type Command } from '../toolkit/command.js';
import { showlines } from '../top-level/settings.js';
import { abandon } from './finish.js';
import { formatText } from './format.js';
import { numberedLines } from './open-draft.js';

type DraftContext = EditorContext & { readonly draft: Draft };

export function replaceLines(
  { builderState, draft }: DraftContext,
  lines: string[],
  ...message: string[]
): Outcome {
  return {
    reply: message.join('\n'),
    builderState: withDraft(builderState, withLines(draft, lines)),
  };
}

/** Reads a line number, and returns it as an index. `beyond` is 1 if the line after the last is allowed. */
function lineIndex({ lines }: Draft, args: Args, beyond = 0): number {
  if (lines.length + beyond === 0) refuse('The text is empty.');
  return args.integer('line number', 1, lines.length + beyond) - 1;
}

/** The insert and replace commands. Builders know two spellings of them, and one spelling quotes the text. */
function lineCommands(
  names: [insert: string, replace: string],
  read: (text: string) => string,
): Command<DraftContext>[] {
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
        return replaceLines(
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
        return replaceLines(
          context,
          context.draft.lines.with(at, read(args.verbatim())),
          `Replaced line ${at + 1}.`,
        );
      },
    },
  ];
}

/** Reads the old and the new text, and splits the draft at each match of the old. */
function splitAtMatches({ lines }: Draft, args: Args) {
  const old = args.word('text to replace') || usageError('The text to replace is empty.');
  const replacement = args.optionalWord() ?? '';
  if (!args.done) usageError('Put quotes around a text of several words.');
  const pieces = textOf(lines).split(old);
  if (pieces.length === 1) refuse(`"${old}" is not in the text, so nothing was replaced.`);
  return { old, replacement, pieces };
}

function indentCommand(
  name: string,
  help: string,
  trim: (line: string) => string,
): Command<DraftContext> {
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
      return replaceLines(
        context,
        lines,
        'Indented.',
        ...numberedLines(context.builderState, lines),
      );
    },
  };
}

export const DOT_COMMANDS: readonly Command<DraftContext>[] = [
  {
    name: '.s',
    usage: ['.s'],
    help: 'Shows the draft.',
    run: ({ builderState, draft }) =>
      draft.lines.length > 0
        ? reply(...numberedLines(builderState, draft.lines))
        : reply('The text is empty.'),
  },
  {
    name: '.r',
    usage: [".r 'old' 'new'"],
    help: 'Replaces the first match. Single words need no quotes.',
    run(context, args) {
      const { old, replacement, pieces } = splitAtMatches(context.draft, args);
      const [first = '', ...others] = pieces;
      const left = plural(others.length - 1, 'match', 'matches');
      const lines = linesOf(first + replacement + others.join(old));
      return replaceLines(context, lines, `Replaced "${old}" with "${replacement}". ${left} left.`);
    },
  },
  {
    name: '.ra',
    usage: [".ra 'old' 'new'"],
    help: 'Replaces every match.',
    run(context, args) {
      const { old, replacement, pieces } = splitAtMatches(context.draft, args);
      if (pieces.length * replacement.length > MAX_TEXT)
        refuse('That would make the text too long.');
      const count = plural(pieces.length - 1, 'match', 'matches');
      return replaceLines(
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
      const earlier = undoLastStep(draft);
      return {
        reply: ['Undone.', ...numberedLines(builderState, earlier.lines)].join('\n'),
        builderState: withDraft(builderState, earlier),
      };
    },
  },
  indentCommand('.p', 'Indents a program, by 2 unless told.', (line) => line),
  indentCommand('.pt', 'Indents, and trims blanks from line ends.', (line) => line.trimEnd()),
  {
    name: '.f',
    usage: ['.f'],
    help: 'Wraps at 76 columns, and tidies the sentences.',
    run(context) {
      const lines = linesOf(formatText(textOf(context.draft.lines), context.dialect));
      return replaceLines(
        context,
        lines,
        'Formatted.',
        ...numberedLines(context.builderState, lines),
      );
    },
  },
  {
    name: '.c',
    usage: ['.c'],
    help: 'Clears the draft.',
    run: (context) => replaceLines(context, [], 'Cleared.'),
  },
  {
    name: '.ld',
    aliases: ['.d'],
    usage: ['.ld <line>'],
    help: 'Deletes a line. So does ".d".',
    run(context, args) {
      const at = lineIndex(context.draft, args);
      return replaceLines(context, context.draft.lines.toSpliced(at, 1), `Deleted line ${at + 1}.`);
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
      return replaceLines(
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
