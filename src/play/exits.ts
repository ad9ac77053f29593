// A room's exits as they are during play, after resets have shuffled them and doors have been used.
import { DIRECTIONS, exitsOf, opposite } from '../world/directions.js';
import { exitOf, type Exit, type Room } from '../world/room.js';
import { NO_VNUM } from '../world/schema-parts.js';
import { doorStateFromFlags } from './instance-queries.js';
import type { DoorState, Instance } from './instances.js';
import type { PlayContext } from './turn.js';

export interface CurrentExit {
  /** The direction in which the exit lies now, or its keyword. */
  readonly name: string;
  /** The exit's key in the room's `exits`. It differs from `name` if the exits have been shuffled. */
  readonly storedName: string;
  readonly exit: Exit;
  readonly door: DoorState;
}

export const hasHolylight = (viewer: Instance) =>
  viewer.kind === 'player' && viewer.profile.holylight;

export function currentExits({ loaded }: PlayContext, room: Room): CurrentExit[] {
  const { doors, shuffled } = loaded.room(room.vnum);
  const names = new Set([
    ...DIRECTIONS.map(({ name }) => name),
    ...exitsOf(room).map(([name]) => name),
  ]);
  return [...names].flatMap((name) => {
    const storedName = shuffled.get(name) ?? name;
    const exit = exitOf(room, storedName);
    return exit
      ? { name, storedName, exit, door: doors.get(storedName) ?? doorStateFromFlags(exit.flags) }
      : [];
  });
}

export function isHidden({ exit, door }: CurrentExit): boolean {
  const isOpenedDoor =
    exit.flags.includes('door') && door === 'open' && exit.flags.includes('closed');
  return (
    exit.flags.includes('blocked') ||
    (!isOpenedDoor && exit.flags.some((flag) => flag === 'secret' || flag === 'hidden'))
  );
}

export function doorName({ exit }: CurrentExit): string {
  return exit.keywords.split(/\s/)[0] || 'door';
}

/** Sets the state of a door, and of its other side if the far room's opposite exit is a door back to here. */
export function setDoor(
  { world, loaded }: PlayContext,
  room: Room,
  { storedName, exit }: CurrentExit,
  door: DoorState,
): void {
  loaded.room(room.vnum).doors.set(storedName, door);
  const farRoom = world.get('room', exit.to ?? NO_VNUM);
  const farExit = farRoom && exitOf(farRoom, opposite(storedName));
  if (farExit?.to === room.vnum && farExit.flags.includes('door') && farRoom)
    loaded.room(farRoom.vnum).doors.set(opposite(storedName), door);
}
