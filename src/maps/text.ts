import type { Room } from '../world/room.js';
import type { ReadonlyWorld } from '../world/world.js';
import { isHorizontal, layOutAround, stepOf, type MapLink } from './layout.js';

const DOORS = { none: '', open: '=', closed: '+', locked: '#' };
const ARROWS: Readonly<Record<string, string>> = { north: '^', south: 'v', east: '>', west: '<' };
const LEGEND =
  '@ you   = door   + closed   # locked   < > ^ v ! one way   u d up, down   ? see below';

/** Draws the rooms around `centre`, on its level. Rooms show their vnums if that fits in `width` columns. */
export function textMap(
  world: ReadonlyWorld,
  centre: Room,
  radius: number,
  width: number,
): string[] {
  const { cells, links } = layOutAround(world, centre, radius);
  const hasExit = (vnum: number, direction: string) =>
    links.some((link) => link.from === vnum && link.way === direction);
  const marks = (vnum: number) =>
    (vnum === centre.vnum ? '@' : '') +
    (hasExit(vnum, 'up') ? 'u' : '') +
    (hasExit(vnum, 'down') ? 'd' : '');
  const [xs, ys] = [[...cells.values()].map(([x]) => x), [...cells.values()].map(([, y]) => y)];
  const [west, north, columns] = [
    Math.min(...xs),
    Math.min(...ys),
    Math.max(...xs) - Math.min(...xs) + 1,
  ];

  const widest = (labelOf: (vnum: number) => string) =>
    Math.max(...[...cells.keys()].map((vnum) => labelOf(vnum).length));
  const vnumAndMarks = (vnum: number) => `${vnum}${marks(vnum)}`;
  const labelOf = columns * (widest(vnumAndMarks) + 3) < width ? vnumAndMarks : marks;
  const labelWidth = widest(labelOf);

  // Rooms are at odd columns and rows of the canvas, and their connectors at the even ones between.
  const canvas = new Map<string, string>();
  const canvasKey = (x: number, y: number) => `${x},${y}`;
  const centreOf = (vnum: number) => {
    const [x = 0, y = 0] = cells.get(vnum) ?? [];
    return [(x - west) * 2 + 1, (y - north) * 2 + 1] as const;
  };
  for (const vnum of cells.keys())
    canvas.set(canvasKey(...centreOf(vnum)), `[${labelOf(vnum).padEnd(labelWidth)}]`);

  const undrawnLinks: MapLink[] = [];
  const draw = (x: number, y: number, mark: string) =>
    canvas.set(canvasKey(x, y), combineMarks(canvas.get(canvasKey(x, y)), mark));
  for (const link of links) {
    const [[dx, dy, dz], [x, y]] = [stepOf(link.way), centreOf(link.from)];
    // An exit that leaves the map must not seem to lead to a room that merely lies next to this one.
    const isBlocked = canvas.get(canvasKey(x + 2 * dx, y + 2 * dy))?.startsWith('[');
    const drawable = link.fits || (isHorizontal(link) && !cells.has(link.to) && !isBlocked);
    if (!drawable && (dz === 0 || link.from === centre.vnum)) undrawnLinks.push(link);
    if (!isHorizontal(link)) continue;
    draw(x + dx, y + dy, drawable ? connector(link, dx, dy) : '?');
    const [endX, endY] = link.fits && (dx === 0 || dy === 0) ? centreOf(link.to) : [x, y];
    for (let n = 2; n < Math.abs(endX - x) + Math.abs(endY - y); n++)
      draw(x + n * dx, y + n * dy, dx === 0 ? '|' : '-');
  }

  const rows = Array.from({ length: (Math.max(...ys) - north) * 2 + 3 }, (_, y) =>
    Array.from({ length: columns * 2 + 1 }, (_, x) => {
      const [mark = '', size] = [canvas.get(canvasKey(x, y)), x % 2 ? labelWidth + 2 : 1];
      if (mark === '-') return mark.repeat(size);
      return mark.padStart(Math.ceil((size + mark.length) / 2)).padEnd(size);
    })
      .join('')
      .trimEnd(),
  );
  return [
    ...rows.filter((row, y) => row !== '' || (y > 0 && y < rows.length - 1)),
    '',
    LEGEND,
    ...undrawnLinks.map((link) => `${link.from} ${describeMapLink(link)}`),
  ];
}

function connector({ door, twoWay, way: direction }: MapLink, dx: number, dy: number): string {
  return (
    DOORS[door] ||
    (twoWay
      ? dx === 0
        ? '|'
        : dy === 0
          ? '-'
          : dx === dy
            ? '\\'
            : '/'
      : (ARROWS[direction] ?? '!'))
  );
}

/** Chooses the mark to show when two exits share a spot: the two sides of a door, or crossing diagonals. */
function combineMarks(old: string | undefined, mark: string): string {
  if (old === undefined || old.startsWith('[')) return old ?? mark;
  if (['/\\', '\\/'].includes(old + mark)) return 'X';
  return Array.from('?#+=<>^v!').find((it) => it === old || it === mark) ?? mark;
}

export function describeMapLink({ way: direction, to, door, twoWay }: MapLink): string {
  const remarks = [door === 'none' ? [] : `${door} door`, twoWay ? [] : 'one way'].flat();
  return `${direction} leads to ${to}${remarks.length > 0 ? ` (${remarks.join(', ')})` : ''}`;
}
