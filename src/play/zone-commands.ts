// Runs resets by the Circle family's rules. Limits count copies in the whole world, and any reset may
// depend on the one before it. olc resets one room at a time, so it takes the condition on a room's first
// reset to be met, unless that reset is also the zone's first.
import { Codec } from '../formats/circle/codec.js';
import { commandSequenceOf } from '../formats/circle/sequence.js';
import { label } from '../world/entity.js';
import { DOOR_STATES, isConditional, type Reset } from '../world/reset.js';
import type { Room } from '../world/room.js';
import type { LoadedMob } from './instances.js';
import { loadItem, loadMob } from './load-and-purge.js';
import type { Turn } from './turn.js';

/** The state that passes from one reset of a room to the next. */
export interface ResetProgress {
  readonly room: Room;
  /** The mob that loaded last. */
  mob?: LoadedMob;
  /** Whether the previous reset ran, which a conditional reset depends on. */
  lastRan: boolean;
}

/** Whether a condition on the room's first reset is met. Nothing runs before a zone's first command. */
export function isFirstConditionMet({ world, dialect }: Turn, room: Room): boolean {
  const [first] = room.resets;
  if (dialect.resetModel !== 'zone-commands') return false;
  if (!first || !isConditional(first)) return true;
  return (
    commandSequenceOf(world.contents(world.areaOf(room)), new Codec(dialect))[0]?.reset !== first
  );
}

/** Returns a line that says what the command did, or why it did not run. */
export function runZoneCommand(turn: Turn, reset: Reset, progress: ResetProgress): string {
  if (isConditional(reset) && !progress.lastRan)
    return 'not run: it waits on the reset before it, which loaded nothing';
  const { ran, report } = tryCommand(turn, reset, progress);
  progress.lastRan = ran;
  return report;
}

const succeeded = (report: string) => ({ ran: true, report });
const failed = (why: string) => ({ ran: false, report: `not loaded: ${why}` });

function tryCommand(turn: Turn, reset: Reset, progress: ResetProgress) {
  const { loaded, world } = turn;
  const loadedRoom = loaded.room(progress.room.vnum);
  if (reset.type === 'mob') {
    const [mob, count] = [world.get('mob', reset.mob), loaded.mobsOf(reset.mob).length];
    if (!mob) return failed(`there is no mob ${reset.mob}`);
    if (count >= reset.worldLimit)
      return failed(
        `the world has ${count} of ${label(mob)}, and the limit is ${reset.worldLimit}`,
      );
    progress.mob = loadMob(turn, mob, loadedRoom.vnum);
    return succeeded(`loaded ${label(mob)}`);
  }
  if (reset.type === 'remove') {
    const item = loadedRoom.items.find(({ vnum }) => vnum === reset.target);
    if (item) loaded.remove(item);
    return succeeded(`${item ? 'removed' : 'found no'} object ${reset.target}`);
  }
  if (reset.type === 'door') {
    const state = reset.state === 0 ? 'open' : reset.state === 1 ? 'closed' : 'locked';
    if (DOOR_STATES[reset.state]) loadedRoom.doors.set(reset.exit, state);
    return succeeded(`set the ${reset.exit} door`);
  }
  if (!('object' in reset)) return succeeded('left to the game');

  const [object, count] = [world.get('object', reset.object), loaded.itemsOf(reset.object).length];
  const { limit = 1 } = reset;
  if (!object) return failed(`there is no object ${reset.object}`);
  if (limit >= 0 && count >= limit)
    return failed(`the world has ${count} of ${label(object)}, and the limit is ${limit}`);
  const holder =
    reset.type === 'object'
      ? loadedRoom
      : reset.type === 'put'
        ? loaded.itemsOf(reset.container).at(-1)
        : progress.mob;
  if (!holder) return failed(`nothing is loaded to take ${label(object)}`);
  const item = loadItem(turn, object, holder);
  if (reset.type === 'equip') item.worn = reset.slot;
  return succeeded(`loaded ${label(object)}`);
}
