import { posix } from 'node:path';
import { plainFilename, type Range } from '../../world/area.js';
import { byVnum, gather } from '../../world/contents.js';
import { make, type Entity } from '../../world/entity.js';
import type { Place, ReadArea, WorldFile } from '../format.js';
import type { Lexicon } from '../lexicon.js';
import { attach, keepSpelling, type Attachment, type ReadSpecial } from './attachments.js';
import type { Header } from './header.js';
import { AREA } from './record.js';
import { levelOldObjects } from './old-records.js';

export const OTHER_SECTIONS = 'rom.sections';

/** What the sections of a file gave for one area. */
export interface Parts {
  header: Header | undefined;
  readonly members: Entity[];
  readonly attachments: Attachment[];
  readonly specials: ReadSpecial[];
  readonly places: Map<string, Place>;
  /** The vnums of the objects that were in Merc's layout. */
  readonly oldObjects: Set<number>;
  /** The text of the sections that ROM does not have. */
  otherSections: string;
}

/** `index` counts the areas of a file that has several headers, as each needs a file of its own. */
export function assemble(
  { header, members: read, attachments, specials, places, oldObjects, otherSections }: Parts,
  file: WorldFile,
  index: number,
  words: Lexicon,
): ReadArea {
  const members = oldObjects.size > 0 ? levelOldObjects(read, attachments, oldObjects) : read;
  const rooms = byVnum(members, 'room');
  const mobs = byVnum(members, 'mob');
  const name = plainFilename(posix.basename(file.name));
  const area = make('area', {
    id: AREA,
    name,
    security: 9,
    ...header,
    ...(otherSections && { kept: { ...header?.kept, [OTHER_SECTIONS]: otherSections } }),
    filename: index === 0 ? name : name.replace(/(\.\w*)?$/, `-${index + 1}$1`),
    vnums: rangeOf(header, members),
    gameWords: [...words.gameWords],
    elsewhere: attachments.filter((entry) => !attach(entry, rooms, mobs)),
  });
  for (const special of specials) keepSpelling(special, mobs.get(special.entry.mob), area, words);
  return { contents: gather(area, members), sources: [{ ...file, name }], places };
}

/** A range that is missing or empty becomes that of the records, as in the game. */
function rangeOf(header: Header | undefined, members: readonly Entity[]): Range | null {
  const vnums = members.flatMap((member) => ('vnum' in member ? [member.vnum] : []));
  const declared = header?.vnums ?? null;
  if (vnums.length === 0 || (declared?.high && declared.low <= declared.high)) return declared;
  return {
    low: vnums.reduce((a, b) => Math.min(a, b)),
    high: vnums.reduce((a, b) => Math.max(a, b)),
  };
}
