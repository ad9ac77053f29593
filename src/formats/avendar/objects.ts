import type { TableName } from '../../dialects/dialect.js';
import { assembled } from '../../world/entity.js';
import { withValue, type Affect, type Obj } from '../../world/object.js';
import type { Lexicon } from '../lexicon.js';
import { AREA, readExtra } from '../rom/record.js';
import { line } from '../rom/tokens.js';
import { Spellings, writeSpelled } from '../spelling.js';
import { keep, keptNumbers, keptText } from './kept.js';
import { readAnyPrograms, writePrograms } from './programs.js';
import { writeExtra, type Input } from './record.js';
import { bits, string, word } from './tokens.js';
import { nounOf, readValues, withNoun, writeValues } from './values.js';

/** The game prices older objects anew as it loads them. Each later one has 32 more extra flags. */
export const OBJECT_VERSIONS = { oldest: 11, newest: 13 };

/** Each letter, with the condition that it stands for, from best to worst. */
const CONDITIONS = Object.entries({ P: 100, G: 90, A: 75, W: 50, D: 25, B: 10, R: 0 });

/** What an `F` line sets flags on. Resistances are numbered here as immunities are. */
const TARGETS: readonly { letter: string; where: string; table: TableName }[] = [
  { letter: 'A', where: 'affects', table: 'affect' },
  { letter: 'I', where: 'immune', table: 'imm' },
  { letter: 'R', where: 'resist', table: 'imm' },
  { letter: 'V', where: 'vuln', table: 'imm' },
];

export function readObject(input: Input, vnum: number, version: number): Obj {
  const { scan, words } = input;
  const spellings = new Spellings(words);
  let object = assembled('object', { vnum, area: AREA, affects: [], extras: [] });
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
  keep(object, { lore, size, limit: scan.number('limit') });
  for (let letter; (letter = scan.accept('AFEO'));) {
    if (letter === 'E') object.extras.push(readExtra(scan));
    else if (letter !== 'O') object.affects.push(readAffect(input, letter === 'F'));
    else if (nounOf(object, words) === undefined) keep(object, { string: scan.string('string') });
    else object = withNoun(object, scan.string('attack'), words);
  }
  return keep(spellings.keptBy(object), { programs: readAnyPrograms(scan) });
}

function readAffect({ scan, words }: Input, hasFlags: boolean): Affect {
  const letter = hasFlags && scan.letter('A, I, R or V after "F"', 'AIRV');
  const target = TARGETS.find((it) => it.letter === letter);
  return {
    where: target?.where ?? 'object',
    location: words.readCode('apply', scan.number("affect's location")),
    modifier: scan.number("affect's modifier"),
    flags: target ? words.readFlags(target.table, scan.bits("affect's flags")) : [],
  };
}

export function writeObject(object: Obj, words: Lexicon): string[] {
  const type = writeSpelled(object, 'type', 'type', object.type, words);
  // As the game does, this rounds up.
  const [condition] = CONDITIONS.findLast(([, value]) => value >= object.condition) ?? ['P'];
  const text = nounOf(object, words) ?? keptText(object, 'string');
  return [
    `V${OBJECT_VERSIONS.newest}`,
    String(object.vnum),
    ...[object.keywords, object.short, object.long].map(string),
    ...[keptText(object, 'lore'), object.material].map(string),
    line(
      word(type ?? 'trash'),
      bits(words.writeFlags('extra', object.extra), 3),
      bits(words.writeFlags('wear', object.wear)),
    ),
    ...writeValues(object, words),
    line(object.level, object.weight, object.cost, keptNumbers(object, 'size'), condition),
    keptNumbers(object, 'limit'),
    ...object.affects.flatMap((affect) => writeAffect(affect, words)),
    ...object.extras.flatMap(writeExtra),
    ...(text ? [line('O', string(text))] : []),
    ...writePrograms(keptText(object, 'programs')),
  ];
}

function writeAffect({ where, location, modifier, flags }: Affect, words: Lexicon): string[] {
  const code = words.writeCode('apply', location);
  const target = TARGETS.find((it) => it.where === where);
  if (code === undefined || (!target && where !== 'object')) return [];
  if (!target) return ['A', line(code, modifier)];
  return ['F', line(target.letter, code, modifier, bits(words.writeFlags(target.table, flags)))];
}
