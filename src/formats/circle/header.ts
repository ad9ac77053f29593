// The lines of a zone file before its commands.
import { RESET_MODES, zoneOf, type Area, type VnumRange } from '../../world/area.js';
import { MAX_VNUM } from '../../world/schema-parts.js';
import { wordsOf } from '../../world/wording.js';
import { joinFields, keptIn, type CircleInput, type Codec } from './codec.js';
import { CircleSyntaxFault } from './scanner.js';

export interface ZoneHeader {
  readonly number: number;
  /** Older zones give only their top. */
  readonly low: number | undefined;
  readonly high: number;
  readonly fields: Partial<Area>;
  readonly kept: Record<string, string>;
}

const NO_LEVEL = -1;
const NO_BUILDERS = 'None.';

/** Names the parts that a header has, as stored in the area's `kept`. */
const layoutOf = (builders: boolean, bottom: boolean, flags: boolean) =>
  joinFields(builders ? 'builders' : '', 'name', bottom ? 'bottom' : '', flags ? 'flags' : '');

const usualLayout = ({ isTbamud }: Codec) => layoutOf(isTbamud, true, isTbamud);

export function readZoneHeader({ scan, words }: CircleInput, number: number): ZoneHeader {
  const title = (what: string) => scan.data(what).replace(/~.*/, '');
  const first = title("the zone's name");
  const hasBuilders = scan.peek().includes('~');
  const name = hasBuilders ? title("the zone's name") : first;
  const numbers = scan.fields("the zone's vnums, lifespan and reset mode", 3);
  const [one, two] = numbers.tokens.map(Number);
  const hasBottom = numbers.tokens.length > 3 && (one ?? 0) <= (two ?? 0);
  const low = hasBottom ? numbers.number('lowest vnum') : undefined;
  const [high, lifespan, mode] = [
    numbers.number('highest vnum'),
    numbers.number('lifespan'),
    numbers.number('reset mode'),
  ];
  if ((low ?? high) < 0 || high > MAX_VNUM)
    throw new CircleSyntaxFault(`expected vnums from 0 to ${MAX_VNUM}`, numbers.line);
  const hasFlags = words.isTbamud && hasBottom && numbers.tokens.length >= 10;
  const level = (what: string) => Math.max(0, numbers.number(what));
  const fields = {
    name,
    builders: hasBuilders && !/^(<?none>?|none!)\.?$/i.test(first) ? wordsOf(first) : [],
    lifespan,
    resetMode: RESET_MODES[mode] ?? 'always',
    ...(hasFlags && {
      flags: words.takeFlags(numbers, 'area', 'zone flags', 4),
      lowLevel: level('lowest level'),
      highLevel: level('highest level'),
    }),
  };
  const tail = numbers.tail();
  // Flags can be added to a tbaMUD header unless a fork has fields of its own in their place. The
  // game reads them only from a header that has a builders line.
  const layout = layoutOf(
    hasBuilders,
    hasBottom,
    hasFlags || (words.isTbamud && hasBuilders && hasBottom && tail === ''),
  );
  const kept = {
    tail,
    mode: RESET_MODES[mode] ? '' : String(mode),
    header: layout === usualLayout(words) ? '' : layout,
  };
  return { number, low, high, fields, kept };
}

export function writeZoneHeader(area: Area, { low, high }: VnumRange, words: Codec): string[] {
  const layout = keptIn(area, 'header') || usualLayout(words);
  // The game reads these as data lines, so one that began with a star would be a comment.
  const title = (text: string) => `${text.replace(/~|^\s*\*/g, '-').replace(/[\0\r\n]/g, ' ')}~`;
  const mode =
    (area.resetMode === 'always' && keptIn(area, 'mode')) || RESET_MODES.indexOf(area.resetMode);
  const flags = [
    words.flags('area', area.flags),
    area.lowLevel || NO_LEVEL,
    area.highLevel || NO_LEVEL,
  ];
  return [
    `#${zoneOf(area)}`,
    ...(layout.includes('builders') ? [title(area.builders.join(' ') || NO_BUILDERS)] : []),
    title(area.name),
    joinFields(
      layout.includes('bottom') ? low : '',
      high,
      area.lifespan,
      mode,
      ...(layout.includes('flags') ? flags : []),
      keptIn(area, 'tail'),
    ),
  ];
}
