// What becomes of a builder's state when their room, or the entity that they have open, is deleted.
import { EDITOR_OF, keyOf, label, type Entity } from '../../world/entity.js';
import type { Room } from '../../world/room.js';
import { NO_VNUM } from '../../world/schema-parts.js';
import { capitalise } from '../../world/wording.js';
import type { ReadonlyWorld } from '../../world/world.js';
import type { Builder, BuilderState } from './builder-state.js';
import { openRef } from './editor-stack.js';
import { roomOfBuilder } from './location.js';

interface Recovery {
  /** The parts of the state to replace. */
  readonly builderState: Partial<BuilderState>;
  /** What the builder is told. */
  readonly notice: string;
}

/** The remaining rooms that a deleted room led to, directly or through other deleted rooms. Nearest first. */
function neighbours(
  world: ReadonlyWorld,
  vnum: number,
  removed: ReadonlyMap<number, Room>,
): Room[] {
  const reached = new Set([vnum]);
  for (const at of reached)
    for (const { to } of Object.values(removed.get(at)?.exits ?? {})) reached.add(to ?? NO_VNUM);
  return [...reached].flatMap((it) => world.get('room', it) ?? []);
}

/** The best room near a deleted one for a builder to be moved to. */
function nearbyRoom(
  world: ReadonlyWorld,
  vnum: number,
  removed: readonly Entity[],
  cameFrom?: number,
): Room | undefined {
  const rooms = new Map(removed.flatMap((it) => (it.kind === 'room' ? [[it.vnum, it]] : [])));
  const near = neighbours(world, vnum, rooms);
  const area = rooms.get(vnum)?.area ?? world.areaCovering(vnum)?.id;
  return (
    near.find((it) => it.vnum === cameFrom) ??
    near[0] ??
    world.get('room', cameFrom ?? NO_VNUM) ??
    (area === undefined ? undefined : world.inArea('room', area)[0])
  );
}

/**
 * Undefined if the builder's room and their open entity both still exist. A draft stays open even if
 * its entity is gone, so that its text is not lost.
 */
export function recoveryFor(
  world: ReadonlyWorld,
  builder: Builder,
  removed: readonly Entity[],
  cameFrom?: number,
): Recovery | undefined {
  const { room: vnum, modes } = builder.builderState;
  const open = openRef(builder.builderState);
  const lines: string[] = [];
  let change: Partial<BuilderState> = {};
  let closesEditor = open && !world.has(open.kind, open.id);
  if (vnum !== null && !world.has('room', vnum)) {
    const room = nearbyRoom(world, vnum, removed, cameFrom) ?? roomOfBuilder(world, builder);
    const staysOpen = room && open?.kind === 'room';
    if (staysOpen) closesEditor = false;
    change = { room: room?.vnum ?? null };
    lines.push(
      room
        ? `Room ${vnum} is gone. You are now in ${label(room)}${staysOpen ? ', still in redit' : ''}.`
        : `Room ${vnum} is gone, and there are no other rooms.`,
    );
  }
  if (open && closesEditor) {
    change = { ...change, modes: modes.slice(1) };
    const why = open.kind === 'room' ? 'So' : `${capitalise(keyOf(open))} is gone, so`;
    lines.push(`${why} ${EDITOR_OF[open.kind]} is closed.`);
  }
  return lines.length > 0 ? { builderState: change, notice: lines.join(' ') } : undefined;
}
