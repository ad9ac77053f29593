// The Circle family's item types, and what its games demand of their values.
import { numberValue, withValue, wordValue, type Obj } from '../../world/object.js';
import type { Extra } from '../../world/schema-parts.js';
import { wordsOf } from '../../world/wording.js';
import { wordIn, type Dialect } from '../dialect.js';
import { chargeSlots, liquidSlots, numberedType as type, poisonedSlot, slot } from '../notation.js';

const MAX_SPELL_LEVEL = 34;

const level = slot.number('spellLevel', 'Spell level', 0, MAX_SPELL_LEVEL);
const spells = [level, ...[1, 2, 3].map((n) => slot.word(`spell${n}`, `Spell ${n}`, 'spells'))];
const charged = [level, ...chargeSlots];

const common = [
  type(1, 'light', null, null, slot.number('hours', 'Hours (-1 is endless)', -1)),
  type(2, 'scroll', ...spells),
  type(3, 'wand', ...charged),
  type(4, 'staff', ...charged),
  type(
    5,
    'weapon',
    null,
    slot.number('diceCount', 'Number of dice', 0),
    slot.number('diceSides', 'Sides of the dice', 0),
    slot.word('attack', 'Attack', 'weapon', 'none'),
  ),
  type(8, 'treasure'),
  type(9, 'armor', slot.number('pierce', 'Armour')),
  type(10, 'potion', ...spells),
  type(11, 'clothing|worn'),
  type(12, 'other'),
  type(13, 'trash'),
  type(
    15,
    'container',
    slot.number('maxWeight', 'Most weight', -1),
    slot.flags('lid', 'Container flags', 'container'),
    slot.vnum('key', 'Key'),
  ),
  type(16, 'note'),
  type(17, 'drink|liq_container|drinkcon', ...liquidSlots),
  type(18, 'key'),
  type(19, 'food', slot.number('foodHours', 'Food hours', 0), null, null, poisonedSlot),
  type(20, 'money', slot.number('coins', 'Coins', 0)),
  type(21, 'pen'),
  type(22, 'boat'),
  type(23, 'fountain', ...liquidSlots),
];

export const circleTypes = [
  ...common,
  type(6, 'fire_weapon'),
  type(7, 'missile'),
  type(14, 'trap'),
];
export const tbamudTypes = [
  ...common,
  type(6, 'furniture', slot.number('people', 'Most people', 0)),
];

/** The keyword for each liquid, by its number. */
const DRINK_KEYWORDS = wordsOf(
  'water beer wine ale ale whisky lemonade firebreather local juice milk tea coffee blood salt water',
);

interface ObjectLoadError {
  readonly what: string;
  /** The oedit command that fixes it. */
  readonly mend: string;
  /** What the fix changes, as a phrase for a report. */
  readonly change: string;
  readonly applyFix: (object: Obj) => Obj;
}

/** The errors that the game logs about an object as it loads it, each with a fix. */
export function objectLoadErrors(object: Obj, dialect: Dialect): ObjectLoadError[] {
  const checks = dialect.loader.objectChecks;
  if (!checks) return [];
  const errors: ObjectLoadError[] = [];
  const checkRange = (name: string, position: number, what: string, low: number, high: number) => {
    const value = numberValue(object, name);
    const nearest = Math.max(low, Math.min(value, high));
    if (nearest === value) return;
    errors.push({
      what: `its ${what} is ${value}, and the game takes ${value < low ? 'at least' : 'at most'} ${nearest}`,
      mend: `v${position} ${nearest}`,
      change: `the ${what} was brought within the game's limit`,
      applyFix: (it) => withValue(it, name, nearest),
    });
  };
  for (const field of ['weight', 'rent'] as const) {
    if (object[field] < 0)
      errors.push({
        what: `its ${field} is below 0`,
        mend: `${field} 0`,
        change: `a ${field} below 0 became 0`,
        applyFix: (it) => ({ ...it, [field]: 0 }),
      });
  }
  if ('spellLevel' in object.values) checkRange('spellLevel', 0, 'spell level', 0, MAX_SPELL_LEVEL);
  if (object.type === 'wand' || object.type === 'staff')
    checkRange('charges', 2, 'number of charges', -Infinity, numberValue(object, 'maxCharges'));
  if (object.type === 'drink' || object.type === 'fountain') {
    const capacity = numberValue(object, 'capacity');
    if (capacity > 0 || !checks.allowsEndlessDrinks)
      checkRange('amount', 1, 'amount of liquid', -Infinity, capacity);
  }
  if (object.type === 'furniture')
    checkRange('v1', 1, 'v1', -Infinity, numberValue(object, 'people'));
  if (
    object.type === 'drink' &&
    !DRINK_KEYWORDS.includes(object.keywords.toLowerCase().split(' ').at(-1) ?? '')
  ) {
    const code = wordIn(dialect, 'liquid', wordValue(object, 'liquid'))?.code ?? 0;
    const keywords = `${object.keywords.trim()} ${DRINK_KEYWORDS[code] ?? 'water'}`;
    errors.push({
      what: "its last keyword is no liquid's name",
      mend: `name ${keywords}`,
      change: "the liquid's name became the last keyword",
      applyFix: (it) => ({ ...it, keywords }),
    });
  }
  const keywords = wordsOf(object.keywords.toLowerCase());
  const hides = ({ keywords: others }: Extra) =>
    wordsOf(others.toLowerCase()).some((it) => keywords.includes(it));
  const hiding = checks.rejectsHiddenNotes && object.type === 'note' && object.extras.find(hides);
  if (hiding) {
    errors.push({
      what: 'it is a note, and an extra description has one of its keywords',
      mend: `ed delete ${wordsOf(hiding.keywords)[0] ?? ''}`,
      change: "an extra description with the note's own keyword became its text",
      applyFix: (it) => ({
        ...it,
        action: it.action || hiding.text,
        extras: it.extras.filter((extra) => !hides(extra)),
      }),
    });
  }
  return errors;
}
