import { tableOf } from '../../dialects/dialect.js';
import { assembled } from '../../world/entity.js';
import type { Dice, Mob } from '../../world/mob.js';
import { flagSet } from '../../world/parts.js';
import { sameWord } from '../../world/wording.js';
import {
  AREA,
  atRecordEnd,
  ATTACHMENT,
  keeping,
  keptIn,
  keptLines,
  line,
  readAttachment,
  readForeignBlock,
  writeAttachments,
  type Codec,
  type Input,
} from './codec.js';
import { SyntaxFault, type Fields } from './scanner.js';

/** The THAC0 of a mob with no bonus to hit. */
const BASE_THAC0 = 20;
const ATTACK_KEY = 'BareHandAttack';

type Tails = Record<string, string>;

export function readMob(input: Input, vnum: number): Mob {
  const { scan, words } = input;
  const mob = assembled('mob', {
    vnum,
    area: AREA,
    keywords: scan.text('keywords'),
    short: scan.text('short description'),
    long: scan.text('long description'),
    description: scan.text('description'),
    abilities: {},
    triggers: [],
  });
  const fields = scan.fields('the act flags, affects, alignment and type', 4);
  const count = words.wide && fields.tokens.length >= 10 ? 4 : 1;
  const act = words.takeFlags(fields, 'act', 'act flags', count);
  mob.act = act.includes('npc') ? act : flagSet([...act, 'npc']);
  // tbaMUD moves the letters of an old file up to where its own affects are, but not a number.
  const shift = words.wide && count === 1 && /^[a-z]/i.test(fields.peek() ?? '') ? 1 : 0;
  mob.affects = words.takeFlags(fields, 'affect', 'affects', count, shift);
  mob.alignment = fields.number('alignment');
  const type = fields
    .matching(scan.syntax.flowing ? /^[a-z]$/i : /^[SE]$/i, "S or E for the mob's type")
    .toUpperCase();
  const isDetailed = scan.syntax.flowing && type !== 'S';
  const tails = isDetailed ? readDetailed(input, mob) : readSimple(input, mob);
  const keys = type === 'E' && !isDetailed ? readKeys(input, mob) : '';
  const blocks: string[] = [];
  for (let next; !atRecordEnd((next = scan.peek()));) {
    if (ATTACHMENT.test(next)) mob.triggers.push(readAttachment(scan));
    else
      blocks.push(
        readForeignBlock(input, ATTACHMENT, "the next mob's #vnum, or $ to end the file"),
      );
  }
  return Object.assign(
    mob,
    keeping({ tail1: fields.tail(), ...tails, keys, blocks: blocks.join('\n') }),
  );
}

/** The file holds a tenth of the armour class. */
function readArmor(fields: Fields): Mob['armor'] {
  const ac = fields.number('armour class') * 10;
  if (!Number.isSafeInteger(ac))
    throw new SyntaxFault('the armour class is too large', fields.line);
  return { pierce: ac, bash: ac, slash: ac, exotic: ac };
}

function readSimple({ scan, words }: Input, mob: Mob): Tails {
  const combat = scan.fields('the level, THAC0, armour class, hit dice and damage dice', 5);
  mob.level = combat.number('level');
  mob.hitroll = BASE_THAC0 - combat.number('THAC0');
  mob.armor = readArmor(combat);
  mob.hitDice = combat.dice('hit points');
  mob.damageDice = combat.dice('damage');
  const worth = scan.fields('the gold and experience', 2);
  readWorth(worth, mob);
  const bearing = scan.fields('the positions and sex', 3);
  readBearing(bearing, words, mob);
  return { tail2: combat.tail(), tail3: worth.tail(), tail4: bearing.tail() };
}

function readWorth(fields: Fields, mob: Mob): void {
  mob.wealth = fields.number('gold');
  mob.experience = fields.number('experience');
}

function readBearing(fields: Fields, words: Codec, mob: Mob): void {
  mob.startPosition = words.readCode('position', fields.number('position'));
  mob.defaultPosition = words.readCode('position', fields.number('default position'));
  mob.sex = words.readCode('sex', fields.number('sex'));
}

/** Diku's long layout. Its mana, moves, class, age, build, conditions and saves have no later form. */
function readDetailed({ scan, words, unknown }: Input, mob: Mob): Tails {
  const fields = scan.fields('the 28 numbers of a detailed mob', 28);
  for (const key of ['Str', 'Int', 'Wis', 'Dex', 'Con']) mob.abilities[key] = fields.number(key);
  const [least, most] = [fields.number('least hit points'), fields.number('most hit points')];
  mob.hitDice = { count: 1, sides: Math.max(1, most - least + 1), bonus: least - 1 };
  mob.armor = readArmor(fields);
  const unused = [fields.number('mana'), fields.number('moves')];
  readWorth(fields, mob);
  readBearing(fields, words, mob);
  unused.push(fields.number('class'));
  mob.level = fields.number('level');
  unknown('layout of mob', 'detailed');
  return { detail: line(...unused, fields.tail()) };
}

/** Reads up to the lone `E`, and gives the lines that are not a key and a whole number. */
function readKeys({ scan, words }: Input, mob: Mob): string {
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

export function writeMob(mob: Mob, words: Codec): string[] {
  const attack = words.writeCode('weapon', mob.attack) ?? 0;
  const keys = [
    ...(attack === 0 ? [] : [`${ATTACK_KEY}: ${attack}`]),
    ...Object.keys(mob.abilities)
      .sort()
      .map((key) => `${key}: ${mob.abilities[key] ?? 0}`),
    ...keptLines(mob, 'keys'),
  ];
  const hasKeys = words.wide || keys.length > 0;
  const position = (name: string) =>
    words.writeCode('position', name) ?? words.writeCode('position', 'standing') ?? 0;
  const { pierce, bash, slash } = mob.armor;
  return [
    ...[mob.keywords, mob.short, mob.long, mob.description].map((text) => words.text(text)),
    line(
      words.flags('act', mob.act),
      words.flags('affect', mob.affects),
      mob.alignment,
      hasKeys ? 'E' : 'S',
      keptIn(mob, 'tail1'),
    ),
    line(
      mob.level,
      BASE_THAC0 - mob.hitroll,
      Math.round((pierce + bash + slash) / 30),
      dice(mob.hitDice),
      dice(mob.damageDice),
      keptIn(mob, 'tail2'),
    ),
    line(mob.wealth, mob.experience, keptIn(mob, 'tail3')),
    line(
      position(mob.startPosition),
      position(mob.defaultPosition),
      words.writeCode('sex', mob.sex) ?? 0,
      keptIn(mob, 'tail4'),
    ),
    ...(hasKeys ? [...keys, 'E'] : []),
    ...keptLines(mob, 'blocks'),
    ...writeAttachments(mob.triggers),
  ];
}
