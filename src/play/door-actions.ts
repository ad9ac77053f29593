// Opening, closing, locking and unlocking doors, containers and portals.
import { directionNamed, DIRECTIONS, expandExitName } from '../world/directions.js';
import { flagsValue, numberValue } from '../world/object.js';
import { refuse } from '../world/refusal.js';
import { matchesKeywords } from '../world/wording.js';
import { currentExits, doorName, setDoor } from './exits.js';
import { findItemHere, lidStateOf, objectOf, roomAt } from './instance-queries.js';
import type { Actor, DoorState } from './instances.js';
import { announceAction } from './messages.js';
import type { Turn } from './turn.js';

/** For each action: the state that it requires, and the state that it results in. */
const TRANSITIONS = {
  open: ['closed', 'open'],
  close: ['open', 'closed'],
  lock: ['closed', 'locked'],
  unlock: ['locked', 'closed'],
} as const;
type DoorAction = keyof typeof TRANSITIONS;
export const DOOR_ACTIONS = Object.keys(TRANSITIONS) as DoorAction[];

/** A door, a container or a portal. */
interface Closable {
  readonly name: string;
  readonly state: DoorState;
  readonly flags: readonly string[];
  readonly key: number;
  set(state: DoorState): void;
}

function findClosable(turn: Turn, actor: Actor, typed: string): Closable {
  const room = roomAt(turn, actor.room);
  const exits = currentExits(turn, room);
  const name = expandExitName(typed);
  const item = directionNamed(name) ? undefined : findItemHere(turn, actor, typed);
  const object = item && objectOf(turn, item);
  const flags = object ? [...flagsValue(object, 'lid'), ...flagsValue(object, 'exitFlags')] : [];
  if (object && (flags.includes('closeable') || flags.includes('door'))) {
    return {
      name: object.short,
      state: lidStateOf(turn, item),
      flags,
      key: numberValue(object, 'key'),
      set: (lid) => turn.loaded.updateItem(item, { lid }),
    };
  }
  const doors = exits.filter(({ exit }) => exit.flags.includes('door'));
  const found =
    exits.find((it) => it.name === name) ??
    doors.find(({ exit }) => matchesKeywords(exit.keywords || 'door', typed)) ??
    exits.find(
      (it) => it.name === DIRECTIONS.find((direction) => direction.name.startsWith(name))?.name,
    );
  if (!found) return refuse(item ? 'That does not open or close.' : `You see no "${typed}" here.`);
  if (!doors.includes(found)) refuse(`There is no door ${found.name}.`);
  return {
    name: `the ${doorName(found)}`,
    state: found.door,
    flags: found.exit.flags,
    key: found.exit.key,
    set: (state) => setDoor(turn, room, found, state),
  };
}

export function runDoorAction(turn: Turn, actor: Actor, action: DoorAction, typed: string): void {
  const closable = findClosable(turn, actor, typed);
  const { state, flags, key } = closable;
  const [from, to] = TRANSITIONS[action];
  if (state !== from) {
    const needsStepFirst =
      (action === 'open' && state === 'locked') || (action === 'lock' && state === 'open');
    refuse(
      action === 'unlock'
        ? 'It is not locked.'
        : `It is ${state}${needsStepFirst ? '' : ' already'}.`,
    );
  }
  if (flags.includes(`no${action}`)) refuse(`It cannot be ${to}.`);
  if (action === 'lock' || action === 'unlock') {
    if (key <= 0) refuse('It has no key.');
    const heldKey =
      actor.items.find(({ vnum }) => vnum === key) ??
      refuse(`You lack the key, which is object ${key}.`);
    if (action === 'unlock' && flags.includes('eatkeys')) turn.loaded.remove(heldKey);
  }
  closable.set(to);
  announceAction(turn, actor, `${action}|${action}s`, closable.name);
}
