import type { Area, VnumRange } from '../../world/area.js';
import { entryOf, MAX_VNUM } from '../../world/schema-parts.js';
import { sameWord, wordsOf } from '../../world/wording.js';
import type { Lexicon } from '../lexicon.js';
import { RomSyntaxFault } from '../rom/scanner.js';
import { joinTokens } from '../rom/tokens.js';
import { integersIn, keepValues, keptNumbers, keptText } from './kept.js';
import { FULL_LAYOUT, type AvendarInput } from './record.js';
import { avendarString, toInt32 } from './tokens.js';

/** The header keys that are only kept, each with how many numbers follow it. */
const KEPT_KEYS = { danger: 1, herbs: 1, weather: 5, weave: 3, shades: 2, stone: 1 };

/** Credits begin with the levels, if the area has any: `[ 5 20] Ann  The Mill`. */
const LEVELS = /^\[( \d|[1-9]\d+) ( \d|[1-9]\d+)\](?: (?=.)|$)/;
const LEADING_BRACKET = /^\[[^\]]*\] ?/;

/** Fills in the area from the lines after `#AREADATA`. Returns the file's `LAYOUT` bits. */
export function readAvendarHeader(input: AvendarInput, area: Area): number {
  const { scan, words } = input;
  const ranges: VnumRange[] = [];
  const unknownLines: string[] = [];
  let info = 0;
  for (let key; (key = scan.word('a header key, or End')).toLowerCase() !== 'end';) {
    const name = key.toLowerCase();
    const count = entryOf(KEPT_KEYS, name);
    if (count) keepValues(area, { [name]: scan.numbers(name, count).join(' ') });
    else if (name === 'name') area.name = scan.string(name);
    else if (name === 'credits') Object.assign(area, creditsOf(scan.string(name)));
    else if (name === 'security') area.security = scan.number(name);
    else if (name === 'areainfo') info = scan.number(name);
    else if (name === 'builders') {
      area.builders = wordsOf(scan.string(name)).filter((it) => !sameWord(it, 'None'));
    } else if (name === 'vnums') {
      const [low = 0, high = 0] = scan.numbers('vnums', 2);
      if (low < 0 || low > high || high > MAX_VNUM)
        throw new RomSyntaxFault(`${low} to ${high} is not a range of vnums`, scan.offset);
      ranges.push({ low, high });
    } else if (key.startsWith('#')) {
      throw new RomSyntaxFault(`expected End, but found "${key}"`, scan.offset);
    } else {
      input.reportUnknown('header key', key);
      unknownLines.push(key + scan.restOfLine());
    }
  }
  const [widest = { low: 0, high: 0 }, ...others] = mergeRanges(ranges);
  area.vnums = widest;
  area.flags = words.readFlags('area', BigInt(info & ~FULL_LAYOUT));
  const vnums = others.map(({ low, high }) => joinTokens(low, high)).join(', ');
  keepValues(area, { vnums, header: unknownLines.join('\n') });
  return info & FULL_LAYOUT;
}

/** Merges the ranges that touch or overlap, and sorts the result with the widest first. */
function mergeRanges(ranges: readonly VnumRange[]): VnumRange[] {
  const result: VnumRange[] = [];
  for (const range of ranges.toSorted((a, b) => a.low - b.low)) {
    const last = result.at(-1);
    if (last && range.low <= last.high + 1) last.high = Math.max(last.high, range.high);
    else result.push({ ...range });
  }
  return result.sort((a, b) => b.high - b.low - (a.high - a.low));
}

function creditsOf(text: string): Pick<Area, 'credits' | 'lowLevel' | 'highLevel'> {
  const [bracket = '', low = 0, high = 0] = LEVELS.exec(text) ?? [];
  const [lowLevel, highLevel] = [Number(low), Number(high)];
  const rest = text.slice(bracket.length);
  // The writer replaces a leading bracket with the levels, so a second bracket must not come first.
  const canDropLevels = (lowLevel > 0 || highLevel > 0) && !LEADING_BRACKET.test(rest);
  return { credits: canDropLevels ? rest : text, lowLevel, highLevel };
}

function writeCredits({ credits, lowLevel, highLevel }: Area): string {
  if (lowLevel <= 0 && highLevel <= 0) return credits;
  const levels = [lowLevel, highLevel].map((level) => String(Math.max(level, 0)).padStart(2));
  return [`[${levels.join(' ')}]`, credits.replace(LEADING_BRACKET, '')].filter(Boolean).join(' ');
}

export function writeAvendarHeader(area: Area, { low, high }: VnumRange, words: Lexicon): string[] {
  const others = keptText(area, 'vnums')
    .split(',')
    .map(integersIn)
    .filter((range) => range.length === 2);
  const unknownLines = keptText(area, 'header');
  return [
    '#AREADATA',
    joinTokens('Name', avendarString(area.name)),
    joinTokens('Builders', avendarString(area.builders.join(' ') || 'None')),
    ...[[low, high], ...others].map((range) => joinTokens('VNUMs', ...range)),
    joinTokens('Credits', avendarString(writeCredits(area))),
    joinTokens('Danger', keptNumbers(area, 'danger')),
    joinTokens('Security', area.security),
    joinTokens('Areainfo', toInt32(words.writeFlags('area', area.flags)) | FULL_LAYOUT),
    joinTokens('Herbs', keptNumbers(area, 'herbs')),
    joinTokens('Weather', keptNumbers(area, 'weather')),
    joinTokens('Weave', keptNumbers(area, 'weave')),
    joinTokens('Shades', keptNumbers(area, 'shades')),
    joinTokens('Stone', keptNumbers(area, 'stone')),
    ...(unknownLines ? [unknownLines] : []),
    'End',
    '',
  ];
}
