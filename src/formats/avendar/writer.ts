import type { Dialect } from '../../dialects/dialect.js';
import type { Contents } from '../../world/contents.js';
import { textOf } from '../../world/wording.js';
import { Lexicon } from '../lexicon.js';
import { writeSpecials } from '../rom/entries.js';
import { writeSocial } from '../rom/texts.js';
import { writeGuildmasters, writeResets, writeShops } from './entries.js';
import { writeAvendarHeader } from './header.js';
import { keptText } from './kept.js';
import { writeAvendarMob } from './mobs.js';
import { writeAvendarObject } from './objects.js';
import { writeAvendarRoom } from './rooms.js';

const section = (name: string, lines: string[], ...end: string[]) =>
  [`#${name}`].concat(lines, end, '');

/** The text of an area's file. As in the files that the game saves, empty sections are written too. */
export function writeAvendarArea(contents: Contents, dialect: Dialect): string {
  const { area, mob, object, room, social } = contents;
  const words = new Lexicon(dialect, area.gameWords);
  const each = <E>(records: readonly E[], write: (record: E, words: Lexicon) => string[]) =>
    records.flatMap((record) => write(record, words));
  // The game needs a header before any section but the socials.
  const vnums = area.vnums ?? (area.elsewhere.length > 0 ? { low: 0, high: 0 } : null);
  const areaLines = vnums && [
    ...writeAvendarHeader(area, vnums, words),
    ...section('MOBILES', each(mob, writeAvendarMob), '#0'),
    ...section('OBJECTS', each(object, writeAvendarObject), '#0'),
    ...section('ROOMS', each(room, writeAvendarRoom), '#0'),
    ...section('SPECIALS', writeSpecials(contents, words), 'S'),
    ...section('RESETS', writeResets(contents, words), 'S'),
    ...section('GUILD', writeGuildmasters(contents), 'S'),
    ...section('SHOPS', writeShops(contents, words), '0'),
  ];
  const unknownSections = keptText(area, 'sections');
  return textOf([
    ...(areaLines ?? []),
    ...(social.length > 0 ? section('SOCIALS', social.flatMap(writeSocial), '#0') : []),
    ...(unknownSections ? [unknownSections, ''] : []),
    '#$',
  ]);
}
