// The Circle family's rules for a reset. Limits count the whole world, and any reset may depend on
// the one before it. Rooms reset one at a time here, so a room's first reset runs unless it is
// also the zone's first.
import { Codec } from '../formats/circle/codec.js';
import { sequenceOf } from '../formats/circle/sequence.js';
import { label } from '../world/entity.js';
import { DOOR_STATES, isConditional, type Reset } from '../world/reset.js';
import type { Room } from '../world/room.js';
import { loadItem, loadMob } from './loading.js';
import type { LoadedMob } from './things.js';
import type { Turn } from './turn.js';

/** What the resets so far have left for the next. */
export interface Progress {
  readonly room: Room;
  mob?: LoadedMob;
  /** Whether the last reset loaded anything. */
  loaded: boolean;
}

/** Whether a condition on the room's first reset is met. Nothing runs before a zone's first command. */
export function startsAsIfRun({ world, dialect }: Turn, room: Room): boolean {
  const [first] = room.resets;
  if (dialect.resetModel !== 'zone-commands') return false;
  if (!first || !isConditional(first)) return true;
  return sequenceOf(world.contents(world.areaOf(room)), new Codec(dialect))[0]?.reset !== first;
}

/** Says what it did, or why it did not. */
export function runCommand(turn: Turn, reset: Reset, progress: Progress): string {
  if (isConditional(reset) && !progress.loaded)
    return 'not run: it waits on the reset before it, which loaded nothing';
  const { ran, report } = attempt(turn, reset, progress);
  progress.loaded = ran;
  return report;
}

const did = (report: string) => ({ ran: true, report });
const failed = (why: string) => ({ ran: false, report: `not loaded: ${why}` });

function attempt(turn: Turn, reset: Reset, progress: Progress) {
  const { loaded, world } = turn;
  const site = loaded.site(progress.room.vnum);
  if (reset.type === 'mob') {
    const [mob, count] = [world.get('mob', reset.mob), loaded.mobsOf(reset.mob).length];
    if (!mob) return failed(`there is no mob ${reset.mob}`);
    if (count >= reset.worldLimit)
      return failed(
        `the world has ${count} of ${label(mob)}, and the limit is ${reset.worldLimit}`,
      );
    progress.mob = loadMob(turn, mob, site.vnum);
    return did(`loaded ${label(mob)}`);
  }
  if (reset.type === 'remove') {
    const item = site.items.find(({ vnum }) => vnum === reset.target);
    if (item) loaded.remove(item);
    return did(`${item ? 'removed' : 'found no'} object ${reset.target}`);
  }
  if (reset.type === 'door') {
    const state = reset.state === 0 ? 'open' : reset.state === 1 ? 'closed' : 'locked';
    if (DOOR_STATES[reset.state]) site.doors.set(reset.exit, state);
    return did(`set the ${reset.exit} door`);
  }
  if (!('object' in reset)) return did('left to the game');

  const [object, count] = [world.get('object', reset.object), loaded.itemsOf(reset.object).length];
  const { limit = 1 } = reset;
  if (!object) return failed(`there is no object ${reset.object}`);
  if (limit >= 0 && count >= limit)
    return failed(`the world has ${count} of ${label(object)}, and the limit is ${limit}`);
  const holder =
    reset.type === 'object'
      ? site
      : reset.type === 'put'
        ? loaded.itemsOf(reset.container).at(-1)
        : progress.mob;
  if (!holder) return failed(`nothing is loaded to take ${label(object)}`);
  const item = loadItem(turn, object, holder);
  if (reset.type === 'equip') item.worn = reset.slot;
  return did(`loaded ${label(object)}`);
}
