// Puts areas into a copy of the world, to find the changes that this takes and the faults that result.
import { findingsIn, type Rule, type WorldContext } from '../../checks/rule.js';
import { BOOT_RULES } from '../../checks/rules/boot.js';
import { LIMIT_ERRORS } from '../../checks/rules/limits.js';
import { outsideReference } from '../../checks/rules/references.js';
import { overlappingRange } from '../../checks/rules/zones.js';
import { WorldAnalysis } from '../../checks/world-analysis.js';
import { changeBetween, remove, type Change } from '../../world/change.js';
import { entitiesOf, type Contents } from '../../world/contents.js';
import { createUsesFinder } from '../../world/delete-and-renumber.js';
import { idOf, refTo, type Entity } from '../../world/entity.js';
import type { Finding } from '../../world/finding.js';
import { ignoreProgress, progressCounter, type OnProgress } from '../../world/progress.js';
import { forEachChunk } from '../../world/time-slices.js';
import { copyWorld, forEachEntityChunk, type ReadonlyWorld } from '../../world/world.js';

/** The admin's game may have been compiled with higher limits, so exceeding one is only a warning. */
const IMPORT_RULES: readonly Rule[] = [
  ...BOOT_RULES,
  ...LIMIT_ERRORS.map((rule): Rule => ({ ...rule, severity: 'warning' })),
  outsideReference,
  overlappingRange,
];

export interface CheckedAreas {
  /** The changes that put the areas into the world. */
  readonly changes: readonly Change[];
  /** The faults that the areas, and the dangling referrers, would then have. */
  readonly faults: readonly Finding[];
  /** The entities that refer to something that the changes remove. */
  readonly danglingReferrers: readonly Entity[];
}

/** Each of the areas replaces the world's area with the same id, if there is one. */
export async function checkAreas(
  { world, dialect }: WorldContext,
  areas: readonly Contents[],
  onProgress: OnProgress = ignoreProgress,
): Promise<CheckedAreas> {
  // Each area is gone through twice: to copy it, and to check it.
  const areaDone = progressCounter(onProgress, 2 * areas.length);
  const copy = await copyWorld(world, new Set(areas.map(({ area }) => area.id)));
  const changes: Change[] = [];
  for (const contents of areas) {
    await forEachChunk(entitiesOf(contents), (entities) => {
      for (const after of entities) {
        const before = world.get(after.kind, idOf(after)) ?? null;
        const change = changeBetween(before, after);
        if (change) changes.push(change);
        copy.apply([{ before, after }]);
      }
    });
    areaDone();
  }
  const removed: Entity[] = [];
  for (const { area } of areas) {
    await forEachChunk(world.members(area.id), (members) =>
      removed.push(...members.filter((it) => !copy.has(it.kind, idOf(it)))),
    );
  }
  const danglingReferrers = await referrersOf(removed, copy);

  const faults: Finding[] = [];
  const analysis = new WorldAnalysis(copy, dialect);
  if (dialect.hasZones) await analysis.prepareLoadedAreas();
  const check = (entities: readonly Entity[]) =>
    faults.push(...findingsIn(entities, IMPORT_RULES, { world: copy, dialect }, analysis));
  for (const contents of areas) {
    await forEachChunk(entitiesOf(contents), (entities) =>
      check(entities.filter((it) => !danglingReferrers.has(it))),
    );
    areaDone();
  }
  await forEachChunk([...danglingReferrers], check);
  return {
    changes: changes.concat(removed.map(remove)),
    faults,
    danglingReferrers: [...danglingReferrers],
  };
}

async function referrersOf(targets: readonly Entity[], world: ReadonlyWorld): Promise<Set<Entity>> {
  const [referrers, usesIn] = [new Set<Entity>(), createUsesFinder(targets.map(refTo))];
  if (targets.length > 0)
    await forEachEntityChunk(world, (entities) =>
      usesIn(entities).forEach(({ by }) => referrers.add(by)),
    );
  return referrers;
}
