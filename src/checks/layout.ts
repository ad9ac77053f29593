// Rules about how exits join rooms.
import { exitCommand, opposite } from '../world/directions.js';
import type { Room } from '../world/room.js';
import { series } from '../world/wording.js';
import { mayLeadAnywhere } from './loader/crossed-exits.js';
import { each, type Report, type Rule, type Scope } from './rule.js';
import type { Passage } from './survey.js';

const DOOR_FLAGS = ['door', 'closed', 'locked'];

/** Makes a rule's check that runs for each exit that leads to an existing room. */
function forEachExit(
  check: (exit: Passage, context: Scope, report: Report) => void,
): Rule['check'] {
  return each('room', (room, context, report) => {
    for (const exit of context.survey.passagesFrom(room)) check(exit, context, report);
  });
}

const shufflesExits = ({ resets }: Room) => resets.some(({ type }) => type === 'random');

const unreachableRoom: Rule = {
  code: 'unreachable-room',
  severity: 'warning',
  summary: "No way leads to a room from its area's entrances.",
  check: each('room', ({ vnum, area }, { world, survey }, report) => {
    if (survey.reachable(area).has(vnum) || world.get('room', vnum - 1)?.flags.includes('pet_shop'))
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
  check: forEachExit(({ room, way, far, back }, { survey }, report) => {
    if (back || way === 'down' || Object.values(far.exits).some(({ to }) => to === room.vnum))
      return;
    // Mazes are one-way on purpose. Their exits are shuffled, or their rooms all have the same name.
    if (shufflesExits(room) || shufflesExits(far) || (room.name !== '' && room.name === far.name))
      return;
    // If several rooms lead one way into the same room, that is taken to be deliberate.
    const incoming = survey.census.oneWayInlets.get('room', far.vnum);
    if (incoming.filter((other) => other === way).length > 2) return;
    report({
      what: `the ${way} exit leads to room ${far.vnum}, which has no way back`,
      mend: `${exitCommand(way)} link ${far.vnum}`,
    });
  }),
};

const crossedExit: Rule = {
  code: 'crossed-exit',
  severity: 'warning',
  summary: 'Going back the way that you came leads somewhere else.',
  check: forEachExit(({ room, way, far, back }, { dialect }, report) => {
    if (!back || back.to === room.vnum || mayLeadAnywhere(room.vnum, dialect)) return;
    report({
      what: `the ${way} exit leads to room ${far.vnum}, whose ${opposite(way)} exit leads ${back.to === null ? 'nowhere' : `to room ${back.to}`}`,
      at: { kind: 'room', id: far.vnum },
      mend: `${exitCommand(opposite(way))} room ${room.vnum}`,
    });
  }),
};

const unevenDoor: Rule = {
  code: 'uneven-door',
  severity: 'warning',
  summary:
    'The two sides of a door differ in being there, closed or locked, or in the key to their lock.',
  check: forEachExit(({ room, way, exit, far, back }, _, report) => {
    if (exit.flags.length === 0 || back?.to !== room.vnum) return;
    const [farExitCommand, at] = [
      exitCommand(opposite(way)),
      { kind: 'room', id: far.vnum } as const,
    ];
    const lacking = DOOR_FLAGS.filter(
      (flag) => exit.flags.includes(flag) && !back.flags.includes(flag),
    );
    if (lacking.length > 0) {
      const what = `the ${way} exit is ${series(lacking).replace('door', 'a door')}, and its far side in room ${far.vnum} is not`;
      report({ what, at, mend: `${farExitCommand} ${lacking.join(' ')}` });
    } else if (exit.flags.includes('locked') && exit.key > Math.max(back.key, 0)) {
      const what = `the ${way} door has key ${exit.key}, and its far side in room ${far.vnum} has ${back.key > 0 ? back.key : 'none'}`;
      report({ what, at, mend: `${farExitCommand} key ${exit.key}` });
    }
  }),
};

export const LAYOUT_RULES = [unreachableRoom, oneWayExit, crossedExit, unevenDoor];
