import { EQUIPMENT_SLOTS } from '../../dialects/eot/index.js';
import { SHOP_MESSAGES, type Armor, type Dice, type Mob, type Shop } from '../../world/mob.js';
import { wordsOf } from '../../world/wording.js';
import { LEVEL, optionalLine, triggersRule } from './parts.js';
import {
  allOf,
  either,
  fieldsRule,
  flagsRule,
  importedOnly,
  integerRule,
  lineRule,
  listRule,
  MAX_LONG,
  MAX_SHORT,
  oneOf,
  recordRule,
  rule,
  unrestricted,
  violation,
  wordRule,
  type EntityRules,
} from './value-rules.js';

export const DICE = {
  count: integerRule(0, MAX_SHORT),
  sides: integerRule(0, MAX_SHORT),
  bonus: integerRule(-MAX_SHORT, MAX_SHORT),
};
/** A file holds a tenth of the armor value, rounded, and the game multiplies it by ten. */
export const ARMOR = integerRule(-32_000, 32_000);
export const SCORE = integerRule(-MAX_SHORT, MAX_SHORT);
export const AIRV_TYPES = ['absorb', 'immunity', 'resistance', 'vulnerability'];
export const AIRV_CLASSES = ['material', 'wclass', 'damtype'];
export const SHOP_SLOTS = 5;

const slots = rule<readonly string[]>(({ length }, { dialect: { shopSlots = Infinity } }) =>
  length > shopSlots
    ? violation('slots', `A shop buys at most ${shopSlots} item types.`, length)
    : [],
);

/** The game passes a shop's message to printf, and rejects one with any other format codes. */
const printfCodes = rule<string>((text, { path }) => {
  const hasPrice = ['sold', 'bought'].includes(path.at(-1) ?? '');
  const codes = (text.match(/%.?/g) ?? []).filter((code) => code !== '%%').join('');
  if (['', '%s', ...(hasPrice ? ['%s%d'] : [])].includes(codes)) return [];
  return violation(
    `${path.join()} ${codes}`,
    `That message may hold one %s${hasPrice ? ', and after it one %d' : ''}.`,
  );
});

export const SHOP_FIELD_RULES = {
  buys: allOf(listRule(either(wordRule('type', ''), wordRule('shoptype'))), slots),
  charges: integerRule(0, MAX_SHORT),
  pays: integerRule(0, MAX_SHORT),
  opens: integerRule(0, 23),
  closes: integerRule(0, 23),
  number: integerRule(0, MAX_LONG),
  sells: unrestricted,
  rooms: unrestricted,
  buyWords: listRule(optionalLine),
  messages: recordRule(oneOf(Object.keys(SHOP_MESSAGES)), allOf(lineRule(), printfCodes)),
  temper: integerRule(-1, 1),
  flags: flagsRule('shop'),
  refuses: flagsRule('customer'),
  reopens: integerRule(0, 28),
  recloses: integerRule(0, 28),
  kept: importedOnly,
};

const dice = fieldsRule<Dice>(DICE);

export const MOB_FIELD_RULES = {
  keywords: lineRule(),
  short: lineRule(),
  long: rule<string>((text, context) => lineRule().check(text.replace(/\n$/, ''), context)),
  description: unrestricted,
  race: wordRule('race'),
  sex: wordRule('sex'),
  size: wordRule('size'),
  material: lineRule(),
  clan: optionalLine,
  element1: wordRule('element'),
  element2: wordRule('element'),
  level: LEVEL,
  alignment: integerRule(-1000, 1000),
  group: integerRule(0, MAX_SHORT),
  hitroll: integerRule(-1000, 1000),
  hitDice: dice,
  manaDice: dice,
  damageDice: dice,
  attack: wordRule('weapon'),
  armor: fieldsRule<Armor>({ pierce: ARMOR, bash: ARMOR, slash: ARMOR, exotic: ARMOR }),
  act: flagsRule('act'),
  affects: flagsRule('affect'),
  offense: flagsRule('off'),
  immune: flagsRule('imm'),
  resist: flagsRule('res'),
  vulnerable: flagsRule('vuln'),
  absorb: flagsRule('absorb'),
  airv: listRule(
    fieldsRule<Mob['airv'][number]>({
      type: oneOf(AIRV_TYPES),
      class: oneOf(AIRV_CLASSES),
      thing: lineRule(),
    }),
  ),
  form: flagsRule('form'),
  parts: flagsRule('part'),
  startPosition: wordRule('position'),
  defaultPosition: wordRule('position'),
  wealth: integerRule(0, MAX_LONG),
  experience: integerRule(0, MAX_LONG),
  abilities: recordRule(wordRule('score'), SCORE),
  special: wordRule('spec', ''),
  shop: fieldsRule<Shop>(SHOP_FIELD_RULES),
  equipment: recordRule(oneOf(wordsOf(EQUIPMENT_SLOTS)), unrestricted),
  triggers: triggersRule('mob'),
  kept: importedOnly,
} satisfies EntityRules<Mob>;
