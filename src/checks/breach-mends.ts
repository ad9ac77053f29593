// What to type to bring a field within the game's limit.
import type { Dialect } from '../dialects/dialect.js';
import { slotsOf } from '../dialects/vocabulary.js';
import { exitCommand } from '../world/directions.js';
import type { Entity } from '../world/entity.js';
import { formatDice, type Dice, type Mob } from '../world/mob.js';
import type { Obj } from '../world/object.js';
import { entryOf, newestFirst } from '../world/parts.js';
import { wordsOf } from '../world/wording.js';
import type { Breach } from './breaches.js';

/** The commands that are not named as their fields are. */
const COMMANDS: Readonly<Record<string, string>> = {
  description: 'desc',
  keywords: 'name',
  healRate: 'heal',
  manaRate: 'mana',
  builders: 'builder',
  hitDice: 'hitdice',
  manaDice: 'manadice',
  damageDice: 'damdice',
  actorAlone: 'cnoarg',
  roomAlone: 'onoarg',
  actorTarget: 'cfound',
  roomTarget: 'ofound',
  target: 'vfound',
  targetMissing: 'cnotfound',
  actorSelf: 'cself',
  roomSelf: 'oself',
};

/** These open the string editor. */
const PROSE = ['desc', 'code', 'text', 'action'];

export function mendOf(entity: Entity, breach: Breach, dialect: Dialect): string[] {
  const { path, type, remedy } = breach;
  const [field = '', at = '', inner] = path.map(String);
  const own =
    entity.kind === 'mob'
      ? mendOfMob(entity, breach)
      : entity.kind === 'object'
        ? mendOfObject(entity, breach, dialect)
        : undefined;
  if (own) return own;
  if (field === 'exits')
    return [`${exitCommand(at)} ${inner === 'description' ? 'desc' : 'name <keywords>'}`];
  if (field === 'resets') return [`reset ${Number(at) + 1} limit <limit>`];
  if (field === 'script') return [`script ${at} <${at === 'number' ? 'number' : 'text'}>`];
  if (field === 'extras' && 'extras' in entity) {
    const [keyword = '<keyword>'] = wordsOf(entity.extras[Number(at)]?.keywords ?? '');
    return [inner === 'text' ? `ed edit ${keyword}` : `ed rename ${keyword} <keywords>`];
  }
  const command = entity.kind === 'help' && field === 'keywords' ? 'keyword' : commandOf(field);
  if (PROSE.includes(command)) return [command];
  // Naming a flag again takes it off, where a word has to be replaced.
  const isToggled = Array.isArray(entryOf<unknown>(entity, field));
  if (type === 'word' && !isToggled) return [`${command} <${field}>`];
  return [`${command} ${remedy ?? '<text>'}`];
}

const commandOf = (field: string) => entryOf(COMMANDS, field) ?? field;

function mendOfMob(mob: Mob, { path: [field, at, inner], remedy = '' }: Breach) {
  switch (field) {
    case 'hitDice':
    case 'manaDice':
    case 'damageDice': {
      const dice = at ? { ...mob[field], [at]: remedy } : rollingAtMost(mob[field], Number(remedy));
      return [`${commandOf(field)} ${formatDice(dice)}`];
    }
    case 'armor':
      return ['armor <number>'];
    case 'abilities':
      return [at === undefined ? `score ${remedy} none` : `score ${at} ${remedy}`];
    case 'triggers':
      return [`delmprog ${newestFirst(mob.triggers, Number(at))}`];
    case 'shop':
      if (at === 'messages') return [`shop says ${inner ?? ''} <text>`];
      return at === 'sells' || at === 'rooms' ? [`shop ${at} <vnum>`] : ['shop remove'];
    default:
      return undefined;
  }
}

function rollingAtMost(dice: Dice, most: number): Dice {
  const bonus = Math.min(dice.bonus, Math.max(most - dice.count * dice.sides, most >> 1));
  const count = Math.max(1, Math.min(dice.count, most - bonus));
  return { count, sides: Math.min(dice.sides, Math.floor((most - bonus) / count)), bonus };
}

function mendOfObject(object: Obj, { path: [field, at], type, remedy }: Breach, dialect: Dialect) {
  if (field === 'values') {
    const position = slotsOf(dialect, object.type).findIndex((slot) => slot?.name === at);
    return [
      `${position < 0 ? String(at) : `v${position}`} ${type === 'word' ? 'none' : String(remedy)}`,
    ];
  }
  if (field !== 'affects') return undefined;
  const affect = object.affects[Number(at)];
  if (!affect) return ['delaffect 0'];
  return [
    `delaffect ${newestFirst(object.affects, Number(at))}`,
    ...(affect.where === 'object' ? [`addaffect ${affect.location} ${String(remedy)}`] : []),
  ];
}
