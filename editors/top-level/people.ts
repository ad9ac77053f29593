import { keyOf } from '../../src/world/entity.js';
import { plural } from '../../src/world/wording.js';
import { reply, type Command } from '../toolkit/command.js';
import { table } from '../toolkit/layout.js';
import { openRef, roomOf } from '../toolkit/place.js';
import { seen, self } from '../toolkit/visibility.js';

export const who: Command = {
  name: 'who',
  usage: ['who'],
  help: 'Lists the builders who are connected, where they are, and what they are editing.',
  run(context) {
    const rows = [self(context), ...seen(context)].map((person) => {
      const [room, open] = [roomOf(context.world, person), openRef(person.builderState)];
      return [
        person.account.name,
        person.account.rank,
        room ? `in room ${room.vnum}` : '',
        open ? `editing ${keyOf(open)}` : '',
      ];
    });
    return reply(...table(rows), `${plural(rows.length, 'builder')} connected.`);
  },
};

export const quit: Command = {
  name: 'quit',
  inFull: true,
  usage: ['quit'],
  help: 'Closes your editor and the link.',
  run: () => ({
    reply: 'Goodbye. All your edits are stored.',
    builderState: { modes: [] },
    quit: true,
  }),
};
