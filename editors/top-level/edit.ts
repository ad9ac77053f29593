import { EDITOR_OF, type Kind } from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import { runCommand, type Command } from '../toolkit/command.js';

const KINDS_BY_WORD = {
  area: 'area',
  room: 'room',
  object: 'object',
  mobile: 'mob',
  mpcode: 'mobprog',
  opcode: 'objprog',
  rpcode: 'roomprog',
  hedit: 'help',
  help: 'help',
  social: 'social',
} as const satisfies Record<string, Kind>;
const WORDS = Object.keys(KINDS_BY_WORD) as (keyof typeof KINDS_BY_WORD)[];

export const edit: Command = {
  name: 'edit',
  usage: [`edit ${WORDS.join('|')} ...`],
  help: 'Another way to open an editor: "edit mobile 3000" is "medit 3000".',
  run(context, args) {
    const kind = KINDS_BY_WORD[args.choice('thing to edit', WORDS)];
    const editor =
      context.catalogue.entityEditors.find((it) => it.kind === kind) ??
      refuse(`There is no ${EDITOR_OF[kind]}.`);
    return runCommand(editor.entry, context, args);
  },
};
