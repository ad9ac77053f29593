import type { Dialect } from '../dialects/dialect.js';
import type { Contents } from '../world/contents.js';
import { EMPTY_FOLDER, folderOf, holds } from './folder.js';
import type { Folder, Format, Reading, WorldFile } from './format.js';
import { sharedFiles } from './rom/shared-files.js';
import { writeLike } from './splice.js';

/** Every file that was read, as it came. */
export function originalsOf({
  areas,
  indexes = [],
}: Pick<Reading, 'areas' | 'indexes'>): WorldFile[] {
  return [...areas.flatMap(({ sources }) => sources), ...indexes];
}

/** The files, with each index that `target` has already extended in place of being replaced. */
export function fittedInto(
  target: Folder,
  files: readonly WorldFile[],
  areas: readonly Contents[],
  format: Format,
): WorldFile[] {
  // An area that goes out within another's file must not load from one of its own as well.
  const written = folderOf(files);
  const housed = areas.flatMap((it) => format.filenames(it)).filter((name) => !written.has(name));
  const listed = areas.filter((it) => !format.filenames(it).some((name) => housed.includes(name)));
  const extended = format
    .index(listed, { ...target, has: (name) => !housed.includes(name) && target.has(name) })
    .filter(({ name }) => target.has(name));
  return [...files.filter((file) => !extended.some(({ name }) => name === file.name)), ...extended];
}

/** The areas' files and their index, as like the `originals` as they can be. */
export function filesOf(
  areas: readonly Contents[],
  format: Format,
  dialect: Dialect,
  originals: Folder = EMPTY_FOLDER,
): WorldFile[] {
  const shared = format.name === 'rom' ? sharedFiles(areas, originals, dialect) : [];
  const homes = new Map(
    shared.flatMap(({ file, areas: held }) => held.map((it) => [it, file] as const)),
  );
  const files = [
    ...new Set(areas.flatMap((it) => homes.get(it) ?? writeLike(it, originals, format, dialect))),
  ];
  const listed = areas.map((it) => {
    const home = homes.get(it);
    return home ? { ...it, area: { ...it.area, filename: home.name } } : it;
  });
  const stillRight = format
    .index(listed, { ...folderOf(files), read: (name) => originals.read(name) })
    .filter((file) => holds(originals, file));
  const index = format
    .index(listed, EMPTY_FOLDER)
    .filter((file) => !stillRight.some(({ name }) => name === file.name));
  return [...files, ...stillRight, ...index];
}
