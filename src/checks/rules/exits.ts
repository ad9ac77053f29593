// Rules about how exits join rooms.
import { exitCommand, opposite } from '../../world/directions.js';
import type { Room } from '../../world/room.js';
import { listInWords } from '../../world/wording.js';
import { mayLeadAnywhere } from '../loader/crossed-exits.js';
import { forKind, type CheckContext, type ReportFault, type Rule } from '../rule.js';
import type { ResolvedExit } from '../world-analysis.js';

const DOOR_FLAGS = ['door', 'closed', 'locked'];

/** Makes a rule's check that runs for each exit that leads to an existing room. */
function forEachExit(
  check: (exit: ResolvedExit, context: CheckContext, report: ReportFault) => void,
): Rule['check'] {
  return forKind('room', (room, context, report) => {
    for (const exit of context.analysis.resolvedExits(room)) check(exit, context, report);
  });
}

const shufflesExits = ({ resets }: Room) => resets.some(({ type }) => type === 'random');

const unreachableRoom: Rule = {
  code: 'unreachable-room',
  severity: 'warning',
  summary: "No way leads to a room from its area's entrances.",
  check: forKind('room', ({ vnum, area }, { world, analysis }, report) => {
    if (
      analysis.reachableRooms(area).has(vnum) ||
      world.get('room', vnum - 1)?.flags.includes('pet_shop')
    )
      return;
    report({
      what: "no way leads here from the area's entrances",
      mend: '<direction> link <vnum>',
    });
  }),
};

const oneWayExit: Rule = {
  code: 'one-way-exit',
  severity: 'warning',
  summary:
    'An exit leads to a room that has no way back. Mazes, drops and shared ways out are left out.',
  check: forEachExit(({ room, direction, farRoom, farExit }, { analysis }, report) => {
    if (
      farExit ||
      direction === 'down' ||
      Object.values(farRoom.exits).some(({ to }) => to === room.vnum)
    )
      return;
    // Mazes are one-way on purpose. Their exits are shuffled, or their rooms all have the same name.
    if (
      shufflesExits(room) ||
      shufflesExits(farRoom) ||
      (room.name !== '' && room.name === farRoom.name)
    )
      return;
    // If several rooms lead one way into the same room, that is taken to be deliberate.
    const incoming = analysis.usage.oneWayExitsInto.get('room', farRoom.vnum);
    if (incoming.filter((other) => other === direction).length > 2) return;
    report({
      what: `the ${direction} exit leads to room ${farRoom.vnum}, which has no way back`,
      mend: `${exitCommand(direction)} link ${farRoom.vnum}`,
    });
  }),
};

const crossedExit: Rule = {
  code: 'crossed-exit',
  severity: 'warning',
  summary: 'Going back the way that you came leads somewhere else.',
  check: forEachExit(({ room, direction, farRoom, farExit }, { dialect }, report) => {
    if (!farExit || farExit.to === room.vnum || mayLeadAnywhere(room.vnum, dialect)) return;
    report({
      what: `the ${direction} exit leads to room ${farRoom.vnum}, whose ${opposite(direction)} exit leads ${farExit.to === null ? 'nowhere' : `to room ${farExit.to}`}`,
      at: { kind: 'room', id: farRoom.vnum },
      mend: `${exitCommand(opposite(direction))} room ${room.vnum}`,
    });
  }),
};

const unevenDoor: Rule = {
  code: 'uneven-door',
  severity: 'warning',
  summary:
    'The two sides of a door differ in being there, closed or locked, or in the key to their lock.',
  check: forEachExit(({ room, direction, exit, farRoom, farExit }, _, report) => {
    if (exit.flags.length === 0 || farExit?.to !== room.vnum) return;
    const [farExitCommand, at] = [
      exitCommand(opposite(direction)),
      { kind: 'room', id: farRoom.vnum } as const,
    ];
    const lacking = DOOR_FLAGS.filter(
      (flag) => exit.flags.includes(flag) && !farExit.flags.includes(flag),
    );
    if (lacking.length > 0) {
      const what = `the ${direction} exit is ${listInWords(lacking).replace('door', 'a door')}, and its far side in room ${farRoom.vnum} is not`;
      report({ what, at, mend: `${farExitCommand} ${lacking.join(' ')}` });
    } else if (exit.flags.includes('locked') && exit.key > Math.max(farExit.key, 0)) {
      const what = `the ${direction} door has key ${exit.key}, and its far side in room ${farRoom.vnum} has ${farExit.key > 0 ? farExit.key : 'none'}`;
      report({ what, at, mend: `${farExitCommand} key ${exit.key}` });
    }
  }),
};

export const EXIT_RULES = [unreachableRoom, oneWayExit, crossedExit, unevenDoor];
