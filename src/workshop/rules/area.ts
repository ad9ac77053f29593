import { RULES } from '../../checks/check.js';
import { ACCOUNT_NAME_PATTERN, MAX_SECURITY } from '../../world/account.js';
import type { Area } from '../../world/area.js';
import { sameWord } from '../../world/wording.js';
import { LEVEL, optionalLine, symbolsRule } from './parts.js';
import {
  fieldsRule,
  flagsRule,
  importedOnly,
  integerRule,
  lineRule,
  listRule,
  MAX_SHORT,
  nameRule,
  rule,
  unrestricted,
  violation,
  wordRule,
  type EntityRules,
} from './value-rules.js';

export const AREA_SYMBOL_PLACES = ['floors', 'walls', 'empties', 'space'];
export const COORDINATE = integerRule(-MAX_SHORT, MAX_SHORT);

/** Windows takes these for devices, whatever extension follows. */
const DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)\./i;

/**
 * The game and its start script keep other files beside the areas, such as `shutdown.txt`,
 * `startup` and `notes.not`. Each fork has more, but none has an area's extension.
 */
export function whyNotFilename(name: string): string | undefined {
  if (!/^\w[\w-]{0,31}\.(are|zon)$/i.test(name))
    return `A file name is 1 to 32 letters, digits, "-" and "_", followed by ".are" or ".zon". "${name}" is not.`;
  return DEVICE.test(name)
    ? `Windows takes "${name}" for a device, so no file can have that name.`
    : undefined;
}

const builder = rule<string>((name) =>
  ACCOUNT_NAME_PATTERN.test(name) || sameWord(name, 'All')
    ? []
    : violation(name, `"${name}" cannot be a builder's name.`),
);

const builders = rule<readonly string[]>((names, context) => [
  ...listRule(builder).check(names, context),
  ...names
    .filter((name, at) => names.findIndex((it) => sameWord(it, name)) < at)
    .flatMap((name) => violation(`${name} twice`, `${name} is named twice among the builders.`)),
]);

const ruleOff = rule<string>((code) => {
  const found = RULES.find((it) => it.code === code);
  if (!found) return violation(code, `There is no rule "${code}". Type "check rules" for a list.`);
  return found.severity === 'error'
    ? violation(code, `${code} stops the game from booting, so it is always on.`)
    : [];
});

export const AREA_FIELD_RULES = {
  name: lineRule(),
  filename: nameRule(whyNotFilename),
  vnums: unrestricted,
  security: integerRule(0, MAX_SECURITY),
  builders,
  credits: optionalLine,
  authors: lineRule({ optional: true, length: [1, 19] }),
  lowLevel: LEVEL,
  highLevel: LEVEL,
  game: lineRule({ optional: true, length: [4, 4] }),
  world: wordRule('world'),
  continent: integerRule(0, MAX_SHORT),
  coords: fieldsRule<Area['coords']>({ x: COORDINATE, y: COORDINATE }),
  type: wordRule('areatype'),
  finished: unrestricted,
  flags: flagsRule('area'),
  symbols: symbolsRule(AREA_SYMBOL_PLACES),
  rulesOff: listRule(ruleOff),
  age: integerRule(0, MAX_SHORT),
  zone: integerRule(0, MAX_SHORT),
  lifespan: integerRule(0, MAX_SHORT),
  resetMode: unrestricted,
  gameWords: importedOnly,
  elsewhere: importedOnly,
  kept: importedOnly,
} satisfies EntityRules<Area>;
