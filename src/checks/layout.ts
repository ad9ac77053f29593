// How rooms are joined.
import { exitCommand, opposite } from '../world/directions.js';
import { exitOf, type Exit, type Room } from '../world/room.js';
import { series } from '../world/wording.js';
import { NO_VNUM } from '../world/parts.js';
import { each, type Rule, type Scope } from './rule.js';

const DOOR_FLAGS = ['door', 'closed', 'locked'];

/** An exit that leads to a known room, with that room's opposite exit. */
interface Passage {
  way: string;
  exit: Exit;
  far: Room;
  back: Exit | undefined;
}

/** Rules take one room at a time, so the last one's are remembered. */
function passages(room: Room, { world, survey }: Scope): Passage[] {
  const last = survey.remember('passages', (): { room?: Room; found: Passage[] } => ({
    found: [],
  }));
  if (last.room === room) return last.found;
  const found: Passage[] = [];
  Object.assign(last, { room, found });
  for (const [way, exit] of Object.entries(room.exits)) {
    const far = world.get('room', exit.to ?? NO_VNUM);
    if (far) found.push({ way, exit, far, back: exitOf(far, opposite(way)) });
  }
  return found;
}

const unreachableRoom: Rule = {
  code: 'unreachable-room',
  severity: 'warning',
  summary: "No way leads to a room from its area's entrances.",
  check: each('room', function* ({ vnum, area }, { world, survey }) {
    const reached = survey.remember(`reached ${area}`, () => survey.reachable(area));
    if (reached.has(vnum) || world.get('room', vnum - 1)?.flags.includes('pet_shop')) return;
    yield { what: "no way leads here from the area's entrances", mend: '<direction> link <vnum>' };
  }),
};

const oneWayExit: Rule = {
  code: 'one-way-exit',
  severity: 'warning',
  summary:
    'An exit leads to a room that has no way back. Mazes, drops and shared ways out are left out.',
  check: each('room', function* (room, scope) {
    const { survey } = scope;
    const shuffles = ({ resets }: Room) => resets.some(({ type }) => type === 'random');
    for (const { way, far, back } of passages(room, scope)) {
      if (back) continue;
      // The rooms of a maze are shuffled, or all have one name.
      const isMaze =
        shuffles(room) || shuffles(far) || (room.name !== '' && room.name === far.name);
      if (way === 'down' || isMaze || Object.values(far.exits).some(({ to }) => to === room.vnum))
        continue;
      // A room that several lead to, with no way back to any, is a way out by design.
      const inlets = survey
        .usesOf('room', far.vnum)
        .filter(
          ({ by, reference }) => reference.role === 'exit' && reference.at === way && by !== room,
        );
      if (inlets.length >= 2) continue;
      yield {
        what: `the ${way} exit leads to room ${far.vnum}, which has no way back`,
        mend: `${exitCommand(way)} link ${far.vnum}`,
      };
    }
  }),
};

const crossedExit: Rule = {
  code: 'crossed-exit',
  severity: 'warning',
  summary: 'Going back the way that you came leads somewhere else.',
  check: each('room', function* (room, scope) {
    const { dialect } = scope;
    // ROM lets its immortals' rooms lead anywhere.
    if (dialect.builtIn.room?.includes(1200) && room.vnum >= 1200 && room.vnum < 1300) return;
    for (const { way, far, back } of passages(room, scope)) {
      if (!back || back.to === room.vnum) continue;
      yield {
        what: `the ${way} exit leads to room ${far.vnum}, whose ${opposite(way)} exit leads ${back.to === null ? 'nowhere' : `to room ${back.to}`}`,
        at: { kind: 'room', id: far.vnum },
        mend: `${exitCommand(opposite(way))} room ${room.vnum}`,
      };
    }
  }),
};

const unevenDoor: Rule = {
  code: 'uneven-door',
  severity: 'warning',
  summary:
    'The two sides of a door differ in being there, closed or locked, or in the key to their lock.',
  check: each('room', function* (room, scope) {
    for (const { way, exit, far, back } of passages(room, scope)) {
      if (back?.to !== room.vnum) continue;
      const [there, at] = [exitCommand(opposite(way)), { kind: 'room', id: far.vnum } as const];
      const lacking = DOOR_FLAGS.filter(
        (flag) => exit.flags.includes(flag) && !back.flags.includes(flag),
      );
      if (lacking.length > 0) {
        const what = `the ${way} exit is ${series(lacking).replace('door', 'a door')}, and its far side in room ${far.vnum} is not`;
        yield { what, at, mend: `${there} ${lacking.join(' ')}` };
      } else if (exit.flags.includes('locked') && exit.key > Math.max(back.key, 0)) {
        const what = `the ${way} door has key ${exit.key}, and its far side in room ${far.vnum} has ${back.key > 0 ? back.key : 'none'}`;
        yield { what, at, mend: `${there} key ${exit.key}` };
      }
    }
  }),
};

export const LAYOUT_RULES = [unreachableRoom, oneWayExit, crossedExit, unevenDoor];
