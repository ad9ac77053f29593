import type { Editor } from '../../src/session/editor.js';
import { targetName } from '../../src/session/state/draft-target.js';
import { draftName, draftOf } from '../../src/session/state/draft.js';
import { Args } from '../toolkit/args.js';
import { isNamed, runCommand, type Topic } from '../toolkit/command.js';
import { DOT_COMMANDS, replaceLines } from './dot-commands.js';
import { CONFLICT_CHOICES, finish, resolveConflict } from './finish.js';
import { numberedLines } from './open-draft.js';

export const stringEditor: Editor = {
  handle(context, line) {
    const draft = draftOf(context.builderState);
    if (draft.rival !== undefined) return resolveConflict(context, draft, draft.rival, line);
    if (/^[@~]\s*$/.test(line)) return finish(context, draft);
    const [, word = '', rest = ''] = /^(\.\S+)(.*)$/s.exec(line) ?? [];
    const command = DOT_COMMANDS.find((it) => isNamed(it, word.toLowerCase()));
    const draftContext = { ...context, draft };
    return command
      ? runCommand(command, draftContext, new Args(rest))
      : replaceLines(draftContext, [...draft.lines, line]);
  },

  prompt: ({ builderState }) =>
    draftOf(builderState).rival === undefined ? '> ' : 'keep, take, merge or edit? > ',

  resume({ builderState }) {
    const draft = draftOf(builderState);
    const { lines, rival } = draft;
    return [
      `You are back in your draft of the ${draftName(draft)}. "@" finishes it.`,
      ...numberedLines(builderState, lines),
      ...(rival === undefined
        ? []
        : ['Someone else has changed that text meanwhile.', ...CONFLICT_CHOICES]),
    ].join('\n');
  },

  unfinished: ({ builderState }) => {
    const draft = draftOf(builderState);
    const what =
      'to' in draft ? 'letter was not sent' : `${targetName(draft.target)} was not stored`;
    return `The ${what}, as no "@" line ends it.`;
  },
};

export const stringEditorTopic: Topic = {
  name: 'string',
  aliases: ['append', '@', '~'],
  usage: ['@', ...DOT_COMMANDS.flatMap(({ usage }) => usage)],
  help:
    'The string editor works on a private draft, and stores it when you type "@" or "~" alone on a ' +
    'line. Every other line is added as text, unless it is one of these dot commands.',
  parts: DOT_COMMANDS,
};
