import type { ChartRoom } from '../../src/maps/chart.js';
import { directionNamed } from '../../src/world/directions.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export const ROOM = { width: 108, height: 54 };
const GRID = { width: 150, height: 96 };
export const SIDES = ['north', 'east', 'south', 'west'];

export function centreOf({ cell: [x, y] }: ChartRoom): Point {
  return { x: x * GRID.width, y: y * GRID.height };
}

/** Where an exit leaves a room's outline, or a point `beyond` that. */
export function sideOf(room: ChartRoom, way: string, beyond = 0): Point {
  const [dx, dy] = directionNamed(way)?.step ?? [0, 0];
  const { x, y } = centreOf(room);
  return { x: x + dx * (ROOM.width / 2 + beyond), y: y + dy * (ROOM.height / 2 + beyond) };
}

/** The side of one room that most nearly faces another. */
export function facing({ cell: from }: ChartRoom, { cell: to }: ChartRoom): string {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  if (Math.abs(dx) > Math.abs(dy)) return dx > 0 ? 'east' : 'west';
  return dy > 0 ? 'south' : 'north';
}

/** A name on the two lines that a room has space for. */
export function twoLines(name: string, width = 16): string[] {
  const lines = name.match(new RegExp(`\\S.{0,${width - 1}}(?= |$)|\\S{1,${width}}`, 'gu')) ?? [];
  const rest = Array.from(lines.slice(1).join(' '));
  const second = rest.length > width ? `${rest.slice(0, width - 1).join('')}…` : rest.join('');
  return [lines[0] ?? '', second].filter(Boolean);
}
