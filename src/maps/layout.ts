// Places rooms on a grid according to their exits. The text, SVG and page maps all draw such a layout.
import { directionNamed, exitsOf, opposite } from '../world/directions.js';
import { exitOf, type Room } from '../world/room.js';
import type { ReadonlyWorld } from '../world/world.js';
import { layOutPlane, type GridPoint, type PlaneEdge } from './plane.js';

/** A position on the grid. The axes point east, south and up. */
export type GridCell = readonly [x: number, y: number, z: number];

/** An exit that leads to a room. The API sends these as JSON. */
export interface MapLink {
  readonly from: number;
  /** The exit's name: a direction or a keyword. */
  readonly way: string;
  readonly to: number;
  readonly door: 'none' | 'open' | 'closed' | 'locked';
  /** Whether the far room's opposite exit leads back. If so, that exit is a link too. */
  readonly twoWay: boolean;
  /** Whether the far room is on the map, on this level, and in the direction that the exit points. */
  readonly fits: boolean;
}

export interface Layout {
  readonly cells: ReadonlyMap<number, GridCell>;
  readonly links: readonly MapLink[];
}

/** How wide a row of separate groups of rooms may grow, unless one group is wider. */
const MAX_ROW_WIDTH = 12;

/** The step that an exit takes on the grid. It is zero for a keyword exit, which has no direction. */
export function stepOf(exitName: string): GridCell {
  return directionNamed(exitName)?.step ?? [0, 0, 0];
}

export function isHorizontal({ way }: Pick<MapLink, 'way'>): boolean {
  return stepOf(way).slice(0, 2).some(Boolean);
}

function linksOf(world: ReadonlyWorld, room: Room): Omit<MapLink, 'fits'>[] {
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

/** Lays out rooms that are joined on one level. `rooms` are in order of distance from the first. */
function layOutLevel(world: ReadonlyWorld, rooms: readonly Room[]): Map<number, GridPoint> {
  const vnums = new Set(rooms.map(({ vnum }) => vnum));
  const edges = rooms
    .flatMap((room) => linksOf(world, room))
    .filter((link) => isHorizontal(link) && vnums.has(link.to) && link.to !== link.from)
    .sort((a, b) => Number(b.twoWay) - Number(a.twoWay))
    .map(({ from, to, way }): PlaneEdge => ({ from, to, step: [stepOf(way)[0], stepOf(way)[1]] }));
  return layOutPlane([...vnums], edges);
}

/** Completes a layout by listing the exits of the placed rooms. */
function withLinks(world: ReadonlyWorld, cells: ReadonlyMap<number, GridCell>): Layout {
  const links = [...cells].flatMap(([vnum, cell]) => {
    const room = world.get('room', vnum);
    return (room ? linksOf(world, room) : []).map((link) => {
      const farCell = cells.get(link.to);
      const pointsAtIt = farCell?.every(
        (at, axis) => Math.sign(at - (cell[axis] ?? 0)) === stepOf(link.way)[axis],
      );
      return { ...link, fits: isHorizontal(link) && pointsAtIt === true };
    });
  });
  return { cells, links };
}

/** Lays out the rooms that are at most `radius` horizontal steps from `centre`. */
export function layOutAround(world: ReadonlyWorld, centre: Room, radius: number): Layout {
  const steps = new Map([[centre, 0]]);
  for (const [room, count] of steps) {
    for (const link of count < radius ? linksOf(world, room).filter(isHorizontal) : []) {
      const far = world.get('room', link.to);
      if (far && !steps.has(far)) steps.set(far, count + 1);
    }
  }
  return withLinks(
    world,
    new Map([...layOutLevel(world, [...steps.keys()])].map(([vnum, [x, y]]) => [vnum, [x, y, 0]])),
  );
}

/**
 * Lays out every room of an area, each in a cell of its own. Groups of rooms that are joined only by stairs
 * or keyword exits are placed side by side.
 */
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

  const levels = new Map<number, Map<number, GridPoint>[]>();
  const seen = new Set<Room>();
  for (const first of rooms.values()) {
    const starts: [Room, number][] = [[first, 0]];
    for (const [start, level] of starts) {
      if (seen.has(start)) continue;
      const group = new Set([start]);
      for (const room of group) {
        seen.add(room);
        for (const next of neighbours.get(room.vnum) ?? []) {
          if (isHorizontal(next)) group.add(next.room);
          else starts.push([next.room, level + stepOf(next.way)[2]]);
        }
      }
      levels.set(level, [...(levels.get(level) ?? []), layOutLevel(world, [...group])]);
    }
  }
  return withLinks(
    world,
    new Map([...levels].flatMap(([level, groups]) => packGroups(groups, level))),
  );
}

/** Arranges separate groups of rooms on one level, in rows. */
function packGroups(
  groups: readonly Map<number, GridPoint>[],
  level: number,
): [number, GridCell][] {
  const extent = (group: Map<number, GridPoint>, axis: 0 | 1) =>
    [...group.values()].reduce((max, point) => Math.max(max, point[axis] + 1), 0);
  const widest = groups.reduce((max, group) => Math.max(max, extent(group, 0)), MAX_ROW_WIDTH);
  let [left, top, bottom] = [0, 0, 0];
  return groups.flatMap((group) => {
    if (left + extent(group, 0) > widest) [left, top] = [0, bottom + 1];
    const cells = [...group].map(([vnum, [x, y]]): [number, GridCell] => [
      vnum,
      [left + x, top + y, level],
    ]);
    [left, bottom] = [left + extent(group, 0) + 1, Math.max(bottom, top + extent(group, 1))];
    return cells;
  });
}
