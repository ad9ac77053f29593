// Repairs that are applied to an area as it is written, where the game could not use what the world has.
// They do not change the world itself.
import { inRange, type ElsewhereEntry } from '../../world/area.js';
import type { Contents } from '../../world/contents.js';
import type { Shop } from '../../world/mob.js';
import { isConditional, withCondition, type Reset } from '../../world/reset.js';
import { withEntry } from '../../world/schema-parts.js';

type ContentsRepair = (contents: Contents) => Contents;

/** Maps every reset in an area. `change` also gets the previous reset, and returns `[]` to drop one. */
function mapResets(
  change: (reset: Reset, room: number, previous?: Reset) => Reset[],
): ContentsRepair {
  return ({ area, room: rooms, ...others }) => ({
    ...others,
    room: rooms.map((room) => ({
      ...room,
      resets: room.resets.flatMap((it, at) => change(it, room.vnum, room.resets[at - 1])),
    })),
    area: {
      ...area,
      elsewhere: area.elsewhere.flatMap((entry, at): ElsewhereEntry[] => {
        if (entry.type !== 'reset') return [entry];
        const previous = area.elsewhere[at - 1];
        return change(
          entry.reset,
          entry.room,
          previous?.type === 'reset' ? previous.reset : undefined,
        ).map((reset) => ({ ...entry, reset }));
      }),
    },
  });
}

export function withoutDoorReset(room: number, exit: string): ContentsRepair {
  const isTarget = (reset: Reset | undefined, resetRoom: number): reset is Reset =>
    resetRoom === room && reset?.type === 'door' && reset.exit === exit;
  // If the dropped reset always ran, one that was conditional on it must now run unconditionally.
  const dropFromResets = mapResets((reset, resetRoom, previous) => {
    if (isTarget(reset, resetRoom)) return [];
    return [
      isTarget(previous, resetRoom) && !isConditional(previous)
        ? withCondition(reset, false)
        : reset,
    ];
  });
  return (contents) => {
    const { area, ...members } = dropFromResets(contents);
    const elsewhere = area.elsewhere.filter(
      (it) => it.type !== 'door' || it.room !== room || it.exit !== exit,
    );
    return { ...members, area: { ...area, elsewhere } };
  };
}

/** Drops a room vnum that commands kept from their file, so that each names the room that lists it. */
export function withoutKeptRoom(room: string): ContentsRepair {
  const KEY = 'circle.room';
  return mapResets((reset) => [
    reset.kept?.[KEY] === room ? { ...reset, kept: withEntry(reset.kept, KEY, undefined) } : reset,
  ]);
}

/**
 * A shop whose keeper was moved or copied has a number from another zone, or one that another shop has.
 * This removes such numbers, so that the writer assigns free ones.
 */
export const withShopsRenumbered: ContentsRepair = ({ area, mob: mobs, ...others }) => {
  const taken = new Set<number>();
  const withValidNumber = ({ number, ...shop }: Shop): Shop => {
    if (number === undefined || taken.has(number) || !area.vnums || !inRange(area.vnums, number))
      return shop;
    taken.add(number);
    return { ...shop, number };
  };
  const elsewhere = area.elsewhere.map((it) =>
    it.type === 'shop' ? { ...it, shop: withValidNumber(it.shop) } : it,
  );
  return {
    ...others,
    area: { ...area, elsewhere },
    mob: mobs.map((mob) => (mob.shop ? { ...mob, shop: withValidNumber(mob.shop) } : mob)),
  };
};
