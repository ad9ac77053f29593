import type { Dialect } from '../../dialects/dialect.js';
import type { Contents } from '../../world/contents.js';
import { linesOf, textOf } from '../../world/wording.js';
import { Lexicon } from '../lexicon.js';
import { attachmentsOf, writeAttachment, writeSpecials, type Attachment } from './attachments.js';
import { writeHeader } from './header.js';
import { writeMob } from './mobs.js';
import { writeObject } from './objects.js';
import { writeRoom } from './rooms.js';
import { writeHelp, writeProgram, writeSocial } from './texts.js';
import { OTHER_SECTIONS } from './assemble.js';

/** The text of an area's file. Each section comes after those that it refers to. */
export function writeArea(contents: Contents, dialect: Dialect): string {
  const { area } = contents;
  const words = new Lexicon(dialect, area.gameWords);
  const numbered = <E extends { vnum: number }>(
    records: readonly E[],
    write: (record: E, words: Lexicon) => string[],
  ) => records.flatMap((record) => [`#${record.vnum}`, ...write(record, words)]);
  const attachments = attachmentsOf(contents, words);
  const attached = (...types: Attachment['type'][]) =>
    attachments.flatMap((entry) =>
      types.includes(entry.type) ? writeAttachment(entry, words) : [],
    );

  return textOf([
    ...(area.vnums ? writeHeader(area, area.vnums) : []),
    ...section('HELPS', contents.help.flatMap(writeHelp), '0 $~'),
    ...section('SOCIALS', contents.social.flatMap(writeSocial), '#0'),
    ...section('MOBILES', numbered(contents.mob, writeMob), '#0'),
    ...section('OBJECTS', numbered(contents.object, writeObject), '#0'),
    ...section('ROOMS', numbered(contents.room, writeRoom), '#0'),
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
    ...linesOf(area.kept?.[OTHER_SECTIONS] ?? ''),
    '#$',
  ]);
}

function section(name: string, lines: string[], end: string): string[] {
  return lines.length > 0 ? [`#${name}`, ...lines, end, ''] : [];
}
