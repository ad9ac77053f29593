import type { Area, VnumRange } from '../../world/area.js';
import { MAX_VNUM } from '../../world/schema-parts.js';
import { linesOf, sameWord, wordsOf } from '../../world/wording.js';
import type { RomInput } from './record.js';
import { RomSyntaxFault, type RomScanner } from './scanner.js';
import { joinTokens, romString } from './tokens.js';

export type RomHeader = Pick<Area, 'name' | 'credits' | 'security' | 'builders' | 'kept'> & {
  vnums: VnumRange;
};

const OTHER_KEYS = 'rom.header';
/** Rivers of Time names its format before the three texts of ROM's header. */
const FOUR_TEXTS = /(?!(?:[^~]*~){3}\s*\d+\s+\d+\s*#)(?:\s*(?!\s)[^~\n#]*~){4}\s*\d/y;
const FORMAT_NAME = 'rom.format';
const FORM = 'rom.form';
/** The `kept` entry that makes an area's header be written as `#AREADATA`, even where `#AREA` would do. */
export const KEYED_FORM = { [FORM]: 'AREADATA' };
export const MERC_HEADER = /[^~]*~(?!(?:[^~]*~){2}\s*\d+\s+\d+\s*#)\s*#/y;

/** A text that runs over several lines, none of which begins with a key that ROM has. */
const LONG_VALUE =
  /(?:[^~\n]*\n(?![^\S\n]*(?:name|builders|credits|vnums|security|end)\b))+[^~\n]*~/iy;

/** The values that the game assumes where a header gives none. */
const DEFAULT_HEADER: RomHeader = {
  name: 'New Area',
  credits: '',
  security: 9,
  builders: [],
  vnums: { low: 0, high: 0 },
};

/** Merc's header is one text, with the levels in braces, the author, and the area's name. */
export function readMercHeader(scan: RomScanner): RomHeader {
  const credits = scan.string("area's name");
  return { ...DEFAULT_HEADER, credits, name: credits.replace(/^[{[(][^}\])]*[}\])]\s*\S+\s+/, '') };
}

/** The header after `#AREA`. */
export function readOldHeader(scan: RomScanner): RomHeader {
  const kept = scan.sees(FOUR_TEXTS) && { kept: { [FORMAT_NAME]: scan.string("format's name") } };
  scan.string('file name');
  const name = scan.string("area's name");
  return {
    ...DEFAULT_HEADER,
    ...kept,
    name,
    credits: scan.string('credits'),
    vnums: readRange(scan),
  };
}

/** The header after `#AREADATA`. */
export function readKeyedHeader(input: RomInput): RomHeader {
  const { scan } = input;
  const header = { ...DEFAULT_HEADER };
  for (let key; (key = scan.word('a header key, or End').toLowerCase()) !== 'end';) {
    if (key === 'name' || key === 'credits') header[key] = scan.string(key);
    else if (key === 'security') header.security = scan.number(key);
    else if (key === 'vnums') header.vnums = readRange(scan);
    else if (key === 'builders') {
      header.builders = wordsOf(scan.string(key)).filter((name) => !sameWord(name, 'None'));
    } else {
      const start = scan.offset - key.length;
      input.reportUnknown('header key', scan.text.slice(start, scan.offset));
      if (scan.sees(LONG_VALUE)) scan.string(key);
      scan.restOfLine();
      const entry = `${scan.text.slice(start, scan.offset)}\n`;
      header.kept = { [OTHER_KEYS]: (header.kept?.[OTHER_KEYS] ?? '') + entry };
    }
  }
  return header;
}

function readRange(scan: RomScanner): VnumRange {
  const [low, high] = [scan.number('lowest vnum'), scan.number('highest vnum')];
  if (low >= 0 && high >= 0 && Math.max(low, high) <= MAX_VNUM) return { low, high };
  throw new RomSyntaxFault(`${low} to ${high} is not a range of vnums`, scan.offset);
}

/** Writes `#AREA` if that form can hold all the values, since games without OLC cannot read `#AREADATA`. */
export function writeRomHeader(area: Area, { low, high }: VnumRange): string[] {
  const otherKeys = linesOf(area.kept?.[OTHER_KEYS] ?? '');
  const needsKeys =
    area.security !== DEFAULT_HEADER.security || area.builders.length + otherKeys.length > 0;
  if (!needsKeys && area.kept?.[FORM] === undefined) {
    const texts = [area.kept?.[FORMAT_NAME] ?? [], area.filename, area.name, area.credits].flat();
    return ['#AREA', ...texts.map(romString), joinTokens(low, high), ''];
  }
  return [
    '#AREADATA',
    joinTokens('Name', romString(area.name)),
    joinTokens('Builders', romString(area.builders.join(' ') || 'None')),
    joinTokens('VNUMs', low, high),
    joinTokens('Credits', romString(area.credits)),
    joinTokens('Security', area.security),
    ...otherKeys,
    'End',
    '',
  ];
}
