import type { ChartRoom } from '../../src/maps/chart.js';
import { centreOf, ROOM, type Point } from './geometry.js';

/** The point of the map that is in the middle of the pane, and how large it is drawn. */
export interface Camera extends Point {
  readonly zoom: number;
}

interface Size {
  readonly width: number;
  readonly height: number;
}

const within = (zoom: number) => Math.max(0.1, Math.min(2, zoom));

/** The point of the map under a point of the screen. */
export function under(camera: Camera, pane: DOMRect, { clientX, clientY }: MouseEvent): Point {
  return {
    x: camera.x + (clientX - pane.x - pane.width / 2) / camera.zoom,
    y: camera.y + (clientY - pane.y - pane.height / 2) / camera.zoom,
  };
}

export function zoomed(camera: Camera, factor: number, fixed: Point = camera): Camera {
  const zoom = within(camera.zoom * factor);
  const ratio = camera.zoom / zoom;
  return {
    zoom,
    x: fixed.x + (camera.x - fixed.x) * ratio,
    y: fixed.y + (camera.y - fixed.y) * ratio,
  };
}

export function fitted(rooms: readonly ChartRoom[], pane: Size): Camera {
  const points = rooms.length > 0 ? rooms.map(centreOf) : [{ x: 0, y: 0 }];
  const span = (axis: 'x' | 'y') => {
    const all = points.map((point) => point[axis]);
    const [low, high] = [Math.min(...all), Math.max(...all)];
    return { middle: (low + high) / 2, length: high - low + ROOM.width * 1.6 };
  };
  const [x, y] = [span('x'), span('y')];
  const zoom = within(Math.min(1.2, pane.width / x.length, pane.height / y.length));
  return { x: x.middle, y: y.middle, zoom };
}

/** The camera as it is if the room is well in sight, and otherwise centred on the room. */
export function showing(camera: Camera, room: ChartRoom, pane: Size): Camera {
  const { x, y } = centreOf(room);
  const inSight =
    (Math.abs(x - camera.x) + ROOM.width * 0.75) * camera.zoom < pane.width / 2 &&
    (Math.abs(y - camera.y) + ROOM.height) * camera.zoom < pane.height / 2;
  return inSight ? camera : { x, y, zoom: camera.zoom };
}
