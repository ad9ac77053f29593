import type { EditorContext } from '../../src/session/editor.js';
import { opposite } from '../../src/world/directions.js';
import { ChangeCollector } from '../../src/world/change-collector.js';
import { label } from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import { exitOf, exitSchema, withExit, type Room } from '../../src/world/room.js';

/** The room with an exit to `to`. An exit that exists keeps its flags, and a new one gets `flags`. */
export function withExitTo(room: Room, direction: string, to: number, flags: string[] = []): Room {
  return withExit(room, direction, {
    ...(exitOf(room, direction) ?? exitSchema.parse({ flags })),
    to,
  });
}

/** Links two rooms in both directions. The far room may be one that is not in the world yet. */
export function linkRooms(
  { world }: EditorContext,
  room: Room,
  direction: string,
  far: Room,
): ChangeCollector {
  const back = exitOf(far, opposite(direction))?.to ?? null;
  if (back !== null && back !== room.vnum) {
    refuse(
      `The ${opposite(direction)} exit of ${label(far)} leads to room ${back} already. For a one-way exit, use "room" in place of "link".`,
    );
  }
  // A new side is the same kind of door as the side that was there.
  const flags = (exitOf(room, direction) ?? exitOf(far, opposite(direction)))?.flags;
  const edits = new ChangeCollector(world)
    .put(far)
    .put(withExitTo(room, direction, far.vnum, flags));
  return edits.put(
    withExitTo(edits.get('room', far.vnum) ?? far, opposite(direction), room.vnum, flags),
  );
}
