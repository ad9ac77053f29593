// Finds the room, area or entity that a command applies to, and refuses helpfully if there is none.
import type { EditorContext, Outcome } from '../../src/session/editor.js';
import { openRef, withOpenEntity } from '../../src/session/state/editor-stack.js';
import { optionalCurrentRoom } from '../../src/session/state/location.js';
import { requireEditable } from '../../src/workshop/permission.js';
import { hasVnums, type RangedArea } from '../../src/world/area.js';
import {
  EDITOR_OF,
  label,
  refTo,
  type Entity,
  type EntityOf,
  type Kind,
} from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import type { Room } from '../../src/world/room.js';

export function currentRoom(context: EditorContext): Room {
  return (
    optionalCurrentRoom(context) ??
    refuse('There are no rooms yet. Type "aedit create", then "redit create".')
  );
}

/** Opens an entity in its editor, if the builder may edit it. */
export function openEntity(context: EditorContext, entity: Entity): Outcome {
  requireEditable(context.me, context.world.areaOf(entity));
  return {
    reply: [
      `Editing ${label(entity)}. An empty line shows it, and "done" leaves.`,
      ...context.notesOn(refTo(entity)),
    ].join('\n'),
    builderState: withOpenEntity(refTo(entity)),
  };
}

/** The area of the open entity, or else of the builder's room. */
export function currentArea(context: EditorContext): RangedArea {
  const { world } = context;
  const ref = openRef(context.builderState);
  const open = ref && world.get(ref.kind, ref.id);
  const area = [open, optionalCurrentRoom(context)]
    .flatMap((it) => (it ? world.areaOf(it) : []))
    .find(hasVnums);
  return (
    area ?? refuse('You are in no area. Type "aedit <number>" to choose one, or "aedit create".')
  );
}

export function existingEntity<K extends Kind>(
  { world }: EditorContext,
  kind: K,
  id: number,
): EntityOf<K> {
  const remedy =
    kind === 'area' ? '"alist" to see them' : `"${EDITOR_OF[kind]} create ${id}" to make it`;
  return world.get(kind, id) ?? refuse(`There is no ${kind} ${id}. Type ${remedy}.`);
}
