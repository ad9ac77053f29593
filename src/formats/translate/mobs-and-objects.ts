// Translates mobs and objects between ROM and the Circle family. Words with the same meaning already
// have the same name, so this converts units, and whatever the two families express differently.
import { objectLoadErrors } from '../../dialects/circle/objects.js';
import { tableOf, wordIn } from '../../dialects/dialect.js';
import { RACE_FIELDS, type Mob, type RaceField, type Shop } from '../../world/mob.js';
import {
  numberValue,
  withValue,
  wordValue,
  type Obj,
  type ObjectValue,
} from '../../world/object.js';
import { entryOf, flagSet } from '../../world/schema-parts.js';
import { sameWord } from '../../world/wording.js';
import type { TranslationContext } from './context.js';

/** ROM's flags that are act flags in the Circle family. */
const ACTS: readonly (readonly [field: RaceField, flag: string, act: string])[] = [
  ['immune', 'charm', 'no_charm'],
  ['immune', 'summon', 'no_summon'],
  ['offense', 'assist_all', 'helper'],
];

/** The closest attack in the other family, for each attack that it lacks. */
const ATTACKS: Readonly<Record<string, string>> = {
  slice: 'slash',
  cleave: 'slash',
  chop: 'slash',
  scratch: 'claw',
  peck: 'pierce',
  peckb: 'pound',
  thrust: 'pierce',
  beating: 'thrash',
  smash: 'crush',
  thwack: 'bludgeon',
  charge: 'pound',
  slap: 'punch',
  chomp: 'bite',
  shbite: 'bite',
  flbite: 'bite',
  frbite: 'bite',
  acbite: 'bite',
  bludgeon: 'thwack',
  maul: 'claw',
  thrash: 'beating',
};

const WEAPON_CLASSES: Readonly<Record<string, string>> = {
  slash: 'sword',
  pierce: 'dagger',
  stab: 'dagger',
  sting: 'dagger',
  whip: 'whip',
  bludgeon: 'mace',
  crush: 'mace',
  pound: 'mace',
  maul: 'mace',
  thrash: 'flail',
};

/** ROM's item types that are used just like one of the Circle family's. */
const TYPES: Readonly<Record<string, string>> = {
  pill: 'potion',
  gem: 'treasure',
  jewelry: 'treasure',
  room_key: 'key',
};

const SILVER_IN_GOLD = 100;
const TENTHS = 10;
const MAX_INT16 = 32767;
const ROM_ENDLESS_LIGHT = 999;

const nearestAttack = (attack: string) => entryOf(ATTACKS, attack) ?? attack;
const nearestType = (type: string) => entryOf(TYPES, type) ?? type;
const without = (flags: readonly string[], flag: string) => flags.filter((it) => it !== flag);

export function mobForCircle(mob: Mob): Mob {
  const moved = ACTS.reduce(
    (it, [field, flag, act]) =>
      it[field].includes(flag)
        ? { ...it, [field]: without(it[field], flag), act: flagSet([...it.act, act]) }
        : it,
    mob,
  );
  return {
    ...moved,
    attack: nearestAttack(mob.attack),
    // ROM computes experience at the kill. This formula gives about what Circle's stock zones do.
    experience: mob.experience || 100 * mob.level ** 2,
    shop: mob.shop && {
      ...mob.shop,
      buys: [...new Set(mob.shop.buys.filter(Boolean).map(nearestType))],
    },
  };
}

export function mobForRom(mob: Mob, { to }: TranslationContext): Mob {
  const moved = ACTS.reduce(
    (it, [field, flag, act]) =>
      it.act.includes(act)
        ? { ...it, act: without(it.act, act), [field]: [...it[field], flag] }
        : it,
    mob,
  );
  const ofRace = wordIn(to, 'race', mob.race)?.flags;
  return {
    ...moved,
    ...Object.fromEntries(
      RACE_FIELDS.map((field) => [field, flagSet([...moved[field], ...(ofRace?.[field] ?? [])])]),
    ),
    attack: nearestAttack(mob.attack),
    manaDice: { count: 1, sides: 1, bonus: 99 },
    shop: mob.shop && shopForRom(mob.shop),
  };
}

/**
 * A ROM shop sells what its keeper carries, wherever the keeper is, so the products and rooms are
 * dropped. Other settings that ROM lacks stay if they are set, so that they are reported as lost.
 */
function shopForRom({
  number,
  sells,
  rooms,
  temper,
  flags,
  refuses,
  reopens,
  recloses,
  ...shop
}: Shop): Shop {
  return {
    ...shop,
    closes: Math.min(shop.closes, 23),
    ...(flags?.length && { flags }),
    ...(refuses?.length && { refuses }),
    ...(recloses && { reopens, recloses }),
  };
}

function withValues(object: Obj, values: Record<string, ObjectValue>): Obj {
  return Object.entries(values).reduce((it, [name, value]) => withValue(it, name, value), object);
}

/**
 * Clears the values that the item type gives no meaning, as their positions may have one in the other
 * game.
 */
function withoutUnnamed(object: Obj, { reportLoss }: TranslationContext): Obj {
  const unnamed = Object.keys(object.values).filter((name) => /^v\d$/.test(name));
  if (unnamed.length > 0) reportLoss(object, 'values that its item type gives no meaning');
  return withValues(object, Object.fromEntries(unnamed.map((name) => [name, 0])));
}

export function objectForCircle(given: Obj, context: TranslationContext): Obj {
  const object = withoutUnnamed(given, context);
  const weight = object.weight > 0 ? Math.max(1, Math.round(object.weight / TENTHS)) : 0;
  return withValues(
    { ...object, type: nearestType(object.type), weight },
    valuesForCircle(object, context),
  );
}

function valuesForCircle(object: Obj, { to }: TranslationContext): Record<string, ObjectValue> {
  const value = (name: string) => numberValue(object, name);
  /** Clears a value that equals what the game assumes, so that it is not reported as lost. */
  const clearIfEqual = (name: string, assumed: number) => ({
    [name]: value(name) === assumed ? 0 : value(name),
  });
  switch (object.type) {
    case 'weapon':
      return { attack: nearestAttack(wordValue(object, 'attack')) };
    case 'armor': {
      const pierce = Math.round((value('pierce') + value('bash') + value('slash')) / 3);
      return {
        pierce,
        ...clearIfEqual('bash', pierce),
        ...clearIfEqual('slash', pierce),
        ...clearIfEqual('exotic', pierce),
      };
    }
    case 'money':
      return { coins: value('silver') + SILVER_IN_GOLD * value('gold'), silver: 0, gold: 0 };
    case 'light':
      return { hours: value('hours') === ROM_ENDLESS_LIGHT ? -1 : value('hours') };
    case 'food':
      return clearIfEqual('fullHours', value('foodHours'));
    case 'container':
      return {
        ...clearIfEqual('weightPercent', 100),
        ...clearIfEqual('largestItem', value('maxWeight')),
      };
    case 'fountain': {
      // ROM's fountains never run dry. tbaMUD writes that as -1, and CircleMUD cannot express it.
      const endlessAmount = to.format === 'tbamud' ? -1 : MAX_INT16;
      return { capacity: endlessAmount, amount: endlessAmount };
    }
    default:
      return {};
  }
}

export function objectForRom(given: Obj, context: TranslationContext): Obj {
  const object = withoutUnnamed(given, context);
  const weighed = { ...object, weight: Math.min(object.weight * TENTHS, MAX_INT16) };
  return withValues(weighed, valuesForRom(object));
}

function valuesForRom(object: Obj): Record<string, ObjectValue> {
  const value = (name: string) => numberValue(object, name);
  const attack = wordValue(object, 'attack');
  switch (object.type) {
    case 'weapon':
      return { attack: nearestAttack(attack), class: entryOf(WEAPON_CLASSES, attack) ?? '' };
    case 'armor':
      return { bash: value('pierce'), slash: value('pierce'), exotic: value('pierce') };
    case 'money':
      return { silver: value('coins'), coins: 0 };
    case 'food':
      return { fullHours: value('foodHours') };
    case 'container':
      return { largestItem: value('maxWeight'), weightPercent: 100 };
    default:
      return {};
  }
}

/** Changes the object so that a game of the Circle family loads it without logging an error. */
export function withoutLoadErrors(
  object: Obj,
  { to, reportLoss, reportChange }: TranslationContext,
): Obj {
  const applies = object.affects.filter(
    ({ location }) => location !== 'none' && wordIn(to, 'apply', location),
  );
  const maxAffects = to.limits.fields['object.affects']?.count ?? Infinity;
  const surplus = applies.slice(maxAffects);
  if (surplus.length > 0) reportLoss(object, `more than ${maxAffects} affects`);
  const trimmed = { ...object, affects: object.affects.filter((it) => !surplus.includes(it)) };
  return objectLoadErrors(trimmed, to).reduce<Obj>((it, { change, applyFix }) => {
    reportChange(object, change);
    return applyFix(it);
  }, trimmed);
}

/** The mob with only the scores that the game has keys for. */
export function withKnownScores(mob: Mob, { to, reportLoss }: TranslationContext): Mob {
  const known = Object.entries(mob.abilities).filter(([key]) => {
    const isKnown = tableOf(to, 'score').some(({ name }) => sameWord(name, key));
    if (!isKnown) reportLoss(mob, 'some scores or saving throws');
    return isKnown;
  });
  return { ...mob, abilities: Object.fromEntries(known) };
}
