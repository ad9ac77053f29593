import type { MapRoom } from '../../src/maps/map-data.js';
import { directionNamed } from '../../src/world/directions.js';

export interface MapPoint {
  readonly x: number;
  readonly y: number;
}

export const ROOM_SIZE = { width: 108, height: 54 };
const CELL_SIZE = { width: 150, height: 96 };
export const SIDES = ['north', 'east', 'south', 'west'];

export function centreOf({ cell: [x, y] }: MapRoom): MapPoint {
  return { x: x * CELL_SIZE.width, y: y * CELL_SIZE.height };
}

/** Returns the point where an exit leaves a room's outline, or a point `beyond` pixels further out. */
export function exitPoint(room: MapRoom, direction: string, beyond = 0): MapPoint {
  const [dx, dy] = directionNamed(direction)?.step ?? [0, 0];
  const { x, y } = centreOf(room);
  return {
    x: x + dx * (ROOM_SIZE.width / 2 + beyond),
    y: y + dy * (ROOM_SIZE.height / 2 + beyond),
  };
}

/** The side of one room that most nearly faces another. */
export function sideFacing({ cell: from }: MapRoom, { cell: to }: MapRoom): string {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  if (Math.abs(dx) > Math.abs(dy)) return dx > 0 ? 'east' : 'west';
  return dy > 0 ? 'south' : 'north';
}

/** Splits a name over the two lines that a room's box has space for, and cuts off the rest. */
export function splitName(name: string, width = 16): string[] {
  const lines = name.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S{1,${width}}`, 'gu')) ?? [];
  const rest = Array.from(lines.slice(1).join(' '));
  const second = rest.length > width ? `${rest.slice(0, width - 1).join('')}…` : rest.join('');
  return [lines[0] ?? '', second].filter(Boolean);
}
