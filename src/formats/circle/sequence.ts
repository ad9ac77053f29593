// A zone is one list of commands, whose order decides what each condition, limit and holder means.
// The model has a list for each room. So each reset keeps its place in the zone's list, and the
// list is put together again by those places.
import type { Elsewhere } from '../../world/area.js';
import type { Contents } from '../../world/contents.js';
import { flagSet, NO_VNUM } from '../../world/parts.js';
import {
  DOOR_STATES,
  doorStateOf,
  isConditional,
  needsHolder,
  type Reset,
} from '../../world/reset.js';
import { exitOf, type Room } from '../../world/room.js';
import { keeping, keptIn, type Codec } from './codec.js';
import type { Command } from './commands.js';
import { numberedExits } from './rooms.js';

interface Placed {
  readonly reset: Reset;
  readonly room: number;
}

/** Puts commands into the newly read rooms where they act, and gives those for other rooms. */
export function distribute(
  commands: readonly Command[],
  rooms: ReadonlyMap<number, Room>,
): Elsewhere[] {
  const elsewhere: Elsewhere[] = [];
  const containers = new Map<number, number>();
  let [last, lastMob] = [NO_VNUM, NO_VNUM];
  commands.forEach(({ reset, room: named }, at) => {
    const held =
      reset.type === 'put'
        ? containers.get(reset.container)
        : needsHolder(reset)
          ? lastMob
          : undefined;
    last = named ?? held ?? last;
    if (reset.type === 'mob') lastMob = last;
    if ('object' in reset) containers.set(reset.object, last);
    const room = rooms.get(last);
    const next = commands[at + 1]?.reset;
    if (!room) elsewhere.push({ type: 'reset', room: last, reset });
    else if ((next && leans(next)) || !becomesFlags(reset, room)) room.resets.push(reset);
  });
  return elsewhere;
}

/** Whether a reset may mean something else after another command than the one before it. */
function leans(reset: Reset): boolean {
  return (
    isConditional(reset) ||
    needsHolder(reset) ||
    ['attach', 'variable', 'other'].includes(reset.type)
  );
}

/** Turns a plain door command into the flags of its exit. False for any other command. */
function becomesFlags(reset: Reset, room: Room): boolean {
  if (reset.type !== 'door' || isConditional(reset)) return false;
  const [exit, state] = [exitOf(room, reset.exit), DOOR_STATES[reset.state]];
  if (!exit || !state || keptIn(exit, 'order')) return false;
  const { kept } = keeping({ order: keptIn(reset, 'order'), reset: keptIn(reset, 'tail') });
  exit.flags = flagSet([...exit.flags, ...state]);
  exit.kept = exit.kept ? { ...exit.kept, ...kept } : kept;
  return true;
}

/** The reverse of `distribute`. What is new goes beside its room's other resets, or else last. */
export function sequenceOf({ area, room: rooms }: Contents, words: Codec): Placed[] {
  const visiting = area.elsewhere.flatMap((entry): Placed[] => {
    if (entry.type === 'door')
      return [{ room: entry.room, reset: { type: 'door', exit: entry.exit, state: entry.state } }];
    return entry.type === 'reset' ? [entry] : [];
  });
  const lists = [
    ...rooms.flatMap((room) => [
      room.resets.map((reset) => ({ reset, room: room.vnum })),
      ...doorsOf(room, words).map((door) => [door]),
    ]),
    visiting,
  ];
  return lists
    .flatMap(chainsOf)
    .sort((a, b) => a.order - b.order)
    .flatMap(({ commands }) => commands);
}

/** A door that a zone has reset keeps its command even when open, as that opens it again. */
function doorsOf(room: Room, words: Codec): Placed[] {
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
        ...keeping({ order, tail: keptIn(exit, 'reset') }),
      },
    };
  });
}

const LAST = Number.MAX_SAFE_INTEGER;

function orderOf({ reset }: Placed): number | undefined {
  const order = keptIn(reset, 'order');
  return order === '' ? undefined : Number(order);
}

/** Cuts a list into runs that nothing may come between, in an order that keeps the list's own. */
function chainsOf(list: readonly Placed[]): { order: number; commands: Placed[] }[] {
  const chains: { order: number; commands: Placed[] }[] = [];
  let previous: number | undefined;
  for (const [at, placed] of list.entries()) {
    const [own, open] = [orderOf(placed), chains.at(-1)];
    const adjoins = own === undefined || previous === undefined || own === previous + 1;
    if (open && adjoins && leans(placed.reset)) open.commands.push(placed);
    else {
      const order =
        own ??
        list
          .slice(at)
          .map(orderOf)
          .find((it) => it !== undefined) ??
        LAST;
      chains.push({ order: Math.max(order, open?.order ?? 0), commands: [placed] });
    }
    previous = own;
  }
  return chains;
}
