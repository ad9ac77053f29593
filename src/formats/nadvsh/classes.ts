// Class markers, and what they mean for an object.
import { assembled } from '../../world/entity.js';
import { numberValue, type Obj } from '../../world/object.js';
import { flagSet } from '../../world/parts.js';
import { wordsOf } from '../../world/wording.js';

export const KEPT_CLASSES = 'nadvsh.classes';
const MOST_KEPT = 40;

const KNOWN =
  /^(w[1-5]|[mo][0-5]|a[1-6]|c[1-9]|[vCDRSWprs]\d|ba|dr|fo|li|mo|mu|ri|sc|te|ob|nh|nf)$/;
export const isKnownClass = (marker: string) => KNOWN.test(marker);

/** By a marker, or by its letter if it has a digit. The first that an object has gives its type. */
const TYPES = Object.entries({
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
const PLAIN_CLASSES = new Map(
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
const WORN = ['head', 'head', 'body', 'body', 'about', 'hands', 'shield', 'legs', 'feet'];
/** The least cost of v0 to v9. */
const BANDS = [0, 10, 30, 100, 300, 1000, 3000, 10_000, 30_000, 100_000];
const DAMAGE_A_STEP = 4;
const ARMOUR_A_STEP = 2;

type Meaning = Pick<Obj, 'type' | 'wear' | 'cost' | 'values'>;

/** `text` is the object's description, which for money begins with the amount. */
export function meaningOf(classes: readonly string[], text: string): Meaning {
  const known = classes.filter(isKnownClass);
  const digit = (letter: string) => {
    const found = known.find((it) => it.startsWith(letter) && /\d/.test(it));
    return found === undefined ? undefined : Number(found.charAt(1));
  };
  const has = (key: string) => (key.length > 1 ? known.includes(key) : digit(key) !== undefined);
  const type = TYPES.find(([key]) => has(key))?.[1] ?? 'trash';
  const [defence, charges] = [(digit('a') ?? 0) * ARMOUR_A_STEP, digit('C') ?? 0];
  const strength = Math.max(1, digit('w') ?? digit('o') ?? digit('m') ?? 0);
  const values = {
    money: { silver: amountIn(text) },
    weapon: { diceCount: strength, diceSides: 2 * DAMAGE_A_STEP - 1 },
    armor: { bash: defence, exotic: defence, pierce: defence, slash: defence },
    wand: { charges, maxCharges: charges },
    staff: { charges, maxCharges: charges },
  }[type];
  const wear = [
    !has('nh') && !has('nf') && 'take',
    type === 'weapon' && 'wield',
    (has('ri') || has('r')) && 'finger',
    WORN[(digit('c') ?? 0) - 1],
  ];
  return {
    type,
    wear: flagSet(wear.flatMap((flag) => (flag ? flag : []))),
    cost: BANDS[digit('v') ?? 0] ?? 0,
    values: Object.fromEntries(Object.entries(values ?? {}).filter(([, value]) => value !== 0)),
  };
}

export const amountIn = (text: string) => Number(/^\d{1,15}(?!\d)/.exec(text)?.[0] ?? 0);
export const amountOf = (money: Obj) =>
  Math.max(0, numberValue(money, 'silver') + 100 * numberValue(money, 'gold'));

/** The markers that it was imported with, but for those that an edit has made untrue. */
export function classesOf(object: Obj): string[] {
  const own = derived(object);
  const kept = wordsOf(object.kept?.[KEPT_CLASSES] ?? '').filter((it) =>
    /^[a-z][a-z\d]$/i.test(it),
  );
  if (kept.length === 0 || kept.length > MOST_KEPT) return own;
  const implied = (classes: readonly string[]) =>
    derived(assembled('object', { vnum: object.vnum, ...meaningOf(classes, '') }));
  const was = implied(kept);
  const stale = was.filter((it) => !own.includes(it)).map(familyOf);
  const mended = [
    ...kept.filter((it) => !stale.includes(familyOf(it))),
    ...own.filter((it) => !was.includes(it)),
  ];
  return mended.length > 0 && implied(mended).join() === own.join() ? mended : own;
}

/** `v3` and `v6` are of one family. */
const familyOf = (marker: string) => marker.replace(/\d$/, '');

const step = (value: number, least: number, most: number) =>
  Math.min(most, Math.max(least, Math.round(value)));

function derived(object: Obj): string[] {
  const { type, wear, cost } = object;
  const value = (name: string) => numberValue(object, name);
  const damage = (value('diceCount') * (value('diceSides') + 1)) / 2;
  const place = WORN.findIndex((flag) => wear.includes(flag)) + 1;
  const isRing = wear.includes('finger');
  const isArmour = type === 'armor' && !isRing;
  const band = BANDS.findLastIndex((least) => least <= cost);
  const isValuable = band > 0 || ['treasure', 'gem', 'jewelry'].includes(type);
  const classes = [
    PLAIN_CLASSES.get(type),
    type === 'weapon' && `w${step(damage / DAMAGE_A_STEP, 1, 5)}`,
    ['wand', 'staff'].includes(type) && `C${step(value('charges'), 0, 9)}`,
    isArmour && `a${step(value('pierce') / ARMOUR_A_STEP, 1, 6)}`,
    // Armour must say where it is worn, and that for the body has a class of its own.
    isArmour && [0, 3].includes(place) ? 'c4' : place > 0 && `c${place}`,
    isRing && 'ri',
    isValuable && type !== 'money' && `v${Math.max(0, band)}`,
    !wear.includes('take') && 'nf',
  ].flatMap((marker) => (marker ? marker : []));
  return classes.length > 0 ? classes : ['ob'];
}
