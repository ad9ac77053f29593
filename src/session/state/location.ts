// Where a builder stands, and who they are in the loaded world.
import type { WorldContext } from '../../checks/rule.js';
import type { PlayerProfile } from '../../play/instances.js';
import { isListedBuilder, mayEdit } from '../../world/account.js';
import { EDITOR_OF } from '../../world/entity.js';
import type { Room } from '../../world/room.js';
import { NO_VNUM } from '../../world/schema-parts.js';
import type { ReadonlyWorld } from '../../world/world.js';
import type { EditorContext } from '../editor.js';
import type { Builder } from './builder-state.js';

/** Midgaard's temple, where builders of the Diku family expect to start. */
const TEMPLE = 3001;

/** The room that a builder stands in. Until they go anywhere, it is a room of their own if they have one. */
export function roomOfBuilder(
  world: ReadonlyWorld,
  { account, builderState }: Builder,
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
    firstRoom(areas.filter((area) => isListedBuilder(area, account))) ??
    world.get('room', TEMPLE) ??
    firstRoom(areas.filter((area) => mayEdit(account, area))) ??
    firstRoom(areas)
  );
}

/** Undefined while the world has no rooms. */
export function optionalCurrentRoom({ world, me, builderState }: EditorContext): Room | undefined {
  return roomOfBuilder(world, { account: me, builderState });
}

export function hasHolylightOn({
  builderState,
  dialect,
}: Pick<EditorContext, 'builderState' | 'dialect'>): boolean {
  return builderState.holylight ?? dialect.holylight;
}

/** What the loaded world needs to know of a builder. Undefined while the world has no rooms. */
export function playerProfileOf(
  { world, dialect }: WorldContext,
  builder: Builder,
): PlayerProfile | undefined {
  const { account, builderState } = builder;
  const room = roomOfBuilder(world, builder);
  const ownAreas =
    account.rank === 'trainee' ? world.areas().filter((area) => mayEdit(account, area)) : undefined;
  return (
    room && {
      name: account.name,
      pronouns: builderState.pronouns,
      room: room.vnum,
      level: dialect.rankLevels[account.rank],
      holylight: hasHolylightOn({ builderState, dialect }),
      wizinvis: Math.min(builderState.wizinvis, dialect.rankLevels[account.rank]),
      confinedTo: ownAreas?.map(({ id }) => id),
      isEditingRoom: builderState.modes[0]?.editor === EDITOR_OF.room,
    }
  );
}
