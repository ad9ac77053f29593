import type { MapRoom } from '../../src/maps/map-data.js';
import { centreOf, ROOM_SIZE, type MapPoint } from './geometry.js';

/** The map point at the centre of the pane, and the zoom factor. */
export interface Camera extends MapPoint {
  readonly zoom: number;
}

interface Size {
  readonly width: number;
  readonly height: number;
}

const clampZoom = (zoom: number) => Math.max(0.1, Math.min(2, zoom));

/** Returns the map point under the pointer. */
export function pointUnder(
  camera: Camera,
  pane: DOMRect,
  { clientX, clientY }: MouseEvent,
): MapPoint {
  return {
    x: camera.x + (clientX - pane.x - pane.width / 2) / camera.zoom,
    y: camera.y + (clientY - pane.y - pane.height / 2) / camera.zoom,
  };
}

/** Zooms in or out so that the map point `fixed` stays in the same place on the screen. */
export function zoomBy(camera: Camera, factor: number, fixed: MapPoint = camera): Camera {
  const zoom = clampZoom(camera.zoom * factor);
  const ratio = camera.zoom / zoom;
  return {
    zoom,
    x: fixed.x + (camera.x - fixed.x) * ratio,
    y: fixed.y + (camera.y - fixed.y) * ratio,
  };
}

export function fitRooms(rooms: readonly MapRoom[], pane: Size): Camera {
  const points = rooms.length > 0 ? rooms.map(centreOf) : [{ x: 0, y: 0 }];
  const span = (axis: 'x' | 'y') => {
    const all = points.map((point) => point[axis]);
    const [low, high] = [Math.min(...all), Math.max(...all)];
    return { middle: (low + high) / 2, length: high - low + ROOM_SIZE.width * 1.6 };
  };
  const [x, y] = [span('x'), span('y')];
  const zoom = clampZoom(Math.min(1.2, pane.width / x.length, pane.height / y.length));
  return { x: x.middle, y: y.middle, zoom };
}

/** Centres the camera on the room, unless the room is already well inside the pane. */
export function bringIntoView(camera: Camera, room: MapRoom, pane: Size): Camera {
  const { x, y } = centreOf(room);
  const inSight =
    (Math.abs(x - camera.x) + ROOM_SIZE.width * 0.75) * camera.zoom < pane.width / 2 &&
    (Math.abs(y - camera.y) + ROOM_SIZE.height) * camera.zoom < pane.height / 2;
  return inSight ? camera : { x, y, zoom: camera.zoom };
}
