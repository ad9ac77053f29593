// A game resets every area as it boots. This simulates that first reset, to find the errors that it logs.
import { keptIn } from '../../formats/circle/codec.js';
import { isConditional, loadedBy, type Reset } from '../../world/reset.js';
import { NO_VNUM } from '../../world/schema-parts.js';
import type { AreaSummary, ResetCommand } from './area-summary.js';
import { AREA_SUBJECT, type LoadFault } from './load-fault.js';
import type { LoadedAreas } from './loaded-areas.js';
import { withoutDoorReset, withoutKeptRoom } from './repairs.js';

type ReportFailure = (why: string) => void;

/** What the resets so far have loaded. */
interface ResetState {
  readonly counts: Record<'mob' | 'object', Map<number, number>>;
  /** Whether the last reset ran. */
  ran: boolean;
  /** The wear locations in use on the last mob loaded. Undefined until a mob has loaded. */
  worn?: Set<string>;
}

function faultAt(area: AreaSummary, { room, list, at = 0 }: ResetCommand, why: string) {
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
  return { ...common, subject: AREA_SUBJECT, what, mend: list && `elsewhere ${at + 1} delete` };
}

export function failingResets(loaded: LoadedAreas): LoadFault[] {
  const faults: LoadFault[] = [];
  const counts = { mob: new Map<number, number>(), object: new Map<number, number>() };
  const hasZoneCommands = loaded.dialect.resetModel === 'zone-commands';
  // Areas reset in the order in which the files with their resets load. In ROM, that is `area.lst`'s.
  for (const area of loaded.orderOf('zone')) {
    let state: ResetState = { counts, ran: false };
    let room = NO_VNUM;
    for (const command of area.commands) {
      // ROM resets each room by itself.
      if (!hasZoneCommands && command.room !== room) state = { counts, ran: false };
      room = command.room;
      const report: ReportFailure = (why) =>
        faults.push({ code: 'reset-fails', ...faultAt(area, command, why) });
      // In ROM, resets from another file run after the room's own. They are skipped, because what the
      // room's own resets loaded is no longer known at this point.
      if (hasZoneCommands) simulateZoneCommand(command.reset, state, loaded, report);
      else if (command.list === 'resets') simulateRoomReset(command.reset, state, report);
    }
  }
  return faults;
}

/** Counts one more copy of what a reset loads and returns true, unless there are `limit` copies already. */
function tryLoad(reset: Reset, { counts }: ResetState, limit = Infinity): boolean {
  const target = loadedBy(reset);
  if (!target) return false;
  const count = counts[target.kind].get(target.id) ?? 0;
  if (count < limit) counts[target.kind].set(target.id, count + 1);
  return count < limit;
}

const NO_MOB = 'runs when no mob has loaded, so the game logs an error';

function simulateEquip(reset: Reset, { worn }: ResetState, report: ReportFailure): void {
  if (reset.type !== 'equip') return;
  if (worn?.has(reset.slot))
    report(`equips ${reset.slot}, which is taken already, so the game logs an error`);
  worn?.add(reset.slot);
}

function simulateRoomReset(reset: Reset, state: ResetState, report: ReportFailure): void {
  if (reset.type === 'mob') {
    state.ran = reset.roomLimit > 0 && tryLoad(reset, state, reset.worldLimit);
    if (state.ran) state.worn = new Set();
  } else if (reset.type === 'object') state.ran = true;
  else if ((reset.type === 'give' || reset.type === 'equip') && state.ran) {
    if (state.worn) simulateEquip(reset, state, report);
    else report(NO_MOB);
    state.ran = state.worn !== undefined;
  }
}

function simulateZoneCommand(
  reset: Reset,
  state: ResetState,
  loaded: LoadedAreas,
  report: ReportFailure,
): void {
  if (isConditional(reset) && !state.ran) return;
  if (reset.type === 'mob') {
    state.ran = tryLoad(reset, state, reset.worldLimit);
    if (state.ran) state.worn = new Set();
  } else if (!('object' in reset)) state.ran = true;
  else if ((reset.type === 'give' || reset.type === 'equip') && !state.worn) {
    report(NO_MOB);
    state.ran = false;
  } else {
    const { limit = 1 } = reset;
    state.ran = tryLoad(reset, state, limit < 0 ? Infinity : limit);
    if (state.ran) simulateEquip(reset, state, report);
    if (!state.ran || reset.type !== 'put' || !loaded.has('object', reset.container)) return;
    // The game uses the newest such container in the world, which may be the object that it just loaded.
    state.ran = reset.container !== reset.object && state.counts.object.has(reset.container);
    if (!state.ran)
      report(`runs when no other object ${reset.container} has loaded, so the game logs an error`);
  }
}

/** Nothing has run when a zone's reset begins, so a condition on its first command is never met. */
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

/** A reset of a door that does not exist stops ROM. The Circle family only logs it. */
export function resetsOfNoDoor(loaded: LoadedAreas): LoadFault[] {
  const effect = loaded.dialect.loader.stopsAtMissingDoor ? 'stops' : 'misloads';
  return loaded.all.flatMap((area) =>
    area.commands.flatMap((command): LoadFault[] => {
      const { reset, room } = command;
      const roomArea = reset.type === 'door' && loaded.areaWith('room', room);
      if (!roomArea || roomArea.doors.get(room)?.split(' ').includes(reset.exit)) return [];
      const why = `sets the ${reset.exit} door, and there is none`;
      const repair = withoutDoorReset(room, reset.exit);
      return [
        {
          ...faultAt(area, command, why),
          code: 'reset-of-no-door',
          effect,
          otherArea: roomArea.filename,
          repair,
        },
      ];
    }),
  );
}

/** tbaMUD looks up the room in a command for a mob's or an object's script, although it never uses it. */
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
