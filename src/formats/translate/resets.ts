// Rooms between the families. ROM asks whether a thing is in the room, and the Circle family how
// many there are in the world.
import { flagSet } from '../../world/parts.js';
import { DOOR_STATES, holderOf, needsHolder, type Reset } from '../../world/reset.js';
import { exitOf, withExit, type Room } from '../../world/room.js';
import type { ReadonlyWorld } from '../../world/world.js';
import type { Passage } from './passage.js';

const ENDLESS = -1;
/** ROM reads a higher limit as 6. */
const ROM_TOP_LIMIT = 50;

/** `loads` counts the resets that load each object. */
export function roomForCircle(
  room: Room,
  world: ReadonlyWorld,
  loads: ReadonlyMap<number, number>,
  { lose }: Passage,
): Room {
  const resets = room.resets.flatMap((reset, at): Reset[] => {
    switch (reset.type) {
      case 'mob': {
        if (reset.roomLimit < reset.worldLimit) lose(room, "a mob's limit in the room");
        return [{ ...reset, roomLimit: reset.worldLimit }];
      }
      case 'object': {
        const { object } = reset;
        const isFilled = room.resets.some((it) => it.type === 'put' && it.container === object);
        // What stays where it is can be counted. Anything else is replaced, so that there is just one.
        const isFixed = !isFilled && world.get('object', object)?.wear.includes('take') === false;
        if (isFixed) return [{ ...reset, limit: loads.get(object) ?? 1 }];
        return [
          { type: 'remove', target: object },
          { ...reset, limit: ENDLESS },
        ];
      }
      case 'give':
      case 'equip': {
        const holder = room.resets[holderOf(room.resets, at) ?? -1];
        const isStock = holder?.type === 'mob' && world.get('mob', holder.mob)?.shop;
        return [{ ...reset, limit: isStock || reset.limit <= 0 ? ENDLESS : reset.limit }];
      }
      case 'put':
        return Array.from({ length: Math.min(Math.max(reset.count, 1), ROM_TOP_LIMIT) }, () => ({
          ...reset,
          count: 1,
        }));
      case 'random':
        lose(room, 'shuffled exits');
        return [];
      default:
        return [reset];
    }
  });
  return { ...room, resets };
}

export function roomForRom(given: Room, world: ReadonlyWorld, { lose }: Passage): Room {
  let room = given;
  const resets: Reset[] = [];
  for (const [at, { conditional, ...reset }] of given.resets.entries()) {
    if (conditional !== undefined) lose(room, 'conditions of resets');
    const isUnlimited = (limit: number) => limit < 0 || limit > ROM_TOP_LIMIT;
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
      // Removing an object to load it afresh comes to what ROM does anyway.
      const isRenewed = given.resets
        .slice(at)
        .some((it) => it.type === 'object' && it.object === reset.target);
      if (!isRenewed) lose(room, 'resets that remove an object');
    } else if (!('object' in reset) || !needsHolder(reset)) {
      lose(room, "resets for scripts, or of its own game's making");
    } else if (holderOf([...resets, reset], resets.length) === undefined) {
      lose(room, 'resets whose mob or container loads in another room');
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
      else resets.push({ ...reset, limit: isUnlimited(reset.limit) ? ENDLESS : reset.limit });
    }
  }
  const exits = Object.entries(room.exits).map(([name, exit]) => {
    const isDead = exit.to !== null && !world.has('room', exit.to) && world.areaCovering(exit.to);
    const flags = exit.flags.includes('closed') ? flagSet([...exit.flags, 'door']) : exit.flags;
    return [name, { ...exit, flags, to: isDead ? null : exit.to }] as const;
  });
  return { ...room, resets, exits: Object.fromEntries(exits) };
}
