// Each command of a zone stores its position in the zone's list. One command added near the top would
// therefore show as a change to all the others, unless the two versions are first given matching
// positions.
import { diffArrays } from 'diff';
import type { Contents } from '../../world/contents.js';
import { isConditional, needsHolder, type Reset } from '../../world/reset.js';
import { listEntryIdentity } from '../../world/three-way-merge.js';
import { mapRecord } from './game-save.js';

export const ORDER = 'circle.order';

interface OrderedCommand {
  readonly order: number;
  readonly room: number;
  readonly reset: Reset;
  readonly identity: string;
}

/** The zone's commands that have a stored position, in that order. */
function commandsOf({ area, room: rooms }: Contents): OrderedCommand[] {
  const placed = [
    ...area.elsewhere.filter((entry) => entry.type === 'reset'),
    ...rooms.flatMap(({ vnum: room, resets, exits }) => {
      const doors = Object.entries(exits).map(([exit, { kept }]): Reset => ({
        type: 'door',
        exit,
        state: 0,
        kept,
      }));
      return [...resets, ...doors].map((reset) => ({ room, reset }));
    }),
  ];
  return placed
    .flatMap(({ room, reset }) => {
      const order = reset.kept?.[ORDER];
      const identity = `${room} ${listEntryIdentity(reset)}`;
      return order ? { order: Number(order), room, reset, identity } : [];
    })
    .sort((a, b) => a.order - b.order);
}

/** For each command, the position of the same one in `reference`, if it has one. */
function positionsIn(reference: readonly OrderedCommand[], commands: readonly OrderedCommand[]) {
  const identities = (list: readonly OrderedCommand[]) => list.map(({ identity }) => identity);
  const positions: (number | undefined)[] = [];
  const others = reference.values();
  for (const { added, removed, count } of diffArrays(identities(reference), identities(commands))) {
    for (let n = 0; n < count; n++) {
      const other = added ? undefined : others.next().value;
      if (!removed) positions.push(other?.order);
    }
  }
  // A command that depends on a new one in another room gets a new position too. Its old position
  // would chain it to its former neighbour, skipping the new command.
  return positions.map((position, at) => {
    const [previous, { reset, room } = {}] = [commands[at - 1], commands[at]];
    const isDependent = reset && (isConditional(reset) || needsHolder(reset));
    const followsNewCommand = previous && positions[at - 1] === undefined && previous.room !== room;
    return isDependent && followsNewCommand ? undefined : position;
  });
}

/**
 * The zone with its commands in the same order, but with the positions that they have in
 * `reference`. A command that is not there gets a fraction between its neighbours.
 */
export function numberedLike(contents: Contents, reference: Contents): Contents {
  const commands = commandsOf(contents);
  const positions = positionsIn(commandsOf(reference), commands);
  const orders = new Map<string, string>();
  let [previous, waiting] = [-1, [] as OrderedCommand[]];
  const placeWaiting = (next: number) => {
    const step = (next - previous) / (waiting.length + 1);
    waiting.forEach(({ order }, at) => orders.set(`${order}`, `${previous + step * (at + 1)}`));
    [previous, waiting] = [next, []];
  };
  for (const [at, command] of commands.entries()) {
    const position = positions[at];
    if (position === undefined) waiting.push(command);
    else {
      placeWaiting(position);
      orders.set(`${command.order}`, `${position}`);
    }
  }
  placeWaiting(previous + waiting.length + 1);

  const renumbered = <T extends Pick<Reset, 'kept'>>(holder: T): T => {
    const order = orders.get(holder.kept?.[ORDER] ?? '');
    return order ? { ...holder, kept: { ...holder.kept, [ORDER]: order } } : holder;
  };
  const { area, room: rooms } = contents;
  return {
    ...contents,
    area: {
      ...area,
      elsewhere: area.elsewhere.map((entry) =>
        entry.type === 'reset' ? { ...entry, reset: renumbered(entry.reset) } : entry,
      ),
    },
    room: rooms.map((room) => ({
      ...room,
      resets: room.resets.map(renumbered),
      exits: mapRecord(room.exits, renumbered),
    })),
  };
}
