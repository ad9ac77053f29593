import type { WorldContext } from '../checks/rule.js';
import { withoutColour } from '../dialects/colour.js';
import type { Area } from '../world/area.js';
import { isHorizontal, layOutArea, stepOf, type Layout, type MapLink } from './layout.js';

const [CELL_WIDTH, CELL_HEIGHT] = [156, 84];
const [BOX_WIDTH, BOX_HEIGHT] = [124, 50];
const MARGIN = 70;
const HEADING_HEIGHT = 50;
const NAME_COLUMNS = 19;

const STYLE = `
  text { font: 11px sans-serif; fill: #222; text-anchor: middle }
  .title { font-size: 20px; text-anchor: start } .level { font-size: 14px; text-anchor: start; fill: #666 }
  .vnum, .away { font-size: 9px; fill: #666 }
  .room { fill: #f6f1e4; stroke: #8a7d5c }
  path { fill: none; stroke: #555; stroke-width: 1.5 } .misfit { stroke: #7a5fb0; stroke-dasharray: 5 4; stroke-width: 1 }
  circle { stroke: #555 } .open { fill: #fff } .closed { fill: #e0a030 } .locked { fill: #c03030 }`;

type Pixel = readonly [x: number, y: number];

/** Escapes markup in builders' text, and blanks the control characters that XML cannot represent. */
function escapeXml(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** Computes the centre of each room's box, and the size of the drawing. Levels are stacked, highest first. */
function placeRooms({ cells }: Layout) {
  const points = new Map<number, Pixel>();
  const headings: string[] = [];
  const levels = [...new Set([...cells.values()].map(([, , z]) => z))].sort((a, b) => b - a);
  let [width, top] = [760, HEADING_HEIGHT + 30];
  for (const level of levels) {
    const cellsOnLevel = [...cells].filter(([, [, , z]]) => z === level);
    const minimum = (axis: 0 | 1) =>
      cellsOnLevel.reduce((low, [, cell]) => Math.min(low, cell[axis]), Infinity);
    const [west, north, start] = [minimum(0), minimum(1), top + MARGIN];
    if (levels.length > 1)
      headings.push(`<text class="level" x="16" y="${top + 10}">Level ${level}</text>`);
    for (const [vnum, [x, y]] of cellsOnLevel) {
      const point = [
        MARGIN + BOX_WIDTH / 2 + (x - west) * CELL_WIDTH,
        start + (y - north) * CELL_HEIGHT,
      ] as const;
      points.set(vnum, point);
      [width, top] = [
        Math.max(width, point[0] + BOX_WIDTH / 2 + MARGIN),
        Math.max(top, point[1] + MARGIN),
      ];
    }
  }
  return { points, headings, width, height: top };
}

/** The point at which an exit leaves its room's box, or with a `sign` of -1, enters the far room's. */
function edgePoint([x, y]: Pixel, direction: string, sign = 1): Pixel {
  const [dx, dy] = stepOf(direction);
  return [x + (sign * dx * BOX_WIDTH) / 2, y + (sign * dy * BOX_HEIGHT) / 2];
}

function drawLink(link: MapLink, points: ReadonlyMap<number, Pixel>): string {
  const [from, to] = [points.get(link.from), points.get(link.to)];
  const [dx, dy] = stepOf(link.way);
  if (!from || !isHorizontal(link)) return '';
  const [x1, y1] = edgePoint(from, link.way);
  const [x2, y2] = to ? edgePoint(to, link.way, -1) : [x1 + dx * 14, y1 + dy * 14];
  const pathData =
    link.fits || !to
      ? `L${x2} ${y2}`
      : `C${x1 + dx * 40} ${y1 + dy * 40} ${x2 - dx * 40} ${y2 - dy * 40} ${x2} ${y2}`;
  const drawnFromFarSide = to && link.twoWay && link.from > link.to;
  const style =
    (link.fits || !to ? '' : ' class="misfit"') + (link.twoWay ? '' : ' marker-end="url(#arrow)"');
  return [
    drawnFromFarSide ? '' : `<path d="M${x1} ${y1}${pathData}"${style}/>`,
    link.door === 'none'
      ? ''
      : `<circle class="${link.door}" cx="${x1 + dx * 6}" cy="${y1 + dy * 6}" r="4"/>`,
    to
      ? ''
      : `<text class="away" x="${x2 + dx * 12}" y="${y2 + dy * 8 + (dy ? 3 : -5)}">${link.to}</text>`,
  ].join('');
}

function drawRoom(
  { world, dialect }: WorldContext,
  vnum: number,
  [x, y]: Pixel,
  links: readonly MapLink[],
): string {
  const name = withoutColour(world.get('room', vnum)?.name ?? '', dialect);
  const lines =
    name.match(new RegExp(`\\S.{0,${NAME_COLUMNS - 1}}(?=\\s|$)|\\S{${NAME_COLUMNS}}`, 'gu')) ?? [];
  const otherExits = links
    .filter((link) => !isHorizontal(link))
    .map(
      ({ way: direction, to, door }) =>
        `${{ up: '↑', down: '↓' }[direction] ?? `${direction} `}${to}${door === 'none' ? '' : '•'}`,
    );
  const text = (content: string, dy: number, style = '') =>
    `<text${style} x="${x}" y="${y + dy}">${escapeXml(content)}</text>`;
  return [
    `<g><title>${vnum} ${escapeXml(name)}</title>`,
    `<rect class="room" x="${x - BOX_WIDTH / 2}" y="${y - BOX_HEIGHT / 2}" width="${BOX_WIDTH}" height="${BOX_HEIGHT}" rx="6"/>`,
    text([vnum, ...otherExits].join('  '), -13, ' class="vnum"'),
    ...lines
      .slice(0, 2)
      .map((line, at) => text(at === 1 && lines.length > 2 ? `${line}…` : line, 3 + at * 13)),
    '</g>',
  ].join('');
}

/** Draws a whole area as an SVG document. */
export function svgMap(context: WorldContext, area: Area): string {
  const { world, dialect } = context;
  const layout = layOutArea(world, area.id);
  const { points, headings, width, height } = placeRooms(layout);
  const legend =
    'Doors: white open, amber closed, red locked. Arrow: one way. Dashes: does not fit the grid. ↑↓: stairs.';
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<style>${STYLE}\n</style>`,
    '<marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7" orient="auto"><polygon points="0,0 8,4 0,8" fill="#555"/></marker>',
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<text class="title" x="16" y="32">${escapeXml(withoutColour(area.name, dialect))}</text><text class="level" x="16" y="${HEADING_HEIGHT + 4}">${legend}</text>`,
    ...headings,
    ...layout.links.map((link) => drawLink(link, points)).filter(Boolean),
    ...[...points].map(([vnum, point]) =>
      drawRoom(
        context,
        vnum,
        point,
        layout.links.filter(({ from }) => from === vnum),
      ),
    ),
    '</svg>\n',
  ].join('\n');
}
