import type { Dialect } from '../dialects/dialect.js';
import type { Contents } from '../world/contents.js';
import { EMPTY_FOLDER, folderOf } from './folder.js';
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
    .filter(({ name, bytes }) => originals.read(name)?.bytes.equals(bytes));
  const index = format
    .index(listed, EMPTY_FOLDER)
    .filter((file) => !stillRight.some(({ name }) => name === file.name));
  return [...files, ...stillRight, ...index];
}
