// A zone file has one list of commands, and their order decides what each condition, limit and holder
// means. The model has a list of resets for each room instead. So each reset keeps its position in the
// zone's list, and the writer rebuilds the list from those positions.
import type { ElsewhereEntry } from '../../world/area.js';
import type { Contents } from '../../world/contents.js';
import {
  DOOR_STATES,
  doorStateOf,
  isConditional,
  needsHolder,
  type Reset,
} from '../../world/reset.js';
import { exitOf, type Room } from '../../world/room.js';
import { flagSet, NO_VNUM } from '../../world/schema-parts.js';
import { keptField, keptIn, type Codec } from './codec.js';
import type { CircleCommand } from './commands.js';
import { numberedExits } from './rooms.js';

interface ResetInRoom {
  readonly reset: Reset;
  readonly room: number;
}

/**
 * Adds each command to the newly read room in which it acts. Returns the commands for other zones'
 * rooms.
 */
export function distributeCommands(
  commands: readonly CircleCommand[],
  rooms: ReadonlyMap<number, Room>,
): ElsewhereEntry[] {
  const elsewhere: ElsewhereEntry[] = [];
  const roomOfObject = new Map<number, number>();
  let [lastRoom, lastMobRoom] = [NO_VNUM, NO_VNUM];
  commands.forEach(({ reset, room: namedRoom }, at) => {
    const holderRoom =
      reset.type === 'put'
        ? roomOfObject.get(reset.container)
        : needsHolder(reset)
          ? lastMobRoom
          : undefined;
    lastRoom = namedRoom ?? holderRoom ?? lastRoom;
    if (reset.type === 'mob') lastMobRoom = lastRoom;
    if ('object' in reset) roomOfObject.set(reset.object, lastRoom);
    const room = rooms.get(lastRoom);
    const next = commands[at + 1]?.reset;
    if (!room) elsewhere.push({ type: 'reset', room: lastRoom, reset });
    else if ((next && dependsOnPrevious(next)) || !moveDoorStateToExit(reset, room))
      room.resets.push(reset);
  });
  return elsewhere;
}

/** Whether a reset's meaning may depend on the command just before it. */
function dependsOnPrevious(reset: Reset): boolean {
  return (
    isConditional(reset) ||
    needsHolder(reset) ||
    ['attach', 'variable', 'other'].includes(reset.type)
  );
}

/**
 * Stores an unconditional door command as flags of its exit. Returns false if the command must stay a
 * reset.
 */
function moveDoorStateToExit(reset: Reset, room: Room): boolean {
  if (reset.type !== 'door' || isConditional(reset)) return false;
  const [exit, state] = [exitOf(room, reset.exit), DOOR_STATES[reset.state]];
  if (!exit || !state || keptIn(exit, 'order')) return false;
  const { kept } = keptField({ order: keptIn(reset, 'order'), reset: keptIn(reset, 'tail') });
  exit.flags = flagSet([...exit.flags, ...state]);
  exit.kept = exit.kept ? { ...exit.kept, ...kept } : kept;
  return true;
}

/**
 * Rebuilds the zone's list: the reverse of `distributeCommands`. A new reset goes beside its room's
 * other resets, or last if the room has no others.
 */
export function commandSequenceOf({ area, room: rooms }: Contents, words: Codec): ResetInRoom[] {
  const inOtherAreas = area.elsewhere.flatMap((entry): ResetInRoom[] => {
    if (entry.type === 'door')
      return [{ room: entry.room, reset: { type: 'door', exit: entry.exit, state: entry.state } }];
    return entry.type === 'reset' ? [entry] : [];
  });
  const lists = [
    ...rooms.flatMap((room) => [
      room.resets.map((reset) => ({ reset, room: room.vnum })),
      ...doorCommandsOf(room, words).map((door) => [door]),
    ]),
    inOtherAreas,
  ];
  return lists
    .flatMap(chainsOf)
    .sort((a, b) => a.order - b.order)
    .flatMap(({ commands }) => commands);
}

/**
 * The door commands of a room. A door that had a command keeps it even if it is now open, because that
 * command reopens the door at each reset.
 */
function doorCommandsOf(room: Room, words: Codec): ResetInRoom[] {
  return numberedExits(room, words).flatMap(({ name, exit }) => {
    const state = doorStateOf(exit.flags);
    const order = keptIn(exit, 'order');
    if (state === 0 && !order) return [];
    return {
      room: room.vnum,
      reset: {
        type: 'door',
        exit: name,
        state,
        ...keptField({ order, tail: keptIn(exit, 'reset') }),
      },
    };
  });
}

const LAST = Number.MAX_SAFE_INTEGER;

function orderOf({ reset }: ResetInRoom): number | undefined {
  const order = keptIn(reset, 'order');
  return order === '' ? undefined : Number(order);
}

/**
 * Splits a list into chains of commands that must stay next to each other. Each chain gets a position
 * in the zone, and the positions never go down, so sorting by them preserves the list's order.
 */
function chainsOf(list: readonly ResetInRoom[]): { order: number; commands: ResetInRoom[] }[] {
  const chains: { order: number; commands: ResetInRoom[] }[] = [];
  let previous: number | undefined;
  for (const [at, placed] of list.entries()) {
    const [own, lastChain] = [orderOf(placed), chains.at(-1)];
    const isAdjacent = own === undefined || previous === undefined || own === previous + 1;
    if (lastChain && isAdjacent && dependsOnPrevious(placed.reset)) lastChain.commands.push(placed);
    else {
      const order =
        own ??
        list
          .slice(at)
          .map(orderOf)
          .find((it) => it !== undefined) ??
        LAST;
      chains.push({ order: Math.max(order, lastChain?.order ?? 0), commands: [placed] });
    }
    previous = own;
  }
  return chains;
}
