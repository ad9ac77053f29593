import type { EditorContext } from '../../src/session/editor.js';
import { opposite } from '../../src/world/directions.js';
import { Edits } from '../../src/world/edits.js';
import { label } from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import { exitOf, exitSchema, withExit, type Room } from '../../src/world/room.js';

/** The room with an exit made or re-aimed. A new one gets the flags. */
export function aimed(room: Room, way: string, to: number, flags: string[] = []): Room {
  return withExit(room, way, { ...(exitOf(room, way) ?? exitSchema.parse({ flags })), to });
}

/** Joins two rooms both ways. The far one may be new. */
export function joined({ world }: EditorContext, room: Room, way: string, far: Room): Edits {
  const back = exitOf(far, opposite(way))?.to ?? null;
  if (back !== null && back !== room.vnum) {
    refuse(
      `The ${opposite(way)} exit of ${label(far)} leads to room ${back} already. For a one-way exit, use "room" in place of "link".`,
    );
  }
  // A new side is the same kind of door as the side that was there.
  const flags = (exitOf(room, way) ?? exitOf(far, opposite(way)))?.flags;
  const edits = new Edits(world).put(far).put(aimed(room, way, far.vnum, flags));
  return edits.put(aimed(edits.get('room', far.vnum) ?? far, opposite(way), room.vnum, flags));
}
