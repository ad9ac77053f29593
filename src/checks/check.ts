import type { Area } from '../world/area.js';
import { entitiesOf } from '../world/contents.js';
import type { Finding } from '../world/finding.js';
import { BALANCE_RULES } from './balance.js';
import { BOOT_RULES } from './boot.js';
import { KEY_RULES } from './keys.js';
import { LAYOUT_RULES } from './layout.js';
import { POPULATION_RULES } from './population.js';
import { missingVnum, outsideReference } from './references.js';
import { findingsIn, type Rule, type Setting } from './rule.js';
import { STYLE_RULES } from './style.js';
import { Survey } from './survey.js';
import { ZONE_RULES } from './zones.js';
import { programFault } from './programs.js';

/** Errors, then warnings, then style. */
export const RULES: readonly Rule[] = [
  ...BOOT_RULES,
  missingVnum,
  outsideReference,
  programFault,
  ...ZONE_RULES,
  ...LAYOUT_RULES,
  ...KEY_RULES,
  ...POPULATION_RULES,
  ...BALANCE_RULES,
  ...STYLE_RULES,
];

export interface CheckOptions {
  readonly style?: boolean;
  /** The codes of rules to leave out, besides those that each area does. Errors are never left out. */
  readonly off?: readonly string[];
}

/** The findings in some areas, in the order of the rules. */
export function check(
  setting: Setting,
  areas: readonly Area[],
  { style = false, off = [] }: CheckOptions = {},
): Finding[] {
  const survey = new Survey(setting.world, setting.dialect);
  const findings = areas.flatMap((area) => {
    const wanted = ({ severity, code }: Rule) =>
      severity === 'error' ||
      ((style || severity !== 'style') && !off.includes(code) && !area.rulesOff.includes(code));
    return findingsIn(
      entitiesOf(setting.world.contents(area)),
      RULES.filter(wanted),
      setting,
      survey,
    );
  });
  const order = new Map(RULES.map(({ code }, at) => [code, at]));
  return findings.sort((a, b) => (order.get(a.code) ?? 0) - (order.get(b.code) ?? 0));
}
