import type { WorldContext } from '../checks/rule.js';
import { withoutColour } from '../dialects/colour.js';
import type { Area } from '../world/area.js';
import { exitsOf } from '../world/directions.js';
import { layOutArea, type GridCell, type MapLink } from './layout.js';

export interface MapRoom {
  readonly vnum: number;
  readonly name: string;
  readonly sector: string;
  readonly cell: GridCell;
  /** The names of the exits that lead to a room. */
  readonly ways: readonly string[];
}

/** An area's map as plain data for the page to draw. The API sends it as JSON. */
export interface MapData {
  readonly area: number;
  readonly name: string;
  readonly rooms: readonly MapRoom[];
  readonly links: readonly MapLink[];
}

export function mapDataOf({ world, dialect }: WorldContext, { id: area, name }: Area): MapData {
  const { cells, links } = layOutArea(world, area);
  const rooms = world.inArea('room', area).flatMap((room) => {
    const { vnum, sector } = room;
    const cell = cells.get(vnum);
    const ways = exitsOf(room).flatMap(([name, { to }]) => (to === null ? [] : name));
    return cell ? { vnum, name: withoutColour(room.name, dialect), sector, cell, ways } : [];
  });
  return { area, name: withoutColour(name, dialect), rooms, links };
}
