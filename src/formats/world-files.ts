import type { Dialect } from '../dialects/dialect.js';
import type { Contents } from '../world/contents.js';
import { EMPTY_FOLDER, folderOf } from './folder.js';
import type { Folder, Format, Reading, WorldFile } from './format.js';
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
  const listed = areas.map(({ area }) => area);
  const extended = format.index(listed, target, areas).filter(({ name }) => target.has(name));
  return [...files.filter((file) => !extended.some(({ name }) => name === file.name)), ...extended];
}

/** The areas' files and their index, as like the `originals` as they can be. */
export function filesOf(
  areas: readonly Contents[],
  format: Format,
  dialect: Dialect,
  originals: Folder = EMPTY_FOLDER,
): WorldFile[] {
  const files = areas.flatMap((contents) => writeLike(contents, originals, format, dialect));
  const listed = areas.map(({ area }) => area);
  const stillRight = format
    .index(listed, { ...folderOf(files), read: (name) => originals.read(name) }, areas)
    .filter(({ name, bytes }) => originals.read(name)?.bytes.equals(bytes));
  const index = format
    .index(listed, EMPTY_FOLDER, areas)
    .filter((file) => !stillRight.some(({ name }) => name === file.name));
  return [...files, ...stillRight, ...index];
}
