// Writes an area's files in memory, and checks them by reading them back.
import { faultSubjectOf } from '../../checks/loader/file-summary.js';
import type { FolderReader } from '../../checks/loader/folder-reader.js';
import type { LoadFault, Repair } from '../../checks/loader/load-fault.js';
import { withShopsRenumbered } from '../../checks/loader/repairs.js';
import { withRecordsSorted } from '../../formats/circle/sort.js';
import { writeAreaLikeOriginals, type WrittenArea } from '../../formats/diff/splice.js';
import type { Folder, Format } from '../../formats/format.js';
import { readBackMismatches } from '../../formats/read-back.js';
import type { Area } from '../../world/area.js';
import { entitiesOf, type Contents } from '../../world/contents.js';

export function writeRepairedArea(
  given: Contents,
  repairs: readonly Repair[],
  originals: Folder,
  { format, dialect }: FolderReader,
  options: { readonly reformat?: boolean } = {},
): WrittenArea {
  const repaired = repairs.reduce((it, repair) => {
    if (repair === 'sort records') return it;
    return repair === 'renumber shops' ? withShopsRenumbered(it) : repair(it);
  }, given);
  const { contents, files } = writeAreaLikeOriginals(repaired, originals, format, dialect, options);
  if (repairs.length === 0 || repairs.every((it) => typeof it !== 'string'))
    return { contents, files };
  const sections = format.read(files, dialect).areas.flatMap((it) => it.sections ?? []);
  const sorted = files.map((file) =>
    sections.filter((it) => it.file === file.name).reduce(withRecordsSorted, file),
  );
  return { contents, files: sorted };
}

/**
 * Returns where the files read back differently from the area. A story format never reads back the same, so
 * it is skipped.
 */
export function readBackFaults(
  { contents, files }: WrittenArea,
  reader: FolderReader,
): LoadFault[] {
  const { format, dialect } = reader;
  if (!format.fileLists || files.length === 0) return [];
  const readBack = reader.read(files).areas.flatMap((it) => entitiesOf(it.contents));
  return readBackMismatches(contents, readBack, format, dialect).map(({ entity, what }) => ({
    code: 'not-read-back',
    effect: 'stops',
    area: contents.area.filename,
    subject: faultSubjectOf(entity),
    what,
  }));
}

/** Finds an area by the file name that a load fault gives for it. */
export type FindArea = (filename: string | undefined) => Area | undefined;

export function areaFinder(areas: readonly Area[], { fileLists }: Format): FindArea {
  const keyOf = (filename: string) =>
    (fileLists?.areaFilenameOf(filename) ?? filename).toLowerCase();
  const byName = new Map(areas.map((area) => [keyOf(area.filename), area]));
  return (filename) => (filename === undefined ? undefined : byName.get(keyOf(filename)));
}
