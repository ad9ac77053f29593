// Lays out rooms that are joined on one level. Areas are seldom built to fit a grid, so exits are stretched
// as far as necessary to keep each room in the right direction from its neighbours.
import { AxisConstraints } from './axis-constraints.js';

export type GridPoint = readonly [x: number, y: number];

/** An exit between two of the rooms, with its direction as a step east and south. */
export interface PlaneEdge {
  readonly from: number;
  readonly to: number;
  readonly step: GridPoint;
}

/**
 * Each round resolves at least one overlap. Rooms that still overlap after the last round are moved aside.
 */
const MAX_ROUNDS = 60;
const SOUTH: GridPoint = [0, 1];
const SIDES: readonly GridPoint[] = [SOUTH, [0, -1], [1, 0], [-1, 0]];

/** `edges` are in order of importance. One that contradicts earlier ones has no effect on the layout. */
export function layOutPlane(
  rooms: readonly number[],
  edges: readonly PlaneEdge[],
): Map<number, GridPoint> {
  const [xAxis, yAxis] = [new AxisConstraints(), new AxisConstraints()];
  const accepted = edges.filter(({ from, to, step: [dx, dy] }) => {
    if (!xAxis.allows(from, to, dx) || !yAxis.allows(from, to, dy)) return false;
    xAxis.require(from, to, dx);
    yAxis.require(from, to, dy);
    return true;
  });
  const entrySteps = new Map(accepted.toReversed().map(({ to, step }) => [to, step]));

  /**
   * Moves `obstacle` to one side of `room`, preferably onward in the direction that `room` is entered by.
   * Returns false if no side is possible.
   */
  const separate = (room: number, obstacle: readonly number[]) =>
    [entrySteps.get(room) ?? SOUTH, ...SIDES].some(([dx, dy]) => {
      const [axis, step] = dy ? [yAxis, dy] : [xAxis, dx];
      if (!obstacle.every((other) => axis.allows(room, other, step))) return false;
      for (const other of obstacle) axis.require(room, other, step);
      return true;
    });

  for (let round = 0; ; round++) {
    const [xs, ys] = [xAxis.positions(rooms), yAxis.positions(rooms)];
    const points = new Map(
      rooms.map((room) => [room, [xs.get(room) ?? 0, ys.get(room) ?? 0] as const]),
    );
    let moved = 0;
    for (const [room, obstacle] of round < MAX_ROUNDS ? overlaps(points, accepted) : []) {
      // Separating one pair often separates others, so only a few are handled in each round.
      if (separate(room, obstacle) && ++moved > rooms.length / 100) break;
    }
    if (moved === 0) return withoutOverlaps(points);
  }
}

/**
 * Yields each room that shares a point with an earlier room, or lies on a straight edge between two others,
 * together with those rooms.
 */
function* overlaps(
  points: ReadonlyMap<number, GridPoint>,
  edges: readonly PlaneEdge[],
): Generator<[number, number[]]> {
  const occupants = new Map<string, number>();
  for (const [room, point] of points) {
    const earlier = occupants.get(point.join());
    if (earlier === undefined) occupants.set(point.join(), room);
    else yield [room, [earlier]];
  }
  for (const {
    from,
    to,
    step: [dx, dy],
  } of edges.filter(({ step }) => step.includes(0))) {
    const [[x, y] = [0, 0], [endX, endY] = [0, 0]] = [points.get(from), points.get(to)];
    for (let n = 1; n < Math.abs(endX - x) + Math.abs(endY - y); n++) {
      const room = occupants.get([x + n * dx, y + n * dy].join());
      if (room !== undefined) yield [room, [from, to]];
    }
  }
}

function withoutOverlaps(points: ReadonlyMap<number, GridPoint>): Map<number, GridPoint> {
  const taken = new Set([...points.values()].map(String));
  const claimed = new Set<string>();
  const placed = [...points].map(([room, point]): [number, GridPoint] => {
    let [x, y] = point;
    if (claimed.has(String(point))) while (taken.has(String([x, y]))) [x, y] = [x + 1, y + (x % 2)];
    taken.add(String([x, y]));
    claimed.add(String([x, y]));
    return [room, [x, y]];
  });
  return new Map(placed);
}
