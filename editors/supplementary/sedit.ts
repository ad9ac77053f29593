import { make } from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import { SOCIAL_MESSAGES, type Social, type SocialMessage } from '../../src/world/social.js';
import { nextId } from '../../src/world/vnums.js';
import { sameWord } from '../../src/world/wording.js';
import type { Args } from '../toolkit/args.js';
import { isNamed, runCommand, type CommandContext, type EntityEditor } from '../toolkit/command.js';
import { existingEntity } from '../toolkit/current.js';
import { deleteCommand } from '../toolkit/deletion.js';
import { defineEntityEditor } from '../toolkit/entity-editor.js';
import { defineFields } from '../toolkit/fields.js';
import { helpFileFor } from '../toolkit/help-files.js';
import { labelled } from '../toolkit/layout.js';
import type { ValueType } from '../toolkit/value-types.js';

const STRINGS: Record<SocialMessage, [command: string, when: string]> = {
  actorAlone: ['cnoarg', 'you, with no target'],
  roomAlone: ['onoarg', 'the room, with no target'],
  actorTarget: ['cfound', 'you, with a target'],
  roomTarget: ['ofound', 'the room, with a target'],
  target: ['vfound', 'the target'],
  targetMissing: ['cnotfound', 'you, when the target is not there'],
  actorSelf: ['cself', 'you, as your own target'],
  roomSelf: ['oself', 'the room, when you are your own target'],
};

const message: ValueType<string> = {
  syntax: '[<text>]',
  takes:
    "$n, $e, $m and $s are the actor's name and pronouns, and in capitals the target's. With no text, nothing is sent.",
  read: (args) => args.verbatim().trim(),
  show: String,
};

const fields = SOCIAL_MESSAGES.flatMap((key) => {
  const [command, when] = STRINGS[key];
  return defineFields<Social>({
    [key]: { type: message, command, label: command, help: `Sent to ${when}.` },
  });
});

function find(context: CommandContext, args: Args): Social {
  if (args.atNumber) return existingEntity(context, 'social', args.vnum("social's number"));
  const name = args.word("social's name");
  return (
    [...context.world.all('social')].find((it) => sameWord(it.name, name)) ??
    refuse(`There is no social "${name}". Type "sedit new ${name}" to make it.`)
  );
}

const editor = defineEntityEditor({
  kind: 'social',
  help: 'Edits a social. Its strings can also be set, shown or deleted from outside the editor, by naming it.',
  romOrder: '',
  fields: [{ commands: [], show: ({ name }) => [labelled('Name', name)] }, ...fields],
  nameFields: ['name'],
  lookup: { syntax: '<social>', find },
  creation: {
    syntax: '<name>',
    aliases: ['new'],
    make(context, args) {
      const name = args.word('name').toLowerCase();
      const { area, made } = helpFileFor(context, 'social');
      return [make('social', { id: nextId(context.world, 'social'), area, name }), ...made];
    },
  },
});

const byName = [deleteCommand('social'), ...fields.flatMap((field) => field.commands)];

export const sedit: EntityEditor = {
  ...editor,
  entry: {
    ...editor.entry,
    usage: [
      'sedit <social>',
      'sedit new <name>',
      'sedit show <social>',
      'sedit delete <social>',
      'sedit <string> <social> [<text>]',
    ],
    run(context, args) {
      const command = byName.find((it) => isNamed(it, args.peek() ?? ''));
      if (!command || !args.optionalWord()) return editor.entry.run(context, args);
      return runCommand(command, { ...context, entity: find(context, args) }, args);
    },
  },
};
