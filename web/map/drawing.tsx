import type { Chart, ChartRoom } from '../../src/maps/chart.js';
import type { Link } from '../../src/maps/layout.js';
import { directionNamed, opposite } from '../../src/world/directions.js';
import { centreOf, ROOM, sideOf, SIDES, twoLines, type Point } from './geometry.js';

const at = ({ x, y }: Point) => `${x} ${y}`;
const isFlat = (way: string) => directionNamed(way)?.step[2] === 0;

interface PassageProps {
  link: Link;
  from: ChartRoom;
  to: ChartRoom | undefined;
  /** It stands for the way back too, so its door is drawn between the rooms. */
  both: boolean;
}

function Passage({ link, from, to, both }: PassageProps) {
  const { way, door, twoWay } = link;
  const [start, stub] = [sideOf(from, way), sideOf(from, way, 19)];
  const gate = sideOf(from, way, both ? 21 : 7);
  const joined = link.fits && to !== undefined;
  const end = joined ? sideOf(to, opposite(way)) : stub;
  const [wide, tall] = way === 'east' || way === 'west' ? [5, 18] : [18, 5];
  const remarks = [twoWay ? [] : 'one way', door === 'none' ? [] : `${door} door`].flat();
  return (
    <g class={`passage ${twoWay ? '' : 'one-way'} ${joined ? '' : 'away'}`}>
      <title>{[`${way} to ${link.to}`, ...remarks].join(', ')}</title>
      <path d={`M${at(start)}L${at(end)}`} marker-end={twoWay ? undefined : 'url(#arrow)'} />
      {!joined && <circle data-goto={link.to} cx={stub.x} cy={stub.y} r={twoWay ? 5 : 7} />}
      {door !== 'none' && (
        <rect
          class={`door ${door}`}
          x={gate.x - wide / 2}
          y={gate.y - tall / 2}
          width={wide}
          height={tall}
          rx={1.5}
        />
      )}
    </g>
  );
}

function Room({ room, links, here }: { room: ChartRoom; links: Link[]; here: boolean }) {
  const { vnum, name } = room;
  const [left, top] = [-ROOM.width / 2, -ROOM.height / 2];
  const lines = twoLines(name);
  return (
    <g class={here ? 'room here' : 'room'} data-room={vnum} data-sector={room.sector}>
      <g transform={`translate(${at(centreOf(room))})`}>
        <title>{`${vnum} ${name}`}</title>
        <rect class="floor" x={left} y={top} width={ROOM.width} height={ROOM.height} rx={8} />
        <text class="vnum" x={left + 7} y={top + 13}>
          {vnum}
        </text>
        {lines.map((line, row) => (
          <text class="name" y={(lines.length > 1 ? 3 : 8) + row * 13}>
            {line}
          </text>
        ))}
        {links.map(({ way, to, door, twoWay }, place) => (
          <text
            class={`stairs ${door} ${twoWay ? '' : 'one-way'}`}
            data-goto={to}
            x={-left - 10 - place * 12}
            y={top + 14}
          >
            <title>{`${way} to ${to}`}</title>
            {way === 'up' ? '▲' : way === 'down' ? '▼' : '◆'}
          </text>
        ))}
      </g>
      {SIDES.filter((way) => !room.ways.includes(way)).map((way) => (
        <g class="free" data-way={way} transform={`translate(${at(sideOf(room, way, 11))})`}>
          <title>{`Dig ${way}, or drag to a room to link`}</title>
          <rect x={-14} y={-14} width={28} height={28} />
          <circle r={8} />
          <path d="M-4 0h8M0-4v8" />
        </g>
      ))}
    </g>
  );
}

/** One level of an area. */
export function Drawing({ chart, level, here }: { chart: Chart; level: number; here?: number }) {
  const rooms = new Map(
    chart.rooms.filter(({ cell }) => cell[2] === level).map((it) => [it.vnum, it]),
  );
  const doors = new Map(chart.links.map(({ from, way, door }) => [`${from} ${way}`, door]));
  const stairs = chart.links.filter(({ way }) => !isFlat(way));
  return (
    <>
      {chart.links.map((link) => {
        const from = rooms.get(link.from);
        const both =
          link.fits && link.twoWay && doors.get(`${link.to} ${opposite(link.way)}`) === link.door;
        if (!from || !isFlat(link.way) || (both && link.from > link.to)) return null;
        return <Passage link={link} from={from} to={rooms.get(link.to)} both={both} />;
      })}
      {[...rooms.values()].map((room) => (
        <Room
          key={room.vnum}
          room={room}
          links={stairs.filter(({ from }) => from === room.vnum)}
          here={room.vnum === here}
        />
      ))}
    </>
  );
}

/** Other builders, as a tag under each room that has any. */
export function Company({ room, names }: { room: ChartRoom; names: string }) {
  const width = names.length * 6.5 + 14;
  const { x, y } = centreOf(room);
  return (
    <g
      class="company"
      transform={`translate(${x + ROOM.width / 2 - width + 8} ${y + ROOM.height / 2 - 6})`}
    >
      <rect width={width} height={16} rx={8} />
      <text x={width / 2} y={12}>
        {names}
      </text>
    </g>
  );
}
