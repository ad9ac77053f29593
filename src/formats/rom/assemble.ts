// Builds an area from what was read from the sections of a ROM file.
import { posix } from 'node:path';
import { plainFilename, type VnumRange } from '../../world/area.js';
import { buildContents, indexByVnum } from '../../world/contents.js';
import { make, type Entity } from '../../world/entity.js';
import type { FilePlace, ReadArea, WorldFile } from '../format.js';
import type { Lexicon } from '../lexicon.js';
import { PROVISIONAL_AREA_ID } from '../provisional-area.js';
import { attach, keepSpelling, type ReadSpecial, type SectionEntry } from './entries.js';
import type { RomHeader } from './header.js';
import { withOldObjectLevels } from './old-records.js';

export const FORK_SECTIONS = 'rom.sections';

/** What was read for one area. */
export interface AreaParts {
  header: RomHeader | undefined;
  readonly members: Entity[];
  readonly entries: SectionEntry[];
  readonly specials: ReadSpecial[];
  readonly places: Map<string, FilePlace>;
  /** The vnums of the objects that were in Merc's layout. */
  readonly oldObjects: Set<number>;
  /** The text of the sections that ROM does not have. */
  forkSections: string;
}

/**
 * `index` is the area's position in a file with several headers. Each area after the first gets a new
 * file name.
 */
export function assembleRomArea(
  { header, members: read, entries, specials, places, oldObjects, forkSections }: AreaParts,
  file: WorldFile,
  index: number,
  words: Lexicon,
): ReadArea {
  const members = oldObjects.size > 0 ? withOldObjectLevels(read, entries, oldObjects) : read;
  const rooms = indexByVnum(members, 'room');
  const mobs = indexByVnum(members, 'mob');
  const name = plainFilename(posix.basename(file.name));
  const area = make('area', {
    id: PROVISIONAL_AREA_ID,
    name,
    security: 9,
    ...header,
    ...(forkSections && { kept: { ...header?.kept, [FORK_SECTIONS]: forkSections } }),
    filename: index === 0 ? name : name.replace(/(\.\w*)?$/, `-${index + 1}$1`),
    vnums: rangeOf(header, members),
    gameWords: [...words.gameWords],
    elsewhere: entries.filter((entry) => !attach(entry, rooms, mobs)),
  });
  for (const special of specials) keepSpelling(special, mobs.get(special.entry.mob), area, words);
  return { contents: buildContents(area, members), sources: [{ ...file, name }], places };
}

/** As in the game, a missing or empty range is replaced by the range of the records' vnums. */
function rangeOf(header: RomHeader | undefined, members: readonly Entity[]): VnumRange | null {
  const vnums = members.flatMap((member) => ('vnum' in member ? [member.vnum] : []));
  const declared = header?.vnums ?? null;
  if (vnums.length === 0 || (declared?.high && declared.low <= declared.high)) return declared;
  return {
    low: vnums.reduce((a, b) => Math.min(a, b)),
    high: vnums.reduce((a, b) => Math.max(a, b)),
  };
}
