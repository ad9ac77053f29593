import type { Area, Range } from '../../world/area.js';
import { entryOf, MAX_VNUM } from '../../world/parts.js';
import { sameWord, wordsOf } from '../../world/wording.js';
import type { Lexicon } from '../lexicon.js';
import { SyntaxFault } from '../rom/scanner.js';
import { line } from '../rom/tokens.js';
import { keep, keptNumbers, keptText, numbersIn } from './kept.js';
import { FULL_LAYOUT, type Input } from './record.js';
import { signed, string } from './tokens.js';

/** The keys whose numbers are kept, with how many each has. */
const NUMBERS = { danger: 1, herbs: 1, weather: 5, weave: 3, shades: 2, stone: 1 };

/** Credits begin with the levels, if the area has any: `[ 5 20] Ann  The Mill`. */
const LEVELS = /^\[( \d|[1-9]\d+) ( \d|[1-9]\d+)\](?: (?=.)|$)/;
const LEVEL_BOX = /^\[[^\]]*\] ?/;

/** Fills in the area from the lines after `#AREADATA`, and gives its layout. */
export function readHeader(input: Input, area: Area): number {
  const { scan, words } = input;
  const ranges: Range[] = [];
  const unknown: string[] = [];
  let info = 0;
  for (let key; (key = scan.word('a header key, or End')).toLowerCase() !== 'end';) {
    const name = key.toLowerCase();
    const count = entryOf(NUMBERS, name);
    if (count) keep(area, { [name]: scan.numbers(name, count).join(' ') });
    else if (name === 'name') area.name = scan.string(name);
    else if (name === 'credits') Object.assign(area, creditsOf(scan.string(name)));
    else if (name === 'security') area.security = scan.number(name);
    else if (name === 'areainfo') info = scan.number(name);
    else if (name === 'builders') {
      area.builders = wordsOf(scan.string(name)).filter((it) => !sameWord(it, 'None'));
    } else if (name === 'vnums') {
      const [low = 0, high = 0] = scan.numbers('vnums', 2);
      if (low < 0 || low > high || high > MAX_VNUM)
        throw new SyntaxFault(`${low} to ${high} is not a range of vnums`, scan.offset);
      ranges.push({ low, high });
    } else if (key.startsWith('#')) {
      throw new SyntaxFault(`expected End, but found "${key}"`, scan.offset);
    } else {
      input.unknown('header key', key);
      unknown.push(key + scan.restOfLine());
    }
  }
  const [widest = { low: 0, high: 0 }, ...others] = joined(ranges);
  area.vnums = widest;
  area.flags = words.readFlags('area', BigInt(info & ~FULL_LAYOUT));
  const vnums = others.map(({ low, high }) => line(low, high)).join(', ');
  keep(area, { vnums, header: unknown.join('\n') });
  return info & FULL_LAYOUT;
}

/** The ranges from the widest down, with those that touch made one. */
function joined(ranges: readonly Range[]): Range[] {
  const result: Range[] = [];
  for (const range of ranges.toSorted((a, b) => a.low - b.low)) {
    const last = result.at(-1);
    if (last && range.low <= last.high + 1) last.high = Math.max(last.high, range.high);
    else result.push({ ...range });
  }
  return result.sort((a, b) => b.high - b.low - (a.high - a.low));
}

function creditsOf(text: string): Pick<Area, 'credits' | 'lowLevel' | 'highLevel'> {
  const [box = '', low = 0, high = 0] = LEVELS.exec(text) ?? [];
  const [lowLevel, highLevel] = [Number(low), Number(high)];
  const rest = text.slice(box.length);
  // The writer replaces a leading bracket with the levels, so a second bracket must not come first.
  const canDropLevels = (lowLevel > 0 || highLevel > 0) && !LEVEL_BOX.test(rest);
  return { credits: canDropLevels ? rest : text, lowLevel, highLevel };
}

function writeCredits({ credits, lowLevel, highLevel }: Area): string {
  if (lowLevel <= 0 && highLevel <= 0) return credits;
  const levels = [lowLevel, highLevel].map((level) => String(Math.max(level, 0)).padStart(2));
  return [`[${levels.join(' ')}]`, credits.replace(LEVEL_BOX, '')].filter(Boolean).join(' ');
}

export function writeHeader(area: Area, { low, high }: Range, words: Lexicon): string[] {
  const others = keptText(area, 'vnums')
    .split(',')
    .map(numbersIn)
    .filter((range) => range.length === 2);
  const unknown = keptText(area, 'header');
  return [
    '#AREADATA',
    line('Name', string(area.name)),
    line('Builders', string(area.builders.join(' ') || 'None')),
    ...[[low, high], ...others].map((range) => line('VNUMs', ...range)),
    line('Credits', string(writeCredits(area))),
    line('Danger', keptNumbers(area, 'danger')),
    line('Security', area.security),
    line('Areainfo', signed(words.writeFlags('area', area.flags)) | FULL_LAYOUT),
    line('Herbs', keptNumbers(area, 'herbs')),
    line('Weather', keptNumbers(area, 'weather')),
    line('Weave', keptNumbers(area, 'weave')),
    line('Shades', keptNumbers(area, 'shades')),
    line('Stone', keptNumbers(area, 'stone')),
    ...(unknown ? [unknown] : []),
    'End',
    '',
  ];
}
