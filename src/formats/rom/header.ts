import type { Area, Range } from '../../world/area.js';
import { MAX_VNUM } from '../../world/parts.js';
import { sameWord, wordsOf } from '../../world/wording.js';
import { SyntaxFault, type Scanner } from './scanner.js';
import { line, string } from './tokens.js';

export type Header = Pick<Area, 'name' | 'credits' | 'security' | 'builders'> & { vnums: Range };

/** What the game assumes where a header does not say. */
const UNSAID: Header = {
  name: 'New Area',
  credits: '',
  security: 9,
  builders: [],
  vnums: { low: 0, high: 0 },
};

/** The header after `#AREA`. */
export function readOldHeader(scan: Scanner): Header {
  scan.string('file name');
  const name = scan.string("area's name");
  return { ...UNSAID, name, credits: scan.string('credits'), vnums: readRange(scan) };
}

/** The header after `#AREADATA`. */
export function readKeyedHeader(scan: Scanner, onUnknown: (key: string) => void): Header {
  const header = { ...UNSAID };
  for (let key; (key = scan.word('a header key, or End').toLowerCase()) !== 'end';) {
    if (key === 'name' || key === 'credits') header[key] = scan.string(key);
    else if (key === 'security') header.security = scan.number(key);
    else if (key === 'vnums') header.vnums = readRange(scan);
    else if (key === 'builders') {
      header.builders = wordsOf(scan.string(key)).filter((name) => !sameWord(name, 'None'));
    } else {
      onUnknown(key);
      scan.restOfLine();
    }
  }
  return header;
}

function readRange(scan: Scanner): Range {
  const [low, high] = [scan.number('lowest vnum'), scan.number('highest vnum')];
  if (low >= 0 && high >= 0 && Math.max(low, high) <= MAX_VNUM) return { low, high };
  throw new SyntaxFault(`${low} to ${high} is not a range of vnums`, scan.offset);
}

/** The old form where it says enough, since games without OLC read only that. */
export function writeHeader(area: Area, { low, high }: Range): string[] {
  if (area.security === UNSAID.security && area.builders.length === 0) {
    return ['#AREA', ...[area.filename, area.name, area.credits].map(string), line(low, high), ''];
  }
  return [
    '#AREADATA',
    line('Name', string(area.name)),
    line('Builders', string(area.builders.join(' ') || 'None')),
    line('VNUMs', low, high),
    line('Credits', string(area.credits)),
    line('Security', area.security),
    'End',
    '',
  ];
}
