import type { Exit, Room } from './room.js';

interface Direction {
  readonly name: string;
  readonly short: string;
  readonly opposite: string;
  /** How far it moves east, south and up on a map. */
  readonly step: readonly [x: number, y: number, z: number];
}

export const DIRECTIONS: readonly Direction[] = [
  { name: 'north', short: 'n', opposite: 'south', step: [0, -1, 0] },
  { name: 'east', short: 'e', opposite: 'west', step: [1, 0, 0] },
  { name: 'south', short: 's', opposite: 'north', step: [0, 1, 0] },
  { name: 'west', short: 'w', opposite: 'east', step: [-1, 0, 0] },
  { name: 'up', short: 'u', opposite: 'down', step: [0, 0, 1] },
  { name: 'down', short: 'd', opposite: 'up', step: [0, 0, -1] },
  { name: 'northeast', short: 'ne', opposite: 'southwest', step: [1, -1, 0] },
  { name: 'northwest', short: 'nw', opposite: 'southeast', step: [-1, -1, 0] },
  { name: 'southeast', short: 'se', opposite: 'northwest', step: [1, 1, 0] },
  { name: 'southwest', short: 'sw', opposite: 'northeast', step: [-1, 1, 0] },
];

const DIRECTION_ORDER = new Map(DIRECTIONS.map(({ name }, index) => [name, index]));

export function directionNamed(name: string): Direction | undefined {
  return DIRECTIONS[DIRECTION_ORDER.get(name) ?? DIRECTION_ORDER.size];
}

/** The name of the exit that a builder typed. Short forms such as `n` are expanded. */
export function expandExitName(typed: string): string {
  const word = typed.toLowerCase();
  return DIRECTIONS.find(({ short }) => short === word)?.name ?? word;
}

/** The name of the exit that would lead back. A keyword exit has the same keyword at both ends. */
export function opposite(exit: string): string {
  return directionNamed(exit)?.opposite ?? exit;
}

/** A room's exits in compass order, then its keyword exits. */
export function exitsOf(room: Room): [name: string, exit: Exit][] {
  const positionOf = (name: string) => DIRECTION_ORDER.get(name) ?? DIRECTION_ORDER.size;
  return Object.entries(room.exits).sort((a, b) => positionOf(a[0]) - positionOf(b[0]));
}

/** The words that begin a redit command for this exit: `north`, or `exit alley`. */
export function exitCommand(name: string): string {
  return directionNamed(name) ? name : `exit ${name}`;
}
