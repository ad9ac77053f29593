import { wordIn, type Slot } from '../../dialects/dialect.js';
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
import { PROVISIONAL_AREA_ID } from '../provisional-area.js';
import {
  atRecordEnd,
  joinFields,
  keptAsLines,
  keptField,
  keptIn,
  readCircleExtra,
  readForeignBlock,
  readTriggerLine,
  TRIGGER_LINE,
  writeCircleExtra,
  writeTriggerLines,
  type CircleInput,
  type Codec,
} from './codec.js';
import type { LineFields } from './scanner.js';

const NO_SPELL = -1;
const KNOWN_BLOCK = /^(A|E|T\s+\d+)$/;
const EXPECTED = "A, E, the next object's #vnum, or $ to end the file";
const PLAIN_SLOTS = [0, 1, 2, 3].map(plainSlot);

function slotsInFile(words: Codec, type: string): Slot[] {
  const slots = wordIn(words.dialect, 'type', type)?.slots ?? [];
  return PLAIN_SLOTS.map((plain, position) => slots[position] ?? plain);
}

export function readCircleObject(input: CircleInput, vnum: number): Obj {
  const { scan, words } = input;
  const object = makeUnchecked('object', {
    vnum,
    area: PROVISIONAL_AREA_ID,
    keywords: scan.text('keywords'),
    short: scan.text('short description'),
    long: scan.text('long description'),
    action: scan.text('action description'),
    values: {},
    affects: [],
    extras: [],
    triggers: [],
  });
  const typeLine = scan.fields('the item type, extra flags and wear flags', 3);
  const form = readTypeAndFlags(typeLine, words, object);
  const values = scan.fields('four values', 4);
  slotsInFile(words, object.type).forEach((slot, position) => {
    const value = readValue(values.number(`value v${position}`), slot, words);
    if (!isEmptyValue(value)) object.values[slot.name] = value;
  });
  const costLine = scan.fields('the weight, cost and rent', 3);
  object.weight = costLine.number('weight');
  object.cost = costLine.number('cost');
  const fraction = /\.\d*$/.exec(costLine.peek() ?? '')?.[0];
  object.rent = costLine.number('rent');
  if (words.isTbamud) {
    object.level = costLine.optionalNumber('level') ?? 0;
    object.timer = costLine.optionalNumber('timer') ?? 0;
  }
  const { lines, blocks } = readBlocks(input, object);
  return Object.assign(
    object,
    keptField({
      tail1: typeLine.tail(),
      tail2: values.tail(),
      tail3: costLine.tail(),
      form,
      fraction,
      lines,
      blocks,
    }),
  );
}

/**
 * Reads the item type and flags. Returns `'no affects'` for a fork's line that has four fields for
 * each set of flags but no affects, so that it can be written in the same form.
 */
function readTypeAndFlags(fields: LineFields, words: Codec, object: Obj): string | undefined {
  const { length } = fields.tokens;
  const count = words.isTbamud && length >= 9 ? 4 : 1;
  object.type = words.readCode('type', fields.number('item type'));
  object.extra = words.takeFlags(fields, 'extra', 'extra flags', count);
  object.wear = words.takeFlags(fields, 'wear', 'wear flags', count);
  if (!words.isTbamud || length <= 3 * count) return count === 4 ? 'no affects' : undefined;
  const shift = count === 1 && /^[a-z]/i.test(fields.peek() ?? '') ? 1 : 0;
  const flags = words.takeFlags(fields, 'affect', 'affects', count, shift);
  if (flags.length > 0)
    object.affects.push({ where: 'affects', location: 'none', modifier: 0, flags });
  return undefined;
}

function readValue(number: number, slot: Slot, words: Codec): ObjectValue {
  if (slot.type === 'flags') return words.readFlags(slot.table, BigInt(number));
  if (slot.type === 'vnum') return words.vnum(number);
  if (slot.type !== 'word') return number;
  if (slot.table === 'spells' && (number === NO_SPELL || number === 0)) return '';
  const name = words.readCode(slot.table, number);
  return name === slot.empty ? '' : name;
}

/**
 * Reads the extra descriptions, affects and triggers into the object. Returns what a fork has added:
 * more lines of numbers, and blocks of its own.
 */
function readBlocks(input: CircleInput, object: Obj) {
  const { scan, words, reportUnknown } = input;
  const lines: string[] = [];
  const blocks: string[] = [];
  while (/^-?\d/.test(scan.peek())) {
    lines.push(scan.data('numbers'));
    reportUnknown('line in a record', 'a line of numbers');
  }
  for (let next; !atRecordEnd((next = scan.peek()));) {
    if (next === 'E') object.extras.push(readCircleExtra(scan));
    else if (TRIGGER_LINE.test(next)) object.triggers.push(readTriggerLine(scan));
    else if (/^A(\s+-?\d|$)/.test(next)) {
      const what = "the affect's location and modifier";
      if (next === 'A') scan.data('A');
      const fields = scan.fields(what, next === 'A' ? 2 : 3);
      if (next !== 'A') fields.matching(/^A$/, 'A');
      const location = words.readCode('apply', fields.number("affect's location"));
      const modifier = fields.number("affect's modifier");
      object.affects.push({
        where: 'object',
        location,
        modifier,
        flags: [],
        ...keptField({ tail: fields.tail() }),
      });
    } else blocks.push(readForeignBlock(input, KNOWN_BLOCK, EXPECTED));
  }
  return { lines: lines.join('\n'), blocks: blocks.join('\n') };
}

export function writeCircleObject(object: Obj, words: Codec): string[] {
  const type = words.writeCode('type', object.type) ?? words.writeCode('type', 'other') ?? 0;
  const granted = object.affects.flatMap(({ where, flags }) => (where === 'affects' ? flags : []));
  const hasAffects = words.isTbamud && keptIn(object, 'form') === '';
  return [
    ...[object.keywords, object.short, object.long, object.action].map((text) => words.text(text)),
    joinFields(
      type,
      words.flags('extra', object.extra),
      words.flags('wear', object.wear),
      hasAffects ? words.flags('affect', granted) : '',
      keptIn(object, 'tail1'),
    ),
    joinFields(
      ...slotsInFile(words, object.type).map((slot) => writeValue(object, slot, words)),
      keptIn(object, 'tail2'),
    ),
    joinFields(
      object.weight,
      object.cost,
      `${object.rent}${keptIn(object, 'fraction')}`,
      ...(words.isTbamud ? [object.level, object.timer] : []),
      keptIn(object, 'tail3'),
    ),
    ...keptAsLines(object, 'lines'),
    ...writeTriggerLines(object.triggers),
    ...object.extras.flatMap((extra) => writeCircleExtra(extra, words)),
    ...object.affects.flatMap((affect) => writeAffect(affect, words)),
    ...keptAsLines(object, 'blocks'),
  ];
}

function writeValue(object: Obj, slot: Slot, words: Codec): string | number {
  if (slot.type === 'flags')
    return String(BigInt.asIntN(32, words.writeFlags(slot.table, flagsValue(object, slot.name))));
  if (slot.type !== 'word') return numberValue(object, slot.name);
  return (
    words.writeCode(slot.table, wordValue(object, slot.name)) ??
    (slot.table === 'spells' ? NO_SPELL : 0)
  );
}

function writeAffect(affect: Affect, words: Codec): string[] {
  const location = words.writeCode('apply', affect.location);
  if (location === undefined || (affect.where !== 'object' && location === 0)) return [];
  return ['A', joinFields(location, affect.modifier, keptIn(affect, 'tail'))];
}
