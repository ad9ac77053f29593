// Reads Merc's mobs and objects, which ROM calls #MOBOLD and #OBJOLD. The games work out most of their
// figures from a level. This file does the same, with the results that ROM gets as it loads them.
import { wordIn } from '../../dialects/dialect.js';
import { makeUnchecked, type Entity } from '../../world/entity.js';
import type { Dice, Mob, RaceField } from '../../world/mob.js';
import { numberValue, withValue, type Obj, type ObjectValue } from '../../world/object.js';
import { flagSet } from '../../world/schema-parts.js';
import { wordsOf } from '../../world/wording.js';
import { PROVISIONAL_AREA_ID } from '../provisional-area.js';
import type { SectionEntry } from './entries.js';
import { readObjectEntries, slotsInFile, valueOfNumber } from './objects.js';
import type { RomInput } from './record.js';

/** Four texts, then flags, flags, alignment and the letter S. */
export const OLD_MOB = /(?:[^~]*~){4}\s*[^\s~]+\s+[^\s~]+\s+[-+]?\d+\s+S\s/y;
/** Four texts, a type by its number, two sets of flags, and only seven more numbers. */
export const OLD_OBJECT = /(?:[^~]*~){4}\s*\d+\s+\S+\s+\S+\s+(?:[-+\d|]+\s+){7}[#AE]/y;

const SLEEPING = 4;
const ATTACKS = ['slash', 'pound', 'pierce'];

/** Dice whose highest roll is `top`, with about `spread` of it left to chance. */
function diceFor(top: number, spread: number, perDie: number, maxDice: number): Dice {
  const count = Math.min(Math.trunc(spread / perDie) + 1, maxDice);
  const sides = Math.max(2, Math.trunc(spread / count));
  return { count, sides, bonus: Math.max(0, Math.trunc(top - count * sides)) };
}

export function readOldMob({ scan, words }: RomInput, vnum: number): Mob {
  const [keywords, short, long, description] = [
    'keywords',
    'short description',
    'long description',
    'description',
  ].map((what) => scan.string(what));
  const act = words.readFlags('act', scan.flags('act flags'));
  const affects = words.readFlags('affect', scan.flags('affect flags'));
  const alignment = scan.number('alignment');
  scan.letter('S after the alignment', 'S');
  const level = Math.max(0, scan.number('level'));
  for (const unused of ['hitroll', 'armour class']) scan.number(unused);
  for (const unused of ['hit dice', 'damage dice']) scan.dice(unused);
  const wealth = Math.trunc(scan.number('gold') / 2000);
  scan.number('experience');
  const position = (what: string) => {
    const code = scan.number(what);
    return code < SLEEPING ? 'standing' : words.readCode('position', code);
  };

  const namedRace = wordIn(words.dialect, 'race', wordsOf(keywords ?? '')[0]?.toLowerCase() ?? '');
  const race = namedRace ?? wordIn(words.dialect, 'race', 'human');
  const raceFlagsPlus = (field: RaceField, ...more: string[]) =>
    flagSet([...(race?.flags[field] ?? []), ...more]);
  const armor = (at32: number) => Math.round((100 + (level * (at32 - 100)) / 32) / 10) * 10 + 0;
  return makeUnchecked('mob', {
    vnum,
    area: PROVISIONAL_AREA_ID,
    triggers: [],
    keywords,
    short,
    long,
    description,
    race: race?.name ?? 'unique',
    act: raceFlagsPlus('act', 'npc', 'warrior', ...act),
    affects: raceFlagsPlus('affects', ...affects),
    offense: raceFlagsPlus(
      'offense',
      'dodge',
      'disarm',
      'trip',
      namedRace ? 'assist_race' : 'assist_vnum',
    ),
    immune: raceFlagsPlus('immune'),
    resist: raceFlagsPlus('resist'),
    vulnerable: raceFlagsPlus('vulnerable'),
    form: raceFlagsPlus('form'),
    parts: raceFlagsPlus('parts'),
    alignment,
    level,
    hitDice: diceFor(level * (8 + level) * 0.9, Math.trunc((level * level * 27) / 40), 40, 10),
    manaDice: { count: level, sides: 10, bonus: 100 },
    damageDice: diceFor((level * 9) / 4, Math.trunc((level * 7) / 4), 8, 5),
    // The game picks the attack at random. Using the vnum gives as much variety, and is repeatable.
    attack: ATTACKS[vnum % ATTACKS.length],
    armor: { pierce: armor(-100), bash: armor(-100), slash: armor(-100), exotic: armor(0) },
    wealth,
    startPosition: position('start position'),
    defaultPosition: position('default position'),
    sex: words.readCode('sex', scan.number('sex')),
    size: 'medium',
    material: 'none',
  });
}

export function readOldObject(input: RomInput, vnum: number): Obj {
  const { scan, words } = input;
  const [keywords, short, long] = [
    'keywords',
    'short description',
    'long description',
    'action description',
  ].map((what) => scan.string(what));
  let object = makeUnchecked('object', {
    vnum,
    area: PROVISIONAL_AREA_ID,
    affects: [],
    extras: [],
    keywords,
    short,
    long,
    material: '',
    type: words.readCode('type', scan.number('item type')),
    extra: words.readFlags('extra', scan.flags('extra flags')),
    wear: words.readFlags('wear', scan.flags('wear flags')),
  });
  for (const [position, slot] of slotsInFile(words, object.type).slice(0, 4).entries())
    object = withValue(object, slot.name, valueOfNumber(words, slot, scan.number(`v${position}`)));
  object.weight = scan.number('weight');
  for (const unused of ['cost', 'rent']) scan.number(unused);
  return readObjectEntries(input, object);
}

/** The level of what a shop sells, by its type. */
const SHOP_LEVELS: Readonly<Record<string, number>> = {
  pill: 5,
  potion: 5,
  scroll: 10,
  armor: 10,
  weapon: 10,
  wand: 15,
  treasure: 15,
  staff: 20,
};

/**
 * Gives each old object the lowest level that any reset in its file implies, and values and a cost to
 * match.
 */
export function withOldObjectLevels(
  members: readonly Entity[],
  entries: readonly SectionEntry[],
  old: ReadonlySet<number>,
): Entity[] {
  const mobs = new Map(members.flatMap((it) => (it.kind === 'mob' ? [[it.vnum, it]] : [])));
  const objects = new Map(members.flatMap((it) => (it.kind === 'object' ? [[it.vnum, it]] : [])));
  const keepers = new Set(entries.flatMap((it) => (it.type === 'shop' ? it.mob : [])));
  const levels = new Map<number, number>();
  let mob: Mob | undefined;
  for (const reset of entries.flatMap((it) => (it.type === 'reset' ? it.reset : []))) {
    if (reset.type === 'mob') mob = mobs.get(reset.mob);
    if (!('object' in reset) || !mob) continue;
    const level =
      reset.type === 'put'
        ? (levels.get(reset.container) ?? 0)
        : reset.type === 'object'
          ? mob.level - 2
          : keepers.has(mob.vnum)
            ? (SHOP_LEVELS[objects.get(reset.object)?.type ?? ''] ?? 0)
            : mob.level;
    if (level > 0) levels.set(reset.object, Math.min(level, levels.get(reset.object) ?? level));
  }
  return members.map((it) =>
    it.kind === 'object' && old.has(it.vnum) ? atLevel(it, levels.get(it.vnum) ?? 0) : it,
  );
}

function atLevel(object: Obj, level: number): Obj {
  const diceCount = Math.min(Math.trunc(level / 4) + 1, 5);
  const protection = Math.trunc(level / 5) + 3;
  const charges = { charges: numberValue(object, 'maxCharges') };
  const isTwoHanded = /\b(two|claymore)\b/i.test(object.keywords);
  const figures: Record<string, Record<string, ObjectValue>> = {
    weapon: {
      diceCount,
      diceSides: Math.trunc((level + 7) / diceCount),
      weaponFlags: isTwoHanded ? ['twohands'] : [],
    },
    armor: { pierce: protection, bash: protection, slash: protection },
    wand: charges,
    staff: charges,
  };
  return Object.entries(figures[object.type] ?? {}).reduce<Obj>(
    (it, [name, value]) => withValue(it, name, value),
    { ...object, level, cost: 10 * level },
  );
}
