// Rules about numbers that are far from the usual for their level, and texts that are too long to edit in
// ROM.
import { typicalAt } from '../../dialects/levels.js';
import { MAX_STRING_LENGTH } from '../../dialects/rom/limits.js';
import { averageRoll, type Mob } from '../../world/mob.js';
import { numberValue, type Obj } from '../../world/object.js';
import { longestTextLength, textsOf } from '../../world/texts.js';
import { commandToSet } from '../field-commands.js';
import type { Rule } from '../rule.js';

/** A number is reported if it is this many times the usual one, plus some slack for low levels. */
const MAX_FACTOR = 4;

/** Mobs with these act flags are not meant to be fought, and neither are shopkeepers. */
const NON_COMBAT_FLAGS = ['train', 'practice', 'gain', 'healer', 'changer', 'noattack', 'statue'];

/** One number of a mob or object, and the usual one for its level. */
interface Stat {
  readonly what: string;
  readonly value: number;
  readonly usual: number;
  readonly slack: number;
  readonly mend: string;
  /** Whether a value that is too low is reported as well. */
  readonly hasMinimum: boolean;
}

type UsualStats = ReturnType<typeof typicalAt>;

function mobStats(mob: Mob, usual: UsualStats): Stat[] {
  if (mob.shop || mob.act.some((flag) => NON_COMBAT_FLAGS.includes(flag))) return [];
  const [hitPoints, isAboveStartingLevels] = [averageRoll(mob.hitDice), mob.level > 5];
  return [
    {
      what: 'average of hit points',
      value: hitPoints,
      usual: usual.hitPoints,
      slack: 50,
      mend: 'autoset',
      hasMinimum: isAboveStartingLevels || hitPoints < 1,
    },
    {
      what: 'average damage',
      value: averageRoll(mob.damageDice),
      usual: usual.damage,
      slack: 5,
      mend: 'autoset',
      hasMinimum: isAboveStartingLevels,
    },
  ];
}

function objectStats(object: Obj, usual: UsualStats): Stat[] {
  const [count, sides] = [numberValue(object, 'diceCount'), numberValue(object, 'diceSides')];
  return [
    {
      what: 'average damage',
      value: averageRoll({ count, sides, bonus: 0 }),
      usual: usual.weaponDamage,
      slack: 0,
      mend: 'autoweapon',
      hasMinimum: false,
    },
    {
      what: 'protection',
      value: numberValue(object, 'pierce'),
      usual: usual.protection,
      slack: 3,
      mend: 'autoarmor',
      hasMinimum: false,
    },
  ];
}

const offLevel: Rule = {
  code: 'off-level',
  severity: 'warning',
  summary: `Hit points, damage or protection are over ${MAX_FACTOR} times the usual for the level, or a mob's are under a quarter.`,
  check(entity, { dialect, analysis }, report) {
    if (entity.kind !== 'mob' && entity.kind !== 'object') return;
    const { level } = entity;
    const atLevel = analysis.memoize('usual', () => typicalAt(dialect.levels, level), level);
    const stats = entity.kind === 'mob' ? mobStats(entity, atLevel) : objectStats(entity, atLevel);
    for (const { what, value, usual, slack, mend, hasMinimum } of stats) {
      if (value > usual * MAX_FACTOR + slack || (hasMinimum && value < usual / MAX_FACTOR))
        report({
          what: `its ${what} is ${Math.round(value)}, where ${Math.round(usual)} is usual at level ${level}`,
          mend,
        });
    }
  },
};

const textTooLong: Rule = {
  code: 'text-too-long',
  severity: 'warning',
  summary: `A text is longer than the ${MAX_STRING_LENGTH} bytes that ROM's editors and some of its commands have room for.`,
  check(entity, { dialect: { editorBufferBytes: bytes } }, report) {
    const isChecked = 'description' in entity || ('code' in entity && !entity.language);
    // A UTF-16 code unit takes at most 3 bytes, so this quick test rules out nearly every entity.
    if (!bytes || !isChecked || longestTextLength(entity) * 3 <= bytes) return;
    for (const { text, place, path } of textsOf(entity)) {
      if (Buffer.byteLength(text) + text.split('\n').length <= bytes) continue;
      report({
        what: `its ${place} is over ${bytes} bytes, which can crash the game`,
        mend: commandToSet(entity, path),
      });
    }
  },
};

export const BALANCE_RULES = [offLevel, textTooLong];
