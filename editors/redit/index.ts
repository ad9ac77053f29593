import { update } from '../../src/world/change.js';
import { label } from '../../src/world/entity.js';
import type { Room } from '../../src/world/room.js';
import { defineBench } from '../kit/bench.js';
import { propose, reply, type Command } from '../kit/command.js';
import { byVnum } from '../kit/creation.js';
import { extrasField } from '../kit/extras.js';
import { defineFields } from '../kit/fields.js';
import { existing, here } from '../kit/place.js';
import { choice, flags, integer, line, type ValueType } from '../kit/values.js';
import { mlist, olist, rlist } from '../plain/lists.js';
import { mreset, oreset } from '../resets/commands.js';
import { listResets } from '../resets/listing.js';
import { formatText } from '../string/format.js';
import { exitsField } from './exits.js';

const MAX_RATE = 10_000;

const rate: ValueType<number> = {
  ...integer(0, MAX_RATE),
  takes: 'A percentage: 100 is normal.',
  read: (args, { scene, what }) => args.integer(what, scene.dialect.minRate, MAX_RATE),
};

const fields = defineFields<Room>({
  name: { type: line(), help: 'The title that a player sees on entering.' },
  sector: { type: choice('sector', 'inside'), help: 'The terrain.' },
  flags: {
    type: flags('room'),
    command: 'room',
    label: 'Flags',
    help: 'What can and cannot be done here.',
  },
  healRate: { type: rate, command: 'heal', help: 'How fast hit points come back here.' },
  manaRate: { type: rate, command: 'mana', help: 'How fast mana comes back here.' },
  clan: { type: choice('clan', ''), help: 'Only this clan may enter.' },
  owner: { type: line({ optional: true }), help: 'Only this player may enter.' },
  description: {
    type: 'text',
    command: 'desc',
    aliases: ['description'],
    help: 'What a player sees on looking around.',
  },
});

function showing(name: string, kind: 'mob' | 'object'): Command {
  return {
    name,
    usage: [`${name} <vnum>`],
    help: `Shows every field of any ${kind}, without leaving redit.`,
    run(context, args) {
      const entity = existing(context, kind, args.vnum());
      return reply(
        ...context.catalogue.benches.flatMap((bench) =>
          bench.kind === kind ? bench.show(context, entity) : [],
        ),
      );
    },
  };
}

export const redit = defineBench({
  kind: 'room',
  help: 'Edits the room that you stand in. With a vnum, takes you there first.',
  romOrder: `commands create desc ed format name show heal mana clan north south east west up down
    mreset oreset mlist rlist olist mshow oshow owner room sector ? version`,
  fields: [
    ...fields,
    extrasField,
    exitsField,
    { commands: [mreset, oreset], show: (room, scene) => listResets(scene, room, 'Resets:') },
  ],
  commands: [
    {
      name: 'format',
      usage: ['format'],
      help: 'Wraps the description, as ".f" does.',
      run: ({ entity: room }) =>
        propose(
          [update(room, { ...room, description: formatText(room.description) })],
          `Formatted the description of ${label(room)}.`,
        ),
    },
  ],
  shared: [mlist, rlist, olist, showing('mshow', 'mob'), showing('oshow', 'object')],
  atHand: here,
  creation: byVnum('room'),
});
