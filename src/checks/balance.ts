import { MAX_STRING_LENGTH } from '../dialects/rom/limits.js';
import { usualAt } from '../dialects/levels.js';
import { averageOf, type Mob } from '../world/mob.js';
import { numberValue, type Obj } from '../world/object.js';
import { textsOf } from '../world/texts.js';
import type { Rule } from './rule.js';
import type { Entity } from '../world/entity.js';

/** How many times the usual is far from it. Low levels get some slack besides. */
const FACTOR = 4;

/** Like shopkeepers, these are not meant to be fought. */
const NOT_FOUGHT = ['train', 'practice', 'gain', 'healer', 'changer', 'noattack', 'statue'];

interface Figure {
  readonly what: string;
  readonly value: number;
  readonly usual: number;
  readonly slack: number;
  readonly mend: string;
  /** Whether it can be too low as well. */
  readonly hasFloor: boolean;
}

type Usual = ReturnType<typeof usualAt>;

function figuresOfMob(mob: Mob, usual: Usual): Figure[] {
  if (mob.shop || mob.act.some((flag) => NOT_FOUGHT.includes(flag))) return [];
  const [hitPoints, isGrown] = [averageOf(mob.hitDice), mob.level > 5];
  return [
    {
      what: 'average of hit points',
      value: hitPoints,
      usual: usual.hitPoints,
      slack: 50,
      mend: 'autoset',
      hasFloor: isGrown || hitPoints < 1,
    },
    {
      what: 'average damage',
      value: averageOf(mob.damageDice),
      usual: usual.damage,
      slack: 5,
      mend: 'autoset',
      hasFloor: isGrown,
    },
  ];
}

function figuresOfObject(object: Obj, usual: Usual): Figure[] {
  const [count, sides] = [numberValue(object, 'diceCount'), numberValue(object, 'diceSides')];
  return [
    {
      what: 'average damage',
      value: averageOf({ count, sides, bonus: 0 }),
      usual: usual.weaponDamage,
      slack: 0,
      mend: 'autoweapon',
      hasFloor: false,
    },
    {
      what: 'protection',
      value: numberValue(object, 'pierce'),
      usual: usual.protection,
      slack: 3,
      mend: 'autoarmor',
      hasFloor: false,
    },
  ];
}

const offLevel: Rule = {
  code: 'off-level',
  severity: 'warning',
  summary: `Hit points, damage or protection are over ${FACTOR} times the usual for the level, or a mob's are under a quarter.`,
  check(entity, { dialect, survey }, report) {
    if (entity.kind !== 'mob' && entity.kind !== 'object') return;
    const { level } = entity;
    const atLevel = survey.remember('usual', () => usualAt(dialect.levels, level), level);
    const figures =
      entity.kind === 'mob' ? figuresOfMob(entity, atLevel) : figuresOfObject(entity, atLevel);
    for (const { what, value, usual, slack, mend, hasFloor } of figures) {
      if (value > usual * FACTOR + slack || (hasFloor && value < usual / FACTOR))
        report({
          what: `its ${what} is ${Math.round(value)}, where ${Math.round(usual)} is usual at level ${level}`,
          mend,
        });
    }
  },
};

/** A quick look that spares nearly every entity the exact one. No character takes over 3 bytes a unit. */
function mayHaveLongText(entity: Entity, bytes: number): boolean {
  const isLong = (text: string) => text.length * 3 > bytes;
  if ('code' in entity) return isLong(entity.code);
  if (!('description' in entity)) return false;
  const extras = 'extras' in entity && entity.extras.some(({ text }) => isLong(text));
  const exits =
    entity.kind === 'room' &&
    (isLong(entity.nightDescription) ||
      Object.values(entity.exits).some((it) => isLong(it.description)));
  return (
    extras ||
    exits ||
    (entity.kind === 'object' && isLong(entity.action)) ||
    isLong(entity.description)
  );
}

const textTooLong: Rule = {
  code: 'text-too-long',
  severity: 'warning',
  summary: `A text is longer than the ${MAX_STRING_LENGTH} bytes that ROM's editors and some of its commands have room for.`,
  check(entity, { dialect: { editorBufferBytes: bytes } }, report) {
    if (!bytes || 'language' in entity || !mayHaveLongText(entity, bytes)) return;
    for (const { text, place } of textsOf(entity)) {
      if (Buffer.byteLength(text) + text.split('\n').length <= bytes) continue;
      report({
        what: `its ${place} is over ${bytes} bytes, which can crash the game`,
        mend: 'code' in entity ? 'code' : 'desc',
      });
    }
  },
};

export const BALANCE_RULES = [offLevel, textTooLong];
