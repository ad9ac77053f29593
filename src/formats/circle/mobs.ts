import { tableOf } from '../../dialects/dialect.js';
import { makeUnchecked } from '../../world/entity.js';
import type { Dice, Mob } from '../../world/mob.js';
import { flagSet } from '../../world/schema-parts.js';
import { sameWord } from '../../world/wording.js';
import { PROVISIONAL_AREA_ID } from '../provisional-area.js';
import {
  atRecordEnd,
  joinFields,
  keptAsLines,
  keptField,
  keptIn,
  readForeignBlock,
  readTriggerLine,
  TRIGGER_LINE,
  writeTriggerLines,
  type CircleInput,
  type Codec,
} from './codec.js';
import { CircleSyntaxFault, type LineFields } from './scanner.js';

/** The THAC0 of a mob with no bonus to hit. */
const BASE_THAC0 = 20;
const ATTACK_KEY = 'BareHandAttack';

/** The fields that a fork has added to the ends of a mob's lines, by their keys in `kept`. */
type LineTails = Record<string, string>;

export function readCircleMob(input: CircleInput, vnum: number): Mob {
  const { scan, words } = input;
  const mob = makeUnchecked('mob', {
    vnum,
    area: PROVISIONAL_AREA_ID,
    keywords: scan.text('keywords'),
    short: scan.text('short description'),
    long: scan.text('long description'),
    description: scan.text('description'),
    abilities: {},
    triggers: [],
  });
  const fields = scan.fields('the act flags, affects, alignment and type', 4);
  const count = words.isTbamud && fields.tokens.length >= 10 ? 4 : 1;
  const act = words.takeFlags(fields, 'act', 'act flags', count);
  mob.act = act.includes('npc') ? act : flagSet([...act, 'npc']);
  // tbaMUD's affects are one bit higher than CircleMUD's. In an old file it shifts letters, but not a
  // number.
  const shift = words.isTbamud && count === 1 && /^[a-z]/i.test(fields.peek() ?? '') ? 1 : 0;
  mob.affects = words.takeFlags(fields, 'affect', 'affects', count, shift);
  mob.alignment = fields.number('alignment');
  const type = fields
    .matching(scan.syntax.isDiku ? /^[a-z]$/i : /^[SE]$/i, "S or E for the mob's type")
    .toUpperCase();
  const isDetailed = scan.syntax.isDiku && type !== 'S';
  const tails = isDetailed ? readDetailed(input, mob) : readSimple(input, mob);
  const keys = type === 'E' && !isDetailed ? readKeys(input, mob) : '';
  const blocks: string[] = [];
  for (let next; !atRecordEnd((next = scan.peek()));) {
    if (TRIGGER_LINE.test(next)) mob.triggers.push(readTriggerLine(scan));
    else
      blocks.push(
        readForeignBlock(input, TRIGGER_LINE, "the next mob's #vnum, or $ to end the file"),
      );
  }
  return Object.assign(
    mob,
    keptField({ tail1: fields.tail(), ...tails, keys, blocks: blocks.join('\n') }),
  );
}

/** The file holds a tenth of the armour class. */
function readArmor(fields: LineFields): Mob['armor'] {
  const ac = fields.number('armour class') * 10;
  if (!Number.isSafeInteger(ac))
    throw new CircleSyntaxFault('the armour class is too large', fields.line);
  return { pierce: ac, bash: ac, slash: ac, exotic: ac };
}

function readSimple({ scan, words }: CircleInput, mob: Mob): LineTails {
  const combat = scan.fields('the level, THAC0, armour class, hit dice and damage dice', 5);
  mob.level = combat.number('level');
  mob.hitroll = BASE_THAC0 - combat.number('THAC0');
  mob.armor = readArmor(combat);
  mob.hitDice = combat.dice('hit points');
  mob.damageDice = combat.dice('damage');
  const rewards = scan.fields('the gold and experience', 2);
  readGoldAndExperience(rewards, mob);
  const positions = scan.fields('the positions and sex', 3);
  readPositionsAndSex(positions, words, mob);
  return { tail2: combat.tail(), tail3: rewards.tail(), tail4: positions.tail() };
}

function readGoldAndExperience(fields: LineFields, mob: Mob): void {
  mob.wealth = fields.number('gold');
  mob.experience = fields.number('experience');
}

function readPositionsAndSex(fields: LineFields, words: Codec, mob: Mob): void {
  mob.startPosition = words.readCode('position', fields.number('position'));
  mob.defaultPosition = words.readCode('position', fields.number('default position'));
  mob.sex = words.readCode('sex', fields.number('sex'));
}

/**
 * Reads Diku's long layout. Later games have no place for its mana, moves, class, age, weight, height,
 * conditions and saves, so those are only kept.
 */
function readDetailed({ scan, words, reportUnknown }: CircleInput, mob: Mob): LineTails {
  const fields = scan.fields('the 28 numbers of a detailed mob', 28);
  for (const key of ['Str', 'Int', 'Wis', 'Dex', 'Con']) mob.abilities[key] = fields.number(key);
  const [min, max] = [fields.number('least hit points'), fields.number('most hit points')];
  mob.hitDice = { count: 1, sides: Math.max(1, max - min + 1), bonus: min - 1 };
  mob.armor = readArmor(fields);
  const unused = [fields.number('mana'), fields.number('moves')];
  readGoldAndExperience(fields, mob);
  readPositionsAndSex(fields, words, mob);
  unused.push(fields.number('class'));
  mob.level = fields.number('level');
  reportUnknown('layout of mob', 'detailed');
  return { detail: joinFields(...unused, fields.tail()) };
}

/** Reads the `Key: value` lines up to the lone `E`. Returns the lines that the mob has no field for. */
function readKeys({ scan, words }: CircleInput, mob: Mob): string {
  const others: string[] = [];
  const expected = 'a key such as "Str: 18", or E to end the mob';
  for (let next; (next = scan.peek()) !== 'E'; scan.data(expected)) {
    if (atRecordEnd(next)) scan.expected(expected);
    const [, key, value] = /^([a-z]\w*):\s*([-+]?\d{1,15})$/i.exec(next) ?? [];
    const isSameKey = (name: string) => sameWord(name, key ?? '');
    // Of the game's own scores, the last line wins. A key that a fork repeats may be an ordered list.
    if (key && tableOf(words.dialect, 'score').some(({ name }) => isSameKey(name)))
      mob.abilities[Object.keys(mob.abilities).find(isSameKey) ?? key] = Number(value);
    else if (key === undefined || key in mob.abilities) others.push(next);
    else if (sameWord(key, ATTACK_KEY)) mob.attack = words.readCode('weapon', Number(value));
    else mob.abilities[key] = Number(value);
  }
  scan.data('E');
  return others.join('\n');
}

/** The game looks for the plus sign even before a negative bonus. */
const dice = ({ count, sides, bonus }: Dice) => `${count}d${sides}+${bonus}`;

export function writeCircleMob(mob: Mob, words: Codec): string[] {
  const attack = words.writeCode('weapon', mob.attack) ?? 0;
  const keys = [
    ...(attack === 0 ? [] : [`${ATTACK_KEY}: ${attack}`]),
    ...Object.keys(mob.abilities)
      .sort()
      .map((key) => `${key}: ${mob.abilities[key] ?? 0}`),
    ...keptAsLines(mob, 'keys'),
  ];
  const hasKeys = words.isTbamud || keys.length > 0;
  const position = (name: string) =>
    words.writeCode('position', name) ?? words.writeCode('position', 'standing') ?? 0;
  const { pierce, bash, slash } = mob.armor;
  return [
    ...[mob.keywords, mob.short, mob.long, mob.description].map((text) => words.text(text)),
    joinFields(
      words.flags('act', mob.act),
      words.flags('affect', mob.affects),
      mob.alignment,
      hasKeys ? 'E' : 'S',
      keptIn(mob, 'tail1'),
    ),
    joinFields(
      mob.level,
      BASE_THAC0 - mob.hitroll,
      Math.round((pierce + bash + slash) / 30),
      dice(mob.hitDice),
      dice(mob.damageDice),
      keptIn(mob, 'tail2'),
    ),
    joinFields(mob.wealth, mob.experience, keptIn(mob, 'tail3')),
    joinFields(
      position(mob.startPosition),
      position(mob.defaultPosition),
      words.writeCode('sex', mob.sex) ?? 0,
      keptIn(mob, 'tail4'),
    ),
    ...(hasKeys ? [...keys, 'E'] : []),
    ...keptAsLines(mob, 'blocks'),
    ...writeTriggerLines(mob.triggers),
  ];
}
