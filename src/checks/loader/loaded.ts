import type { Dialect } from '../../dialects/dialect.js';
import type { TableKind } from '../../dialects/game-limits.js';
import { entryOf } from '../../world/parts.js';
import type { AreaSummary } from './summary.js';

/** The areas that a game has loaded, in its order. */
export class LoadedAreas<Summary extends AreaSummary = AreaSummary> {
  readonly #homes = new Map<string, Map<number, Summary>>();

  /** `orderOf` gives the areas in the order in which their records of a kind load. */
  constructor(
    readonly all: readonly Summary[],
    readonly dialect: Dialect,
    readonly orderOf: (kind: TableKind) => readonly Summary[] = () => all,
  ) {}

  /** The first area that has such a record. */
  homeOf(kind: string, vnum: number): Summary | undefined {
    let homes = this.#homes.get(kind);
    if (!homes) {
      this.#homes.set(kind, (homes = new Map<number, Summary>()));
      for (const area of this.all.toReversed())
        for (const each of entryOf(area.tables, kind) ?? []) homes.set(each, area);
    }
    return homes.get(vnum);
  }

  has(kind: string, vnum: number): boolean {
    return this.homeOf(kind, vnum) !== undefined;
  }
}
