// A room's exits as they are during play, after resets have shuffled them and doors have been used.
import { DIRECTIONS, exitsOf, opposite } from '../world/directions.js';
import { exitOf, type Exit, type Room } from '../world/room.js';
import { NO_VNUM } from '../world/parts.js';
import type { Door, Holder } from './things.js';
import { doorFrom } from './traits.js';
import type { PlayContext } from './turn.js';

export interface Way {
  /** The direction in which the exit lies now, or its keyword. */
  readonly name: string;
  /** The exit's key in the room's `exits`. It differs from `name` if the exits have been shuffled. */
  readonly own: string;
  readonly exit: Exit;
  readonly door: Door;
}

export const hasHolylight = (viewer: Holder) =>
  viewer.kind === 'player' && viewer.visitor.holylight;

export function waysOut({ loaded }: PlayContext, room: Room): Way[] {
  const { doors, shuffled } = loaded.site(room.vnum);
  const names = new Set([
    ...DIRECTIONS.map(({ name }) => name),
    ...exitsOf(room).map(([name]) => name),
  ]);
  return [...names].flatMap((name) => {
    const own = shuffled.get(name) ?? name;
    const exit = exitOf(room, own);
    return exit ? { name, own, exit, door: doors.get(own) ?? doorFrom(exit.flags) } : [];
  });
}

export function isHidden({ exit, door }: Way): boolean {
  const isOpenedDoor =
    exit.flags.includes('door') && door === 'open' && exit.flags.includes('closed');
  return (
    exit.flags.includes('blocked') ||
    (!isOpenedDoor && exit.flags.some((flag) => flag === 'secret' || flag === 'hidden'))
  );
}

export function doorName({ exit }: Way): string {
  return exit.keywords.split(/\s/)[0] || 'door';
}

/** Sets the state of a door, and of its other side if the far room's opposite exit is a door back to here. */
export function setDoor(
  { world, loaded }: PlayContext,
  room: Room,
  { own, exit }: Way,
  door: Door,
): void {
  loaded.site(room.vnum).doors.set(own, door);
  const farRoom = world.get('room', exit.to ?? NO_VNUM);
  const farExit = farRoom && exitOf(farRoom, opposite(own));
  if (farExit?.to === room.vnum && farExit.flags.includes('door') && farRoom)
    loaded.site(farRoom.vnum).doors.set(opposite(own), door);
}
