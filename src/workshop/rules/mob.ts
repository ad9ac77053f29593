import type { Dialect } from '../../dialects/dialect.js';
import { EQUIPMENT_SLOTS } from '../../dialects/eot/index.js';
import { SHOP_MESSAGES, type Armor, type Dice, type Mob, type Shop } from '../../world/mob.js';
import { wordsOf } from '../../world/wording.js';
import { LEVEL, optionalLine, triggers } from './parts.js';
import {
  all,
  either,
  fields,
  flags,
  importedOnly,
  integer,
  line,
  listOf,
  LONG,
  oneOf,
  recordOf,
  rule,
  SHORT,
  unrestricted,
  violation,
  word,
  type EntityRules,
} from './value-rules.js';

export const DICE = {
  count: integer(0, SHORT),
  sides: integer(0, SHORT),
  bonus: integer(-SHORT, SHORT),
};
/** A file holds a tenth of it, rounded, and the game multiplies that back. */
export const ARMOR = integer(-32_000, 32_000);
export const SCORE = integer(-SHORT, SHORT);
export const AIRV_TYPES = ['absorb', 'immunity', 'resistance', 'vulnerability'];
export const AIRV_CLASSES = ['material', 'wclass', 'damtype'];
export const SHOP_SLOTS = 5;

const slots = rule<readonly string[]>(({ length }, { dialect: { shopSlots = Infinity } }) =>
  length > shopSlots
    ? violation('slots', `A shop buys at most ${shopSlots} item types.`, length)
    : [],
);

/** The game hands a message to printf, and refuses one with any other codes. */
const printable = rule<string>((text, { path }) => {
  const hasPrice = ['sold', 'bought'].includes(path.at(-1) ?? '');
  const codes = (text.match(/%.?/g) ?? []).filter((code) => code !== '%%').join('');
  if (['', '%s', ...(hasPrice ? ['%s%d'] : [])].includes(codes)) return [];
  return violation(
    `${path.join()} ${codes}`,
    `That message may hold one %s${hasPrice ? ', and after it one %d' : ''}.`,
  );
});

export const SHOP = {
  buys: all(listOf(either(word('type', ''), word('shoptype'))), slots),
  charges: integer(0, SHORT),
  pays: integer(0, SHORT),
  opens: integer(0, 23),
  closes: integer(0, 23),
  number: integer(0, LONG),
  sells: unrestricted,
  rooms: unrestricted,
  buyWords: listOf(optionalLine),
  messages: recordOf(oneOf(Object.keys(SHOP_MESSAGES)), all(line(), printable)),
  temper: integer(-1, 1),
  flags: flags('shop'),
  refuses: flags('customer'),
  reopens: integer(0, 28),
  recloses: integer(0, 28),
  kept: importedOnly,
};

const dice = fields<Dice>(DICE);

export const MOB = {
  keywords: line(),
  short: line(),
  long: rule<string>((text, context) => line().check(text.replace(/\n$/, ''), context)),
  description: unrestricted,
  race: word('race'),
  sex: word('sex'),
  size: word('size'),
  material: line(),
  clan: optionalLine,
  element1: word('element'),
  element2: word('element'),
  level: LEVEL,
  alignment: integer(-1000, 1000),
  group: integer(0, SHORT),
  hitroll: integer(-1000, 1000),
  hitDice: dice,
  manaDice: dice,
  damageDice: dice,
  attack: word('weapon'),
  armor: fields<Armor>({ pierce: ARMOR, bash: ARMOR, slash: ARMOR, exotic: ARMOR }),
  act: flags('act'),
  affects: flags('affect'),
  offense: flags('off'),
  immune: flags('imm'),
  resist: flags('res'),
  vulnerable: flags('vuln'),
  absorb: flags('absorb'),
  airv: listOf(
    fields<Mob['airv'][number]>({
      type: oneOf(AIRV_TYPES),
      class: oneOf(AIRV_CLASSES),
      thing: line(),
    }),
  ),
  form: flags('form'),
  parts: flags('part'),
  startPosition: word('position'),
  defaultPosition: word('position'),
  wealth: integer(0, LONG),
  experience: integer(0, LONG),
  abilities: recordOf(word('score'), SCORE),
  special: word('spec', ''),
  shop: fields<Shop>(SHOP),
  equipment: recordOf(oneOf(wordsOf(EQUIPMENT_SLOTS)), unrestricted),
  triggers: triggers('mob'),
  kept: importedOnly,
} satisfies EntityRules<Mob>;
