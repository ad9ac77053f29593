// Where a builder goes when the room that they stand in, or the thing that they have open, is gone.
import type { BuilderState } from '../../src/session/builder-state.js';
import type { Recovery, EditorContext } from '../../src/session/editor.js';
import { EDITOR_OF, keyOf, label, type Entity } from '../../src/world/entity.js';
import { NO_VNUM } from '../../src/world/parts.js';
import type { Room } from '../../src/world/room.js';
import { capitalise } from '../../src/world/wording.js';
import { openRef, optionalRoom } from './place.js';

/** The rooms that are left at the end of the shortest ways out of a deleted one. */
function neighbours(
  { world }: EditorContext,
  vnum: number,
  removed: ReadonlyMap<number, Room>,
): Room[] {
  const reached = new Set([vnum]);
  for (const at of reached)
    for (const { to } of Object.values(removed.get(at)?.exits ?? {})) reached.add(to ?? NO_VNUM);
  return [...reached].flatMap((it) => world.get('room', it) ?? []);
}

function refuge(
  context: EditorContext,
  vnum: number,
  removed: readonly Entity[],
  cameFrom?: number,
) {
  const { world } = context;
  const rooms = new Map(removed.flatMap((it) => (it.kind === 'room' ? [[it.vnum, it]] : [])));
  const near = neighbours(context, vnum, rooms);
  const area = rooms.get(vnum)?.area ?? world.areaCovering(vnum)?.id;
  return (
    near.find((it) => it.vnum === cameFrom) ??
    near[0] ??
    world.get('room', cameFrom ?? NO_VNUM) ??
    (area === undefined ? undefined : world.inArea('room', area)[0]) ??
    optionalRoom(context)
  );
}

/** A draft stays open, even if it was for what is gone, so that its text is not lost. */
export function recover(
  context: EditorContext,
  removed: readonly Entity[],
  cameFrom?: number,
): Recovery | undefined {
  const { world, builderState } = context;
  const open = openRef(builderState);
  const lines: string[] = [];
  let change: Partial<BuilderState> = {};
  let closes = open && !world.has(open.kind, open.id);
  if (builderState.room !== null && !world.has('room', builderState.room)) {
    const room = refuge(context, builderState.room, removed, cameFrom);
    const staysOpen = room && open?.kind === 'room';
    if (staysOpen) closes = false;
    change = { room: room?.vnum ?? null };
    lines.push(
      room
        ? `Room ${builderState.room} is gone. You are now in ${label(room)}${staysOpen ? ', still in redit' : ''}.`
        : `Room ${builderState.room} is gone, and there are no other rooms.`,
    );
  }
  if (open && closes) {
    change = { ...change, modes: builderState.modes.slice(1) };
    const why = open.kind === 'room' ? 'So' : `${capitalise(keyOf(open))} is gone, so`;
    lines.push(`${why} ${EDITOR_OF[open.kind]} is closed.`);
  }
  return lines.length > 0 ? { builderState: change, notice: lines.join(' ') } : undefined;
}
