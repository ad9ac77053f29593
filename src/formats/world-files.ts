// Puts together the files of a whole world: each area's files, and the index files that list them. All
// of it happens in memory.
import { posix } from 'node:path';
import type { Dialect } from '../dialects/dialect.js';
import type { Contents } from '../world/contents.js';
import { sameWord } from '../world/wording.js';
import { writeFilesLikeOriginals } from './diff/splice.js';
import { leadsOutside, listedFilesIn } from './file-list.js';
import type { Folder, Format, ReadResult, WorldFile } from './format.js';
import { EMPTY_FOLDER, folderInMemory, hasSameFile, overlayFolder } from './io/folder.js';

/** Every file that was read, unchanged. */
export function originalFilesOf({
  areas,
  indexes = [],
}: Pick<ReadResult, 'areas' | 'indexes'>): WorldFile[] {
  return [...areas.flatMap(({ sources }) => sources), ...indexes];
}

/** Moves files to the paths that a folder's lists give for them, unless those lead out of the folder. */
function moveToListedPaths(
  files: readonly WorldFile[],
  folder: Folder,
  format: Format,
): WorldFile[] {
  const paths = new Map(
    listedFilesIn(folder, format)
      .filter(({ path }) => !leadsOutside(path))
      .map(
        ({ name, path }) =>
          [name.toLowerCase(), folder.find(path) ?? posix.normalize(path)] as const,
      )
      .reverse(),
  );
  return files.map((file) => {
    const name = format.fileLists?.canonicalNameOf(file.name) ?? file.name;
    return { ...file, name: paths.get(name.toLowerCase()) ?? name };
  });
}

/**
 * Adapts exported files to a `target` folder that may already hold a world. Each index that the
 * target has is extended, and not replaced.
 */
export function fitIntoFolder(
  target: Folder,
  given: readonly WorldFile[],
  areas: readonly Contents[],
  format: Format,
  dialect: Dialect,
): WorldFile[] {
  const lower = (name: string) => name.toLowerCase();
  const nameOf = (path: string) => lower(format.fileLists?.canonicalNameOf(path) ?? path);
  const areaFilenames = new Set(areas.flatMap((it) => format.filenames(it)).map(lower));
  const areaFiles = given.filter(({ name }) => areaFilenames.has(nameOf(name)));
  const otherFiles = given.filter(({ name }) => !areaFilenames.has(nameOf(name)));
  const hasLists = format.fileLists?.names.some((name) => target.has(name));
  const files = hasLists ? moveToListedPaths(areaFiles, target, format) : areaFiles;

  // An area that is written inside another area's file must not also load from an old file of its own.
  const written = new Set(files.map(({ name }) => nameOf(name)));
  const areasToList = areas.filter((it) =>
    format.filenames(it).every((name) => written.has(lower(name))),
  );
  const supersededPaths = listedFilesIn(target, format).flatMap(({ name, path }) =>
    areaFilenames.has(lower(name)) && (!written.has(lower(name)) || leadsOutside(path)) ? path : [],
  );
  const extendedIndexes = format
    .writeIndexes(areasToList, overlayFolder(target, files, supersededPaths), dialect)
    .filter(({ name }) => target.has(name));
  const isReplaced = (file: WorldFile) =>
    extendedIndexes.some(({ name }) => sameWord(name, file.name));
  return [...files, ...otherFiles.filter((file) => !isReplaced(file)), ...extendedIndexes];
}

/**
 * Writes each area's files, as close to the `originals` as its edits allow. Areas that were imported
 * from one file share that file again.
 */
export function writeAreaFiles(
  areas: readonly Contents[],
  format: Format,
  dialect: Dialect,
  originals: Folder,
  write: (contents: Contents) => readonly WorldFile[] = (contents) =>
    writeFilesLikeOriginals(contents, originals, format, dialect),
): Map<Contents, WorldFile[]> {
  const shared = format.sharedFiles?.rejoin(areas, originals, dialect) ?? [];
  const sharedFileByArea = new Map(
    shared.flatMap(({ file, areas: sharingAreas }) =>
      sharingAreas.map((it) => [it, [file]] as const),
    ),
  );
  return new Map(areas.map((it) => [it, [...(sharedFileByArea.get(it) ?? write(it))]]));
}

/** Adds the index files to the areas' files. An imported index keeps its paths and its other bytes. */
export function withIndexFiles(
  areaFiles: ReadonlyMap<Contents, readonly WorldFile[]>,
  format: Format,
  dialect: Dialect,
  originals: Folder,
): WorldFile[] {
  const areasToList = [...areaFiles].map(([contents, [first]]) =>
    first && !format.filenames(contents).includes(first.name) && format.fileLists
      ? { ...contents, area: { ...contents.area, filename: first.name } }
      : contents,
  );
  const lists = (format.fileLists?.names ?? []).flatMap((name) => originals.read(name) ?? []);
  const files = moveToListedPaths(
    [...new Set([...areaFiles.values()].flat())],
    folderInMemory(lists),
    format,
  );
  const editedIndexes = format.writeIndexes(
    areasToList,
    { ...folderInMemory(files), read: (name) => originals.read(name) },
    dialect,
  );
  const keptIndexes = editedIndexes.filter(
    (file) => hasSameFile(originals, file) || lists.some(({ name }) => name === file.name),
  );
  const newIndexes = format
    .writeIndexes(areasToList, EMPTY_FOLDER, dialect)
    .filter((file) => !keptIndexes.some(({ name }) => name === file.name));
  return [...files, ...keptIndexes, ...newIndexes];
}

/** Writes the areas' files and their index files, as close to the `originals` as the edits allow. */
export function writeWorldFiles(
  areas: readonly Contents[],
  format: Format,
  dialect: Dialect,
  originals: Folder = EMPTY_FOLDER,
): WorldFile[] {
  return withIndexFiles(
    writeAreaFiles(areas, format, dialect, originals),
    format,
    dialect,
    originals,
  );
}
