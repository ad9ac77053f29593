import { NO_EDITORS, openRef } from '../../src/session/state/editor-stack.js';
import { roomOfBuilder } from '../../src/session/state/location.js';
import { asBuilder, visibleBuilders } from '../../src/session/state/visibility.js';
import { table } from '../../src/session/terminal/table.js';
import { keyOf } from '../../src/world/entity.js';
import { plural } from '../../src/world/wording.js';
import { reply, type Command } from '../toolkit/command.js';

export const who: Command = {
  name: 'who',
  usage: ['who'],
  help: 'Lists the builders who are connected, where they are, and what they are editing.',
  run(context) {
    const rows = [asBuilder(context), ...visibleBuilders(context)].map((person) => {
      const [room, open] = [roomOfBuilder(context.world, person), openRef(person.builderState)];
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
    builderState: NO_EDITORS,
    quit: true,
  }),
};
