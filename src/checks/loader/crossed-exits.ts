// As it boots, ROM logs each exit whose destination has an opposite exit that does not lead back.
import type { Dialect } from '../../dialects/dialect.js';
import { opposite } from '../../world/directions.js';
import type { Room } from '../../world/room.js';
import type { AreaSummary } from './area-summary.js';
import type { LoadFault } from './load-fault.js';
import type { LoadedAreas } from './loaded-areas.js';

/** Where each exit leads, by room vnum and then by exit name. */
export type Destinations = ReadonlyMap<number, ReadonlyMap<string, number | null>>;

export function destinationsOf(rooms: readonly Room[]): Destinations {
  return new Map(
    rooms.map(({ vnum, exits }) => [
      vnum,
      new Map(Object.entries(exits).map(([direction, { to }]) => [direction, to])),
    ]),
  );
}

/** ROM does not check the exits of its immortals' rooms, 1200 to 1299. */
export const mayLeadAnywhere = (room: number, { builtIn }: Dialect) =>
  room >= 1200 && room < 1300 && !!builtIn.room?.includes(1200);

export function crossedExits(
  loaded: LoadedAreas<AreaSummary & { exits?: Destinations }>,
): LoadFault[] {
  const effect = loaded.dialect.limits.crossedExits === 'hold' ? 'misloads' : 'remarks';
  const faults: LoadFault[] = [];
  for (const { filename: area, exits: rooms = [] } of loaded.all) {
    for (const [id, exits] of rooms) {
      for (const [direction, farRoom] of mayLeadAnywhere(id, loaded.dialect) ? [] : exits) {
        const farArea = farRoom === null ? undefined : loaded.areaWith('room', farRoom);
        const returnsTo = farArea?.exits?.get(farRoom ?? id)?.get(opposite(direction));
        if (farRoom === null || returnsTo === undefined || returnsTo === id) continue;
        faults.push({
          code: 'crossed-exit',
          effect,
          area,
          otherArea: farArea?.filename,
          subject: { kind: 'room', id },
          what: `the ${direction} exit leads to room ${farRoom}, whose ${opposite(direction)} exit does not lead back`,
        });
      }
    }
  }
  return faults;
}
