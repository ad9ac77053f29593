import type { Editor } from '../../src/session/editor.js';
import { Args } from '../kit/args.js';
import { isNamed, perform, type Topic } from '../kit/command.js';
import { DOT_COMMANDS, rewritten } from './dot-commands.js';
import { draftName, draftOf, listing } from './draft.js';
import { CHOICES, finish, settle } from './finish.js';
import { targetName } from './target.js';

export const stringEditor: Editor = {
  handle(scene, line) {
    const draft = draftOf(scene.desk);
    if (draft.rival !== undefined) return settle(scene, draft, draft.rival, line);
    if (/^[@~]\s*$/.test(line)) return finish(scene, draft);
    const [, word = '', rest = ''] = /^(\.\S+)(.*)$/s.exec(line) ?? [];
    const command = DOT_COMMANDS.find((it) => isNamed(it, word.toLowerCase()));
    const context = { ...scene, draft };
    return command
      ? perform(command, context, new Args(rest))
      : rewritten(context, [...draft.lines, line]);
  },

  prompt: ({ desk }) =>
    draftOf(desk).rival === undefined ? '> ' : 'keep, take, merge or edit? > ',

  resume({ desk }) {
    const draft = draftOf(desk);
    const { lines, rival } = draft;
    return [
      `You are back in your draft of the ${draftName(draft)}. "@" finishes it.`,
      ...listing(desk, lines),
      ...(rival === undefined ? [] : ['Someone else has changed that text meanwhile.', ...CHOICES]),
    ].join('\n');
  },

  unfinished: ({ desk }) => {
    const draft = draftOf(desk);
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
