import { MOB_FLAG_TABLES, wordIn, type TableName } from '../../dialects/dialect.js';
import { makeUnchecked } from '../../world/entity.js';
import type { Mob } from '../../world/mob.js';
import { flagSet } from '../../world/schema-parts.js';
import type { Lexicon } from '../lexicon.js';
import { PROVISIONAL_AREA_ID } from '../provisional-area.js';
import type { WordField } from '../rom/mobs.js';
import { RomSyntaxFault } from '../rom/scanner.js';
import { joinTokens, romDice } from '../rom/tokens.js';
import { SpellingRecorder, writeSpelled } from '../spelling.js';
import { attackOf, attackPartsOf } from './attacks.js';
import { integersIn, keepValues, keptNumbers, keptText } from './kept.js';
import { readAnyPrograms, writePrograms } from './programs.js';
import { LAYOUT, type AvendarInput } from './record.js';
import { readResistances, writeResistances } from './resistances.js';
import type { AvendarScanner } from './scanner.js';
import { avendarFlags, avendarString, avendarWord, toInt32 } from './tokens.js';

/** Older versions are refused, because the game rescales their hit points and wealth as it loads them. */
export const MOB_VERSIONS = { oldest: 3, newest: 4 };

/** The fields that the game adds a race's flags to, with how an `F` line names each. */
const RACIAL_FIELD_NAMES = {
  act: 'act',
  affects: 'aff',
  offense: 'off',
  immune: 'imm',
  form: 'for',
  parts: 'par',
} as const;
type RacialField = keyof typeof RACIAL_FIELD_NAMES;
const RACIAL_FIELDS = Object.keys(RACIAL_FIELD_NAMES) as RacialField[];

const ALIGNMENTS: Readonly<Record<string, number>> = { G: 1000, N: 0, E: -1000, R: 0 };

function impliedFlags(words: Lexicon, race: string, field: RacialField): string[] {
  const racial = wordIn(words.dialect, 'race', race)?.flags[field] ?? [];
  return [...(field === 'act' ? ['npc'] : []), ...racial];
}

export function readAvendarMob(input: AvendarInput, vnum: number, version: number): Mob {
  const { scan, words, layout } = input;
  if (!(layout & LAYOUT.percentages)) {
    const message = "the header's Areainfo is of a time before mobs had this form";
    throw new RomSyntaxFault(message, scan.offset);
  }
  const mob = makeUnchecked('mob', { vnum, area: PROVISIONAL_AREA_ID });
  const readFlags = (field: RacialField, count?: number) => {
    const own = words.readFlags(MOB_FLAG_TABLES[field], scan.bits(`${field} flags`, count));
    mob[field] = flagSet([...own, ...impliedFlags(words, mob.race, field)]);
  };
  const spellings = new SpellingRecorder(words);
  const choice = (table: TableName, field: WordField, what: string = field) =>
    spellings.read(table, field, scan.word(what));

  mob.keywords = scan.string('keywords');
  mob.short = scan.string('short description');
  mob.long = scan.string('long description');
  mob.description = scan.string('description');
  mob.race = spellings.read('race', 'race', scan.string('race')) || 'unique';
  if (layout & LAYOUT.classes) keepValues(mob, { class: scan.string('class') });
  readFlags('act', 2);
  readFlags('affects');
  const alignment = readAlignment(scan);
  mob.alignment = ALIGNMENTS[alignment] ?? 0;
  mob.group = scan.number('group');
  mob.level = scan.number('level');
  mob.hitroll = scan.number('hitroll');
  mob.hitDice = scan.dice('hit dice');
  mob.manaDice = scan.dice('mana dice');
  mob.damageDice = scan.dice('damage dice');
  mob.attack = attackOf({ damage: scan.string('kind of damage'), noun: scan.string('attack') });
  const armor = () => scan.armorClass();
  mob.armor = { pierce: armor(), bash: armor(), slash: armor(), exotic: armor() };
  readFlags('offense');
  readFlags('immune');
  const { percentages, ...resistances } = readResistances(scan.row('resistances'), words);
  Object.assign(mob, resistances);
  if (layout & LAYOUT.assists) keepValues(mob, { assists: scan.row('mobs to assist').join(' ') });
  mob.startPosition = choice('position', 'startPosition', 'start position');
  mob.defaultPosition = choice('position', 'defaultPosition', 'default position');
  mob.sex = choice('sex', 'sex');
  mob.wealth = scan.number('wealth');
  if (version >= 4) keepValues(mob, { faction: scan.number('faction') });
  readFlags('form');
  readFlags('parts');
  const languages = toInt32(scan.bits('languages'));
  mob.size = choice('size', 'size');
  mob.material = scan.word('material');
  while (scan.accept('F')) readRemoval(input, mob);
  return keepValues(spellings.addTo(mob), {
    alignment: alignment === 'R' ? 'random' : '',
    percentages,
    languages,
    programs: readAnyPrograms(scan),
  });
}

/** Returns the alignment's letter. Older files have a number there, of which only the sign matters. */
function readAlignment(scan: AvendarScanner): string {
  if (/[-+\d]/.test(scan.peek())) return letterOf(scan.number('alignment'));
  if (!/[GNER]/i.test(scan.peek())) scan.expected('G, N, E or R for the alignment');
  return scan.word('alignment').charAt(0).toUpperCase();
}

function letterOf(alignment: number): string {
  return 'ENG'.charAt(Math.sign(alignment) + 1);
}

/** Reads an `F` line, which removes flags that the race added. The game no longer uses `res` and `vul`. */
function readRemoval({ scan, words }: AvendarInput, mob: Mob): void {
  const start = scan.offset;
  const name = scan.word('flag field').toLowerCase();
  const removed = scan.bits('flags to remove');
  const field = RACIAL_FIELDS.find((each) => RACIAL_FIELD_NAMES[each].startsWith(name));
  if (field) {
    const names = words.readFlags(MOB_FLAG_TABLES[field], removed);
    mob[field] = mob[field].filter((flag) => !names.includes(flag));
  } else if (!['res', 'vul'].some((unused) => unused.startsWith(name))) {
    throw new RomSyntaxFault(`expected a flag field after "F", but found "${name}"`, start);
  }
}

export function writeAvendarMob(mob: Mob, words: Lexicon): string[] {
  const choice = (table: TableName, field: WordField, otherwise: string) =>
    avendarWord(writeSpelled(mob, table, field, mob[field], words) ?? otherwise);
  const flags = (field: RacialField, count?: number) =>
    avendarFlags(words.writeFlags(MOB_FLAG_TABLES[field], mob[field]), count);
  const row = (numbers: readonly number[]) => joinTokens(numbers.length, ...numbers);
  const isRandom = mob.alignment === 0 && keptText(mob, 'alignment') === 'random';
  const { noun, damage } = attackPartsOf(mob.attack);
  const { pierce, bash, slash, exotic } = mob.armor;
  const tenths = (ac: number) => Math.sign(ac) * Math.round(Math.abs(ac) / 10);
  return [
    `V${MOB_VERSIONS.newest} ${mob.vnum}`,
    ...[mob.keywords, mob.short, mob.long, mob.description].map(avendarString),
    avendarString(writeSpelled(mob, 'race', 'race', mob.race, words) ?? 'unique'),
    avendarString(keptText(mob, 'class')),
    joinTokens(
      flags('act', 2),
      flags('affects'),
      isRandom ? 'R' : letterOf(mob.alignment),
      mob.group,
    ),
    joinTokens(
      mob.level,
      mob.hitroll,
      ...[mob.hitDice, mob.manaDice, mob.damageDice].map(romDice),
      avendarString(damage),
    ),
    avendarString(noun),
    joinTokens(...[pierce, bash, slash, exotic].map(tenths)),
    joinTokens(flags('offense'), flags('immune')),
    // The game ends this line with a blank.
    joinTokens(row(writeResistances(mob, words)), ''),
    row(integersIn(keptText(mob, 'assists'))),
    joinTokens(
      choice('position', 'startPosition', 'stand'),
      choice('position', 'defaultPosition', 'stand'),
      choice('sex', 'sex', 'none'),
      mob.wealth,
      keptNumbers(mob, 'faction'),
    ),
    joinTokens(
      flags('form'),
      flags('parts'),
      avendarFlags(BigInt(keptNumbers(mob, 'languages'))),
      choice('size', 'size', 'medium'),
      avendarWord(mob.material),
    ),
    ...RACIAL_FIELDS.flatMap((field) => writeRemoval(mob, field, words)),
    ...writePrograms(keptText(mob, 'programs')),
  ];
}

function writeRemoval(mob: Mob, field: RacialField, words: Lexicon): string[] {
  const unwanted = impliedFlags(words, mob.race, field).filter((it) => !mob[field].includes(it));
  const removed = words.writeFlags(MOB_FLAG_TABLES[field], unwanted);
  return removed ? [joinTokens('F', RACIAL_FIELD_NAMES[field], avendarFlags(removed))] : [];
}
