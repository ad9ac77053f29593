// `area.lst` is written so that each area follows those that it needs. This finds where no order will do.
import { foreignNeeds, type ForeignNeed } from '../formats/load-order.js';
import type { Area } from '../world/area.js';
import { keyOf, label, type Entity } from '../world/entity.js';
import type { Rule, WorldContext } from './rule.js';

interface Knot extends ForeignNeed {
  /** The need that leads back to the area of `by`. */
  readonly back: ForeignNeed;
}

/** Every circle has a step from an earlier area to a later one, and only those are told. */
function knotsIn({ world, dialect }: WorldContext): Map<Entity, Knot[]> {
  const needs = foreignNeeds(
    world.areas().map((area) => world.contents(area)),
    dialect.limits,
  );
  const wayBack = (from: Area, to: Area) => {
    const reached = new Set([from]);
    for (const area of reached) {
      for (const need of needs.get(area) ?? []) {
        if (need.home === to) return need;
        reached.add(need.home);
      }
    }
    return undefined;
  };
  const knots = new Map<Entity, Knot[]>();
  for (const [area, own] of needs) {
    for (const need of own) {
      const back = need.home.id > area.id && wayBack(need.home, area);
      if (back) knots.set(need.by, [...(knots.get(need.by) ?? []), { ...need, back }]);
    }
  }
  return knots;
}

export const noLoadOrder: Rule = {
  code: 'no-load-order',
  severity: 'error',
  summary:
    "Areas reset each other's rooms, or in Avendar their mobs or objects, so none can load first.",
  appliesTo: ({ hasZones }) => !hasZones,
  check(entity, { world, dialect, survey }, report) {
    const mayNeed = entity.kind === 'area' && entity.elsewhere.length > 0;
    if (!mayNeed && !dialect.limits.resetsNeedOrder) return;
    const knots = survey.remember('knots', () => knotsIn({ world, dialect })).get(entity) ?? [];
    for (const { at, home, back, ...named } of knots) {
      const [place, mend] =
        at === undefined
          ? ['its guild']
          : entity.kind === 'room'
            ? [`reset ${at + 1}`, `reset ${at + 1} delete force`]
            : [`entry ${at + 1} for other areas`, `elsewhere ${at + 1} delete`];
      const what = `${place} names ${keyOf(named)} of ${label(home)}, which cannot load first, as ${label(back.by)} needs this area's ${keyOf(back)}`;
      report({ what, mend });
    }
  },
};
