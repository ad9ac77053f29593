// Where a builder is, and what they have open.
import { z } from 'zod';
import type { BuilderState } from '../../src/session/builder-state.js';
import type { Outcome, Presence, EditorContext } from '../../src/session/editor.js';
import { isListedOn, mayEdit } from '../../src/world/account.js';
import { hasVnums, type RangedArea } from '../../src/world/area.js';
import {
  EDITOR_OF,
  KINDS,
  label,
  refTo,
  type Entity,
  type EntityOf,
  type Kind,
  type Ref,
} from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import type { Room } from '../../src/world/room.js';
import type { ReadonlyWorld } from '../../src/world/world.js';
import { NO_VNUM } from '../../src/world/parts.js';
import { requireEditable } from '../../src/workshop/permission.js';
import type { Visitor } from '../../src/play/things.js';

/** Where builders of the Diku family expect to wake up. */
const TEMPLE = 3001;

const entityEditorState = z.object({ id: z.int() });

/** The room that a builder stands in. Until they go anywhere, that is one of their own. */
export function roomOf(
  world: ReadonlyWorld,
  { account, builderState }: Presence,
): Room | undefined {
  const chosen = world.get('room', builderState.room ?? NO_VNUM);
  if (chosen) return chosen;
  const firstRoom = (areas: readonly { id: number }[]) => {
    for (const { id } of areas) {
      const [room] = world.inArea('room', id);
      if (room) return room;
    }
    return undefined;
  };
  const areas = world.areas();
  return (
    firstRoom(areas.filter((area) => isListedOn(area, account))) ??
    world.get('room', TEMPLE) ??
    firstRoom(areas.filter((area) => mayEdit(account, area))) ??
    firstRoom(areas)
  );
}

export function optionalRoom({ world, me, builderState }: EditorContext): Room | undefined {
  return roomOf(world, { account: me, builderState });
}

export function here(context: EditorContext): Room {
  return (
    optionalRoom(context) ??
    refuse('There are no rooms yet. Type "aedit create", then "redit create".')
  );
}

/** The entity open in an editor. Redit always has the room that the builder stands in. */
export function openRef({ modes: [mode], room }: BuilderState): Ref | undefined {
  const kind = KINDS.find((each) => EDITOR_OF[each] === mode?.editor);
  const id = kind === 'room' ? room : entityEditorState.safeParse(mode?.state).data?.id;
  return kind && typeof id === 'number' ? { kind, id } : undefined;
}

/** The change to a desk that opens an entity in its editor. */
export function opening({ kind, id }: Ref): Partial<BuilderState> {
  const editor = EDITOR_OF[kind];
  return kind === 'room'
    ? { modes: [{ editor, state: null }], room: id }
    : { modes: [{ editor, state: { id } }] };
}

export function open(context: EditorContext, entity: Entity): Outcome {
  requireEditable(context.me, context.world.areaOf(entity));
  return {
    reply: [
      `Editing ${label(entity)}. An empty line shows it, and "done" leaves.`,
      ...context.notesOn(refTo(entity)),
    ].join('\n'),
    builderState: opening(refTo(entity)),
  };
}

/** The area of what is being edited, or else of the room. */
export function currentArea(context: EditorContext): RangedArea {
  const { world } = context;
  const ref = openRef(context.builderState);
  const open = ref && world.get(ref.kind, ref.id);
  const area = [open, optionalRoom(context)]
    .flatMap((it) => (it ? world.areaOf(it) : []))
    .find(hasVnums);
  return (
    area ?? refuse('You are in no area. Type "aedit <number>" to choose one, or "aedit create".')
  );
}

export function existing<K extends Kind>(
  { world }: EditorContext,
  kind: K,
  id: number,
): EntityOf<K> {
  const remedy =
    kind === 'area' ? '"alist" to see them' : `"${EDITOR_OF[kind]} create ${id}" to make it`;
  return world.get(kind, id) ?? refuse(`There is no ${kind} ${id}. Type ${remedy}.`);
}

export function holylight({
  builderState,
  dialect,
}: Pick<EditorContext, 'builderState' | 'dialect'>): boolean {
  return builderState.holylight ?? dialect.holylight;
}

export function visitor(
  { world, dialect }: Pick<EditorContext, 'world' | 'dialect'>,
  { account, builderState }: Presence,
): Visitor | undefined {
  const room = roomOf(world, { account, builderState });
  const own =
    account.rank === 'trainee' ? world.areas().filter((area) => mayEdit(account, area)) : undefined;
  return (
    room && {
      name: account.name,
      pronouns: builderState.pronouns,
      room: room.vnum,
      level: dialect.rankLevels[account.rank],
      holylight: holylight({ builderState, dialect }),
      wizinvis: Math.min(builderState.wizinvis, dialect.rankLevels[account.rank]),
      confinedTo: own?.map(({ id }) => id),
      rooted: builderState.modes[0]?.editor === EDITOR_OF.room,
    }
  );
}
