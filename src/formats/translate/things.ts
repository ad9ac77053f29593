// Mobs and objects between ROM and the Circle family. Words that mean the same have the same name
// already, so this is about units, and about what one family says in another way.
import { complaintsAbout } from '../../dialects/circle/objects.js';
import { tableOf, wordIn } from '../../dialects/dialect.js';
import { RACE_FIELDS, type Mob, type RaceField, type Shop } from '../../world/mob.js';
import { numberValue, withValue, wordValue, type Obj, type Value } from '../../world/object.js';
import { entryOf, flagSet } from '../../world/parts.js';
import { sameWord } from '../../world/wording.js';
import type { Passage } from './passage.js';

/** ROM's flags that are act flags in the Circle family. */
const ACTS: readonly (readonly [field: RaceField, flag: string, act: string])[] = [
  ['immune', 'charm', 'no_charm'],
  ['immune', 'summon', 'no_summon'],
  ['offense', 'assist_all', 'helper'],
];

/** The nearest blow, for those that the other family lacks. */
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
const SHORT = 32767;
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
    // ROM works experience out at the kill. This is about what the stock zones give.
    experience: mob.experience || 100 * mob.level ** 2,
    shop: mob.shop && {
      ...mob.shop,
      buys: [...new Set(mob.shop.buys.filter(Boolean).map(nearestType))],
    },
  };
}

export function mobForRom(mob: Mob, { to }: Passage): Mob {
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

/** A ROM shop sells what its keeper carries, wherever that is. What is set and has no place stays, to be reported. */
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

function withValues(object: Obj, values: Record<string, Value>): Obj {
  return Object.entries(values).reduce((it, [name, value]) => withValue(it, name, value), object);
}

/** A value that has no name has no meaning, and its position may have one in the other game. */
function withoutUnnamed(object: Obj, { lose }: Passage): Obj {
  const unnamed = Object.keys(object.values).filter((name) => /^v\d$/.test(name));
  if (unnamed.length > 0) lose(object, 'values that its item type gives no meaning');
  return withValues(object, Object.fromEntries(unnamed.map((name) => [name, 0])));
}

export function objectForCircle(given: Obj, passage: Passage): Obj {
  const object = withoutUnnamed(given, passage);
  const weight = object.weight > 0 ? Math.max(1, Math.round(object.weight / TENTHS)) : 0;
  return withValues(
    { ...object, type: nearestType(object.type), weight },
    valuesForCircle(object, passage),
  );
}

function valuesForCircle(object: Obj, { to }: Passage): Record<string, Value> {
  const value = (name: string) => numberValue(object, name);
  /** Empties a value that says no more than the game assumes. */
  const unless = (name: string, assumed: number) => ({
    [name]: value(name) === assumed ? 0 : value(name),
  });
  switch (object.type) {
    case 'weapon':
      return { attack: nearestAttack(wordValue(object, 'attack')) };
    case 'armor': {
      const pierce = Math.round((value('pierce') + value('bash') + value('slash')) / 3);
      return {
        pierce,
        ...unless('bash', pierce),
        ...unless('slash', pierce),
        ...unless('exotic', pierce),
      };
    }
    case 'money':
      return { coins: value('silver') + SILVER_IN_GOLD * value('gold'), silver: 0, gold: 0 };
    case 'light':
      return { hours: value('hours') === ROM_ENDLESS_LIGHT ? -1 : value('hours') };
    case 'food':
      return unless('fullHours', value('foodHours'));
    case 'container':
      return { ...unless('weightPercent', 100), ...unless('largestItem', value('maxWeight')) };
    case 'fountain': {
      // ROM's never run dry. CircleMUD has no way to say that.
      const plenty = to.format === 'tbamud' ? -1 : SHORT;
      return { capacity: plenty, amount: plenty };
    }
    default:
      return {};
  }
}

export function objectForRom(given: Obj, passage: Passage): Obj {
  const object = withoutUnnamed(given, passage);
  const weighed = { ...object, weight: Math.min(object.weight * TENTHS, SHORT) };
  return withValues(weighed, valuesForRom(object));
}

function valuesForRom(object: Obj): Record<string, Value> {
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

/** The object as a game of the Circle family loads it with no complaint. */
export function acceptable(object: Obj, { to, lose, alter }: Passage): Obj {
  const applies = object.affects.filter(
    ({ location }) => location !== 'none' && wordIn(to, 'apply', location),
  );
  const most = to.limits.fields['object.affects']?.count ?? Infinity;
  const surplus = applies.slice(most);
  if (surplus.length > 0) lose(object, `more than ${most} affects`);
  const trimmed = { ...object, affects: object.affects.filter((it) => !surplus.includes(it)) };
  return complaintsAbout(trimmed, to).reduce<Obj>((it, { change, mended }) => {
    alter(object, change);
    return mended(it);
  }, trimmed);
}

/** The mob with only the scores that the game has keys for. */
export function withKnownScores(mob: Mob, { to, lose }: Passage): Mob {
  const known = Object.entries(mob.abilities).filter(([key]) => {
    const isKnown = tableOf(to, 'score').some(({ name }) => sameWord(name, key));
    if (!isKnown) lose(mob, 'some scores or saving throws');
    return isKnown;
  });
  return { ...mob, abilities: Object.fromEntries(known) };
}
