// The Circle family loads records into tables in file order, and then assumes that the tables are sorted.
import type { TableKind } from '../../dialects/game-limits.js';
import { formatRange, inRange } from '../../world/area.js';
import type { AreaSummary } from './area-summary.js';
import { AREA_SUBJECT, type LoadFault } from './load-fault.js';
import type { LoadedAreas } from './loaded-areas.js';

/** The game finds a room's zone by searching forward from the zone of the previous room, never back. */
export function roomsOutsideZones(loaded: LoadedAreas): LoadFault[] {
  const zones = loaded
    .orderOf('zone')
    .flatMap(({ tables, vnums }) => (tables.zone.length > 0 && vnums ? vnums : []));
  const faults: LoadFault[] = [];
  let current = 0;
  for (const { filename: area, tables } of loaded.orderOf('room')) {
    for (const id of tables.room) {
      let next = current;
      while (id > (zones[next]?.high ?? id)) next++;
      const zone = zones[next];
      if (zone && inRange(zone, id)) {
        current = next;
        continue;
      }
      const isInSomeZone = zones.some((range) => inRange(range, id));
      faults.push({
        code: 'room-outside-zones',
        effect: 'stops',
        area,
        subject: { kind: 'room', id },
        what:
          isInSomeZone && zone
            ? `it loads after the rooms of the later zone ${formatRange(zone)}`
            : 'it is in no zone',
        mend: `renumber room ${id} <new vnum>`,
        ...(isInSomeZone && { repair: 'sort records' }),
      });
    }
  }
  return faults;
}

/** Finds the records that load after one with a higher number. */
export function recordsOutOfOrder(loaded: LoadedAreas): LoadFault[] {
  return loaded.dialect.limits.sorted.flatMap((kind) => {
    const faults: LoadFault[] = [];
    let highest: { id: number; area?: AreaSummary } = { id: -1 };
    for (const area of loaded.orderOf(kind)) {
      for (const id of area.tables[kind]) {
        if (id > highest.id) highest = { id, area };
        // Equal numbers are reported by other checks, except those of shops.
        else if (id < highest.id || kind === 'shop') {
          const what = `${kind} ${highest.id} loads before it, and the game needs ${kind === 'zone' || kind === 'shop' ? 'their numbers' : 'vnums'} to ascend`;
          faults.push({
            ...outOfOrderFault(kind, id, area, what),
            otherArea: highest.area?.filename,
            stableKey: `late ${id}`,
          });
        }
      }
    }
    return faults;
  });
}

/**
 * Finds the records that the game's binary search misses in an unsorted table. Which ones it misses depends
 * on the size of the table, so adding a record anywhere can hide another.
 */
export function recordsNotFound(loaded: LoadedAreas): LoadFault[] {
  return loaded.dialect.limits.sorted.flatMap((kind) => {
    const areas = loaded.orderOf(kind);
    const table = areas.flatMap(({ tables }) => tables[kind]);
    if (table.every((id, at) => id >= (table[at - 1] ?? id))) return [];
    const what = 'the game cannot find it, as the records around it are out of order';
    return areas.flatMap((area) =>
      area.tables[kind].flatMap((id) =>
        binarySearchFinds(table, id)
          ? []
          : { ...outOfOrderFault(kind, id, area, what), stableKey: `lost ${id}` },
      ),
    );
  });
}

function binarySearchFinds(table: readonly number[], wanted: number): boolean {
  for (let [low, high] = [0, table.length - 1]; low <= high;) {
    const middle = (low + high) >> 1;
    const found = table[middle] ?? wanted;
    if (found === wanted) return true;
    if (found > wanted) high = middle - 1;
    else low = middle + 1;
  }
  return false;
}

function outOfOrderFault(
  kind: TableKind,
  id: number,
  { filename }: AreaSummary,
  what: string,
): LoadFault {
  const fault = { code: 'vnum-out-of-order', effect: 'misloads', area: filename, what } as const;
  if (kind === 'zone') return { ...fault, subject: AREA_SUBJECT, mend: 'zone <number>' };
  if (kind === 'shop')
    return {
      ...fault,
      subject: AREA_SUBJECT,
      what: `shop ${id}: ${what}`,
      repair: 'renumber shops',
    };
  const mend = `renumber ${kind === 'mobprog' ? 'prog' : kind} ${id} <new vnum>`;
  return { ...fault, subject: { kind, id }, mend, repair: 'sort records' };
}

export function zoneNumbersTaken(loaded: LoadedAreas): LoadFault[] {
  return loaded.all.flatMap((area) =>
    area.tables.zone.flatMap((number): LoadFault[] => {
      const first = loaded.areaWith('zone', number);
      if (!first || first === area) return [];
      return [
        {
          code: 'zone-number-taken',
          effect: 'misloads',
          area: area.filename,
          otherArea: first.filename,
          subject: AREA_SUBJECT,
          what: `${first.filename} is zone ${number} too`,
          mend: 'zone <number>',
        },
      ];
    }),
  );
}
