import { usualAt } from '../dialects/levels.js';
import { averageOf } from '../world/mob.js';
import { numberValue } from '../world/object.js';
import { textsOf } from '../world/texts.js';
import type { Fault, Rule } from './rule.js';
import type { Entity } from '../world/entity.js';

/** How many times the usual is far from it. Low levels get some slack besides. */
const FACTOR = 4;

/** Like shopkeepers, these are not meant to be fought. */
const NOT_FOUGHT = ['train', 'practice', 'gain', 'healer', 'changer', 'noattack', 'statue'];

function far(
  what: string,
  value: number,
  usual: number,
  level: number,
  mend: string,
  slack: number,
  lowToo = true,
): Fault[] {
  const isFar = value > usual * FACTOR + slack || (lowToo && value < usual / FACTOR);
  return isFar
    ? [
        {
          what: `its ${what} is ${Math.round(value)}, where ${Math.round(usual)} is usual at level ${level}`,
          mend,
        },
      ]
    : [];
}

const offLevel: Rule = {
  code: 'off-level',
  severity: 'warning',
  summary: `Hit points, damage or protection are over ${FACTOR} times the usual for the level, or a mob's are under a quarter.`,
  check(entity, { dialect, survey }) {
    if (entity.kind !== 'mob' && entity.kind !== 'object') return [];
    if (
      entity.kind === 'mob' &&
      (entity.shop || entity.act.some((flag) => NOT_FOUGHT.includes(flag)))
    )
      return [];
    const { level } = entity;
    const usual = survey.remember(`usual ${level}`, () => usualAt(dialect.levels, level));
    if (entity.kind === 'mob') {
      return [
        ...far(
          'average of hit points',
          averageOf(entity.hitDice),
          usual.hitPoints,
          level,
          'autoset',
          50,
          level > 5 || averageOf(entity.hitDice) < 1,
        ),
        ...far(
          'average damage',
          averageOf(entity.damageDice),
          usual.damage,
          level,
          'autoset',
          5,
          level > 5,
        ),
      ];
    }
    const damage = averageOf({
      count: numberValue(entity, 'diceCount'),
      sides: numberValue(entity, 'diceSides'),
      bonus: 0,
    });
    return [
      ...far('average damage', damage, usual.weaponDamage, level, 'autoweapon', 0, false),
      ...far(
        'protection',
        numberValue(entity, 'pierce'),
        usual.protection,
        level,
        'autoarmor',
        3,
        false,
      ),
    ];
  },
};

/** `MAX_STRING_LENGTH` in stock ROM. */
const GAME_BUFFER = 4608;

/** A quick look that spares nearly every entity the exact one. No character takes over 3 bytes a unit. */
export function mayHaveLongText(entity: Entity, bytes: number): boolean {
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
  summary: `A text is longer than the ${GAME_BUFFER} bytes that ROM's editors and some of its commands have room for.`,
  family: 'rom',
  check: (entity) =>
    (mayHaveLongText(entity, GAME_BUFFER) ? textsOf(entity) : [])
      .filter(({ text }) => Buffer.byteLength(text) + text.split('\n').length > GAME_BUFFER)
      .map(({ place }) => ({
        what: `its ${place} is over ${GAME_BUFFER} bytes, which can crash the game`,
        mend: 'code' in entity ? 'code' : 'desc',
      })),
};

export const BALANCE_RULES = [offLevel, textTooLong];
