import { directionNamed, exitsOf, opposite } from '../world/directions.js';
import { exitOf, type Room } from '../world/room.js';
import type { ReadonlyWorld } from '../world/world.js';
import { layOutPlane, type Passage, type Point } from './plane.js';

/** East, south and up. */
export type Cell = readonly [x: number, y: number, z: number];

export interface Link {
  readonly from: number;
  readonly way: string;
  readonly to: number;
  readonly door: 'none' | 'open' | 'closed' | 'locked';
  /** The far room's opposite exit leads back. Both sides are listed. */
  readonly twoWay: boolean;
  /** The far room is on the map, on this level, in the direction that the exit points. */
  readonly fits: boolean;
}

export interface Layout {
  readonly cells: ReadonlyMap<number, Cell>;
  readonly links: readonly Link[];
}

/** How wide a row of separate groups of rooms may grow, unless one group is wider. */
const ROW_WIDTH = 12;

/** A keyword exit has no direction. */
export function stepOf(way: string): Cell {
  return directionNamed(way)?.step ?? [0, 0, 0];
}

export function isFlat({ way }: Pick<Link, 'way'>): boolean {
  return stepOf(way).slice(0, 2).some(Boolean);
}

function linksOf(world: ReadonlyWorld, room: Room): Omit<Link, 'fits'>[] {
  return exitsOf(room).flatMap(([way, { to, flags }]) => {
    if (to === null) return [];
    const far = world.get('room', to);
    const door = flags.includes('door')
      ? ((['locked', 'closed'] as const).find((it) => flags.includes(it)) ?? 'open')
      : 'none';
    return {
      from: room.vnum,
      way,
      to,
      door,
      twoWay: far !== undefined && exitOf(far, opposite(way))?.to === room.vnum,
    };
  });
}

/** Lays out rooms that are joined on one level. They are given nearest the first one first. */
function plane(world: ReadonlyWorld, rooms: readonly Room[]): Map<number, Point> {
  const vnums = new Set(rooms.map(({ vnum }) => vnum));
  const passages = rooms
    .flatMap((room) => linksOf(world, room))
    .filter((link) => isFlat(link) && vnums.has(link.to) && link.to !== link.from)
    .sort((a, b) => Number(b.twoWay) - Number(a.twoWay))
    .map(({ from, to, way }): Passage => ({ from, to, step: [stepOf(way)[0], stepOf(way)[1]] }));
  return layOutPlane([...vnums], passages);
}

function finished(world: ReadonlyWorld, cells: ReadonlyMap<number, Cell>): Layout {
  const links = [...cells].flatMap(([vnum, cell]) => {
    const room = world.get('room', vnum);
    return (room ? linksOf(world, room) : []).map((link) => {
      const there = cells.get(link.to);
      const points = there?.every(
        (at, axis) => Math.sign(at - (cell[axis] ?? 0)) === stepOf(link.way)[axis],
      );
      return { ...link, fits: isFlat(link) && points === true };
    });
  });
  return { cells, links };
}

/** The rooms on one room's level that are at most `radius` steps from it. */
export function layOutAround(world: ReadonlyWorld, centre: Room, radius: number): Layout {
  const steps = new Map([[centre, 0]]);
  for (const [room, count] of steps) {
    for (const link of count < radius ? linksOf(world, room).filter(isFlat) : []) {
      const far = world.get('room', link.to);
      if (far && !steps.has(far)) steps.set(far, count + 1);
    }
  }
  return finished(
    world,
    new Map([...plane(world, [...steps.keys()])].map(([vnum, [x, y]]) => [vnum, [x, y, 0]])),
  );
}

/** Every room of an area, each in a cell of its own. Groups that only stairs or keywords join lie side by side. */
export function layOutArea(world: ReadonlyWorld, area: number): Layout {
  const rooms = new Map(world.inArea('room', area).map((room) => [room.vnum, room]));
  const neighbours = new Map(
    [...rooms.keys()].map((vnum) => [vnum, [] as { room: Room; way: string }[]]),
  );
  for (const room of rooms.values()) {
    for (const { to, way } of linksOf(world, room)) {
      const far = rooms.get(to);
      if (far) neighbours.get(room.vnum)?.push({ room: far, way });
      if (far) neighbours.get(to)?.push({ room, way: opposite(way) });
    }
  }

  const levels = new Map<number, Map<number, Point>[]>();
  const seen = new Set<Room>();
  for (const first of rooms.values()) {
    const starts: [Room, number][] = [[first, 0]];
    for (const [start, level] of starts) {
      if (seen.has(start)) continue;
      const group = new Set([start]);
      for (const room of group) {
        seen.add(room);
        for (const next of neighbours.get(room.vnum) ?? []) {
          if (isFlat(next)) group.add(next.room);
          else starts.push([next.room, level + stepOf(next.way)[2]]);
        }
      }
      levels.set(level, [...(levels.get(level) ?? []), plane(world, [...group])]);
    }
  }
  return finished(world, new Map([...levels].flatMap(([level, groups]) => packed(groups, level))));
}

function packed(groups: readonly Map<number, Point>[], level: number): [number, Cell][] {
  const extent = (group: Map<number, Point>, axis: 0 | 1) =>
    [...group.values()].reduce((most, point) => Math.max(most, point[axis] + 1), 0);
  const widest = groups.reduce((most, group) => Math.max(most, extent(group, 0)), ROW_WIDTH);
  let [left, top, bottom] = [0, 0, 0];
  return groups.flatMap((group) => {
    if (left + extent(group, 0) > widest) [left, top] = [0, bottom + 1];
    const cells = [...group].map(([vnum, [x, y]]): [number, Cell] => [
      vnum,
      [left + x, top + y, level],
    ]);
    [left, bottom] = [left + extent(group, 0) + 1, Math.max(bottom, top + extent(group, 1))];
    return cells;
  });
}
