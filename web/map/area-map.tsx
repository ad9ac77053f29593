import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { MapData, MapRoom } from '../../src/maps/map-data.js';
import { useFetched } from '../connection/use-fetched.js';
import type { PaneProps } from '../pane-props.js';
import { bringIntoView, fitRooms, pointUnder, zoomBy, type Camera } from './camera.js';
import { BuilderTag, LevelDrawing } from './drawing.js';
import { centreOf, exitPoint, sideFacing, type MapPoint } from './geometry.js';

const DIRECTIONS_BY_KEY: Readonly<Record<string, string>> = {
  ArrowUp: 'north',
  ArrowRight: 'east',
  ArrowDown: 'south',
  ArrowLeft: 'west',
  PageUp: 'up',
  PageDown: 'down',
};
/** A press that moves no more than this many pixels is a click, and not a drag. */
const MAX_CLICK_DRIFT = 6;
/** On entering an area that would have to be smaller to fit, the map centres on the builder's room. */
const MIN_INITIAL_ZOOM = 0.8;
/** Below this zoom, names would be too small to read, so they are left out. */
const MIN_ZOOM_FOR_NAMES = 0.4;

/** A pointer that is down, and what was under it when it went down. */
interface Press {
  readonly start: PointerEvent;
  readonly camera: Camera;
  readonly room?: MapRoom;
  readonly direction?: string;
  readonly goto?: string;
  dragged?: boolean;
}

/**
 * Reads a data attribute of what is under the pointer. With pointer capture, `event.target` is the whole
 * map.
 */
function dataAt({ clientX, clientY }: MouseEvent, name: string): string | undefined {
  const element = document.elementFromPoint(clientX, clientY)?.closest(`[data-${name}]`);
  return element?.getAttribute(`data-${name}`) ?? undefined;
}

export function AreaMap({ session, view, worldVersion }: PaneProps) {
  const path = view.area === undefined ? undefined : `map/${view.area}`;
  const { value: chart, problem } = useFetched<MapData>(path, worldVersion);
  const [camera, setCamera] = useState<Camera>({ x: 0, y: 0, zoom: 1 });
  const [level, setLevel] = useState(0);
  const [dragLine, setDragLine] = useState<[MapPoint, MapPoint]>();
  const svg = useRef<SVGSVGElement>(null);
  const press = useRef<Press | undefined>(undefined);
  const framedArea = useRef<number | undefined>(undefined);

  const rooms = chart?.rooms ?? [];
  const roomAt = (event: MouseEvent) => {
    const vnum = Number(dataAt(event, 'room'));
    return rooms.find((room) => room.vnum === vnum);
  };
  const roomsOnLevel = (z: number) => rooms.filter(({ cell }) => cell[2] === z);
  const here = rooms.find(({ vnum }) => vnum === view.room);
  const levels = useMemo(
    () => [...new Set(rooms.map(({ cell }) => cell[2]))].sort((a, b) => b - a),
    [chart],
  );
  const paneRect = () => svg.current?.getBoundingClientRect() ?? new DOMRect();

  useLayoutEffect(() => {
    if (!chart) return;
    const z = here?.cell[2] ?? 0;
    const wholeLevel = fitRooms(roomsOnLevel(z), paneRect());
    const initial =
      here && wholeLevel.zoom < MIN_INITIAL_ZOOM
        ? { ...centreOf(here), zoom: MIN_INITIAL_ZOOM }
        : wholeLevel;
    setLevel(z);
    if (framedArea.current !== chart.area) setCamera(initial);
    else if (here) setCamera(bringIntoView(camera, here, paneRect()));
    framedArea.current = chart.area;
  }, [chart?.area, here?.vnum, here?.cell.join()]);

  const goTo = (vnum: number | string) => void session.command(`goto ${vnum}`, true);
  const editRoom = ({ vnum }: MapRoom, line: string) =>
    void session.edit({ kind: 'room', id: vnum }, `redit ${vnum}`, line);

  function onDown(start: PointerEvent) {
    if (start.button !== 0) return;
    const [direction, goto] = [dataAt(start, 'way'), dataAt(start, 'goto')];
    press.current = { start, camera, room: roomAt(start), direction, goto };
    svg.current?.setPointerCapture(start.pointerId);
  }

  function onMove(event: PointerEvent) {
    if (press.current?.start.pointerId !== event.pointerId) return;
    const { start, camera: startCamera, room, direction } = press.current;
    const [dx, dy] = [event.clientX - start.clientX, event.clientY - start.clientY];
    if (!(press.current.dragged ||= Math.hypot(dx, dy) > MAX_CLICK_DRIFT)) return;
    // On a touch screen, a drag from a room pans the map. Only a drag from a + links rooms.
    if (room && (direction || start.pointerType !== 'touch'))
      setDragLine([exitPoint(room, direction ?? ''), pointUnder(camera, paneRect(), event)]);
    else
      setCamera({
        ...startCamera,
        x: startCamera.x - dx / startCamera.zoom,
        y: startCamera.y - dy / startCamera.zoom,
      });
  }

  function endPress() {
    press.current = undefined;
    setDragLine(undefined);
  }

  function onUp(event: PointerEvent) {
    const { room, direction, goto, dragged } = press.current ?? {};
    const target = roomAt(event);
    endPress();
    if (!dragged) {
      if (goto) goTo(goto);
      else if (room && direction) editRoom(room, `${direction} dig`);
      else if (room) goTo(room.vnum);
    } else if (dragLine && room && target && target !== room) {
      const side = direction ?? sideFacing(room, target);
      if (!room.ways.includes(side)) editRoom(room, `${side} link ${target.vnum}`);
      else
        session.showToast(`Room ${room.vnum} has an exit ${side} already. Drag from a free side.`);
    }
  }

  function onKey(event: KeyboardEvent) {
    const direction = DIRECTIONS_BY_KEY[event.key];
    if (!direction || !here || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    void (event.shiftKey ? session.dig(direction) : session.followExit(direction));
  }

  // These are memoised, so that panning a large area costs no more than panning a small one.
  const drawing = useMemo(
    () => chart && <LevelDrawing chart={chart} level={level} here={view.room} />,
    [chart, level, view.room],
  );
  const builderTags = useMemo(
    () =>
      roomsOnLevel(level).map((room) => {
        const names = view.others.flatMap((it) => (it.room === room.vnum ? it.name : []));
        return names.length > 0 && <BuilderTag room={room} names={names.join(', ')} />;
      }),
    [chart, level, view.others],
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
              setCamera(fitRooms(roomsOnLevel(Number(currentTarget.value)), paneRect()));
            }}
          >
            {levels.map((z) => (
              <option value={z}>Level {z}</option>
            ))}
          </select>
        )}
        {['up', 'down'].map(
          (direction) =>
            here &&
            !here.ways.includes(direction) && (
              <button onClick={() => editRoom(here, `${direction} dig`)}>Dig {direction}</button>
            ),
        )}
        <button aria-label="Zoom out" onClick={() => setCamera(zoomBy(camera, 0.8))}>
          −
        </button>
        <button aria-label="Zoom in" onClick={() => setCamera(zoomBy(camera, 1.25))}>
          +
        </button>
        <button onClick={() => setCamera(fitRooms(roomsOnLevel(level), paneRect()))}>Fit</button>
      </div>
      <svg
        class={camera.zoom < MIN_ZOOM_FOR_NAMES ? 'overview' : ''}
        ref={svg}
        tabindex={0}
        role="application"
        aria-label="Map. The arrow keys, Page Up and Page Down follow exits. With Shift they dig."
        onPointerDown={onDown}
        onPointerMove={onMove}
        onPointerUp={onUp}
        onPointerCancel={endPress}
        onKeyDown={onKey}
        onWheel={(event) => {
          event.preventDefault();
          setCamera(zoomBy(camera, 0.998 ** event.deltaY, pointUnder(camera, paneRect(), event)));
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
          {builderTags}
          {dragLine && (
            <path class="drag-line" d={`M${dragLine.map(({ x, y }) => `${x} ${y}`).join('L')}`} />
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
