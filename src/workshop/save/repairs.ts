// Some load faults can be fixed by writing an area differently, such as with its records sorted. A save and
// an export both write their files, load them, collect the repairs here, and write the files again.
import type { LoadFault, Repair } from '../../checks/loader/load-fault.js';
import type { Area } from '../../world/area.js';
import type { FindArea } from './area-writer.js';

/** One repair can reveal another fault, but such chains are short. */
const MAX_ROUNDS = 3;

export class Repairs {
  readonly #byArea = new Map<number, Set<Repair>>();
  #rounds = 0;

  constructor(private readonly findArea: FindArea) {}

  of({ id }: Area): Repair[] {
    return [...(this.#byArea.get(id) ?? [])];
  }

  /** Adds the repairs that the faults call for. Returns whether the files should be written again. */
  addFor(faults: readonly LoadFault[], isEdited: (area: Area) => boolean): boolean {
    if (this.#rounds++ >= MAX_ROUNDS) return false;
    let isNeeded = false;
    for (const fault of faults) {
      if (!fault.repair) continue;
      for (const { id } of this.#areasToRepair(fault, isEdited)) {
        this.#byArea.set(id, (this.#byArea.get(id) ?? new Set<Repair>()).add(fault.repair));
        isNeeded = true;
      }
    }
    return isNeeded;
  }

  /** When the shops of two areas are out of order, the area that was edited is the one to renumber. */
  #areasToRepair({ repair, area, otherArea }: LoadFault, isEdited: (area: Area) => boolean) {
    const areasNamed = (...names: (string | undefined)[]) =>
      names.flatMap((it) => this.findArea(it) ?? []);
    return repair === 'renumber shops'
      ? areasNamed(area, otherArea).filter(isEdited)
      : areasNamed(area);
  }
}
