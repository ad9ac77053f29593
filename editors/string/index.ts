import type { Editor } from '../../src/session/editor.js';
import { keyOf } from '../../src/world/entity.js';
import { Args } from '../kit/args.js';
import { isNamed, perform, type Topic } from '../kit/command.js';
import { DOT_COMMANDS, rewritten } from './dot-commands.js';
import { draftOf, listing } from './draft.js';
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
    const { target, ref, lines, rival } = draftOf(desk);
    return [
      `You are back in your draft of the ${targetName(target)} of ${keyOf(ref)}. "@" finishes it.`,
      ...listing(desk, lines),
      ...(rival === undefined ? [] : ['Someone else has changed that text meanwhile.', ...CHOICES]),
    ].join('\n');
  },

  unfinished: ({ desk }) =>
    `The ${targetName(draftOf(desk).target)} was not stored, as no "@" line ends it.`,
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
