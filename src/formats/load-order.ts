// A game of the ROM family looks up the room of a reset, and the mob of a shop or special, as it reads
// the line, and stops if that has not loaded yet. Avendar does so for what a reset loads, too.
import type { GameLimits } from '../dialects/game-limits.js';
import type { Area } from '../world/area.js';
import type { Contents } from '../world/contents.js';
import { keyOf } from '../world/entity.js';
import type { Finding } from '../world/finding.js';
import { loadedBy } from '../world/reset.js';
import type { Room } from '../world/room.js';
import { mobsKept } from './avendar/kept.js';

export interface Need {
  readonly by: Area | Room;
  /** Its place among the room's resets or the area's entries for other areas, from 0. A guildmaster has none. */
  readonly at?: number;
  readonly kind: 'room' | 'mob' | 'object';
  readonly id: number;
}

export interface ForeignNeed extends Need {
  /** The area that has it, and so must load first. */
  readonly home: Area;
}

type Strictness = Pick<GameLimits, 'resetsNeedOrder'>;

/** What an area's file needs to have loaded, be it from the same file. */
export function needsOf({ area, room: rooms }: Contents, { resetsNeedOrder }: Strictness): Need[] {
  return [
    ...(resetsNeedOrder ? rooms : []).flatMap((room) =>
      room.resets.flatMap((reset, at) => {
        const loaded = loadedBy(reset);
        return loaded ? { by: room, at, ...loaded } : [];
      }),
    ),
    ...area.elsewhere.flatMap((entry, at): Need[] => {
      if ('mob' in entry) return [{ by: area, at, kind: 'mob', id: entry.mob }];
      const loaded = resetsNeedOrder && entry.type === 'reset' && loadedBy(entry.reset);
      const room = { by: area, at, kind: 'room', id: entry.room } as const;
      return loaded ? [room, { by: area, at, ...loaded }] : [room];
    }),
    ...mobsKept(area, 'guild').map((id): Need => ({ by: area, kind: 'mob', id })),
  ];
}

/** What each area's file needs of the others. */
export function foreignNeeds(
  areas: readonly Contents[],
  strictness: Strictness,
): Map<Area, ForeignNeed[]> {
  const needs = areas.map((contents) => [contents.area, needsOf(contents, strictness)] as const);
  const wanted = new Set(needs.flatMap(([, own]) => own.map(({ id }) => id)));
  const homes = new Map<string, Area>();
  for (const { area, room, mob, object } of wanted.size > 0 ? areas : [])
    for (const { kind, vnum } of [...room, ...mob, ...object])
      if (wanted.has(vnum)) homes.set(keyOf({ kind, id: vnum }), area);
  return new Map(
    needs.map(([area, own]) => [
      area,
      own.flatMap((need) => {
        const home = homes.get(keyOf(need));
        return home && home !== area ? { ...need, home } : [];
      }),
    ]),
  );
}

/** A warning for each area that needs one further down the list. */
export function misordered(areas: readonly Contents[], strictness: Strictness): Finding[] {
  const needs = foreignNeeds(areas, strictness);
  const order = [...needs.keys()];
  return order.flatMap((area, place) => {
    const early = needs.get(area)?.find(({ home }) => order.indexOf(home) > place);
    if (!early) return [];
    const message = `This names ${keyOf(early)} before ${early.home.filename} has loaded it, and the game does not boot in that order. "asave list" and "olc export" reorder area.lst.`;
    return { severity: 'warning', code: 'load-order', message, file: area.filename };
  });
}
