// The implementations of `Folder`: on disk, in memory, and one laid over another.
import { existsSync, readdirSync, statSync, type Dirent } from 'node:fs';
import { basename, isAbsolute, join, posix, resolve as absolute } from 'node:path';
import { sameWord } from '../../world/wording.js';
import { leadsOutside } from '../file-list.js';
import type { Folder, WorldFile } from '../format.js';
import { entriesInMemory, entryOnDisk } from './folder-entries.js';
import { readWholeFile } from './whole-file.js';

/** A file that changed this recently could change again without its timestamps changing. */
const MIN_FINGERPRINT_AGE_MS = 2000;

/**
 * A folder on disk. Each directory listing is cached on first use, so later additions are not seen.
 * No name can lead out of the folder unless `followsPaths` is set, which allows absolute paths and
 * `..`, as a game does in its lists.
 */
export function folderOnDisk(root: string, { followsPaths = false } = {}): Folder {
  const listings = new Map<string, Map<string, Dirent>>();
  const listingOf = (subfolder: string) => {
    let listing = listings.get(subfolder);
    if (!listing) {
      const path = join(root, subfolder);
      const entries = stat(path)?.isDirectory() ? readdirSync(path, { withFileTypes: true }) : [];
      entries.sort((a, b) => (a.name < b.name ? -1 : 1));
      listings.set(subfolder, (listing = new Map(entries.map((it) => [it.name, it]))));
    }
    return listing;
  };
  const isFile = (name: string, entry?: Dirent) =>
    entry?.isSymbolicLink() ? leadsToFile(join(root, name)) : entry?.isFile();

  const resolve = (wanted: string): { name: string; entry?: Dirent } | undefined => {
    let [name, entry]: [string, Dirent?] = [''];
    for (const segment of wanted.split('/')) {
      if (segment === '.' || (segment === '' && name !== '')) continue;
      const listing = listingOf(name);
      entry =
        listing.get(segment) ??
        [...listing.values()].find((other) => sameWord(other.name, segment));
      if (!entry) return undefined;
      name = childPath(name, entry);
    }
    return { name, entry };
  };

  const pathOf = (name: string) => pathIn(root, name);
  const find = (wanted: string) => {
    if (followsPaths && leadsOutside(wanted))
      return leadsToFile(pathOf(wanted)) ? posix.normalize(wanted) : undefined;
    const found = resolve(wanted);
    return found && isFile(found.name, found.entry) ? found.name : undefined;
  };

  return {
    name: basename(absolute(root)),
    entries: (subfolder = '') =>
      [...listingOf(subfolder).values()].map((it) =>
        entryOnDisk(root, childPath(subfolder, it), it),
      ),
    list(subfolder = '.') {
      const found = resolve(subfolder);
      if (!found) return [];
      return [...listingOf(found.name).values()].flatMap((entry) => {
        const name = childPath(found.name, entry);
        return isFile(name, entry) ? name : [];
      });
    },
    find,
    has: (name) => find(name) !== undefined,
    read(name) {
      const found = find(name);
      return found ? { name: found, bytes: readWholeFile(pathOf(found)) } : undefined;
    },
    fingerprintOf(name) {
      const found = find(name);
      const stats = found === undefined ? undefined : stat(pathOf(found));
      if (!stats || Date.now() - stats.ctimeMs < MIN_FINGERPRINT_AGE_MS) return undefined;
      return [stats.dev, stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
    },
  };
}

/**
 * The path of a file in `root`. A name with `..` is not passed to `join`, which would go up from
 * `root` itself even if that is a link, where the system goes up from the link's target.
 */
export const pathIn = (root: string, name: string) =>
  isAbsolute(name) ? name : leadsOutside(name) ? `${root}/${name}` : join(root, name);

const stat = (path: string) => statSync(path, { throwIfNoEntry: false });
/** `existsSync` comes first because `stat` throws on a loop of links. */
const leadsToFile = (link: string) => existsSync(link) && stat(link)?.isFile();
const childPath = (subfolder: string, { name }: Dirent) =>
  subfolder ? `${subfolder}/${name}` : name;

const lookupKey = (name: string) => posix.normalize(name).toLowerCase();

/** A folder of files in memory. If two have the same name, the later one wins. */
export function folderInMemory(files: readonly WorldFile[]): Folder {
  const byName = new Map(files.map((file) => [lookupKey(file.name), file]));
  let entries: Folder['entries'] | undefined;
  return {
    entries: (subfolder) => (entries ??= entriesInMemory(files))(subfolder),
    list: (subfolder = '.') =>
      [...byName.values()].flatMap(({ name }) =>
        lookupKey(posix.dirname(name)) === lookupKey(subfolder) ? name : [],
      ),
    find: (name) => byName.get(lookupKey(name))?.name,
    has: (name) => byName.has(lookupKey(name)),
    read: (name) => byName.get(lookupKey(name)),
  };
}

/** Whether the folder has a file with this name and these bytes. */
export function hasSameFile(folder: Folder, { name, bytes }: WorldFile): boolean {
  return folder.read(name)?.bytes.equals(bytes) ?? false;
}

export const EMPTY_FOLDER = folderInMemory([]);

/** A view of the folder as it would be with these files written and the `removed` paths deleted. */
export function overlayFolder(
  folder: Folder,
  files: readonly WorldFile[],
  removed: readonly string[] = [],
): Folder {
  const written = folderInMemory(files);
  const removedKeys = new Set(removed.map(lookupKey));
  const folderWith = (name: string) =>
    written.has(name) ? written : removedKeys.has(lookupKey(name)) ? EMPTY_FOLDER : folder;
  return {
    ...folder,
    find: (name) => folderWith(name).find(name),
    has: (name) => folderWith(name).has(name),
    read: (name) => folderWith(name).read(name),
    fingerprintOf: (name) => folderWith(name).fingerprintOf?.(name),
  };
}
