import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { Chart, ChartRoom } from '../../src/maps/chart.js';
import { useLoaded } from '../link/loaded.js';
import type { View } from '../view.js';
import { fitted, showing, under, zoomed, type Camera } from './camera.js';
import { Company, Drawing } from './drawing.js';
import { centreOf, facing, sideOf, type Point } from './geometry.js';

const WAYS_BY_KEY: Readonly<Record<string, string>> = {
  ArrowUp: 'north',
  ArrowRight: 'east',
  ArrowDown: 'south',
  ArrowLeft: 'west',
  PageUp: 'up',
  PageDown: 'down',
};
/** How far a pointer may slip and still be a click. */
const SLIP = 6;
/** The smallest that rooms are drawn on entering an area. */
const LEGIBLE = 0.8;
/** Below this, names are too small to read, and are left out. */
const OVERVIEW = 0.4;

interface Press {
  readonly start: PointerEvent;
  readonly camera: Camera;
  readonly room?: ChartRoom;
  readonly way?: string;
  readonly goto?: string;
  dragged?: boolean;
}

function dataAt({ clientX, clientY }: MouseEvent, name: string): string | undefined {
  const element = document.elementFromPoint(clientX, clientY)?.closest(`[data-${name}]`);
  return element?.getAttribute(`data-${name}`) ?? undefined;
}

export function AreaMap({ builder, desk, edition }: View) {
  const path = desk.area === undefined ? undefined : `map/${desk.area}`;
  const { value: chart, problem } = useLoaded<Chart>(path, edition);
  const [camera, setCamera] = useState<Camera>({ x: 0, y: 0, zoom: 1 });
  const [level, setLevel] = useState(0);
  const [thread, setThread] = useState<[Point, Point]>();
  const svg = useRef<SVGSVGElement>(null);
  const press = useRef<Press | undefined>(undefined);
  const framed = useRef<number | undefined>(undefined);

  const rooms = chart?.rooms ?? [];
  const roomAt = (event: MouseEvent) => {
    const vnum = Number(dataAt(event, 'room'));
    return rooms.find((room) => room.vnum === vnum);
  };
  const onLevel = (z: number) => rooms.filter(({ cell }) => cell[2] === z);
  const here = rooms.find(({ vnum }) => vnum === desk.room);
  const levels = useMemo(
    () => [...new Set(rooms.map(({ cell }) => cell[2]))].sort((a, b) => b - a),
    [chart],
  );
  const pane = () => svg.current?.getBoundingClientRect() ?? new DOMRect();

  useLayoutEffect(() => {
    if (!chart) return;
    const z = here?.cell[2] ?? 0;
    const whole = fitted(onLevel(z), pane());
    const first = here && whole.zoom < LEGIBLE ? { ...centreOf(here), zoom: LEGIBLE } : whole;
    setLevel(z);
    if (framed.current !== chart.area) setCamera(first);
    else if (here) setCamera(showing(camera, here, pane()));
    framed.current = chart.area;
  }, [chart?.area, here?.vnum, here?.cell.join()]);

  const goTo = (vnum: number | string) => void builder.command(`goto ${vnum}`, true);
  const inRoom = ({ vnum }: ChartRoom, line: string) =>
    void builder.edit({ kind: 'room', id: vnum }, `redit ${vnum}`, line);

  function onDown(start: PointerEvent) {
    if (start.button !== 0) return;
    const [way, goto] = [dataAt(start, 'way'), dataAt(start, 'goto')];
    press.current = { start, camera, room: roomAt(start), way, goto };
    svg.current?.setPointerCapture(start.pointerId);
  }

  function onMove(event: PointerEvent) {
    if (press.current?.start.pointerId !== event.pointerId) return;
    const { start, camera: was, room, way } = press.current;
    const [dx, dy] = [event.clientX - start.clientX, event.clientY - start.clientY];
    if (!(press.current.dragged ||= Math.hypot(dx, dy) > SLIP)) return;
    // A finger that lands on a room more likely means to move the map than to link.
    if (room && (way || start.pointerType !== 'touch'))
      setThread([sideOf(room, way ?? ''), under(camera, pane(), event)]);
    else setCamera({ ...was, x: was.x - dx / was.zoom, y: was.y - dy / was.zoom });
  }

  function release() {
    press.current = undefined;
    setThread(undefined);
  }

  function onUp(event: PointerEvent) {
    const { room, way, goto, dragged } = press.current ?? {};
    const far = roomAt(event);
    release();
    if (!dragged) {
      if (goto) goTo(goto);
      else if (room && way) inRoom(room, `${way} dig`);
      else if (room) goTo(room.vnum);
    } else if (thread && room && far && far !== room) {
      const side = way ?? facing(room, far);
      if (!room.ways.includes(side)) inRoom(room, `${side} link ${far.vnum}`);
      else builder.remark(`Room ${room.vnum} has an exit ${side} already. Drag from a free side.`);
    }
  }

  function onKey(event: KeyboardEvent) {
    const way = WAYS_BY_KEY[event.key];
    if (!way || !here || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    const link = chart?.links.find((it) => it.from === here.vnum && it.way === way);
    if (event.shiftKey) inRoom(here, `${way} dig`);
    else if (link) goTo(link.to);
    else builder.remark(`There is no exit ${way}. Hold Shift to dig one.`);
  }

  // Moving the camera leaves these as they are, so a large area costs no more to pan than a small one.
  const drawing = useMemo(
    () => chart && <Drawing chart={chart} level={level} here={desk.room} />,
    [chart, level, desk.room],
  );
  const company = useMemo(
    () =>
      onLevel(level).map((room) => {
        const names = desk.others.flatMap((it) => (it.room === room.vnum ? it.name : []));
        return names.length > 0 && <Company room={room} names={names.join(', ')} />;
      }),
    [chart, level, desk.others],
  );
  return (
    <section class="map" aria-label="Map">
      <div class="tools">
        <h2>{chart?.name}</h2>
        {levels.length > 1 && (
          <select
            aria-label="Level"
            value={level}
            onChange={({ currentTarget }) => {
              setLevel(Number(currentTarget.value));
              setCamera(fitted(onLevel(Number(currentTarget.value)), pane()));
            }}
          >
            {levels.map((z) => (
              <option value={z}>Level {z}</option>
            ))}
          </select>
        )}
        {['up', 'down'].map(
          (way) =>
            here &&
            !here.ways.includes(way) && (
              <button onClick={() => inRoom(here, `${way} dig`)}>Dig {way}</button>
            ),
        )}
        <button aria-label="Zoom out" onClick={() => setCamera(zoomed(camera, 0.8))}>
          −
        </button>
        <button aria-label="Zoom in" onClick={() => setCamera(zoomed(camera, 1.25))}>
          +
        </button>
        <button onClick={() => setCamera(fitted(onLevel(level), pane()))}>Fit</button>
      </div>
      <svg
        class={camera.zoom < OVERVIEW ? 'overview' : ''}
        ref={svg}
        tabindex={0}
        role="application"
        aria-label="Map. The arrow keys, Page Up and Page Down follow exits. With Shift they dig."
        onPointerDown={onDown}
        onPointerMove={onMove}
        onPointerUp={onUp}
        onPointerCancel={release}
        onKeyDown={onKey}
        onWheel={(event) => {
          event.preventDefault();
          setCamera(zoomed(camera, 0.998 ** event.deltaY, under(camera, pane(), event)));
        }}
      >
        <marker
          id="arrow"
          viewBox="0 0 8 8"
          refX="7"
          refY="4"
          markerWidth="5"
          markerHeight="5"
          orient="auto"
        >
          <path d="M0 0l8 4l-8 4z" />
        </marker>
        <g
          style={{
            transform: `translate(50%, 50%) scale(${camera.zoom}) translate(${-camera.x}px, ${-camera.y}px)`,
          }}
        >
          {drawing}
          {company}
          {thread && (
            <path class="thread" d={`M${thread.map(({ x, y }) => `${x} ${y}`).join('L')}`} />
          )}
        </g>
      </svg>
      <p class="hint">
        {problem ??
          (chart?.rooms.length === 0 || !path
            ? 'There are no rooms here yet. "redit create" makes one.'
            : 'Click a room to go there, + to dig, or drag between rooms to link.')}
      </p>
    </section>
  );
}
