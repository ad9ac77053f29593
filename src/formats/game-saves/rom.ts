// What ROM 2.4 makes of an area between `boot_db` and its OLC's `save_area`.
import { inRange, type Elsewhere } from '../../world/area.js';
import { flagSet } from '../../world/parts.js';
import { DOOR_STATES, type Reset } from '../../world/reset.js';
import type { Exit } from '../../world/room.js';
import {
  forEach,
  inTurn,
  mapRecord,
  withCapital,
  type GameSave,
  type LoadedGame,
} from './game-save.js';

/** `load_rooms` flags these rooms `law`. */
const MIDGAARD = { low: 3000, high: 3399 };
const SPELL_ITEMS = ['pill', 'potion', 'scroll'];

const leadsSomewhere = ({ to }: Exit, { lacks }: LoadedGame) => to !== null && !lacks('room', to);

/** `assign_area_vnum` widens a range to hold its records, and takes a bound of 0 for no range. */
const range = forEach('area', (area, _, { mob, object, room }) => {
  const own = [...mob, ...object, ...room].map(({ vnum }) => vnum);
  if (!area.vnums || own.length === 0) return area;
  const { low, high } = area.vnums;
  const all = (low === 0 || high === 0 ? own : [low, high, ...own]).sort((a, b) => a - b);
  return { ...area, vnums: { low: all[0] ?? low, high: all.at(-1) ?? high } };
});

const roomFlags = forEach('room', (room, game) => {
  const hasWayOut = Object.values(room.exits).some((exit) => leadsSomewhere(exit, game));
  const added = [inRange(MIDGAARD, room.vnum) ? 'law' : [], hasWayOut ? [] : 'no_mob'].flat();
  return { ...room, flags: flagSet([...room.flags, ...added]) };
});

const mobTexts = forEach('mob', (mob) => ({
  ...mob,
  long: withCapital(mob.long),
  description: withCapital(mob.description),
  material: mob.material === '0' ? 'unknown' : mob.material,
}));

/** Most values are written as 32 flags, which makes a negative one unsigned. */
const objectValues = forEach('object', (object) => ({
  ...object,
  values: mapRecord(object.values, (value) => {
    if (typeof value !== 'number' || value >= 0) return value;
    return SPELL_ITEMS.includes(object.type) ? undefined : value >>> 0;
  }),
  affects: object.affects.map((it) => (it.flags.length > 0 ? it : { ...it, where: 'object' })),
}));

const isAbout = (entry: Elsewhere, kind: 'room' | 'mob', vnum: number) =>
  'mob' in entry ? kind === 'mob' && entry.mob === vnum : kind === 'room' && entry.room === vnum;

/** A reset, shop or special is written to the file of its room or mob. */
const regrouped = inTurn(
  forEach('area', (area) => ({ ...area, elsewhere: [] })),
  forEach('room', (room, { fromOtherAreas }) => {
    const entries = fromOtherAreas.filter((it) => isAbout(it, 'room', room.vnum));
    const stateOf = (name: string) =>
      entries.flatMap(
        (it) => (it.type === 'door' && it.exit === name && DOOR_STATES[it.state]) || [],
      );
    return {
      ...room,
      resets: [...room.resets, ...entries.flatMap((it) => (it.type === 'reset' ? it.reset : []))],
      exits: mapRecord(room.exits, (exit, name) => ({
        ...exit,
        flags: flagSet([...exit.flags, ...stateOf(name)]),
      })),
    };
  }),
  forEach('mob', (mob, { fromOtherAreas }) => {
    const entries = fromOtherAreas.filter((it) => isAbout(it, 'mob', mob.vnum));
    return {
      ...mob,
      shop: entries.findLast((it) => it.type === 'shop')?.shop ?? mob.shop,
      special: entries.findLast((it) => it.type === 'special')?.special ?? mob.special,
    };
  }),
);

const unlimited = (reset: Reset): Reset =>
  reset.type === 'give' || reset.type === 'equip' ? { ...reset, limit: 0 } : reset;

export const romSave: GameSave = {
  // The loader puts each of these at the head of its list, so every boot and save turns them round.
  reversible: ['extras', 'affects', 'triggers'],
  respellings: [range, roomFlags, mobTexts, objectValues],
  losses: [
    { what: "the place of resets for other areas' rooms", rewrite: regrouped, isMoved: true },
    {
      what: 'the limits of give and equip resets',
      rewrite: forEach('room', (room) => ({ ...room, resets: room.resets.map(unlimited) })),
    },
    {
      what: 'exits that lead nowhere',
      rewrite: forEach('room', (room, game) => ({
        ...room,
        exits: mapRecord(room.exits, (exit) => (leadsSomewhere(exit, game) ? exit : undefined)),
      })),
    },
    {
      what: 'doors that start open',
      rewrite: forEach('room', (room) => ({
        ...room,
        exits: mapRecord(room.exits, (exit) =>
          exit.flags.join() === 'door' ? { ...exit, flags: [] } : exit,
        ),
      })),
    },
    {
      what: "mobs' materials",
      rewrite: forEach('mob', (mob) =>
        mob.material === '' ? mob : { ...mob, material: 'unknown' },
      ),
    },
    {
      what: "socials in an area's file",
      rewrite: forEach('social', (social, _, { area }) => (area.vnums ? undefined : social)),
    },
    {
      what: "programs outside their area's vnums",
      rewrite: forEach('mobprog', (program, _, { area }) =>
        !area.vnums || inRange(area.vnums, program.vnum) ? program : undefined,
      ),
    },
  ],
};
