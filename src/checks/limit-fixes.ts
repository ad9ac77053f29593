// Works out the editor commands that bring a field back within the game's limit.
import type { Dialect } from '../dialects/dialect.js';
import { slotsOf } from '../dialects/vocabulary.js';
import type { Entity } from '../world/entity.js';
import { formatDice, type Dice, type Mob } from '../world/mob.js';
import type { Obj } from '../world/object.js';
import { entryOf, newestFirst } from '../world/schema-parts.js';
import { commandOfField, commandToSet } from './field-commands.js';
import type { LimitViolation } from './limit-violations.js';

export function fixForViolation(
  entity: Entity,
  violation: LimitViolation,
  dialect: Dialect,
): string[] {
  const { path, type, suggestion } = violation;
  const [field = '', at = ''] = path.map(String);
  const specificFix =
    entity.kind === 'mob'
      ? fixForMob(entity, violation)
      : entity.kind === 'object'
        ? fixForObject(entity, violation, dialect)
        : undefined;
  if (specificFix) return specificFix;
  if (field === 'resets') return [`reset ${Number(at) + 1} limit <limit>`];
  if (field === 'script') return [`script ${at} <${at === 'number' ? 'number' : 'text'}>`];
  // Naming a flag again toggles it off, whereas a single word has to be replaced by another.
  const isToggled = Array.isArray(entryOf<unknown>(entity, field));
  return [
    commandToSet(
      entity,
      path,
      type === 'word' && !isToggled ? `<${field}>` : suggestion?.toString(),
    ),
  ];
}

function fixForMob(mob: Mob, { path: [field, at, inner], suggestion = '' }: LimitViolation) {
  switch (field) {
    case 'hitDice':
    case 'manaDice':
    case 'damageDice': {
      const dice = at
        ? { ...mob[field], [at]: suggestion }
        : withMaxRoll(mob[field], Number(suggestion));
      return [`${commandOfField(mob, field)} ${formatDice(dice)}`];
    }
    case 'armor':
      return ['armor <number>'];
    case 'abilities':
      return [at === undefined ? `score ${suggestion} none` : `score ${at} ${suggestion}`];
    case 'triggers':
      return [`delmprog ${newestFirst(mob.triggers, Number(at))}`];
    case 'shop':
      if (at === 'messages') return [`shop says ${inner ?? ''} <text>`];
      return at === 'sells' || at === 'rooms' ? [`shop ${at} <vnum>`] : ['shop remove'];
    default:
      return undefined;
  }
}

/** Shrinks the dice so that their highest roll is at most `max`. */
function withMaxRoll(dice: Dice, max: number): Dice {
  const bonus = Math.min(dice.bonus, Math.max(max - dice.count * dice.sides, max >> 1));
  const count = Math.max(1, Math.min(dice.count, max - bonus));
  return { count, sides: Math.min(dice.sides, Math.floor((max - bonus) / count)), bonus };
}

function fixForObject(
  object: Obj,
  { path: [field, at], type, suggestion }: LimitViolation,
  dialect: Dialect,
) {
  if (field === 'values') {
    const position = slotsOf(dialect, object.type).findIndex((slot) => slot?.name === at);
    return [
      `${position < 0 ? String(at) : `v${position}`} ${type === 'word' ? 'none' : String(suggestion)}`,
    ];
  }
  if (field !== 'affects') return undefined;
  const affect = object.affects[Number(at)];
  if (!affect) return ['delaffect 0'];
  return [
    `delaffect ${newestFirst(object.affects, Number(at))}`,
    ...(affect.where === 'object' ? [`addaffect ${affect.location} ${String(suggestion)}`] : []),
  ];
}
