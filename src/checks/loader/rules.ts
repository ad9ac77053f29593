// Some of the loader's checks as rules of `check`. They run on the world in memory, not on a folder.
import { keyOf, refTo } from '../../world/entity.js';
import { groupBy } from '../../world/group-by.js';
import type { Rule } from '../rule.js';
import { failingResets, resetsNeverRun } from './first-reset.js';
import type { LoadFault } from './load-fault.js';
import type { LoadedAreas } from './loaded-areas.js';
import { recordsOutOfOrder, roomsOutsideZones, zoneNumbersTaken } from './record-order.js';

/** Makes a rule's check that runs a loader check once, and reports each fault with its own entity. */
function fromLoadCheck(findFaults: (loaded: LoadedAreas) => LoadFault[]): Rule['check'] {
  return (entity, { analysis }, report) => {
    const faults = analysis.memoize(
      'load faults',
      () => groupBy(findFaults(analysis.loadedAreas), keyOfSubject),
      findFaults,
    );
    if (faults.size === 0) return;
    const key = entity.kind === 'area' ? entity.filename : keyOf(refTo(entity));
    for (const { what, mend } of faults.get(key) ?? []) report({ what, mend });
  };
}

function keyOfSubject({ subject, area }: LoadFault): string | undefined {
  return !subject || subject.kind === 'area' ? area : `${subject.kind} ${subject.id}`;
}

export const roomOutsideZones: Rule = {
  code: 'room-outside-zones',
  severity: 'error',
  summary:
    "Circle family: a room's vnum is in no zone's range, or it loads after a later zone's rooms.",
  appliesTo: ({ hasZones }) => hasZones,
  check: fromLoadCheck(roomsOutsideZones),
};

export const LOADING_WARNINGS: readonly Rule[] = [
  {
    code: 'vnum-out-of-order',
    severity: 'warning',
    summary:
      'Circle family: a record or zone with a higher number loads first, so the game may not find this one.',
    holdsSave: true,
    appliesTo: ({ hasZones }) => hasZones,
    check: fromLoadCheck(recordsOutOfOrder),
  },
  {
    code: 'zone-number-taken',
    severity: 'warning',
    summary: 'Circle family: two zones have the same number.',
    holdsSave: true,
    appliesTo: ({ hasZones }) => hasZones,
    check: fromLoadCheck(zoneNumbersTaken),
  },
  {
    code: 'reset-fails',
    severity: 'warning',
    summary:
      "At the game's first reset, a wear location is taken twice, or a reset finds no mob or container.",
    holdsSave: true,
    check: fromLoadCheck(failingResets),
  },
  {
    code: 'reset-never-runs',
    severity: 'warning',
    summary: "Circle family: a zone's first command has a condition, which is never met.",
    holdsSave: true,
    appliesTo: ({ resetModel }) => resetModel === 'zone-commands',
    check: fromLoadCheck(resetsNeverRun),
  },
];
