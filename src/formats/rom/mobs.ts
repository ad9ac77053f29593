import { MOB_FLAG_TABLES, wordIn, type TableName } from '../../dialects/dialect.js';
import { makeUnchecked } from '../../world/entity.js';
import { RACE_FIELDS, type Mob, type RaceField } from '../../world/mob.js';
import { flagSet, type Trigger } from '../../world/schema-parts.js';
import { linesOf, wordsOf } from '../../world/wording.js';
import type { Lexicon } from '../lexicon.js';
import { PROVISIONAL_AREA_ID } from '../provisional-area.js';
import { SpellingRecorder, writeSpelled } from '../spelling.js';
import { forkLinesOf, keepForkLine, type RomInput } from './record.js';
import { joinTokens, romDice, romFlags, romString, romWord } from './tokens.js';

export const EMBEDDED_PROGRAMS = 'rom.programs';
/** A line after a mob that stock ROM does not have. */
const FORK_ENTRY = /[A-EG-LN-Z] |F (?!act|aff|off|imm|res|vul|for|par)[a-z]{3} /y;
const MORE_FLAGS = 'rom.flags';
const THREE_MORE_COLUMNS = /(?:[ \t]+[-\w|]+){1,6}(?:[ \t]+-?\d+){2}[ \t]*\n/y;

/** The fields that a file gives as one word. */
export type WordField = 'attack' | 'startPosition' | 'defaultPosition' | 'sex' | 'size';

/** How an `F` line, which takes flags away, names each field. */
const FIELD_NAMES: Record<RaceField, string> = {
  act: 'act',
  affects: 'aff',
  offense: 'off',
  immune: 'imm',
  resist: 'res',
  vulnerable: 'vul',
  form: 'for',
  parts: 'par',
};

/** The flags that the game adds as it loads a mob. */
function impliedFlags(words: Lexicon, race: string, field: RaceField): string[] {
  const ofRace = wordIn(words.dialect, 'race', race)?.flags[field] ?? [];
  return field === 'act' ? ['npc', ...ofRace] : [...ofRace];
}

export function readRomMob(input: RomInput, vnum: number): Mob {
  const { scan, words } = input;
  const spellings = new SpellingRecorder(words);
  const named = (table: TableName, field: WordField, what: string = field) => {
    const text = scan.word(what);
    // ROM 2.3 has numbers for these, and a letter for the size.
    return /^\d{1,3}$/.test(text)
      ? words.readCode(table, Number(text))
      : spellings.read(table, field, text);
  };
  const texts = {
    keywords: scan.string('keywords'),
    short: scan.string('short description'),
    long: scan.string('long description'),
    description: scan.string('description'),
  };
  const race = spellings.read('race', 'race', scan.string('race').trimEnd()) || 'unique';
  const flagsOf = (field: RaceField) =>
    flagSet([
      ...words.readFlags(MOB_FLAG_TABLES[field], scan.flags(`${field} flags`)),
      ...impliedFlags(words, race, field),
    ]);
  const armor = () => scan.armorClass();
  const mob = makeUnchecked('mob', {
    vnum,
    area: PROVISIONAL_AREA_ID,
    triggers: [],
    ...texts,
    race,
    act: flagsOf('act'),
    affects: flagsOf('affects'),
    ...readMoreFlags(input),
    alignment: scan.number('alignment'),
    group: scan.accept('S') ? 0 : scan.number('group'),
    level: scan.number('level'),
    hitroll: scan.number('hitroll'),
    hitDice: scan.dice('hit dice'),
    manaDice: scan.dice('mana dice'),
    damageDice: scan.dice('damage dice'),
    attack: named('weapon', 'attack') || 'none',
    armor: { pierce: armor(), bash: armor(), slash: armor(), exotic: armor() },
    offense: flagsOf('offense'),
    immune: flagsOf('immune'),
    resist: flagsOf('resist'),
    vulnerable: flagsOf('vulnerable'),
    startPosition: named('position', 'startPosition', 'start position'),
    defaultPosition: named('position', 'defaultPosition', 'default position'),
    sex: named('sex', 'sex'),
    wealth: scan.number('wealth'),
    form: flagsOf('form'),
    parts: flagsOf('parts'),
    size: named('size', 'size'),
    material: scan.word('material'),
  });
  for (;;) {
    if (keepForkLine(input, FORK_ENTRY, mob)) continue;
    const letter = scan.accept('FM');
    if (!letter) return spellings.addTo(mob);
    if (letter === 'M') mob.triggers.push(readTrigger(input));
    else removeFlags(input, mob);
  }
}

/** Rivers of Time and its forks have more sets of flags before the alignment. */
function readMoreFlags(input: RomInput): Pick<Mob, 'kept'> {
  const columns = [];
  while (input.scan.sees(THREE_MORE_COLUMNS)) columns.push(input.scan.word('flags'));
  if (columns.length === 0) return {};
  input.reportUnknown("column of a mob's flags", 'those between the affects and the alignment');
  return { kept: { [MORE_FLAGS]: columns.join(' ') } };
}

/**
 * Reads any programs after a mob, and keeps them under `key`. They are in the form of Merc 2.2:
 * `>greet_prog 100~ code~`, closed by `|`.
 */
export function withEmbeddedPrograms(input: RomInput, mob: Mob, key: string): Mob {
  const { scan } = input;
  if (scan.peek() !== '>') return mob;
  const start = scan.offset;
  while (scan.accept('>')) {
    if (!/^in_file_prog/i.test(scan.string("program's trigger"))) scan.string("program's code");
  }
  scan.letter('another program, or "|" to end them', '|');
  input.reportDetected('programs embedded after a mob');
  return { ...mob, kept: { ...mob.kept, [key]: scan.text.slice(start, scan.offset) } };
}

function readTrigger({ scan, words }: RomInput): Trigger {
  const spellings = new SpellingRecorder(words);
  return spellings.addTo<Trigger>({
    event: spellings.read('mprog', 'event', scan.word('trigger')),
    program: scan.number("trigger's program"),
    argument: scan.string("trigger's argument"),
  });
}

function removeFlags({ scan, words }: RomInput, mob: Mob): void {
  const start = scan.offset;
  const name = scan.word('flag field').toLowerCase();
  const field = RACE_FIELDS.find((each) => FIELD_NAMES[each].startsWith(name));
  if (!field) {
    scan.offset = start;
    return scan.expected(`one of ${Object.values(FIELD_NAMES).join(', ')} after "F"`);
  }
  const removed = words.readFlags(MOB_FLAG_TABLES[field], scan.flags('flags to remove'));
  mob[field] = flagSet(mob[field].filter((flag) => !removed.includes(flag)));
}

export function writeRomMob(mob: Mob, words: Lexicon): string[] {
  const named = (table: TableName, field: WordField, otherwise: string) =>
    romWord(writeSpelled(mob, table, field, mob[field], words) ?? otherwise);
  const bits = (field: RaceField, names = mob[field]) =>
    romFlags(words.writeFlags(MOB_FLAG_TABLES[field], names));
  const { pierce, bash, slash, exotic } = mob.armor;
  const removals = RACE_FIELDS.flatMap((field) => {
    const removed = impliedFlags(words, mob.race, field).filter(
      (flag) => !mob[field].includes(flag),
    );
    return removed.length > 0 ? [joinTokens('F', FIELD_NAMES[field], bits(field, removed))] : [];
  });
  const triggers = mob.triggers.flatMap((trigger) => {
    const { event, program, argument } = trigger;
    const spelling = writeSpelled(trigger, 'mprog', 'event', event, words);
    return spelling ? [joinTokens('M', romWord(spelling), program, romString(argument))] : [];
  });
  return [
    romString(mob.keywords),
    romString(mob.short),
    romString(mob.long),
    romString(mob.description),
    romString(writeSpelled(mob, 'race', 'race', mob.race, words) ?? 'unique'),
    joinTokens(
      bits('act'),
      bits('affects'),
      ...wordsOf(mob.kept?.[MORE_FLAGS] ?? '').map(romWord),
      mob.alignment,
      mob.group,
    ),
    joinTokens(
      mob.level,
      mob.hitroll,
      ...[mob.hitDice, mob.manaDice, mob.damageDice].map(romDice),
      named('weapon', 'attack', 'none'),
    ),
    joinTokens(
      ...[pierce, bash, slash, exotic].map((ac) => Math.sign(ac) * Math.round(Math.abs(ac) / 10)),
    ),
    joinTokens(bits('offense'), bits('immune'), bits('resist'), bits('vulnerable')),
    joinTokens(
      named('position', 'startPosition', 'stand'),
      named('position', 'defaultPosition', 'stand'),
      named('sex', 'sex', 'none'),
      mob.wealth,
    ),
    joinTokens(bits('form'), bits('parts'), named('size', 'size', 'medium'), romWord(mob.material)),
    ...removals,
    ...triggers,
    ...forkLinesOf(mob),
    ...linesOf(mob.kept?.[EMBEDDED_PROGRAMS] ?? ''),
  ];
}
