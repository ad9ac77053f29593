import type { Dialect } from '../../dialects/dialect.js';
import type { Contents } from '../../world/contents.js';
import { textOf } from '../../world/wording.js';
import { Lexicon } from '../lexicon.js';
import { writeSpecials } from '../rom/attachments.js';
import { writeSocial } from '../rom/texts.js';
import { writeGuildmasters, writeResets, writeShops } from './entries.js';
import { writeHeader } from './header.js';
import { keptText } from './kept.js';
import { writeMob } from './mobs.js';
import { writeObject } from './objects.js';
import { writeRoom } from './rooms.js';

const section = (name: string, lines: string[], ...end: string[]) =>
  [`#${name}`].concat(lines, end, '');

/** The text of an area's file. As in the game's own, an area has each section even if empty. */
export function writeArea(contents: Contents, dialect: Dialect): string {
  const { area, mob, object, room, social } = contents;
  const words = new Lexicon(dialect, area.gameWords);
  const each = <E>(records: readonly E[], write: (record: E, words: Lexicon) => string[]) =>
    records.flatMap((record) => write(record, words));
  // The game reads nothing but socials before a header.
  const vnums = area.vnums ?? (area.elsewhere.length > 0 ? { low: 0, high: 0 } : null);
  const ofArea = vnums && [
    ...writeHeader(area, vnums, words),
    ...section('MOBILES', each(mob, writeMob), '#0'),
    ...section('OBJECTS', each(object, writeObject), '#0'),
    ...section('ROOMS', each(room, writeRoom), '#0'),
    ...section('SPECIALS', writeSpecials(contents, words), 'S'),
    ...section('RESETS', writeResets(contents, words), 'S'),
    ...section('GUILD', writeGuildmasters(contents), 'S'),
    ...section('SHOPS', writeShops(contents, words), '0'),
  ];
  const unknown = keptText(area, 'sections');
  return textOf([
    ...(ofArea ?? []),
    ...(social.length > 0 ? section('SOCIALS', social.flatMap(writeSocial), '#0') : []),
    ...(unknown ? [unknown, ''] : []),
    '#$',
  ]);
}
