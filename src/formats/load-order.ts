// Works out which areas must load before which. A game of the ROM family looks up the room of a reset,
// and the mob of a shop or special, as it reads the line, and stops if that has not been loaded yet.
// Avendar also looks up the mob or object that a reset loads.
import type { GameLimits } from '../dialects/game-limits.js';
import type { Area } from '../world/area.js';
import type { Contents } from '../world/contents.js';
import { keyOf } from '../world/entity.js';
import type { Finding } from '../world/finding.js';
import { loadedBy } from '../world/reset.js';
import type { Room } from '../world/room.js';
import { mobsKept } from './avendar/kept.js';

/** A room, mob or object that must already be loaded when the game reads some line of an area's file. */
interface LoadDependency {
  readonly neededBy: Area | Room;
  /** The index of that line in the room's `resets` or the area's `elsewhere`. A guildmaster has none. */
  readonly at?: number;
  readonly kind: 'room' | 'mob' | 'object';
  readonly id: number;
}

export interface CrossAreaDependency extends LoadDependency {
  /** The area that defines the entity, and so must load first. */
  readonly definedIn: Area;
}

type LoadOrderLimits = Pick<GameLimits, 'resetsNeedOrder'>;

/** Everything that an area's file needs to be loaded already, including what the same file defines. */
export function loadDependenciesOf(
  { area, room: rooms }: Contents,
  { resetsNeedOrder }: LoadOrderLimits,
): LoadDependency[] {
  return [
    ...(resetsNeedOrder ? rooms : []).flatMap((room) =>
      room.resets.flatMap((reset, at): LoadDependency | [] => {
        const loaded = loadedBy(reset);
        return loaded ? { neededBy: room, at, ...loaded } : [];
      }),
    ),
    ...area.elsewhere.flatMap((entry, at): LoadDependency[] => {
      if ('mob' in entry) return [{ neededBy: area, at, kind: 'mob', id: entry.mob }];
      const loaded = resetsNeedOrder && entry.type === 'reset' && loadedBy(entry.reset);
      const room: LoadDependency = { neededBy: area, at, kind: 'room', id: entry.room };
      return loaded ? [room, { neededBy: area, at, ...loaded }] : [room];
    }),
    ...mobsKept(area, 'guild').map((id): LoadDependency => ({ neededBy: area, kind: 'mob', id })),
  ];
}

/** For each area, the dependencies that another of these areas defines. */
export function crossAreaDependencies(
  areas: readonly Contents[],
  limits: LoadOrderLimits,
): Map<Area, CrossAreaDependency[]> {
  const dependencies = areas.map(
    (contents) => [contents.area, loadDependenciesOf(contents, limits)] as const,
  );
  const neededVnums = new Set(dependencies.flatMap(([, own]) => own.map(({ id }) => id)));
  const definingAreas = new Map<string, Area>();
  for (const { area, room, mob, object } of neededVnums.size > 0 ? areas : [])
    for (const { kind, vnum } of [...room, ...mob, ...object])
      if (neededVnums.has(vnum)) definingAreas.set(keyOf({ kind, id: vnum }), area);
  return new Map(
    dependencies.map(([area, own]) => [
      area,
      own.flatMap((dependency): CrossAreaDependency | [] => {
        const definedIn = definingAreas.get(keyOf(dependency));
        return definedIn && definedIn !== area ? { ...dependency, definedIn } : [];
      }),
    ]),
  );
}

/** A warning for each area that depends on an area later in the list. */
export function loadOrderFindings(areas: readonly Contents[], limits: LoadOrderLimits): Finding[] {
  const dependencies = crossAreaDependencies(areas, limits);
  const order = [...dependencies.keys()];
  return order.flatMap((area, index) => {
    const unmet = dependencies.get(area)?.find(({ definedIn }) => order.indexOf(definedIn) > index);
    if (!unmet) return [];
    const message = `This names ${keyOf(unmet)} before ${unmet.definedIn.filename} has loaded it, and the game does not boot in that order. "asave list" and "olc export" reorder area.lst.`;
    return { severity: 'warning', code: 'load-order', message, file: area.filename };
  });
}
