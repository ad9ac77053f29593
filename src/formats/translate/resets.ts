// Translates a room's resets between ROM and the Circle family. ROM loads an object if the room has
// none, while the Circle family loads one if the whole world has fewer than a limit.
import { DOOR_STATES, holderOf, needsHolder, type Reset } from '../../world/reset.js';
import { exitOf, withExit, type Room } from '../../world/room.js';
import { flagSet } from '../../world/schema-parts.js';
import type { ReadonlyWorld } from '../../world/world.js';
import type { TranslationContext } from './context.js';

const UNLIMITED = -1;
/** ROM reads a higher limit as 6. */
const MAX_ROM_LIMIT = 50;

/** `loads` counts the resets that load each object. */
export function roomForCircle(
  room: Room,
  world: ReadonlyWorld,
  loads: ReadonlyMap<number, number>,
  { reportLoss }: TranslationContext,
): Room {
  const resets = room.resets.flatMap((reset, at): Reset[] => {
    switch (reset.type) {
      case 'mob': {
        if (reset.roomLimit < reset.worldLimit) reportLoss(room, "a mob's limit in the room");
        return [{ ...reset, roomLimit: reset.worldLimit }];
      }
      case 'object': {
        const { object } = reset;
        const isFilled = room.resets.some((it) => it.type === 'put' && it.container === object);
        // An object that cannot be taken or filled gets a world limit. Any other is removed and loaded
        // again, so that the room has just one.
        const isFixed = !isFilled && world.get('object', object)?.wear.includes('take') === false;
        if (isFixed) return [{ ...reset, limit: loads.get(object) ?? 1 }];
        return [
          { type: 'remove', target: object },
          { ...reset, limit: UNLIMITED },
        ];
      }
      case 'give':
      case 'equip': {
        const holder = room.resets[holderOf(room.resets, at) ?? -1];
        const isStock = holder?.type === 'mob' && world.get('mob', holder.mob)?.shop;
        return [{ ...reset, limit: isStock || reset.limit <= 0 ? UNLIMITED : reset.limit }];
      }
      case 'put':
        return Array.from({ length: Math.min(Math.max(reset.count, 1), MAX_ROM_LIMIT) }, () => ({
          ...reset,
          count: 1,
        }));
      case 'random':
        reportLoss(room, 'shuffled exits');
        return [];
      default:
        return [reset];
    }
  });
  return { ...room, resets };
}

export function roomForRom(
  given: Room,
  world: ReadonlyWorld,
  { reportLoss }: TranslationContext,
): Room {
  let room = given;
  const resets: Reset[] = [];
  for (const [at, { conditional, ...reset }] of given.resets.entries()) {
    if (conditional !== undefined) reportLoss(room, 'conditions of resets');
    const isUnlimited = (limit: number) => limit < 0 || limit > MAX_ROM_LIMIT;
    if (reset.type === 'mob') {
      const here = given.resets.filter((it) => it.type === 'mob' && it.mob === reset.mob).length;
      resets.push({ ...reset, roomLimit: here });
    } else if (reset.type === 'object') {
      resets.push({ type: 'object', object: reset.object });
    } else if (reset.type === 'door') {
      const exit = exitOf(room, reset.exit);
      if (exit)
        room = withExit(room, reset.exit, {
          ...exit,
          flags: flagSet([...exit.flags, ...(DOOR_STATES[reset.state] ?? [])]),
        });
    } else if (reset.type === 'remove') {
      // Removing an object and then loading it again has the same effect as ROM's object reset.
      const isRenewed = given.resets
        .slice(at)
        .some((it) => it.type === 'object' && it.object === reset.target);
      if (!isRenewed) reportLoss(room, 'resets that remove an object');
    } else if (!('object' in reset) || !needsHolder(reset)) {
      reportLoss(room, "resets for scripts, or of its own game's making");
    } else if (holderOf([...resets, reset], resets.length) === undefined) {
      reportLoss(room, 'resets whose mob or container loads in another room');
    } else if (reset.limit !== 0) {
      // ROM fills a container up to a count, and a second reset of the same object adds nothing.
      const earlier = resets.findLastIndex(
        (it) =>
          it.type === 'put' &&
          reset.type === 'put' &&
          it.object === reset.object &&
          it.container === reset.container,
      );
      const same = resets[earlier];
      if (
        same?.type === 'put' &&
        holderOf(resets, earlier) === holderOf([...resets, reset], resets.length)
      )
        resets[earlier] = { ...same, count: same.count + 1 };
      else resets.push({ ...reset, limit: isUnlimited(reset.limit) ? UNLIMITED : reset.limit });
    }
  }
  const exits = Object.entries(room.exits).map(([name, exit]) => {
    const isDangling =
      exit.to !== null && !world.has('room', exit.to) && world.areaCovering(exit.to);
    const flags = exit.flags.includes('closed') ? flagSet([...exit.flags, 'door']) : exit.flags;
    return [name, { ...exit, flags, to: isDangling ? null : exit.to }] as const;
  });
  return { ...room, resets, exits: Object.fromEntries(exits) };
}
