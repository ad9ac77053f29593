// How ROM 2.4 changes an area between loading it (`boot_db`) and saving it with its OLC (`save_area`).
import { inRange, type ElsewhereEntry } from '../../world/area.js';
import { DOOR_STATES, type Reset } from '../../world/reset.js';
import type { Exit } from '../../world/room.js';
import { flagSet } from '../../world/schema-parts.js';
import {
  composeRewrites,
  mapRecord,
  rewriteOfKind,
  withAsciiCapital,
  type GameSave,
  type LoadedGame,
} from './game-save.js';

/** `load_rooms` flags these rooms `law`. */
const MIDGAARD = { low: 3000, high: 3399 };
const SPELL_ITEMS = ['pill', 'potion', 'scroll'];

const leadsSomewhere = ({ to }: Exit, { lacks }: LoadedGame) => to !== null && !lacks('room', to);

/** `assign_area_vnum` widens a range to hold its records, and takes a bound of 0 for no range. */
const widenRange = rewriteOfKind('area', (area, _, { mob, object, room }) => {
  const own = [...mob, ...object, ...room].map(({ vnum }) => vnum);
  if (!area.vnums || own.length === 0) return area;
  const { low, high } = area.vnums;
  const all = (low === 0 || high === 0 ? own : [low, high, ...own]).sort((a, b) => a - b);
  return { ...area, vnums: { low: all[0] ?? low, high: all.at(-1) ?? high } };
});

const addRoomFlags = rewriteOfKind('room', (room, game) => {
  const hasExit = Object.values(room.exits).some((exit) => leadsSomewhere(exit, game));
  const added = [inRange(MIDGAARD, room.vnum) ? 'law' : [], hasExit ? [] : 'no_mob'].flat();
  return { ...room, flags: flagSet([...room.flags, ...added]) };
});

const rewriteMobTexts = rewriteOfKind('mob', (mob) => ({
  ...mob,
  long: withAsciiCapital(mob.long),
  description: withAsciiCapital(mob.description),
  material: mob.material === '0' ? 'unknown' : mob.material,
}));

/** Most values are written as 32 flags, which makes a negative one unsigned. */
const rewriteObjectValues = rewriteOfKind('object', (object) => ({
  ...object,
  values: mapRecord(object.values, (value) => {
    if (typeof value !== 'number' || value >= 0) return value;
    return SPELL_ITEMS.includes(object.type) ? undefined : value >>> 0;
  }),
  affects: object.affects.map((it) => (it.flags.length > 0 ? it : { ...it, where: 'object' })),
}));

const isAbout = (entry: ElsewhereEntry, kind: 'room' | 'mob', vnum: number) =>
  'mob' in entry ? kind === 'mob' && entry.mob === vnum : kind === 'room' && entry.room === vnum;

/** A reset, shop or special is written to the file of its room or mob. */
const moveEntriesToOwners = composeRewrites(
  rewriteOfKind('area', (area) => ({ ...area, elsewhere: [] })),
  rewriteOfKind('room', (room, { fromOtherAreas }) => {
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
  rewriteOfKind('mob', (mob, { fromOtherAreas }) => {
    const entries = fromOtherAreas.filter((it) => isAbout(it, 'mob', mob.vnum));
    return {
      ...mob,
      shop: entries.findLast((it) => it.type === 'shop')?.shop ?? mob.shop,
      special: entries.findLast((it) => it.type === 'special')?.special ?? mob.special,
    };
  }),
);

const withoutLimit = (reset: Reset): Reset =>
  reset.type === 'give' || reset.type === 'equip' ? { ...reset, limit: 0 } : reset;

export const romSave: GameSave = {
  // The loader adds each of these at the head of its list, so every boot and save reverses their order.
  reversible: ['extras', 'affects', 'triggers'],
  respellings: [widenRange, addRoomFlags, rewriteMobTexts, rewriteObjectValues],
  losses: [
    {
      what: "the place of resets for other areas' rooms",
      rewrite: moveEntriesToOwners,
      isMoved: true,
    },
    {
      what: 'the limits of give and equip resets',
      rewrite: rewriteOfKind('room', (room) => ({
        ...room,
        resets: room.resets.map(withoutLimit),
      })),
    },
    {
      what: 'exits that lead nowhere',
      rewrite: rewriteOfKind('room', (room, game) => ({
        ...room,
        exits: mapRecord(room.exits, (exit) => (leadsSomewhere(exit, game) ? exit : undefined)),
      })),
    },
    {
      what: 'doors that start open',
      rewrite: rewriteOfKind('room', (room) => ({
        ...room,
        exits: mapRecord(room.exits, (exit) =>
          exit.flags.join() === 'door' ? { ...exit, flags: [] } : exit,
        ),
      })),
    },
    {
      what: "mobs' materials",
      rewrite: rewriteOfKind('mob', (mob) =>
        mob.material === '' ? mob : { ...mob, material: 'unknown' },
      ),
    },
    {
      what: "socials in an area's file",
      rewrite: rewriteOfKind('social', (social, _, { area }) => (area.vnums ? undefined : social)),
    },
    {
      what: "programs outside their area's vnums",
      rewrite: rewriteOfKind('mobprog', (program, _, { area }) =>
        !area.vnums || inRange(area.vnums, program.vnum) ? program : undefined,
      ),
    },
  ],
};
