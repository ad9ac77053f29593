// Separates the faults that a save would cause from those that the admin's world already had.
import type { LoadedFolder } from '../../checks/loader/folder-reader.js';
import { mayHoldSave, type LoadFault } from '../../checks/loader/load-fault.js';
import { missingLoginRecords } from '../../checks/loader/whole-world.js';
import { inRange } from '../../world/area.js';
import { groupBy } from '../../world/group-by.js';

export interface ClassifiedFaults {
  /** The faults that block the save. */
  readonly blocking: readonly LoadFault[];
  /** The faults that do not block the save, but are worth a warning. */
  readonly tolerated: readonly LoadFault[];
}

export class Baseline {
  readonly #isWholeGame: boolean;

  /**
   * `imported` is the folder as it would be without any unsaved edits, and `present` is the folder as it
   * is. They differ where files have been imported and not yet written.
   */
  constructor(
    private readonly imported: LoadedFolder,
    private readonly present: LoadedFolder,
  ) {
    this.#isWholeGame = isWholeGame(present);
  }

  classify(staged: LoadedFolder): ClassifiedFaults {
    const faults = staged.faults.filter((it) => !this.#mayBeElsewhere(it, staged));
    const caused = newLoadFaults(faults, this.imported.faults);
    const notYetInFolder = newLoadFaults(faults, this.present.faults);
    // An import that exceeds a limit may come from a game with higher limits. It blocks the save only if
    // the folder holds a whole game, which has shown no sign of having them.
    const blocks = (fault: LoadFault) =>
      mayHoldSave(fault) &&
      (caused.has(fault) ||
        (notYetInFolder.has(fault) &&
          fault.effect === 'stops' &&
          (this.#isWholeGame || !fault.isLimit)));
    const isWorthWarning = (fault: LoadFault) => {
      if (PARTIAL_GAME_CODES.includes(fault.code) || fault.effect === 'remarks')
        return caused.has(fault);
      if (fault.effect === 'misloads') return this.#isWholeGame && notYetInFolder.has(fault);
      // If the folder already exceeded a limit, its game evidently has a higher one.
      return !fault.isLimit || notYetInFolder.has(fault);
    };
    return {
      blocking: faults.filter(blocks),
      tolerated: faults.filter((it) => !blocks(it) && isWorthWarning(it)),
    };
  }

  /** A folder that holds only part of a game may refer to records in the rest of that game. */
  #mayBeElsewhere({ missing }: LoadFault, staged: LoadedFolder): boolean {
    if (!missing || this.#isWholeGame || missing.vnum <= 0) return false;
    const { kind, vnum } = missing;
    return (
      ![this.imported, this.present].some(({ areas }) => areas.has(kind, vnum)) &&
      !staged.areas.all.some(({ vnums }) => vnums && inRange(vnums, vnum))
    );
  }
}

/** The codes of the faults that any folder has if it holds only part of a game. */
export const PARTIAL_GAME_CODES = ['start-room', 'no-record', 'required-record'];

/**
 * Whether the folder has the game's start room and required helps, and every record that its files refer
 * to.
 */
function isWholeGame({ areas, faults }: LoadedFolder): boolean {
  const { startRooms, requiredHelps } = areas.dialect.limits;
  return (
    (startRooms.mortal !== undefined || requiredHelps.length > 0) &&
    missingLoginRecords(areas).every(({ effect }) => effect !== 'stops') &&
    !faults.some(
      ({ code, effect, missing }) => effect === 'stops' && (missing ?? code === 'syntax'),
    )
  );
}

/** Returns the faults that have no counterpart among the `earlier` ones. */
export function newLoadFaults(
  faults: readonly LoadFault[],
  earlier: readonly LoadFault[],
): Set<LoadFault> {
  if (faults === earlier) return new Set();
  const [added, gone] = unpaired(faults, earlier, identityOf);
  // A fault that does not stop the game is not new if its record was only renumbered or copied.
  const kindOf = (it: LoadFault) =>
    it.effect === 'misloads'
      ? `${it.code} ${it.subject?.kind ?? ''} ${stableKeyOf(it)}`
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
  return `${code} ${whose} ${subject?.kind ?? ''} ${subject?.id ?? ''} ${stableKeyOf(fault)}`;
}

/** Returns the fault's text without its positions in lists and files, which any edit may shift. */
function stableKeyOf({ stableKey, what }: LoadFault): string {
  return stableKey ?? what.replace(/\b(reset|entry|trigger|affect|line) \d+/g, '$1');
}
