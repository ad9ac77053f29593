import type { WorldContext } from '../checks/rule.js';
import { withoutColour } from '../dialects/colour.js';
import type { Area } from '../world/area.js';
import { isFlat, layOutArea, stepOf, type Layout, type Link } from './layout.js';

const [STEP_X, STEP_Y, BOX_X, BOX_Y, MARGIN, HEADING] = [156, 84, 124, 50, 70, 50];
const NAME_COLUMNS = 19;

const STYLE = `
  text { font: 11px sans-serif; fill: #222; text-anchor: middle }
  .title { font-size: 20px; text-anchor: start } .level { font-size: 14px; text-anchor: start; fill: #666 }
  .vnum, .away { font-size: 9px; fill: #666 }
  .room { fill: #f6f1e4; stroke: #8a7d5c }
  path { fill: none; stroke: #555; stroke-width: 1.5 } .misfit { stroke: #7a5fb0; stroke-dasharray: 5 4; stroke-width: 1 }
  circle { stroke: #555 } .open { fill: #fff } .closed { fill: #e0a030 } .locked { fill: #c03030 }`;

type Point = readonly [x: number, y: number];

/** Builders' text is never markup, and XML has no way to hold a control character. */
function escape(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[<>&"]/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

/** Each level is drawn below the one above it. */
function positions({ cells }: Layout) {
  const points = new Map<number, Point>();
  const headings: string[] = [];
  const levels = [...new Set([...cells.values()].map(([, , z]) => z))].sort((a, b) => b - a);
  let [width, top] = [760, HEADING + 30];
  for (const level of levels) {
    const here = [...cells].filter(([, [, , z]]) => z === level);
    const least = (axis: 0 | 1) =>
      here.reduce((low, [, cell]) => Math.min(low, cell[axis]), Infinity);
    const [west, north, start] = [least(0), least(1), top + MARGIN];
    if (levels.length > 1)
      headings.push(`<text class="level" x="16" y="${top + 10}">Level ${level}</text>`);
    for (const [vnum, [x, y]] of here) {
      const point = [
        MARGIN + BOX_X / 2 + (x - west) * STEP_X,
        start + (y - north) * STEP_Y,
      ] as const;
      points.set(vnum, point);
      [width, top] = [
        Math.max(width, point[0] + BOX_X / 2 + MARGIN),
        Math.max(top, point[1] + MARGIN),
      ];
    }
  }
  return { points, headings, width, height: top };
}

/** Where an exit leaves its room's box. */
function edge([x, y]: Point, way: string, sign = 1): Point {
  const [dx, dy] = stepOf(way);
  return [x + (sign * dx * BOX_X) / 2, y + (sign * dy * BOX_Y) / 2];
}

function drawLink(link: Link, points: ReadonlyMap<number, Point>): string {
  const [from, to] = [points.get(link.from), points.get(link.to)];
  const [dx, dy] = stepOf(link.way);
  if (!from || !isFlat(link)) return '';
  const [x1, y1] = edge(from, link.way);
  const [x2, y2] = to ? edge(to, link.way, -1) : [x1 + dx * 14, y1 + dy * 14];
  const course =
    link.fits || !to
      ? `L${x2} ${y2}`
      : `C${x1 + dx * 40} ${y1 + dy * 40} ${x2 - dx * 40} ${y2 - dy * 40} ${x2} ${y2}`;
  const drawnFromFarSide = to && link.twoWay && link.from > link.to;
  const style =
    (link.fits || !to ? '' : ' class="misfit"') + (link.twoWay ? '' : ' marker-end="url(#arrow)"');
  return [
    drawnFromFarSide ? '' : `<path d="M${x1} ${y1}${course}"${style}/>`,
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
  [x, y]: Point,
  links: readonly Link[],
): string {
  const name = withoutColour(world.get('room', vnum)?.name ?? '', dialect);
  const lines =
    name.match(new RegExp(`\\S.{0,${NAME_COLUMNS - 1}}(?=\\s|$)|\\S{${NAME_COLUMNS}}`, 'gu')) ?? [];
  const others = links
    .filter((link) => !isFlat(link))
    .map(
      ({ way, to, door }) =>
        `${{ up: '↑', down: '↓' }[way] ?? `${way} `}${to}${door === 'none' ? '' : '•'}`,
    );
  const text = (content: string, dy: number, style = '') =>
    `<text${style} x="${x}" y="${y + dy}">${escape(content)}</text>`;
  return [
    `<g><title>${vnum} ${escape(name)}</title>`,
    `<rect class="room" x="${x - BOX_X / 2}" y="${y - BOX_Y / 2}" width="${BOX_X}" height="${BOX_Y}" rx="6"/>`,
    text([vnum, ...others].join('  '), -13, ' class="vnum"'),
    ...lines
      .slice(0, 2)
      .map((line, at) => text(at === 1 && lines.length > 2 ? `${line}…` : line, 3 + at * 13)),
    '</g>',
  ].join('');
}

/** A drawing of a whole area. */
export function svgMap(context: WorldContext, area: Area): string {
  const { world, dialect } = context;
  const layout = layOutArea(world, area.id);
  const { points, headings, width, height } = positions(layout);
  const legend =
    'Doors: white open, amber closed, red locked. Arrow: one way. Dashes: does not fit the grid. ↑↓: stairs.';
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<style>${STYLE}\n</style>`,
    '<marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7" orient="auto"><polygon points="0,0 8,4 0,8" fill="#555"/></marker>',
    '<rect width="100%" height="100%" fill="#fff"/>',
    `<text class="title" x="16" y="32">${escape(withoutColour(area.name, dialect))}</text><text class="level" x="16" y="${HEADING + 4}">${legend}</text>`,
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
