import type { MapLink } from '../../src/maps/layout.js';
import type { MapData, MapRoom } from '../../src/maps/map-data.js';
import { directionNamed, opposite } from '../../src/world/directions.js';
import { centreOf, exitPoint, ROOM_SIZE, SIDES, splitName, type MapPoint } from './geometry.js';

const coordinates = ({ x, y }: MapPoint) => `${x} ${y}`;
const isHorizontal = (direction: string) => directionNamed(direction)?.step[2] === 0;

interface ExitLineProps {
  link: MapLink;
  from: MapRoom;
  to: MapRoom | undefined;
  /** The line also stands for the exit back, so its door is drawn midway between the rooms. */
  isBothWays: boolean;
}

function ExitLine({ link, from, to, isBothWays }: ExitLineProps) {
  const { way: direction, door, twoWay } = link;
  const [start, stub] = [exitPoint(from, direction), exitPoint(from, direction, 19)];
  const doorCentre = exitPoint(from, direction, isBothWays ? 21 : 7);
  const joined = link.fits && to !== undefined;
  const end = joined ? exitPoint(to, opposite(direction)) : stub;
  const [doorWidth, doorHeight] = direction === 'east' || direction === 'west' ? [5, 18] : [18, 5];
  const notes = [twoWay ? [] : 'one way', door === 'none' ? [] : `${door} door`].flat();
  return (
    <g class={twoWay ? 'exit' : 'exit one-way'}>
      <title>{[`${direction} to ${link.to}`, ...notes].join(', ')}</title>
      <path
        d={`M${coordinates(start)}L${coordinates(end)}`}
        marker-end={twoWay ? undefined : 'url(#arrow)'}
      />
      {!joined && <circle data-goto={link.to} cx={stub.x} cy={stub.y} r={twoWay ? 5 : 7} />}
      {door !== 'none' && (
        <rect
          class={`door ${door}`}
          x={doorCentre.x - doorWidth / 2}
          y={doorCentre.y - doorHeight / 2}
          width={doorWidth}
          height={doorHeight}
          rx={1.5}
        />
      )}
    </g>
  );
}

function RoomBox({ room, links, here }: { room: MapRoom; links: MapLink[]; here: boolean }) {
  const { vnum, name } = room;
  const [left, top] = [-ROOM_SIZE.width / 2, -ROOM_SIZE.height / 2];
  const lines = splitName(name);
  return (
    <g class={here ? 'room here' : 'room'} data-room={vnum} data-sector={room.sector}>
      <g transform={`translate(${coordinates(centreOf(room))})`}>
        <title>{`${vnum} ${name}`}</title>
        <rect
          class="box"
          x={left}
          y={top}
          width={ROOM_SIZE.width}
          height={ROOM_SIZE.height}
          rx={8}
        />
        <text class="vnum" x={left + 7} y={top + 13}>
          {vnum}
        </text>
        {lines.map((line, row) => (
          <text class="name" y={(lines.length > 1 ? 3 : 8) + row * 13}>
            {line}
          </text>
        ))}
        {links.map(({ way: direction, to, door, twoWay }, index) => (
          <text
            class={`stairs ${door} ${twoWay ? '' : 'one-way'}`}
            data-goto={to}
            x={-left - 10 - index * 12}
            y={top + 14}
          >
            <title>{`${direction} to ${to}`}</title>
            {direction === 'up' ? '▲' : direction === 'down' ? '▼' : '◆'}
          </text>
        ))}
      </g>
      {SIDES.filter((direction) => !room.ways.includes(direction)).map((direction) => (
        <g
          class="dig-handle"
          data-way={direction}
          transform={`translate(${coordinates(exitPoint(room, direction, 11))})`}
        >
          <title>{`Dig ${direction}, or drag to a room to link`}</title>
          <rect x={-14} y={-14} width={28} height={28} />
          <circle r={8} />
          <path d="M-4 0h8M0-4v8" />
        </g>
      ))}
    </g>
  );
}

/** One level of an area. */
export function LevelDrawing({
  chart,
  level,
  here,
}: {
  chart: MapData;
  level: number;
  here?: number;
}) {
  const rooms = new Map(
    chart.rooms.filter(({ cell }) => cell[2] === level).map((it) => [it.vnum, it]),
  );
  const doors = new Map(
    chart.links.map(({ from, way: direction, door }) => [`${from} ${direction}`, door]),
  );
  const stairs = chart.links.filter((link) => !isHorizontal(link.way));
  return (
    <>
      {chart.links.map((link) => {
        const from = rooms.get(link.from);
        const isBothWays =
          link.fits && link.twoWay && doors.get(`${link.to} ${opposite(link.way)}`) === link.door;
        if (!from || !isHorizontal(link.way) || (isBothWays && link.from > link.to)) return null;
        return <ExitLine link={link} from={from} to={rooms.get(link.to)} isBothWays={isBothWays} />;
      })}
      {[...rooms.values()].map((room) => (
        <RoomBox
          key={room.vnum}
          room={room}
          links={stairs.filter(({ from }) => from === room.vnum)}
          here={room.vnum === here}
        />
      ))}
    </>
  );
}

/** A tag under a room, with the names of the other builders who are in it. */
export function BuilderTag({ room, names }: { room: MapRoom; names: string }) {
  const width = names.length * 6.5 + 14;
  const { x, y } = centreOf(room);
  return (
    <g
      class="company"
      transform={`translate(${x + ROOM_SIZE.width / 2 - width + 8} ${y + ROOM_SIZE.height / 2 - 6})`}
    >
      <rect width={width} height={16} rx={8} />
      <text x={width / 2} y={12}>
        {names}
      </text>
    </g>
  );
}
