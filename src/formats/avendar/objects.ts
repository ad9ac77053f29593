import type { TableName } from '../../dialects/dialect.js';
import { makeUnchecked } from '../../world/entity.js';
import { withValue, type Affect, type Obj } from '../../world/object.js';
import type { Lexicon } from '../lexicon.js';
import { PROVISIONAL_AREA_ID } from '../provisional-area.js';
import { readRomExtra } from '../rom/record.js';
import { joinTokens } from '../rom/tokens.js';
import { SpellingRecorder, writeSpelled } from '../spelling.js';
import { keepValues, keptNumbers, keptText } from './kept.js';
import { readAnyPrograms, writePrograms } from './programs.js';
import { writeAvendarExtra, type AvendarInput } from './record.js';
import { avendarFlags, avendarString, avendarWord } from './tokens.js';
import { nounOf, readValues, withNoun, writeValues } from './values.js';

/**
 * Older versions are refused, because the game reprices them as it loads them. Each version after the
 * oldest has 32 more extra flags.
 */
export const OBJECT_VERSIONS = { oldest: 11, newest: 13 };

/** Each letter, with the condition that it stands for, from best to worst. */
const CONDITIONS = Object.entries({ P: 100, G: 90, A: 75, W: 50, D: 25, B: 10, R: 0 });

/**
 * What an `F` line can set flags on. Its resistances and vulnerabilities use the bits of the
 * immunities.
 */
const TARGETS: readonly { letter: string; where: string; table: TableName }[] = [
  { letter: 'A', where: 'affects', table: 'affect' },
  { letter: 'I', where: 'immune', table: 'imm' },
  { letter: 'R', where: 'resist', table: 'imm' },
  { letter: 'V', where: 'vuln', table: 'imm' },
];

export function readAvendarObject(input: AvendarInput, vnum: number, version: number): Obj {
  const { scan, words } = input;
  const spellings = new SpellingRecorder(words);
  let object = makeUnchecked('object', {
    vnum,
    area: PROVISIONAL_AREA_ID,
    affects: [],
    extras: [],
  });
  object.keywords = scan.string('keywords');
  object.short = scan.string('short description');
  object.long = scan.string('long description');
  const lore = scan.string('lore');
  object.material = scan.string('material');
  object.type = spellings.read('type', 'type', scan.word('item type'));
  const extraNumbers = version - OBJECT_VERSIONS.oldest + 1;
  object.extra = words.readFlags('extra', scan.bits('extra flags', extraNumbers));
  object.wear = words.readFlags('wear', scan.bits('wear flags'));
  object = readValues(input, object, spellings);
  if (version < 13 && object.type === 'food') object = withValue(object, 'quality', 50);
  object.level = scan.number('level');
  object.weight = scan.number('weight');
  object.cost = scan.number('cost');
  const size = scan.number('size');
  const condition = scan.letter('a letter for the condition');
  object.condition = CONDITIONS.find(([letter]) => letter === condition)?.[1] ?? 100;
  keepValues(object, { lore, size, limit: scan.number('limit') });
  for (let letter; (letter = scan.accept('AFEO'));) {
    if (letter === 'E') object.extras.push(readRomExtra(scan));
    else if (letter !== 'O') object.affects.push(readAffect(input, letter === 'F'));
    else if (nounOf(object, words) === undefined)
      keepValues(object, { string: scan.string('string') });
    else object = withNoun(object, scan.string('attack'), words);
  }
  return keepValues(spellings.addTo(object), { programs: readAnyPrograms(scan) });
}

function readAffect({ scan, words }: AvendarInput, hasFlags: boolean): Affect {
  const letter = hasFlags && scan.letter('A, I, R or V after "F"', 'AIRV');
  const target = TARGETS.find((it) => it.letter === letter);
  return {
    where: target?.where ?? 'object',
    location: words.readCode('apply', scan.number("affect's location")),
    modifier: scan.number("affect's modifier"),
    flags: target ? words.readFlags(target.table, scan.bits("affect's flags")) : [],
  };
}

export function writeAvendarObject(object: Obj, words: Lexicon): string[] {
  const type = writeSpelled(object, 'type', 'type', object.type, words);
  // The condition is rounded up to the next letter, as the game does.
  const [condition] = CONDITIONS.findLast(([, value]) => value >= object.condition) ?? ['P'];
  const text = nounOf(object, words) ?? keptText(object, 'string');
  return [
    `V${OBJECT_VERSIONS.newest}`,
    String(object.vnum),
    ...[object.keywords, object.short, object.long].map(avendarString),
    ...[keptText(object, 'lore'), object.material].map(avendarString),
    joinTokens(
      avendarWord(type ?? 'trash'),
      avendarFlags(words.writeFlags('extra', object.extra), 3),
      avendarFlags(words.writeFlags('wear', object.wear)),
    ),
    ...writeValues(object, words),
    joinTokens(object.level, object.weight, object.cost, keptNumbers(object, 'size'), condition),
    keptNumbers(object, 'limit'),
    ...object.affects.flatMap((affect) => writeAffect(affect, words)),
    ...object.extras.flatMap(writeAvendarExtra),
    ...(text ? [joinTokens('O', avendarString(text))] : []),
    ...writePrograms(keptText(object, 'programs')),
  ];
}

function writeAffect({ where, location, modifier, flags }: Affect, words: Lexicon): string[] {
  const code = words.writeCode('apply', location);
  const target = TARGETS.find((it) => it.where === where);
  if (code === undefined || (!target && where !== 'object')) return [];
  if (!target) return ['A', joinTokens(code, modifier)];
  return [
    'F',
    joinTokens(target.letter, code, modifier, avendarFlags(words.writeFlags(target.table, flags))),
  ];
}
