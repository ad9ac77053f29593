import type { Dialect } from '../../dialects/dialect.js';
import type { TableKind } from '../../dialects/game-limits.js';
import { entryOf } from '../../world/schema-parts.js';
import type { AreaSummary } from './area-summary.js';

/** The summaries of the areas that a game has loaded, in load order. */
export class LoadedAreas<Summary extends AreaSummary = AreaSummary> {
  readonly #areasByRecord = new Map<string, Map<number, Summary>>();

  /** `orderOf` gives the areas in the order in which their records of a kind load. */
  constructor(
    readonly all: readonly Summary[],
    readonly dialect: Dialect,
    readonly orderOf: (kind: TableKind) => readonly Summary[] = () => all,
  ) {}

  /** The first area that has the record with this kind and vnum. */
  areaWith(kind: string, vnum: number): Summary | undefined {
    let areasByVnum = this.#areasByRecord.get(kind);
    if (!areasByVnum) {
      this.#areasByRecord.set(kind, (areasByVnum = new Map<number, Summary>()));
      for (const area of this.all.toReversed())
        for (const each of entryOf(area.tables, kind) ?? []) areasByVnum.set(each, area);
    }
    return areasByVnum.get(vnum);
  }

  has(kind: string, vnum: number): boolean {
    return this.areaWith(kind, vnum) !== undefined;
  }
}
