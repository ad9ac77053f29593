// Converts between nadvsh's class markers and an object's type, wear flags, cost and values. A class
// marker is two characters and a colon at the start of a line of an object's text: `w3:` marks a weapon
// with a bonus of 3, and `fo:` marks food.
import { makeUnchecked } from '../../world/entity.js';
import { numberValue, type Obj } from '../../world/object.js';
import { flagSet } from '../../world/schema-parts.js';
import { wordsOf } from '../../world/wording.js';

/** The key in an object's `kept` for the markers that it was imported with. */
export const KEPT_CLASSES = 'nadvsh.classes';
const MAX_KEPT_CLASSES = 40;

const KNOWN_CLASS =
  /^(w[1-5]|[mo][0-5]|a[1-6]|c[1-9]|[vCDRSWprs]\d|ba|dr|fo|li|mo|mu|ri|sc|te|ob|nh|nf)$/;
export const isKnownClass = (marker: string) => KNOWN_CLASS.test(marker);

/** The item type for each marker, or for its letter if the marker has a digit. The first match wins. */
const TYPE_BY_CLASS = Object.entries({
  mo: 'money',
  w: 'weapon',
  m: 'weapon',
  o: 'weapon',
  a: 'armor',
  W: 'wand',
  R: 'wand',
  D: 'wand',
  S: 'staff',
  p: 'potion',
  s: 'scroll',
  ba: 'container',
  dr: 'drink',
  fo: 'food',
  li: 'light',
  ri: 'jewelry',
  r: 'jewelry',
  te: 'portal',
  c: 'clothing',
  v: 'treasure',
});
/** The marker for each item type whose marker does not depend on the object's values. */
const CLASS_BY_TYPE = new Map(
  Object.entries({
    money: 'mo',
    wand: 'W0',
    staff: 'S0',
    potion: 'p0',
    scroll: 's0',
    container: 'ba',
    drink: 'dr',
    fountain: 'dr',
    food: 'fo',
    pill: 'fo',
    light: 'li',
    portal: 'te',
  }),
);
/** The wear flag for c1 to c9. */
const WEAR_FLAGS = ['head', 'head', 'body', 'body', 'about', 'hands', 'shield', 'legs', 'feet'];
/** The lowest cost for v0 to v9. */
const COST_BANDS = [0, 10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000];
const DAMAGE_PER_BONUS = 4;
const ARMOUR_PER_BONUS = 2;

type ClassFields = Pick<Obj, 'type' | 'wear' | 'cost' | 'values'>;

/**
 * The fields that a list of markers implies. `text` is the object's description, which for money
 * begins with the amount.
 */
export function fieldsOfClasses(classes: readonly string[], text: string): ClassFields {
  const known = classes.filter(isKnownClass);
  const digit = (letter: string) => {
    const found = known.find((it) => it.startsWith(letter) && /\d/.test(it));
    return found === undefined ? undefined : Number(found.charAt(1));
  };
  const has = (key: string) => (key.length > 1 ? known.includes(key) : digit(key) !== undefined);
  const type = TYPE_BY_CLASS.find(([key]) => has(key))?.[1] ?? 'trash';
  const [defence, charges] = [(digit('a') ?? 0) * ARMOUR_PER_BONUS, digit('C') ?? 0];
  const strength = Math.max(1, digit('w') ?? digit('o') ?? digit('m') ?? 0);
  const values = {
    money: { silver: amountInText(text) },
    weapon: { diceCount: strength, diceSides: 2 * DAMAGE_PER_BONUS - 1 },
    armor: { bash: defence, exotic: defence, pierce: defence, slash: defence },
    wand: { charges, maxCharges: charges },
    staff: { charges, maxCharges: charges },
  }[type];
  const wear = [
    !has('nh') && !has('nf') && 'take',
    type === 'weapon' && 'wield',
    (has('ri') || has('r')) && 'finger',
    WEAR_FLAGS[(digit('c') ?? 0) - 1],
  ];
  return {
    type,
    wear: flagSet(wear.flatMap((flag) => (flag ? flag : []))),
    cost: COST_BANDS[digit('v') ?? 0] ?? 0,
    values: Object.fromEntries(Object.entries(values ?? {}).filter(([, value]) => value !== 0)),
  };
}

export const amountInText = (text: string) => Number(/^\d{1,15}(?!\d)/.exec(text)?.[0] ?? 0);
export const valueInSilver = (money: Obj) =>
  Math.max(0, numberValue(money, 'silver') + 100 * numberValue(money, 'gold'));

/** The markers to write for an object: those that it was imported with, corrected for any edits since. */
export function classesOf(object: Obj): string[] {
  const derived = deriveClasses(object);
  const kept = wordsOf(object.kept?.[KEPT_CLASSES] ?? '').filter((it) =>
    /^[a-z][a-z\d]$/i.test(it),
  );
  if (kept.length === 0 || kept.length > MAX_KEPT_CLASSES) return derived;
  const impliedBy = (classes: readonly string[]) =>
    deriveClasses(makeUnchecked('object', { vnum: object.vnum, ...fieldsOfClasses(classes, '') }));
  const impliedByKept = impliedBy(kept);
  const staleMarkers = impliedByKept.filter((it) => !derived.includes(it)).map(withoutDigit);
  const corrected = [
    ...kept.filter((it) => !staleMarkers.includes(withoutDigit(it))),
    ...derived.filter((it) => !impliedByKept.includes(it)),
  ];
  return corrected.length > 0 && impliedBy(corrected).join() === derived.join()
    ? corrected
    : derived;
}

/** A marker without its digit: `v3` and `v6` are both `v`. */
const withoutDigit = (marker: string) => marker.replace(/\d$/, '');

const roundAndClamp = (value: number, min: number, max: number) =>
  Math.min(max, Math.max(min, Math.round(value)));

/** The markers that follow from the object's fields alone. */
function deriveClasses(object: Obj): string[] {
  const { type, wear, cost } = object;
  const value = (name: string) => numberValue(object, name);
  const damage = (value('diceCount') * (value('diceSides') + 1)) / 2;
  const wearDigit = WEAR_FLAGS.findIndex((flag) => wear.includes(flag)) + 1;
  const isRing = wear.includes('finger');
  const isArmour = type === 'armor' && !isRing;
  const band = COST_BANDS.findLastIndex((min) => min <= cost);
  const isValuable = band > 0 || ['treasure', 'gem', 'jewelry'].includes(type);
  const classes = [
    CLASS_BY_TYPE.get(type),
    type === 'weapon' && `w${roundAndClamp(damage / DAMAGE_PER_BONUS, 1, 5)}`,
    ['wand', 'staff'].includes(type) && `C${roundAndClamp(value('charges'), 0, 9)}`,
    isArmour && `a${roundAndClamp(value('pierce') / ARMOUR_PER_BONUS, 1, 6)}`,
    // nadvsh needs a `c` marker on all armour. Body armour is c4, as c3 is clothing for the torso.
    isArmour && [0, 3].includes(wearDigit) ? 'c4' : wearDigit > 0 && `c${wearDigit}`,
    isRing && 'ri',
    isValuable && type !== 'money' && `v${Math.max(0, band)}`,
    !wear.includes('take') && 'nf',
  ].flatMap((marker) => (marker ? marker : []));
  return classes.length > 0 ? classes : ['ob'];
}
