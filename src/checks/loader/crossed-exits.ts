// As it boots, ROM logs each exit whose way back leads somewhere else.
import type { Dialect } from '../../dialects/dialect.js';
import { opposite } from '../../world/directions.js';
import type { Room } from '../../world/room.js';
import type { LoadFault } from './fault.js';
import type { LoadedAreas } from './loaded.js';
import type { AreaSummary } from './summary.js';

/** By room and then by exit, where that leads. */
export type Destinations = ReadonlyMap<number, ReadonlyMap<string, number | null>>;

export function destinationsOf(rooms: readonly Room[]): Destinations {
  return new Map(
    rooms.map(({ vnum, exits }) => [
      vnum,
      new Map(Object.entries(exits).map(([way, { to }]) => [way, to])),
    ]),
  );
}

/** ROM lets its immortals' rooms lead anywhere. */
export const mayLeadAnywhere = (room: number, { builtIn }: Dialect) =>
  room >= 1200 && room < 1300 && !!builtIn.room?.includes(1200);

export function crossedExits(
  loaded: LoadedAreas<AreaSummary & { exits?: Destinations }>,
): LoadFault[] {
  const effect = loaded.dialect.limits.crossedExits === 'hold' ? 'misloads' : 'remarks';
  const faults: LoadFault[] = [];
  for (const { filename: area, exits: rooms = [] } of loaded.all) {
    for (const [id, exits] of rooms) {
      for (const [way, far] of mayLeadAnywhere(id, loaded.dialect) ? [] : exits) {
        const home = far === null ? undefined : loaded.homeOf('room', far);
        const back = home?.exits?.get(far ?? id)?.get(opposite(way));
        if (far === null || back === undefined || back === id) continue;
        faults.push({
          code: 'crossed-exit',
          effect,
          area,
          otherArea: home?.filename,
          subject: { kind: 'room', id },
          what: `the ${way} exit leads to room ${far}, whose ${opposite(way)} exit does not lead back`,
        });
      }
    }
  }
  return faults;
}
