import { paint, withoutColour } from '../src/dialects/colour.js';
import type { Scene } from '../src/session/editor.js';
import { EDITOR_OF } from '../src/world/entity.js';
import { openRef, optionalRoom } from './kit/place.js';

/** `[Midgaard 3001][medit 3000]> `: where the builder is, and what is open. */
export function promptFor(scene: Scene): string {
  const [room, open] = [optionalRoom(scene), openRef(scene.desk)];
  const area = room && withoutColour(scene.world.areaOf(room).name).replace(/\s+/g, ' ');
  const place = room ? `{R${(area ?? '').replaceAll('{', '{{')} {r${room.vnum}{x` : 'nowhere';
  return paint(`[${place}]${open ? `[{G${EDITOR_OF[open.kind]} {g${open.id}{x]` : ''}> `);
}
