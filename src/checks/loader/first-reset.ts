// A game resets every area as it boots. This follows that reset, and finds what the game logs.
import { keptIn } from '../../formats/circle/codec.js';
import { NO_VNUM } from '../../world/parts.js';
import { isConditional, loadedBy, type Reset } from '../../world/reset.js';
import { THE_AREA, type LoadFault } from './fault.js';
import type { LoadedAreas } from './loaded.js';
import { withoutDoorReset, withoutKeptRoom } from './repairs.js';
import type { AreaSummary, Command } from './summary.js';

type Report = (why: string) => void;

/** What the resets so far have loaded. */
interface State {
  readonly counts: Record<'mob' | 'object', Map<number, number>>;
  /** Whether the last reset ran. */
  ran: boolean;
  /** The wear locations that are taken on the last mob. Undefined until one has loaded. */
  worn?: Set<string>;
}

function faultAt(area: AreaSummary, { room, list, at = 0 }: Command, why: string) {
  const common = { effect: 'misloads', area: area.filename } as const;
  if (list === 'resets') {
    const mend = `reset ${at + 1} delete`;
    return {
      ...common,
      subject: { kind: 'room', id: room },
      what: `reset ${at + 1} ${why}`,
      mend,
    } as const;
  }
  const what = `its reset in room ${room} ${why}`;
  return { ...common, subject: THE_AREA, what, mend: list && `elsewhere ${at + 1} delete` };
}

export function failingResets(loaded: LoadedAreas): LoadFault[] {
  const faults: LoadFault[] = [];
  const counts = { mob: new Map<number, number>(), object: new Map<number, number>() };
  const hasZoneCommands = loaded.dialect.resetModel === 'zone-commands';
  for (const area of loaded.orderOf('zone')) {
    let state: State = { counts, ran: false };
    let room = NO_VNUM;
    for (const command of area.commands) {
      // ROM resets each room by itself.
      if (!hasZoneCommands && command.room !== room) state = { counts, ran: false };
      room = command.room;
      const report: Report = (why) =>
        faults.push({ code: 'reset-fails', ...faultAt(area, command, why) });
      // Another file's resets follow the room's own in ROM, and what those loaded is not known here.
      if (hasZoneCommands) runInZone(command.reset, state, loaded, report);
      else if (command.list === 'resets') runInRoom(command.reset, state, report);
    }
  }
  return faults;
}

/** Counts one more of what a reset loads, if there are fewer than `limit`. */
function load(reset: Reset, { counts }: State, limit = Infinity): boolean {
  const thing = loadedBy(reset);
  const count = thing ? (counts[thing.kind].get(thing.id) ?? 0) : limit;
  if (thing && count < limit) counts[thing.kind].set(thing.id, count + 1);
  return count < limit;
}

const NO_MOB = 'runs when no mob has loaded, so the game logs an error';

function equip(reset: Reset, { worn }: State, report: Report): void {
  if (reset.type !== 'equip') return;
  if (worn?.has(reset.slot))
    report(`equips ${reset.slot}, which is taken already, so the game logs an error`);
  worn?.add(reset.slot);
}

function runInRoom(reset: Reset, state: State, report: Report): void {
  if (reset.type === 'mob') {
    state.ran = reset.roomLimit > 0 && load(reset, state, reset.worldLimit);
    if (state.ran) state.worn = new Set();
  } else if (reset.type === 'object') state.ran = true;
  else if ((reset.type === 'give' || reset.type === 'equip') && state.ran) {
    if (state.worn) equip(reset, state, report);
    else report(NO_MOB);
    state.ran = state.worn !== undefined;
  }
}

function runInZone(reset: Reset, state: State, loaded: LoadedAreas, report: Report): void {
  if (isConditional(reset) && !state.ran) return;
  if (reset.type === 'mob') {
    state.ran = load(reset, state, reset.worldLimit);
    if (state.ran) state.worn = new Set();
  } else if (!('object' in reset)) state.ran = true;
  else if ((reset.type === 'give' || reset.type === 'equip') && !state.worn) {
    report(NO_MOB);
    state.ran = false;
  } else {
    const { limit = 1 } = reset;
    state.ran = load(reset, state, limit < 0 ? Infinity : limit);
    if (state.ran) equip(reset, state, report);
    if (!state.ran || reset.type !== 'put' || !loaded.has('object', reset.container)) return;
    // The game takes the newest such object in the world, which may be the one that it just made.
    state.ran = reset.container !== reset.object && state.counts.object.has(reset.container);
    if (!state.ran)
      report(`runs when no other object ${reset.container} has loaded, so the game logs an error`);
  }
}

/** A zone begins with nothing having run, so a condition on its first command is never met. */
export function resetsNeverRun(loaded: LoadedAreas): LoadFault[] {
  return loaded.all.flatMap((area) => {
    const [first] = area.commands;
    if (!first || !isConditional(first.reset)) return [];
    const why = "is the zone's first command and waits on the one before it, so it never runs";
    const fault = { code: 'reset-never-runs', ...faultAt(area, first, why) };
    return first.list === 'resets'
      ? { ...fault, mend: `reset ${(first.at ?? 0) + 1} if no` }
      : fault;
  });
}

/** ROM stops at the reset of a door that is not there. The Circle family logs it. */
export function resetsOfNoDoor(loaded: LoadedAreas): LoadFault[] {
  const effect = loaded.dialect.loader.stopsAtMissingDoor ? 'stops' : 'misloads';
  return loaded.all.flatMap((area) =>
    area.commands.flatMap((command): LoadFault[] => {
      const { reset, room } = command;
      const home = reset.type === 'door' && loaded.homeOf('room', room);
      if (!home || home.doors.get(room)?.split(' ').includes(reset.exit)) return [];
      const why = `sets the ${reset.exit} door, and there is none`;
      const repair = withoutDoorReset(room, reset.exit);
      return [
        {
          ...faultAt(area, command, why),
          code: 'reset-of-no-door',
          effect,
          otherArea: home.filename,
          repair,
        },
      ];
    }),
  );
}

/** tbaMUD looks up the room of a command for a mob's or an object's script, though it has no use for it. */
export function commandsOfNoRoom(loaded: LoadedAreas): LoadFault[] {
  return loaded.all.flatMap((area) =>
    area.commands.flatMap((command) => {
      const room = keptIn(command.reset, 'room');
      if (room === '' || loaded.has('room', Number(room))) return [];
      const why = `names room ${room}, which does not exist, so the game logs an error`;
      return { code: 'reset-fails', ...faultAt(area, command, why), repair: withoutKeptRoom(room) };
    }),
  );
}
