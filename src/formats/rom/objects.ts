import { AFFECT_TABLES, tableOf, wordIn, type Slot } from '../../dialects/dialect.js';
import { plainSlot } from '../../dialects/vocabulary.js';
import { makeUnchecked } from '../../world/entity.js';
import {
  flagsValue,
  isEmptyValue,
  numberValue,
  wordValue,
  type Affect,
  type Obj,
  type ObjectValue,
} from '../../world/object.js';
import { entryOf } from '../../world/schema-parts.js';
import type { Lexicon } from '../lexicon.js';
import { PROVISIONAL_AREA_ID } from '../provisional-area.js';
import { SpellingRecorder, writeSpelled } from '../spelling.js';
import { forkLinesOf, keepForkLine, readRomExtra, writeRomExtra, type RomInput } from './record.js';
import { joinTokens, romFlags, romString, romWord } from './tokens.js';

/** A line after an object that stock ROM does not have. */
const FORK_ENTRY = /[B-DG-Z] /y;
const CAPITALS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const [OTHER_TARGET, OTHER_FLAGS] = ['rom.target', 'rom.flags'];
/** Matches an object of ROM 2.3, whose item type and values are numbers. */
const NUMBERED_TYPE = /(?:[^~]*~){4}\s*\d+\s+\S+\s+\S+\s+[-\d]/y;

const CONDITIONS: Record<string, number> = { P: 100, G: 90, A: 75, W: 50, D: 25, B: 10, R: 0 };
const AFFECT_LETTERS: Record<string, string> = {
  A: 'affects',
  I: 'immune',
  R: 'resist',
  V: 'vuln',
};

export function slotsInFile(words: Lexicon, type: string): Slot[] {
  const slots = wordIn(words.dialect, 'type', type)?.slots ?? [];
  return [0, 1, 2, 3, 4].map((position) => slots[position] ?? plainSlot(position));
}

/**
 * Converts a value that an older file gives as a number into the flags, word or number that its slot
 * holds.
 */
export function valueOfNumber(words: Lexicon, slot: Slot, number: number): ObjectValue {
  if (slot.type === 'flags') return words.readFlags(slot.table, BigInt(number));
  if (slot.type !== 'word') return number;
  const found = tableOf(words.dialect, slot.table).find(({ code }, at) => (code ?? at) === number);
  if (!found && number > 0) words.onUnknown(slot.table, String(number));
  return !found || found.name === slot.empty ? '' : found.name;
}

export function readRomObject(input: RomInput, vnum: number): Obj {
  const { scan, words } = input;
  const isNumbered = scan.sees(NUMBERED_TYPE);
  if (isNumbered) input.reportDetected('ROM 2.3 objects');
  const spellings = new SpellingRecorder(words);
  const object = makeUnchecked('object', {
    vnum,
    area: PROVISIONAL_AREA_ID,
    values: {},
    affects: [],
    extras: [],
    keywords: scan.string('keywords'),
    short: scan.string('short description'),
    long: scan.string('long description'),
    material: scan.string('material'),
    type: isNumbered
      ? words.readCode('type', scan.number('item type'))
      : spellings.read('type', 'type', scan.word('item type')),
    extra: words.readFlags('extra', scan.flags('extra flags')),
    wear: words.readFlags('wear', scan.flags('wear flags')),
  });
  for (const [position, slot] of slotsInFile(words, object.type).entries()) {
    const what = `v${position}`;
    const value = isNumbered
      ? valueOfNumber(words, slot, scan.numberOrFlags(what))
      : readValue(input, slot, what, spellings);
    if (!isEmptyValue(value)) object.values[slot.name] = value;
  }
  object.level = scan.number('level');
  object.weight = scan.number('weight');
  object.cost = scan.number('cost');
  object.condition = CONDITIONS[scan.letter('a letter for the condition')] ?? 100;
  return spellings.addTo(readObjectEntries(input, object));
}

/** Adds the affects and extra descriptions that follow an object. */
export function readObjectEntries(input: RomInput, object: Obj): Obj {
  const { scan } = input;
  for (;;) {
    if (keepForkLine(input, FORK_ENTRY, object)) continue;
    const letter = scan.accept('AFE');
    if (!letter) return object;
    if (letter === 'E') object.extras.push(readRomExtra(scan));
    else object.affects.push(readAffect(input, letter));
  }
}

function readValue(
  { scan, words }: RomInput,
  slot: Slot,
  what: string,
  spellings: SpellingRecorder,
): ObjectValue {
  if (slot.type === 'flags') return words.readFlags(slot.table, scan.flags(what));
  if (slot.type !== 'word') return scan.numberOrFlags(what);
  const text = scan.word(what);
  const name = resolveValue(words, slot, text.toLowerCase());
  spellings.note(slot.name, name, text, words.writeWord(slot.table, name) ?? slot.empty);
  return name;
}

function resolveValue(words: Lexicon, slot: Extract<Slot, { type: 'word' }>, text: string): string {
  // ROM's own OLC saves "no spell" as `reserved`. Its loader knows spears only as `staff`.
  if (slot.table === 'spells' && text === 'reserved') return '';
  if (slot.table === 'wclass' && text === 'spear' && words.writeWord('wclass', text) !== text)
    return '';
  const name = words.readWord(slot.table, text);
  return name === slot.empty ? '' : name;
}

function readAffect(input: RomInput, letter: string): Affect {
  const { scan, words } = input;
  const target = letter === 'F' ? scan.letter('a letter after "F"', CAPITALS) : undefined;
  const where = (target && AFFECT_LETTERS[target]) ?? 'object';
  const table = AFFECT_TABLES[where];
  const affect = {
    where,
    location: words.readCode('apply', scan.number("affect's location")),
    modifier: scan.number("affect's modifier"),
    flags: table ? words.readFlags(table, scan.flags("affect's flags")) : [],
  };
  if (!target || table) return affect;
  input.reportUnknown('affect target', target);
  return {
    ...affect,
    kept: { [OTHER_TARGET]: target, [OTHER_FLAGS]: scan.word("affect's flags") },
  };
}

export function writeRomObject(object: Obj, words: Lexicon): string[] {
  const type = writeSpelled(object, 'type', 'type', object.type, words);
  const values = slotsInFile(words, object.type).map((slot) => writeValue(object, slot, words));
  const distance = ([, value]: [string, number]) => Math.abs(value - object.condition);
  const [condition] = Object.entries(CONDITIONS).reduce((a, b) =>
    distance(b) < distance(a) ? b : a,
  );
  return [
    romString(object.keywords),
    romString(object.short),
    romString(object.long),
    romString(object.material),
    joinTokens(
      romWord(type ?? 'trash'),
      romFlags(words.writeFlags('extra', object.extra)),
      romFlags(words.writeFlags('wear', object.wear)),
    ),
    joinTokens(...values),
    joinTokens(object.level, object.weight, object.cost, condition),
    ...object.affects.flatMap((affect) => writeAffect(affect, words)),
    ...object.extras.flatMap(writeRomExtra),
    ...forkLinesOf(object),
  ];
}

function writeValue(object: Obj, slot: Slot, words: Lexicon): string | number {
  if (slot.type === 'flags')
    return romFlags(words.writeFlags(slot.table, flagsValue(object, slot.name)));
  if (slot.type !== 'word') return numberValue(object, slot.name);
  const name = wordValue(object, slot.name);
  return romWord(writeSpelled(object, slot.table, slot.name, name, words) ?? slot.empty);
}

function writeAffect(affect: Affect, words: Lexicon): string[] {
  const location = words.writeCode('apply', affect.location);
  if (location === undefined) return [];
  const [target, bits = '0'] = [affect.kept?.[OTHER_TARGET], affect.kept?.[OTHER_FLAGS]];
  if (target) return ['F', joinTokens(romWord(target), location, affect.modifier, romWord(bits))];
  if (affect.where === 'object') return ['A', joinTokens(location, affect.modifier)];
  const letter = Object.keys(AFFECT_LETTERS).find((each) => AFFECT_LETTERS[each] === affect.where);
  const table = entryOf(AFFECT_TABLES, affect.where);
  if (!letter || !table) return [];
  return [
    'F',
    joinTokens(letter, location, affect.modifier, romFlags(words.writeFlags(table, affect.flags))),
  ];
}
