// Reads theme files, and writes their NPC records. A theme is a list of records, each of which begins
// with a line `loc:` (a room), `obj:` (an object) or `npc:` (a mob).
import type { Mob } from '../../world/mob.js';
import { textOf, wordsOf } from '../../world/wording.js';
import type { FilePlace, WorldFile } from '../format.js';
import { decodeText } from '../io/encoding.js';
import { sourceLinesOf, type ReadLog, type SourceLines } from './source-lines.js';
import { escapeMarker, shellSafeName, unescapeLine } from './text.js';

export const THEME_FILE = 'area.theme';
/** The key in a mob's `kept` for the last two of an NPC's three numbers. The first is read as its level. */
const KEPT_NUMBERS = 'nadvsh.numbers';

const SEXES = new Map([
  ['m', 'male'],
  ['f', 'female'],
  ['n', 'neutral'],
]);
const NUMBER = /^-?\d{1,9}$/;

export function isTheme({ name, bytes }: WorldFile): boolean {
  const text = decodeText(bytes);
  return /\.theme$/i.test(name) || /^(loc|obj|npc):/m.test(text) || /^\s*[dphf]:/.test(text);
}

export interface ThemeRecord extends SourceLines {
  readonly type: string;
  /** The rest of the record's opening line. */
  readonly heading: string;
  readonly place: FilePlace;
}

/** Any text before the first record is an implied `loc:` record for the folder that the theme is in. */
export function readThemeRecords(theme: WorldFile): ThemeRecord[] {
  const { file, lines } = sourceLinesOf(theme);
  const starts = lines.flatMap((line, at) => (/^(loc|obj|npc):/.test(line) ? at : []));
  const leadingLines = lines.slice(0, starts[0]);
  const implied = {
    type: 'loc',
    heading: '',
    file,
    first: 1,
    lines: leadingLines,
    place: { file, line: 1 },
  };
  const records = starts.map((start, at) => ({
    type: lines[start]?.slice(0, 3) ?? '',
    heading: lines[start]?.slice(4).trim() ?? '',
    file,
    first: start + 2,
    lines: withoutTrailingBlanks(lines.slice(start + 1, starts[at + 1])),
    place: { file, line: start + 1 },
  }));
  return leadingLines.some((line) => line.trim()) ? [implied, ...records] : records;
}

/** Blank lines before the next record are not part of this one. */
const withoutTrailingBlanks = (lines: readonly string[]) =>
  lines.slice(0, lines.findLastIndex((line) => line.trim()) + 1);

interface Npc {
  readonly id: string;
  readonly name: string;
  readonly folder: string;
  readonly lines: readonly string[];
  readonly fields: Pick<Mob, 'sex' | 'level' | 'kept'>;
}

export function readNpc({ heading, lines, place }: ThemeRecord, log: ReadLog): Npc | undefined {
  const words = heading.match(/(?:'[^']*'|"[^"]*"|[^\s'"])+|['"]/g) ?? [];
  const [id = '', name = '', folder = '', letter = '', ...numbers] = words.map((word) =>
    word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2'),
  );
  const sex = SEXES.get(letter.toLowerCase());
  const fault = [
    words.some((word) => /^['"]$/.test(word)) && 'a quote that is not closed',
    words.length !== 7 && `${words.length} fields`,
    !sex && `the sex "${letter}"`,
    !numbers.every((it) => NUMBER.test(it)) && `"${numbers.join(' ')}" for its numbers`,
  ].find(Boolean);
  if (fault || !sex) {
    log.error(
      place,
      `This npc: line has ${fault || ''}. It needs seven: an id, a name, a folder, m, f or n, and three whole numbers. Quote a field that has spaces.`,
    );
    return undefined;
  }
  const [level, rest] = [Number(numbers[0]), numbers.slice(1).join(' ')];
  const kept = rest === '0 0' ? {} : { kept: { [KEPT_NUMBERS]: rest } };
  return { id, name, folder, lines: lines.map(unescapeLine), fields: { sex, level, ...kept } };
}

const npcName = (mob: Mob) => shellSafeName(mob.short) || 'someone';

/**
 * The lines must come from `shellSafeLines`. The shell may evaluate the opening line, so its fields
 * contain nothing special.
 */
export function writeNpc(mob: Mob, id: string, folder: string, lines: readonly string[]): string {
  const name = npcName(mob);
  const quote = name.includes("'") ? '"' : "'";
  const letter = [...SEXES].find(([, sex]) => sex === mob.sex)?.[0] ?? 'n';
  const kept = wordsOf(mob.kept?.[KEPT_NUMBERS] ?? '');
  const numbers = [String(mob.level), kept[0], kept[1]].map((it = '') =>
    NUMBER.test(it) ? it : 0,
  );
  const heading = `npc:${id} ${quote}${name}${quote} ${folder} ${letter} ${numbers.join(' ')}`;
  return textOf([heading, ...lines.map(escapeMarker)]);
}
