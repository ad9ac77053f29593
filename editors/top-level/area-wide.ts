// The commands that change every room of an area at once.
import type { EditorContext } from '../../src/session/editor.js';
import { changeBetween } from '../../src/world/change.js';
import { label } from '../../src/world/entity.js';
import type { Room } from '../../src/world/room.js';
import { flagSet } from '../../src/world/schema-parts.js';
import { plural } from '../../src/world/wording.js';
import type { Args } from '../toolkit/args.js';
import { propose, type Command } from '../toolkit/command.js';
import { currentArea } from '../toolkit/current.js';
import { lookUp, readFlags, toggled } from '../toolkit/words.js';

function everyRoom(
  usage: string,
  help: string,
  read: (context: EditorContext, args: Args) => (room: Room) => Room,
): Command {
  return {
    name: usage.replace(/ .*/, ''),
    inFull: true,
    usage: [usage],
    help,
    run(context, args) {
      const area = currentArea(context);
      const [change, rooms] = [read(context, args), context.world.inArea('room', area.id)];
      const changes = rooms.flatMap((room) => changeBetween(room, change(room)) ?? []);
      return propose(
        changes,
        `Changed ${changes.length} of the ${plural(rooms.length, 'room')} in ${label(area)}.`,
      );
    },
  };
}

function roomFlagCommand(
  name: string,
  verb: string,
  apply: (current: string[], named: string[]) => string[],
): Command {
  return everyRoom(`${name} <room flag>...`, `${verb} every room of the area.`, (context, args) => {
    const named = readFlags(context, 'room', args);
    return (room) => ({ ...room, flags: flagSet(apply(room.flags, named)) });
  });
}

export const areaWide: readonly Command[] = [
  roomFlagCommand('setflag', 'Sets flags on', (current, named) => [...current, ...named]),
  roomFlagCommand('remflag', 'Takes flags off', (current, named) =>
    current.filter((flag) => !named.includes(flag)),
  ),
  roomFlagCommand('togflag', 'Toggles flags on', toggled),
  everyRoom('setsector <sector>', 'Sets the sector of every room of the area.', (context, args) => {
    const sector = lookUp(context, 'sector', args.word('sector')).name;
    return (room) => ({ ...room, sector });
  }),
];
