// Writes a staged folder to disk for the boot check. Files are copied and not linked, since a game may
// rewrite what it loads.
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { mkdir, symlink, writeFile } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import { folderOfList, leadsOutside, listedFilesIn, writeList } from '../../formats/file-list.js';
import type { Format, WorldFile } from '../../formats/format.js';
import { readWholeFile } from '../../formats/io/whole-file.js';
import { MAX_UNLISTED_FILE_BYTES } from '../../limits.js';
import { groupBy } from '../../world/group-by.js';
import { Refusal } from '../../world/refusal.js';
import type { StagedFolder } from './staging.js';

export async function copyStaged(
  areaDir: string,
  staged: StagedFolder,
  format: Format,
  copy: string,
): Promise<void> {
  const put = async ({ name, bytes, type }: WorldFile, mode?: number) => {
    await mkdir(dirname(join(copy, name)), { recursive: true });
    await (type === 'link'
      ? symlink(bytes, join(copy, name))
      : writeFile(join(copy, name), bytes, { mode }));
  };
  await mkdir(copy, { recursive: true });
  const own = ownFilesOf(staged, format);
  const skipped = new Set([...own.map(({ name }) => name), ...staged.removed]);
  for (const { name, mode, type } of filesUnder(areaDir, '', !format.areaAsTree)) {
    const file = skipped.has(name)
      ? undefined
      : readIfAllowed(() =>
          type ? staged.folder.read(name) : { name, bytes: readWholeFile(join(areaDir, name)) },
        );
    if (file) await put(file, mode);
  }
  for (const file of own) await put(file);
}

/**
 * Returns the changed files and the listed ones. A listed file outside the folder is moved in, and its list
 * is updated.
 */
function ownFilesOf({ folder, changed }: StagedFolder, format: Format): WorldFile[] {
  const files = new Map(
    changed.filter(({ name }) => !leadsOutside(name)).map((it) => [it.name, it]),
  );
  const { fileLists } = format;
  for (const [list, entries] of groupBy(listedFilesIn(folder, format), (it) => it.list)) {
    const names = entries.map(({ entry, path }, at) => {
      const inside = leadsOutside(path) ? `outside-${at}/${posix.basename(entry)}` : entry;
      const file = folder.read(path);
      const name = inside === entry ? file?.name : folderOfList(list) + inside;
      if (file && name) files.set(name, { ...file, name });
      return inside;
    });
    const old = folder.read(list);
    if (old && fileLists) files.set(old.name, writeList(old.name, names, old, fileLists));
  }
  return [...files.values()];
}

/** The game may need more than the world's files, such as its settings. Hidden files are left out. */
function* filesUnder(
  root: string,
  subfolder: string,
  followsLinks: boolean,
  ancestors: readonly string[] = [],
): Generator<{ name: string; mode?: number; type?: 'link' }> {
  const path = readIfAllowed(() => realpathSync(join(root, subfolder)));
  if (path === undefined || ancestors.includes(path)) return;
  for (const entry of readIfAllowed(() => readdirSync(path, { withFileTypes: true })) ?? []) {
    const name = posix.join(subfolder, entry.name);
    if (entry.isSymbolicLink() && !followsLinks) yield { name, type: 'link' };
    else if (!followsLinks || !entry.name.startsWith('.')) {
      const stats = readIfAllowed(() => statSync(join(root, name)));
      if (stats?.isDirectory()) yield* filesUnder(root, name, followsLinks, [...ancestors, path]);
      else if (stats?.isFile() && stats.size <= MAX_UNLISTED_FILE_BYTES)
        yield { name, mode: stats.mode & 0o777 };
    }
  }
}

/** Returns undefined for what olc may not read, such as its own database. That is left out of the copy. */
function readIfAllowed<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal || (error instanceof Error && 'syscall' in error))
      return undefined;
    throw error;
  }
}
