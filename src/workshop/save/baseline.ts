// Tells the faults that a save would bring about from those that the admin's world came with.
import { mayHoldSave, type LoadFault } from '../../checks/loader/fault.js';
import type { LoadedFolder } from '../../checks/loader/folder-reader.js';
import { missingEntrances } from '../../checks/loader/whole-world.js';
import { inRange } from '../../world/area.js';
import { groupBy } from '../../world/grouping.js';

export interface Verdict {
  /** What must not be written. */
  readonly holding: readonly LoadFault[];
  /** What is written all the same, and is worth a warning. */
  readonly tolerated: readonly LoadFault[];
}

export class Baseline {
  readonly #isWholeGame: boolean;

  /**
   * `brought` is the folder as it would be with no builder's unsaved work in it, and `present` is
   * the folder as it is. They differ where files have been imported and not yet written.
   */
  constructor(
    private readonly brought: LoadedFolder,
    private readonly present: LoadedFolder,
  ) {
    this.#isWholeGame = isWholeGame(present);
  }

  judge(staged: LoadedFolder): Verdict {
    const faults = staged.faults.filter((it) => !this.#mayLieElsewhere(it, staged));
    const caused = newAmong(faults, this.brought.faults);
    const arriving = newAmong(faults, this.present.faults);
    // An import's own game may have larger limits, but the game whose folder this is has not shown any.
    const holds = (fault: LoadFault) =>
      mayHoldSave(fault) &&
      (caused.has(fault) ||
        (arriving.has(fault) && fault.effect === 'stops' && (this.#isWholeGame || !fault.isLimit)));
    const isWorthTelling = (fault: LoadFault) => {
      if (ABSENCES.includes(fault.code) || fault.effect === 'remarks') return caused.has(fault);
      if (fault.effect === 'misloads') return this.#isWholeGame && arriving.has(fault);
      // A game that has been loading it has the room for it.
      return !fault.isLimit || arriving.has(fault);
    };
    return {
      holding: faults.filter(holds),
      tolerated: faults.filter((it) => !holds(it) && isWorthTelling(it)),
    };
  }

  /** A folder that is a part of a game may name what only the rest of the game has. */
  #mayLieElsewhere({ missing }: LoadFault, staged: LoadedFolder): boolean {
    if (!missing || this.#isWholeGame || missing.vnum <= 0) return false;
    const { kind, vnum } = missing;
    return (
      ![this.brought, this.present].some(({ areas }) => areas.has(kind, vnum)) &&
      !staged.areas.all.some(({ vnums }) => vnums && inRange(vnums, vnum))
    );
  }
}

/** The codes of the faults that any part of a game has. */
export const ABSENCES = ['start-room', 'no-record', 'required-record'];

/** Whether it has what a player first meets, and lacks nothing that its own files name. */
function isWholeGame({ areas, faults }: LoadedFolder): boolean {
  const { startRooms, requiredHelps } = areas.dialect.limits;
  return (
    (startRooms.mortal !== undefined || requiredHelps.length > 0) &&
    missingEntrances(areas).every(({ effect }) => effect !== 'stops') &&
    !faults.some(
      ({ code, effect, missing }) => effect === 'stops' && (missing ?? code === 'syntax'),
    )
  );
}

/** The faults that have no counterpart among the `earlier` ones. */
export function newAmong(
  faults: readonly LoadFault[],
  earlier: readonly LoadFault[],
): Set<LoadFault> {
  if (faults === earlier) return new Set();
  const [added, gone] = unpaired(faults, earlier, identityOf);
  // A record that was renumbered or copied over takes its lesser faults along.
  const kindOf = (it: LoadFault) =>
    it.effect === 'misloads'
      ? `${it.code} ${it.subject?.kind ?? ''} ${gistOf(it)}`
      : identityOf(it);
  return new Set(unpaired(added, gone, kindOf)[0]);
}

function unpaired(
  these: readonly LoadFault[],
  those: readonly LoadFault[],
  keyOf: (fault: LoadFault) => string,
): [these: LoadFault[], those: LoadFault[]] {
  const groups = groupBy(those, keyOf);
  return [these.filter((it) => !groups.get(keyOf(it))?.pop()), [...groups.values()].flat()];
}

function identityOf(fault: LoadFault): string {
  const { code, subject, area = '' } = fault;
  const whose = typeof subject?.id === 'number' ? '' : area.toLowerCase();
  return `${code} ${whose} ${subject?.kind ?? ''} ${subject?.id ?? ''} ${gistOf(fault)}`;
}

/** What it says, without the places in lists and files, which any edit may shift. */
function gistOf({ gist, what }: LoadFault): string {
  return gist ?? what.replace(/\b(reset|entry|trigger|affect|line) \d+/g, '$1');
}
