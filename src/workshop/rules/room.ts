import type { Dialect } from '../../dialects/dialect.js';
import { expandExitName } from '../../world/directions.js';
import type { Exit, Fount, Room, Shades } from '../../world/room.js';
import { MAX_VNUM } from '../../world/schema-parts.js';
import { extrasRule, optionalLine, symbolsRule, triggersRule } from './parts.js';
import { resetsRule } from './resets.js';
import {
  allOf,
  chooseRule,
  fieldsRule,
  flagsRule,
  importedOnly,
  integerRule,
  lineRule,
  MAX_SHORT,
  nameRule,
  recordRule,
  rule,
  unrestricted,
  violation,
  wordRule,
  type EntityRules,
} from './value-rules.js';

const SIDES = ['no', 'ne', 'ea', 'se', 'so', 'sw', 'we', 'nw'];
export const ROOM_SYMBOL_PLACES = [
  ...['floors', ...SIDES.map((side) => `f${side}`), 'mid'],
  ...['walls', ...SIDES.map((side) => `w${side}`)],
  ...['empty', ...SIDES, 'space'],
];

export const FLAGS_NEEDING_DOOR = ['closed', 'locked'];
export const FOUNT_LEANING = integerRule(-2, 2);

export const rateRuleFor = ({ minRate }: Pick<Dialect, 'minRate'>) => integerRule(minRate, 10_000);
const rate = chooseRule<number>((_, { dialect }) => rateRuleFor(dialect));

export function whyNotExitName(name: string): string | undefined {
  if (!/^\p{L}[\p{L}\d_-]{0,29}$/u.test(name))
    return "An exit's keyword is one word of up to 30 letters and digits.";
  return name === expandExitName(name)
    ? undefined
    : `Write the exit "${name}" as "${expandExitName(name)}".`;
}

const doorIfShut = rule<readonly string[]>((names) =>
  !names.includes('door') && names.some((it) => FLAGS_NEEDING_DOOR.includes(it))
    ? violation('no door', 'An exit that is "closed" or "locked" needs "door" too.')
    : [],
);

const exit = fieldsRule<Exit>({
  to: unrestricted,
  flags: allOf(flagsRule('exit'), doorIfShut),
  key: integerRule(-1, MAX_VNUM),
  keywords: optionalLine,
  description: unrestricted,
  kept: importedOnly,
});

export const ROOM_FIELD_RULES = {
  name: lineRule(),
  description: unrestricted,
  nightDescription: unrestricted,
  sector: wordRule('sector', 'inside'),
  flags: flagsRule('room'),
  healRate: rate,
  manaRate: rate,
  moveRate: rate,
  danger: integerRule(0, MAX_SHORT),
  fount: fieldsRule<Fount>({
    frequency: wordRule('fount'),
    order: FOUNT_LEANING,
    positive: FOUNT_LEANING,
  }),
  shades: fieldsRule<Shades>({ density: wordRule('density'), power: wordRule('power') }),
  clan: wordRule('clan', ''),
  owner: optionalLine,
  symbols: symbolsRule(ROOM_SYMBOL_PLACES),
  exits: recordRule(nameRule(whyNotExitName), exit),
  extras: extrasRule,
  resets: resetsRule,
  triggers: triggersRule('room'),
  kept: importedOnly,
} satisfies EntityRules<Room>;
