import { posix } from 'node:path';
import type { Dialect } from '../dialects/dialect.js';
import type { Contents } from '../world/contents.js';
import { sameWord } from '../world/wording.js';
import { leadsOutside, listedIn } from './file-list.js';
import { EMPTY_FOLDER, folderOf, holds, overlaid } from './io/folder.js';
import type { Folder, Format, Reading, WorldFile } from './format.js';
import { writeLike } from './diff/splice.js';

/** Every file that was read, as it came. */
export function originalsOf({
  areas,
  indexes = [],
}: Pick<Reading, 'areas' | 'indexes'>): WorldFile[] {
  return [...areas.flatMap(({ sources }) => sources), ...indexes];
}

/** The areas' files at the paths by which a folder's lists know them, as long as those are within it. */
function relocated(files: readonly WorldFile[], folder: Folder, format: Format): WorldFile[] {
  const paths = new Map(
    listedIn(folder, format)
      .filter(({ path }) => !leadsOutside(path))
      .map(
        ({ name, path }) =>
          [name.toLowerCase(), folder.find(path) ?? posix.normalize(path)] as const,
      )
      .reverse(),
  );
  return files.map((file) => {
    const name = format.lists?.nameOf(file.name) ?? file.name;
    return { ...file, name: paths.get(name.toLowerCase()) ?? name };
  });
}

/** The files, with each index that `target` has already extended in place of being replaced. */
export function fittedInto(
  target: Folder,
  given: readonly WorldFile[],
  areas: readonly Contents[],
  format: Format,
  dialect: Dialect,
): WorldFile[] {
  const lower = (name: string) => name.toLowerCase();
  const nameOf = (path: string) => lower(format.lists?.nameOf(path) ?? path);
  const ours = new Set(areas.flatMap((it) => format.filenames(it)).map(lower));
  const [own, others] = [true, false].map((wanted) =>
    given.filter(({ name }) => ours.has(nameOf(name)) === wanted),
  ) as [WorldFile[], WorldFile[]];
  const hasLists = format.lists?.names.some((name) => target.has(name));
  const files = hasLists ? relocated(own, target, format) : own;

  // An area that goes out within another's file must not load from one of its own as well.
  const written = new Set(files.map(({ name }) => nameOf(name)));
  const listed = areas.filter((it) => format.filenames(it).every((it) => written.has(lower(it))));
  const displaced = listedIn(target, format).flatMap(({ name, path }) =>
    ours.has(lower(name)) && (!written.has(lower(name)) || leadsOutside(path)) ? path : [],
  );
  const extended = format
    .index(listed, overlaid(target, files, displaced), dialect)
    .filter(({ name }) => target.has(name));
  const isReplaced = (file: WorldFile) => extended.some(({ name }) => sameWord(name, file.name));
  return [...files, ...others.filter((file) => !isReplaced(file)), ...extended];
}

/** The areas' own files, as like the `originals` as they can be. Areas that came in one file share it again. */
export function areaFilesOf(
  areas: readonly Contents[],
  format: Format,
  dialect: Dialect,
  originals: Folder,
  write: (contents: Contents) => readonly WorldFile[] = (contents) =>
    writeLike(contents, originals, format, dialect),
): Map<Contents, WorldFile[]> {
  const shared = format.sharedFiles?.rejoin(areas, originals, dialect) ?? [];
  const homes = new Map(
    shared.flatMap(({ file, areas: held }) => held.map((it) => [it, [file]] as const)),
  );
  return new Map(areas.map((it) => [it, [...(homes.get(it) ?? write(it))]]));
}

/** Those files with their index, which keeps the paths and the other bytes of the original. */
export function withIndex(
  areaFiles: ReadonlyMap<Contents, readonly WorldFile[]>,
  format: Format,
  dialect: Dialect,
  originals: Folder,
): WorldFile[] {
  const listed = [...areaFiles].map(([contents, [first]]) =>
    first && !format.filenames(contents).includes(first.name) && format.lists
      ? { ...contents, area: { ...contents.area, filename: first.name } }
      : contents,
  );
  const lists = (format.lists?.names ?? []).flatMap((name) => originals.read(name) ?? []);
  const files = relocated([...new Set([...areaFiles.values()].flat())], folderOf(lists), format);
  const edited = format.index(
    listed,
    { ...folderOf(files), read: (name) => originals.read(name) },
    dialect,
  );
  const kept = edited.filter(
    (file) => holds(originals, file) || lists.some(({ name }) => name === file.name),
  );
  const fresh = format
    .index(listed, EMPTY_FOLDER, dialect)
    .filter((file) => !kept.some(({ name }) => name === file.name));
  return [...files, ...kept, ...fresh];
}

/** The areas' files and their index, as like the `originals` as they can be. */
export function filesOf(
  areas: readonly Contents[],
  format: Format,
  dialect: Dialect,
  originals: Folder = EMPTY_FOLDER,
): WorldFile[] {
  return withIndex(areaFilesOf(areas, format, dialect, originals), format, dialect, originals);
}
