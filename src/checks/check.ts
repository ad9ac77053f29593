// The list of all rules, and the function behind the `check` command that runs them.
import type { Area } from '../world/area.js';
import { entitiesOf } from '../world/contents.js';
import { idOf, type Entity } from '../world/entity.js';
import type { Finding } from '../world/finding.js';
import { forEachChunk } from '../world/time-slices.js';
import { forEachEntityChunk, type ReadonlyWorld } from '../world/world.js';
import { LOADING_WARNINGS } from './loader/rules.js';
import { findingsIn, type Rule, type WorldContext } from './rule.js';
import { BALANCE_RULES } from './rules/balance.js';
import { BOOT_RULES } from './rules/boot.js';
import { EXIT_RULES } from './rules/exits.js';
import { KEY_RULES } from './rules/keys.js';
import { LIMIT_ERRORS, LIMIT_WARNINGS } from './rules/limits.js';
import { programFault } from './rules/programs.js';
import { missingVnum, outsideReference } from './rules/references.js';
import { RESET_RULES } from './rules/resets.js';
import { STORY_RULES } from './rules/stories.js';
import { STYLE_RULES } from './rules/style.js';
import { overlappingRange, zoneFileName } from './rules/zones.js';
import { UsageIndex } from './usage-index.js';
import { WorldAnalysis } from './world-analysis.js';

/** Errors, then warnings, then style. */
export const RULES: readonly Rule[] = [
  ...BOOT_RULES,
  ...LIMIT_ERRORS,
  missingVnum,
  outsideReference,
  programFault,
  ...STORY_RULES,
  ...LIMIT_WARNINGS,
  ...LOADING_WARNINGS,
  overlappingRange,
  zoneFileName,
  ...EXIT_RULES,
  ...KEY_RULES,
  ...RESET_RULES,
  ...BALANCE_RULES,
  ...STYLE_RULES,
];

interface CheckOptions {
  /** Whether to run the style rules too. */
  readonly style?: boolean;
  /** The codes of rules to skip, besides each area's own `rulesOff`. Errors are never skipped. */
  readonly off?: readonly string[];
}

/**
 * Returns the findings in the given areas, in the order of `RULES`. It yields to the event loop as it goes,
 * so builders can keep editing, and an entity may change or be deleted before it is reached.
 */
export async function runChecks(
  { world, dialect }: WorldContext,
  areas: readonly Area[],
  { style = false, off = [] }: CheckOptions = {},
): Promise<Finding[]> {
  const usage = new UsageIndex(world);
  await forEachEntityChunk(world, (entities) => usage.add(entities));
  const byRule = new Map(RULES.map(({ code }) => [code, new Array<Finding>()]));
  const analysis = new WorldAnalysis(world, dialect, usage);
  await analysis.prepareLoadedAreas();
  for (const area of areas) {
    const rules = RULES.filter(
      ({ severity, code }) =>
        severity === 'error' ||
        ((style || severity !== 'style') && !off.includes(code) && !area.rulesOff.includes(code)),
    );
    await forEachChunk(entitiesIn(world, area.id), (entities) => {
      const current = entities.map((it) => world.get(it.kind, idOf(it))).filter((it) => !!it);
      for (const finding of findingsIn(current, rules, { world, dialect }, analysis))
        byRule.get(finding.code)?.push(finding);
    });
  }
  return new Array<Finding>().concat(...byRule.values());
}

function entitiesIn(world: ReadonlyWorld, id: number): Entity[] {
  const area = world.get('area', id);
  return area ? entitiesOf(world.contents(area)) : [];
}
