// `area.lst` is written so that each area loads after the areas that it needs. This rule finds cycles of
// such needs, for which no order works.
import { crossAreaDependencies, type CrossAreaDependency } from '../../formats/load-order.js';
import type { Area } from '../../world/area.js';
import { keyOf, label, type Entity } from '../../world/entity.js';
import type { Rule, WorldContext } from '../rule.js';

/** One area's need for another that is part of a cycle. */
interface CyclicNeed extends CrossAreaDependency {
  /** The need that closes the cycle, by leading back to the area of `by`. */
  readonly back: CrossAreaDependency;
}

/** Every cycle has a step from an earlier area to a later one, so only those steps are reported. */
function findCyclicNeeds({ world, dialect }: WorldContext): Map<Entity, CyclicNeed[]> {
  const needs = crossAreaDependencies(
    world.areas().map((area) => world.contents(area)),
    dialect.limits,
  );
  const findNeedLeadingTo = (from: Area, to: Area) => {
    const reached = new Set([from]);
    for (const area of reached) {
      for (const need of needs.get(area) ?? []) {
        if (need.definedIn === to) return need;
        reached.add(need.definedIn);
      }
    }
    return undefined;
  };
  const cyclicNeeds = new Map<Entity, CyclicNeed[]>();
  for (const [area, areaNeeds] of needs) {
    for (const need of areaNeeds) {
      const back = need.definedIn.id > area.id && findNeedLeadingTo(need.definedIn, area);
      if (back)
        cyclicNeeds.set(need.neededBy, [
          ...(cyclicNeeds.get(need.neededBy) ?? []),
          { ...need, back },
        ]);
    }
  }
  return cyclicNeeds;
}

export const noLoadOrder: Rule = {
  code: 'no-load-order',
  severity: 'error',
  summary:
    "Areas reset each other's rooms, or in Avendar their mobs or objects, so none can load first.",
  appliesTo: ({ hasZones }) => !hasZones,
  check(entity, { world, dialect, analysis }, report) {
    const mayNeed = entity.kind === 'area' && entity.elsewhere.length > 0;
    if (!mayNeed && !dialect.limits.resetsNeedOrder) return;
    const cyclicNeeds =
      analysis.memoize('cyclic needs', () => findCyclicNeeds({ world, dialect })).get(entity) ?? [];
    for (const { at, definedIn, back, ...target } of cyclicNeeds) {
      const [place, mend] =
        at === undefined
          ? ['its guild']
          : entity.kind === 'room'
            ? [`reset ${at + 1}`, `reset ${at + 1} delete force`]
            : [`entry ${at + 1} for other areas`, `elsewhere ${at + 1} delete`];
      const what = `${place} names ${keyOf(target)} of ${label(definedIn)}, which cannot load first, as ${label(back.neededBy)} needs this area's ${keyOf(back)}`;
      report({ what, mend });
    }
  },
};
