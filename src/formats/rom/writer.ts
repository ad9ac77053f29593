import type { Dialect } from '../../dialects/dialect.js';
import type { Contents } from '../../world/contents.js';
import { linesOf, textOf } from '../../world/wording.js';
import { Lexicon } from '../lexicon.js';
import { FORK_SECTIONS } from './assemble.js';
import { sectionEntriesOf, writeEntry, writeSpecials, type SectionEntry } from './entries.js';
import { writeRomHeader } from './header.js';
import { writeRomMob } from './mobs.js';
import { writeRomObject } from './objects.js';
import { writeRomRoom } from './rooms.js';
import { writeHelp, writeProgram, writeSocial } from './texts.js';

/** The text of an area's file. Each section comes after those that it refers to. */
export function writeRomArea(contents: Contents, dialect: Dialect): string {
  const { area } = contents;
  const words = new Lexicon(dialect, area.gameWords);
  const numbered = <E extends { vnum: number }>(
    records: readonly E[],
    write: (record: E, words: Lexicon) => string[],
  ) => records.flatMap((record) => [`#${record.vnum}`, ...write(record, words)]);
  const entries = sectionEntriesOf(contents, words);
  const attached = (...types: SectionEntry['type'][]) =>
    entries.flatMap((entry) => (types.includes(entry.type) ? writeEntry(entry, words) : []));

  return textOf([
    ...(area.vnums ? writeRomHeader(area, area.vnums) : []),
    ...section('HELPS', contents.help.flatMap(writeHelp), '0 $~'),
    ...section('SOCIALS', contents.social.flatMap(writeSocial), '#0'),
    ...section('MOBILES', numbered(contents.mob, writeRomMob), '#0'),
    ...section('OBJECTS', numbered(contents.object, writeRomObject), '#0'),
    ...section('ROOMS', numbered(contents.room, writeRomRoom), '#0'),
    ...section('RESETS', attached('door', 'reset'), 'S'),
    ...section('SHOPS', attached('shop'), '0'),
    ...section('SPECIALS', writeSpecials(contents, words), 'S'),
    ...section(
      'MOBPROGS',
      numbered(
        contents.mobprog.filter(({ script, language }) => !script && !language),
        writeProgram,
      ),
      '#0',
    ),
    ...linesOf(area.kept?.[FORK_SECTIONS] ?? ''),
    '#$',
  ]);
}

function section(name: string, lines: string[], end: string): string[] {
  return lines.length > 0 ? [`#${name}`, ...lines, end, ''] : [];
}
