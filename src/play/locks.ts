import { directionNamed, DIRECTIONS, exitName } from '../world/directions.js';
import { flagsValue, numberValue } from '../world/object.js';
import { refuse } from '../world/refusal.js';
import { answersTo } from '../world/wording.js';
import { narrate } from './showing.js';
import type { Actor, Door } from './things.js';
import { itemHere, lidOf, objectOf, roomAt } from './traits.js';
import type { Turn } from './turn.js';
import { doorName, setDoor, waysOut } from './ways.js';

/** For each deed: the state that it needs, and the one that it leaves. */
const DEEDS = {
  open: ['closed', 'open'],
  close: ['open', 'closed'],
  lock: ['closed', 'locked'],
  unlock: ['locked', 'closed'],
} as const;
export type LockDeed = keyof typeof DEEDS;
export const LOCK_DEEDS = Object.keys(DEEDS) as LockDeed[];

/** A door, a container or a portal. */
interface Shutter {
  readonly name: string;
  readonly state: Door;
  readonly flags: readonly string[];
  readonly key: number;
  set(state: Door): void;
}

function shutterNamed(turn: Turn, actor: Actor, typed: string): Shutter {
  const room = roomAt(turn, actor.room);
  const ways = waysOut(turn, room);
  const name = exitName(typed);
  const item = directionNamed(name) ? undefined : itemHere(turn, actor, typed);
  const object = item && objectOf(turn, item);
  const flags = object ? [...flagsValue(object, 'lid'), ...flagsValue(object, 'exitFlags')] : [];
  if (object && (flags.includes('closeable') || flags.includes('door'))) {
    return {
      name: object.short,
      state: lidOf(turn, item),
      flags,
      key: numberValue(object, 'key'),
      set: (lid) => turn.loaded.alter(item, { lid }),
    };
  }
  const doors = ways.filter(({ exit }) => exit.flags.includes('door'));
  const way =
    ways.find((it) => it.name === name) ??
    doors.find(({ exit }) => answersTo(exit.keywords || 'door', typed)) ??
    ways.find(
      (it) => it.name === DIRECTIONS.find((direction) => direction.name.startsWith(name))?.name,
    );
  if (!way) return refuse(item ? 'That does not open or close.' : `You see no "${typed}" here.`);
  if (!doors.includes(way)) refuse(`There is no door ${way.name}.`);
  return {
    name: `the ${doorName(way)}`,
    state: way.door,
    flags: way.exit.flags,
    key: way.exit.key,
    set: (state) => setDoor(turn, room, way, state),
  };
}

export function operate(turn: Turn, actor: Actor, deed: LockDeed, typed: string): void {
  const shutter = shutterNamed(turn, actor, typed);
  const { state, flags, key } = shutter;
  const [from, to] = DEEDS[deed];
  if (state !== from) {
    const hinders =
      (deed === 'open' && state === 'locked') || (deed === 'lock' && state === 'open');
    refuse(deed === 'unlock' ? 'It is not locked.' : `It is ${state}${hinders ? '' : ' already'}.`);
  }
  if (flags.includes(`no${deed}`)) refuse(`It cannot be ${to}.`);
  if (deed === 'lock' || deed === 'unlock') {
    if (key <= 0) refuse('It has no key.');
    const held =
      actor.items.find(({ vnum }) => vnum === key) ??
      refuse(`You lack the key, which is object ${key}.`);
    if (deed === 'unlock' && flags.includes('eatkeys')) turn.loaded.remove(held);
  }
  shutter.set(to);
  narrate(turn, actor, `${deed}|${deed}s`, shutter.name);
}
