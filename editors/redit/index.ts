import { FOUNT_LEANING, rateRuleFor, ROOM_FIELD_RULES } from '../../src/workshop/rules/room.js';
import { update } from '../../src/world/change.js';
import { label } from '../../src/world/entity.js';
import type { Fount, Room, Shades } from '../../src/world/room.js';
import { formatText } from '../string/format.js';
import { propose, reply, type Command } from '../toolkit/command.js';
import { creationByVnum } from '../toolkit/creation.js';
import { currentRoom, existingEntity } from '../toolkit/current.js';
import { defineEntityEditor } from '../toolkit/entity-editor.js';
import { extrasField } from '../toolkit/extras.js';
import { defineFields, inGroup } from '../toolkit/fields.js';
import { roomSymbols } from '../toolkit/symbols.js';
import { triggersField } from '../toolkit/triggers.js';
import {
  choiceType,
  flagsType,
  integerType,
  lineType,
  type ValueType,
} from '../toolkit/value-types.js';
import { lookUp } from '../toolkit/words.js';
import { mlist, olist, rlist } from '../top-level/lists.js';
import { resetRequest } from '../top-level/play/repop.js';
import { exitsField } from './exits.js';
import { mreset, oreset } from './resets/commands.js';
import { listResets } from './resets/listing.js';

const rate: ValueType<number> = {
  ...integerType(rateRuleFor({ minRate: 0 })),
  takes: 'A percentage: 100 is normal.',
  read: (args, { context, what }) => args.within(what, rateRuleFor(context.dialect)),
};

const fount: ValueType<Fount | null> = {
  syntax: '<frequency> [<order>] [<positive>]',
  takes: '"? fount" lists the frequencies.',
  table: 'fount',
  read(args, { context }) {
    const frequency = lookUp(context, 'fount', args.word('frequency')).name;
    const [order = 0, positive = 0] = ['order', 'positive'].map((what) =>
      args.optionalWithin(what, FOUNT_LEANING),
    );
    return frequency === 'default' && !order && !positive ? null : { frequency, order, positive };
  },
  show: (it) => (it ? `${it.frequency}, order ${it.order}, positive ${it.positive}` : 'default'),
};

const shades: ValueType<Shades | null> = {
  syntax: '<density> [<power>]',
  takes: '"? density" and "? power" list the choices.',
  read(args, { context }) {
    const density = lookUp(context, 'density', args.word('density')).name;
    const power = lookUp(context, 'power', args.optionalWord() ?? 'default').name;
    return density === 'default' && power === 'default' ? null : { density, power };
  },
  show: (it) => (it ? `${it.density}, ${it.power}` : 'default'),
};

const fields = [
  ...defineFields<Room>({
    name: { type: lineType(), help: 'The title that a player sees on entering.' },
    sector: {
      type: choiceType(ROOM_FIELD_RULES.sector),
      help: 'The terrain. A sector can be typed bare too.',
    },
    flags: {
      type: flagsType(ROOM_FIELD_RULES.flags),
      command: 'room',
      label: 'Flags',
      help: 'What can and cannot be done here. A flag can be typed bare too.',
    },
    healRate: {
      group: 'rom',
      type: rate,
      command: 'heal',
      aliases: ['health'],
      help: 'How fast hit points come back here.',
    },
    manaRate: {
      group: 'rom',
      type: rate,
      command: 'mana',
      help: 'How fast mana comes back here.',
    },
    clan: {
      group: 'rom',
      type: choiceType(ROOM_FIELD_RULES.clan),
      help: 'Only this clan may enter.',
    },
    owner: {
      group: 'rom',
      type: lineType({ optional: true }),
      help: 'Only this player may enter.',
    },
  }),
  ...inGroup(
    'avendar',
    defineFields<Room>({
      moveRate: { type: rate, command: 'move', help: 'How fast movement comes back here.' },
      danger: {
        type: integerType(ROOM_FIELD_RULES.danger),
        help: 'The points for exploring it, beyond those of its area.',
      },
      fount: {
        type: fount,
        help: 'How often a fount appears, and from -2 to 2 how ordered and how positive it is.',
      },
      shades: { type: shades, help: 'How many shades gather, and how strong they are.' },
    }),
  ),
  ...defineFields<Room>({
    description: {
      type: 'text',
      command: 'desc',
      aliases: ['description'],
      help: 'What a player sees on looking around.',
    },
  }),
  ...inGroup('eot', [
    ...defineFields<Room>({
      nightDescription: {
        type: 'text',
        command: 'nightdesc',
        help: 'Shown after dark, in place of the description.',
      },
    }),
    roomSymbols,
  ]),
];

function showCommand(name: string, kind: 'mob' | 'object'): Command {
  return {
    name,
    usage: [`${name} <vnum>`],
    help: `Shows every field of any ${kind}, without leaving redit.`,
    run(context, args) {
      const entity = existingEntity(context, kind, args.vnum());
      return reply(
        ...context.catalogue.entityEditors.flatMap((editor) =>
          editor.kind === kind ? editor.show(context, entity) : [],
        ),
      );
    },
  };
}

export const redit = defineEntityEditor({
  kind: 'room',
  help: 'Edits the room that you stand in. With a vnum, takes you there first. "redit reset" runs its resets.',
  // Only ROM's own commands belong here. They keep the abbreviations that they have in ROM.
  romOrder: `commands create desc ed format name show heal mana clan north south east west up down
    mreset oreset mlist rlist olist mshow oshow owner room sector ? version`,
  fields: [
    ...fields,
    extrasField,
    exitsField,
    triggersField<Room>('room'),
    { commands: [mreset, oreset], show: (room, context) => listResets(context, room, 'Resets:') },
  ],
  commands: [
    {
      name: 'format',
      usage: ['format'],
      help: 'Wraps the description, as ".f" does.',
      run: ({ entity: room, dialect }) =>
        propose(
          [update(room, { ...room, description: formatText(room.description, dialect) })],
          `Formatted the description of ${label(room)}.`,
        ),
    },
  ],
  shared: [mlist, rlist, olist, showCommand('mshow', 'mob'), showCommand('oshow', 'object')],
  bareWords: { sector: 'sector', room: 'room' },
  entryCommands: [
    {
      name: 'reset',
      usage: ['redit reset'],
      help: 'Runs the resets of this room.',
      run: () => resetRequest(),
    },
  ],
  defaultEntity: currentRoom,
  creation: creationByVnum('room'),
});
