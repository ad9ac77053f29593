// Ways of writing an area that differ from the model, where the game could not use what the model says.
import { inRange, type Elsewhere } from '../../world/area.js';
import type { Contents } from '../../world/contents.js';
import type { Shop } from '../../world/mob.js';
import { withEntry } from '../../world/parts.js';
import { isConditional, withCondition, type Reset } from '../../world/reset.js';

type Rewrite = (contents: Contents) => Contents;

/** `change` is given the reset before each too, and leaves one out by giving nothing. */
function mapResets(change: (reset: Reset, room: number, previous?: Reset) => Reset[]): Rewrite {
  return ({ area, room: rooms, ...others }) => ({
    ...others,
    room: rooms.map((room) => ({
      ...room,
      resets: room.resets.flatMap((it, at) => change(it, room.vnum, room.resets[at - 1])),
    })),
    area: {
      ...area,
      elsewhere: area.elsewhere.flatMap((entry, at): Elsewhere[] => {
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

export function withoutDoorReset(room: number, exit: string): Rewrite {
  const isIt = (reset: Reset | undefined, where: number): reset is Reset =>
    where === room && reset?.type === 'door' && reset.exit === exit;
  // What waited on a reset that always ran must go on running.
  const dropped = mapResets((reset, where, previous) => {
    if (isIt(reset, where)) return [];
    return [
      isIt(previous, where) && !isConditional(previous) ? withCondition(reset, false) : reset,
    ];
  });
  return (contents) => {
    const { area, ...members } = dropped(contents);
    const elsewhere = area.elsewhere.filter(
      (it) => it.type !== 'door' || it.room !== room || it.exit !== exit,
    );
    return { ...members, area: { ...area, elsewhere } };
  };
}

/** Has such commands name the room that they are listed in. */
export function withoutKeptRoom(room: string): Rewrite {
  const KEY = 'circle.room';
  return mapResets((reset) => [
    reset.kept?.[KEY] === room ? { ...reset, kept: withEntry(reset.kept, KEY, undefined) } : reset,
  ]);
}

/** A shop whose keeper has moved or was copied has another zone's number, or another shop's. It gets a free one. */
export const withShopsRenumbered: Rewrite = ({ area, mob: mobs, ...others }) => {
  const taken = new Set<number>();
  const fitted = ({ number, ...shop }: Shop): Shop => {
    if (number === undefined || taken.has(number) || !area.vnums || !inRange(area.vnums, number))
      return shop;
    taken.add(number);
    return { ...shop, number };
  };
  const elsewhere = area.elsewhere.map((it) =>
    it.type === 'shop' ? { ...it, shop: fitted(it.shop) } : it,
  );
  return {
    ...others,
    area: { ...area, elsewhere },
    mob: mobs.map((mob) => (mob.shop ? { ...mob, shop: fitted(mob.shop) } : mob)),
  };
};
