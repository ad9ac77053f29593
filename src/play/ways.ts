// A room's exits as they are at present: shuffled, opened and shut.
import { DIRECTIONS, exitsOf, opposite } from '../world/directions.js';
import { exitOf, type Exit, type Room } from '../world/room.js';
import { NO_VNUM } from '../world/parts.js';
import type { Door, Holder } from './things.js';
import { doorFrom } from './traits.js';
import type { PlayContext } from './turn.js';

export interface Way {
  /** The direction in which it lies now. */
  readonly name: string;
  /** The one under which the room keeps it. */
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
  const isShown = exit.flags.includes('door') && door === 'open' && exit.flags.includes('closed');
  return (
    exit.flags.includes('blocked') ||
    (!isShown && exit.flags.some((flag) => flag === 'secret' || flag === 'hidden'))
  );
}

export function doorName({ exit }: Way): string {
  return exit.keywords.split(/\s/)[0] || 'door';
}

/** Sets this side, and the far side if that leads back. */
export function setDoor(
  { world, loaded }: PlayContext,
  room: Room,
  { own, exit }: Way,
  door: Door,
): void {
  loaded.site(room.vnum).doors.set(own, door);
  const far = world.get('room', exit.to ?? NO_VNUM);
  const back = far && exitOf(far, opposite(own));
  if (back?.to === room.vnum && back.flags.includes('door') && far)
    loaded.site(far.vnum).doors.set(opposite(own), door);
}
