import type { Room } from '../world/room.js';
import type { ReadonlyWorld } from '../world/world.js';
import { isFlat, layOutAround, stepOf, type Link } from './layout.js';

const DOORS = { none: '', open: '=', closed: '+', locked: '#' };
const ARROWS: Readonly<Record<string, string>> = { north: '^', south: 'v', east: '>', west: '<' };
const LEGEND =
  '@ you   = door   + closed   # locked   < > ^ v ! one way   u d up, down   ? see below';

/** The rooms around one, on its level. Rooms show their vnums if that fits in `width` columns. */
export function textMap(
  world: ReadonlyWorld,
  centre: Room,
  radius: number,
  width: number,
): string[] {
  const { cells, links } = layOutAround(world, centre, radius);
  const has = (vnum: number, way: string) =>
    links.some((link) => link.from === vnum && link.way === way);
  const marks = (vnum: number) =>
    (vnum === centre.vnum ? '@' : '') +
    (has(vnum, 'up') ? 'u' : '') +
    (has(vnum, 'down') ? 'd' : '');
  const [xs, ys] = [[...cells.values()].map(([x]) => x), [...cells.values()].map(([, y]) => y)];
  const [west, north, across] = [
    Math.min(...xs),
    Math.min(...ys),
    Math.max(...xs) - Math.min(...xs) + 1,
  ];

  const widest = (name: (vnum: number) => string) =>
    Math.max(...[...cells.keys()].map((vnum) => name(vnum).length));
  const full = (vnum: number) => `${vnum}${marks(vnum)}`;
  const name = across * (widest(full) + 3) < width ? full : marks;
  const inner = widest(name);

  // Rooms are at odd columns and rows, and what joins them at the even ones between.
  const canvas = new Map<string, string>();
  const spot = (x: number, y: number) => `${x},${y}`;
  const centreOf = (vnum: number) => {
    const [x = 0, y = 0] = cells.get(vnum) ?? [];
    return [(x - west) * 2 + 1, (y - north) * 2 + 1] as const;
  };
  for (const vnum of cells.keys())
    canvas.set(spot(...centreOf(vnum)), `[${name(vnum).padEnd(inner)}]`);

  const misfits: Link[] = [];
  const draw = (x: number, y: number, mark: string) =>
    canvas.set(spot(x, y), stronger(canvas.get(spot(x, y)), mark));
  for (const link of links) {
    const [[dx, dy, dz], [x, y]] = [stepOf(link.way), centreOf(link.from)];
    // A way off the map must not seem to lead to a room that merely lies next door.
    const isBlocked = canvas.get(spot(x + 2 * dx, y + 2 * dy))?.startsWith('[');
    const drawable = link.fits || (isFlat(link) && !cells.has(link.to) && !isBlocked);
    if (!drawable && (dz === 0 || link.from === centre.vnum)) misfits.push(link);
    if (!isFlat(link)) continue;
    draw(x + dx, y + dy, drawable ? connector(link, dx, dy) : '?');
    const [endX, endY] = link.fits && (dx === 0 || dy === 0) ? centreOf(link.to) : [x, y];
    for (let n = 2; n < Math.abs(endX - x) + Math.abs(endY - y); n++)
      draw(x + n * dx, y + n * dy, dx === 0 ? '|' : '-');
  }

  const rows = Array.from({ length: (Math.max(...ys) - north) * 2 + 3 }, (_, y) =>
    Array.from({ length: across * 2 + 1 }, (_, x) => {
      const [mark = '', size] = [canvas.get(spot(x, y)), x % 2 ? inner + 2 : 1];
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
    ...misfits.map((link) => `${link.from} ${describeWay(link)}`),
  ];
}

function connector({ door, twoWay, way }: Link, dx: number, dy: number): string {
  return (
    DOORS[door] ||
    (twoWay ? (dx === 0 ? '|' : dy === 0 ? '-' : dx === dy ? '\\' : '/') : (ARROWS[way] ?? '!'))
  );
}

/** Two exits may want one spot: the two sides of a door, or diagonals that cross. */
function stronger(old: string | undefined, mark: string): string {
  if (old === undefined || old.startsWith('[')) return old ?? mark;
  if (['/\\', '\\/'].includes(old + mark)) return 'X';
  return Array.from('?#+=<>^v!').find((it) => it === old || it === mark) ?? mark;
}

export function describeWay({ way, to, door, twoWay }: Link): string {
  const remarks = [door === 'none' ? [] : `${door} door`, twoWay ? [] : 'one way'].flat();
  return `${way} leads to ${to}${remarks.length > 0 ? ` (${remarks.join(', ')})` : ''}`;
}
