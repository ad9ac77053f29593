import { AFFECT_TABLES, wordIn, type Slot } from '../../dialects/dialect.js';
import { plainSlot } from '../../dialects/vocabulary.js';
import { assembled } from '../../world/entity.js';
import {
  flagsValue,
  numberValue,
  withValue,
  wordValue,
  type Affect,
  type Obj,
  type Value,
} from '../../world/object.js';
import { entryOf } from '../../world/parts.js';
import type { Lexicon } from '../lexicon.js';
import { AREA, readExtra, writeExtra, type Input } from './record.js';
import { flags, line, string, word } from './tokens.js';

const CONDITIONS: Record<string, number> = { P: 100, G: 90, A: 75, W: 50, D: 25, B: 10, R: 0 };
const AFFECT_LETTERS: Record<string, string> = {
  A: 'affects',
  I: 'immune',
  R: 'resist',
  V: 'vuln',
};

function slotsInFile(words: Lexicon, type: string): Slot[] {
  const slots = wordIn(words.dialect, 'type', type)?.slots ?? [];
  return [0, 1, 2, 3, 4].map((position) => slots[position] ?? plainSlot(position));
}

export function readObject(input: Input, vnum: number): Obj {
  const { scan, words } = input;
  let object = assembled('object', {
    vnum,
    area: AREA,
    affects: [],
    extras: [],
    keywords: scan.string('keywords'),
    short: scan.string('short description'),
    long: scan.string('long description'),
    material: scan.string('material'),
    type: words.readWord('type', scan.word('item type')),
    extra: words.readFlags('extra', scan.flags('extra flags')),
    wear: words.readFlags('wear', scan.flags('wear flags')),
  });
  for (const [position, slot] of slotsInFile(words, object.type).entries()) {
    object = withValue(object, slot.name, readValue(input, slot, `v${position}`));
  }
  object.level = scan.number('level');
  object.weight = scan.number('weight');
  object.cost = scan.number('cost');
  object.condition = CONDITIONS[scan.letter('a letter for the condition')] ?? 100;
  for (let letter; (letter = scan.accept('AFE'));) {
    if (letter === 'E') object.extras.push(readExtra(scan));
    else object.affects.push(readAffect(input, letter));
  }
  return object;
}

function readValue({ scan, words }: Input, slot: Slot, what: string): Value {
  if (slot.type === 'flags') return words.readFlags(slot.table, scan.flags(what));
  if (slot.type !== 'word') return scan.numberOrFlags(what);
  const text = scan.word(what).toLowerCase();
  // ROM's own OLC saves "no spell" as `reserved`. Its loader knows spears only as `staff`.
  if (slot.table === 'spells' && text === 'reserved') return '';
  if (slot.table === 'wclass' && text === 'spear' && words.writeWord('wclass', text) !== text)
    return '';
  const name = words.readWord(slot.table, text);
  return name === slot.empty ? '' : name;
}

function readAffect({ scan, words }: Input, letter: string): Affect {
  const where =
    (letter === 'F' && AFFECT_LETTERS[scan.letter('A, I, R or V after "F"', 'AIRV')]) || 'object';
  const table = AFFECT_TABLES[where];
  return {
    where,
    location: words.readCode('apply', scan.number("affect's location")),
    modifier: scan.number("affect's modifier"),
    flags: table ? words.readFlags(table, scan.flags("affect's flags")) : [],
  };
}

export function writeObject(object: Obj, words: Lexicon): string[] {
  const type = words.writeWord('type', object.type);
  const values = slotsInFile(words, object.type).map((slot) => writeValue(object, slot, words));
  const distance = ([, value]: [string, number]) => Math.abs(value - object.condition);
  const [condition] = Object.entries(CONDITIONS).reduce((a, b) =>
    distance(b) < distance(a) ? b : a,
  );
  return [
    string(object.keywords),
    string(object.short),
    string(object.long),
    string(object.material),
    line(
      word(type ?? 'trash'),
      flags(words.writeFlags('extra', object.extra)),
      flags(words.writeFlags('wear', object.wear)),
    ),
    line(...values),
    line(object.level, object.weight, object.cost, condition),
    ...object.affects.flatMap((affect) => writeAffect(affect, words)),
    ...object.extras.flatMap(writeExtra),
  ];
}

function writeValue(object: Obj, slot: Slot, words: Lexicon): string | number {
  if (slot.type === 'flags')
    return flags(words.writeFlags(slot.table, flagsValue(object, slot.name)));
  if (slot.type !== 'word') return numberValue(object, slot.name);
  return word(words.writeWord(slot.table, wordValue(object, slot.name)) ?? slot.empty);
}

function writeAffect(affect: Affect, words: Lexicon): string[] {
  const location = words.writeCode('apply', affect.location);
  if (location === undefined) return [];
  if (affect.where === 'object') return ['A', line(location, affect.modifier)];
  const letter = Object.keys(AFFECT_LETTERS).find((each) => AFFECT_LETTERS[each] === affect.where);
  const table = entryOf(AFFECT_TABLES, affect.where);
  if (!letter || !table) return [];
  return [
    'F',
    line(letter, location, affect.modifier, flags(words.writeFlags(table, affect.flags))),
  ];
}
