import type { WorldContext } from '../checks/rule.js';
import { withoutColour } from '../dialects/colour.js';
import type { Room } from '../world/room.js';
import { layOutAround } from './layout.js';
import { describeMapLink } from './text.js';

/** Describes the rooms that `textMap` would draw, as sentences for a screen reader, nearest first. */
export function screenReaderMap(
  { world, dialect }: WorldContext,
  centre: Room,
  radius: number,
): string[] {
  const { cells, links } = layOutAround(world, centre, radius);
  const nearestFirst = new Set([centre.vnum]);
  const lines: string[] = [];
  for (const vnum of nearestFirst) {
    const exits = links.filter(({ from }) => from === vnum);
    for (const { to } of exits) if (cells.has(to)) nearestFirst.add(to);
    const name = withoutColour(world.get('room', vnum)?.name ?? '', dialect);
    const room = `${vnum === centre.vnum ? 'You are in room' : 'Room'} ${vnum}${name && `, ${name}`}`;
    lines.push(`${room}: ${exits.map(describeMapLink).join('; ') || 'no exits'}.`);
  }
  return lines;
}
