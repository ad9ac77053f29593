// Lays out rooms that are joined on one level. Areas are seldom built to fit a grid, so passages
// stretch as far as they must for the rooms to keep their bearings.
import { Axis } from './axis.js';

export type Point = readonly [x: number, y: number];

export interface Passage {
  readonly from: number;
  readonly to: number;
  readonly step: Point;
}

/** Each round settles at least one overlap, and what is left after them is moved aside. */
const MOST_ROUNDS = 60;
const SOUTH: Point = [0, 1];
const SIDES: readonly Point[] = [SOUTH, [0, -1], [1, 0], [-1, 0]];

/** `passages` are in order of importance, as a later one that contradicts the others is left crooked. */
export function layOutPlane(
  rooms: readonly number[],
  passages: readonly Passage[],
): Map<number, Point> {
  const [across, down] = [new Axis(), new Axis()];
  const kept = passages.filter(({ from, to, step: [dx, dy] }) => {
    if (!across.allows(from, to, dx) || !down.allows(from, to, dy)) return false;
    across.require(from, to, dx);
    down.require(from, to, dy);
    return true;
  });
  const entered = new Map(kept.toReversed().map(({ to, step }) => [to, step]));

  /** Makes `obstacle` lie beyond `room`, best in the direction that `room` was entered by. */
  const part = (room: number, obstacle: readonly number[]) =>
    [entered.get(room) ?? SOUTH, ...SIDES].some(([dx, dy]) => {
      const [axis, step] = dy ? [down, dy] : [across, dx];
      if (!obstacle.every((other) => axis.allows(room, other, step))) return false;
      for (const other of obstacle) axis.require(room, other, step);
      return true;
    });

  for (let round = 0; ; round++) {
    const [xs, ys] = [across.positions(rooms), down.positions(rooms)];
    const points = new Map(
      rooms.map((room) => [room, [xs.get(room) ?? 0, ys.get(room) ?? 0] as const]),
    );
    let moved = 0;
    for (const [room, obstacle] of round < MOST_ROUNDS ? overlaps(points, kept) : []) {
      // Parting one pair often parts others, so few are taken at a time.
      if (part(room, obstacle) && ++moved > rooms.length / 100) break;
    }
    if (moved === 0) return withoutOverlaps(points);
  }
}

/** Each room that stands on an earlier one, or in the way of a straight passage between two others. */
function* overlaps(
  points: ReadonlyMap<number, Point>,
  passages: readonly Passage[],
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
  } of passages.filter(({ step }) => step.includes(0))) {
    const [[x, y] = [0, 0], [endX, endY] = [0, 0]] = [points.get(from), points.get(to)];
    for (let n = 1; n < Math.abs(endX - x) + Math.abs(endY - y); n++) {
      const room = occupants.get([x + n * dx, y + n * dy].join());
      if (room !== undefined) yield [room, [from, to]];
    }
  }
}

function withoutOverlaps(points: ReadonlyMap<number, Point>): Map<number, Point> {
  const taken = new Set([...points.values()].map(String));
  const claimed = new Set<string>();
  const placed = [...points].map(([room, point]): [number, Point] => {
    let [x, y] = point;
    if (claimed.has(String(point))) while (taken.has(String([x, y]))) [x, y] = [x + 1, y + (x % 2)];
    taken.add(String([x, y]));
    claimed.add(String([x, y]));
    return [room, [x, y]];
  });
  return new Map(placed);
}
