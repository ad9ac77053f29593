// The steps of a translation that decide which area holds each entity, and under which vnum.
import { posix } from 'node:path';
import type { Dialect } from '../../dialects/dialect.js';
import {
  formatRange,
  freeFilename,
  hasVnums,
  ZONE_SIZE,
  zoneOf,
  type Area,
  type ElsewhereEntry,
  type VnumRange,
} from '../../world/area.js';
import { update } from '../../world/change.js';
import { editsToRenumber } from '../../world/delete-and-renumber.js';
import { VNUM_KINDS, type Entity, type VnumKind } from '../../world/entity.js';
import { DOOR_STATES } from '../../world/reset.js';
import { exitOf, withExit } from '../../world/room.js';
import { flagSet } from '../../world/schema-parts.js';
import { freeVnums, unusedRanges } from '../../world/vnums.js';
import type { World } from '../../world/world.js';
import type { TranslationContext } from './context.js';

export function replaceEntity<E extends Entity>(world: World, before: E, after: E): void {
  world.apply([update(before, after)]);
}

/**
 * Moves each area's resets, shops and specials for other areas' rooms and mobs into those rooms and
 * mobs.
 */
export function moveElsewhereEntries(world: World, { reportLoss }: TranslationContext): void {
  for (const area of world.areas()) {
    for (const entry of area.elsewhere) {
      const lost = moveEntry(world, entry);
      if (lost) reportLoss(area, lost);
    }
    replaceEntity(world, area, { ...area, elsewhere: [] });
  }
}

/** Moves one entry. If its room or mob cannot take it, returns a phrase for what is lost. */
function moveEntry(world: World, entry: ElsewhereEntry): string | undefined {
  if ('mob' in entry) {
    const mob = world.get('mob', entry.mob);
    if (!mob) return `${entry.type}s of mobs that are not here`;
    if (entry.type === 'shop' && mob.shop) return "a keeper's second shop";
    replaceEntity(
      world,
      mob,
      entry.type === 'shop' ? { ...mob, shop: entry.shop } : { ...mob, special: entry.special },
    );
    return undefined;
  }
  const room = world.get('room', entry.room);
  if (!room) return 'resets in rooms that are not here';
  if (entry.type === 'reset')
    replaceEntity(world, room, { ...room, resets: [...room.resets, entry.reset] });
  else {
    const exit = exitOf(room, entry.exit);
    const flags = flagSet([...(exit?.flags ?? []), ...(DOOR_STATES[entry.state] ?? [])]);
    if (exit) replaceEntity(world, room, withExit(room, entry.exit, { ...exit, flags }));
  }
  return undefined;
}

/**
 * Renumbers the areas and entities whose vnums the target game cannot hold. Those for which there is
 * no free range stay as they are, and the boot checks report them.
 */
export function fitVnums(world: World, { to, reportChange }: TranslationContext): void {
  for (const { id, vnums } of world.areas().filter(hasVnums)) {
    const low = vnums.high > to.maxVnum ? freeRangeStart(world, vnums, to.maxVnum) : undefined;
    if (low === undefined) continue;
    const shift = low - vnums.low;
    const moves = world
      .members(id)
      .flatMap((it) => ('vnum' in it ? { kind: it.kind, from: it.vnum, to: it.vnum + shift } : []));
    world.apply(editsToRenumber(world, moves, id).changes());
    const area = world.get('area', id);
    if (!area) continue;
    const moved = { low, high: vnums.high + shift };
    replaceEntity(world, area, { ...area, vnums: moved, zone: null });
    reportChange(
      area,
      `vnums ${formatRange(vnums)} became ${formatRange(moved)}, as ${to.name} stops at ${to.maxVnum}`,
    );
  }
  for (const kind of to.minVnum > 0 ? VNUM_KINDS : []) {
    const zero = world.get(kind, 0);
    if (!zero) continue;
    const vnum = firstUsableVnum(world, kind, to);
    if (vnum === undefined) continue;
    world.apply(
      editsToRenumber(
        world,
        [{ kind, from: 0, to: vnum }],
        world.areaCovering(vnum)?.id ?? zero.area,
      ).changes(),
    );
    reportChange(zero, `it became ${kind} ${vnum}, as ${to.name} has no vnum 0`);
  }
}

/** The lowest free vnum that the game's own code does not name. There may be billions to choose from. */
function firstUsableVnum(world: World, kind: VnumKind, dialect: Dialect): number | undefined {
  for (const vnum of freeVnums(world, kind, { low: 1, high: dialect.maxVnum }))
    if (!dialect.builtIn[kind]?.includes(vnum)) return vnum;
  return undefined;
}

/** The start of the highest gap that can hold the range, rounded up to a multiple of the zone size. */
function freeRangeStart(world: World, { low, high }: VnumRange, limit: number): number | undefined {
  return unusedRanges(world, limit)
    .map((gap) => ({ start: Math.ceil(gap.low / ZONE_SIZE) * ZONE_SIZE, end: gap.high }))
    .findLast(({ start, end }) => start + high - low <= end)?.start;
}

/**
 * Turns the areas into zones, which may not overlap, and whose files must hold vnums in ascending
 * order.
 */
export function makeZones(world: World): void {
  const areas = world
    .areas()
    .filter(hasVnums)
    .sort((a, b) => a.vnums.low - b.vnums.low);
  for (const entity of VNUM_KINDS.flatMap((kind) => [...world.all(kind)])) {
    const owner = areas.findLast(({ vnums }) => vnums.low <= entity.vnum) ?? areas[0];
    if (owner && owner.id !== entity.area)
      replaceEntity(world, entity, { ...entity, area: owner.id });
  }
  let zone = -1;
  for (const [at, area] of areas.entries()) {
    const clipped = Math.min(area.vnums.high, (areas[at + 1]?.vnums.low ?? Infinity) - 1);
    const memberVnums = world.members(area.id).flatMap((it) => ('vnum' in it ? it.vnum : []));
    const vnums = {
      low: memberVnums.reduce((a, b) => Math.min(a, b), area.vnums.low),
      high: memberVnums.reduce((a, b) => Math.max(a, b), clipped),
    };
    if (vnums.high < vnums.low) {
      replaceEntity<Area>(world, area, { ...area, vnums: null });
      continue;
    }
    const usual = zoneOf({ zone: null, vnums });
    zone = Math.max(usual, zone + 1);
    replaceEntity(world, area, {
      ...area,
      vnums,
      zone: zone === usual ? null : zone,
      filename: `${zone}.zon`,
    });
  }
}

export function makeRomAreas(world: World): void {
  const taken: string[] = [];
  for (const area of world.areas()) {
    const filename = freeFilename(`${posix.parse(area.filename).name}.are`, taken);
    taken.push(filename);
    const { lowLevel, highLevel, builders, name } = area;
    const levels =
      highLevel > 0 ? `${String(lowLevel).padStart(2)} ${String(highLevel).padStart(2)}` : ' All ';
    const credits = area.credits || `{${levels}} ${(builders[0] ?? 'None').padEnd(7)} ${name}`;
    replaceEntity(world, area, {
      ...area,
      filename,
      credits,
      zone: null,
      lowLevel: 0,
      highLevel: 0,
    });
  }
}
