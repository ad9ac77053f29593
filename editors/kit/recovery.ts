// Where a builder goes when the room that they stand in, or the thing that they have open, is gone.
import type { Desk } from '../../src/session/desk.js';
import type { Recovery, Scene } from '../../src/session/editor.js';
import { EDITOR_OF, keyOf, label, type Entity } from '../../src/world/entity.js';
import { NO_VNUM } from '../../src/world/parts.js';
import type { Room } from '../../src/world/room.js';
import { capitalise } from '../../src/world/wording.js';
import { openRef, optionalRoom } from './place.js';

/** The rooms that are left at the end of the shortest ways out of a deleted one. */
function neighbours({ world }: Scene, vnum: number, removed: ReadonlyMap<number, Room>): Room[] {
  const reached = new Set([vnum]);
  for (const at of reached)
    for (const { to } of Object.values(removed.get(at)?.exits ?? {})) reached.add(to ?? NO_VNUM);
  return [...reached].flatMap((it) => world.get('room', it) ?? []);
}

function refuge(scene: Scene, vnum: number, removed: readonly Entity[], cameFrom?: number) {
  const { world } = scene;
  const rooms = new Map(removed.flatMap((it) => (it.kind === 'room' ? [[it.vnum, it]] : [])));
  const near = neighbours(scene, vnum, rooms);
  const area = rooms.get(vnum)?.area ?? world.areaCovering(vnum)?.id;
  return (
    near.find((it) => it.vnum === cameFrom) ??
    near[0] ??
    world.get('room', cameFrom ?? NO_VNUM) ??
    (area === undefined ? undefined : world.inArea('room', area)[0]) ??
    optionalRoom(scene)
  );
}

/** A draft stays open, even if it was for what is gone, so that its text is not lost. */
export function recover(
  scene: Scene,
  removed: readonly Entity[],
  cameFrom?: number,
): Recovery | undefined {
  const { world, desk } = scene;
  const open = openRef(desk);
  const lines: string[] = [];
  let change: Partial<Desk> = {};
  let closes = open && !world.has(open.kind, open.id);
  if (desk.room !== null && !world.has('room', desk.room)) {
    const room = refuge(scene, desk.room, removed, cameFrom);
    const staysOpen = room && open?.kind === 'room';
    if (staysOpen) closes = false;
    change = { room: room?.vnum ?? null };
    lines.push(
      room
        ? `Room ${desk.room} is gone. You are now in ${label(room)}${staysOpen ? ', still in redit' : ''}.`
        : `Room ${desk.room} is gone, and there are no other rooms.`,
    );
  }
  if (open && closes) {
    change = { ...change, modes: desk.modes.slice(1) };
    const why = open.kind === 'room' ? 'So' : `${capitalise(keyOf(open))} is gone, so`;
    lines.push(`${why} ${EDITOR_OF[open.kind]} is closed.`);
  }
  return lines.length > 0 ? { desk: change, notice: lines.join(' ') } : undefined;
}
