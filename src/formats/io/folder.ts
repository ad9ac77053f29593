import { existsSync, readdirSync, statSync, type Dirent } from 'node:fs';
import { basename, isAbsolute, join, posix, resolve as absolute } from 'node:path';
import { sameWord } from '../../world/wording.js';
import { leadsOutside } from '../file-list.js';
import { entriesAmong, entryAt } from './folder-entries.js';
import type { Folder, WorldFile } from '../format.js';
import { readWholeFile } from './whole-file.js';

/** A file that changed this recently could change again without its times doing so. */
const SETTLING_MS = 2000;

/**
 * The folder as it is when first looked at: listings are kept. No name can lead out of it, unless
 * it `followsPaths` as a game does with the entries of its lists.
 */
export function folderAt(root: string, { followsPaths = false } = {}): Folder {
  const listings = new Map<string, Map<string, Dirent>>();
  const entriesOf = (subfolder: string) => {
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
    for (const step of wanted.split('/')) {
      if (step === '.' || (step === '' && name !== '')) continue;
      const here = entriesOf(name);
      entry = here.get(step) ?? [...here.values()].find((other) => sameWord(other.name, step));
      if (!entry) return undefined;
      name = within(name, entry);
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
      [...entriesOf(subfolder).values()].map((it) => entryAt(root, within(subfolder, it), it)),
    list(subfolder = '.') {
      const found = resolve(subfolder);
      if (!found) return [];
      return [...entriesOf(found.name).values()].flatMap((entry) => {
        const name = within(found.name, entry);
        return isFile(name, entry) ? name : [];
      });
    },
    find,
    has: (name) => find(name) !== undefined,
    read(name) {
      const found = find(name);
      return found ? { name: found, bytes: readWholeFile(pathOf(found)) } : undefined;
    },
    stampOf(name) {
      const found = find(name);
      const stats = found === undefined ? undefined : stat(pathOf(found));
      if (!stats || Date.now() - stats.ctimeMs < SETTLING_MS) return undefined;
      return [stats.dev, stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
    },
  };
}

/** Not `join`, which would go up from a root that is a link and not from where that leads. */
export const pathIn = (root: string, name: string) =>
  isAbsolute(name) ? name : leadsOutside(name) ? `${root}/${name}` : join(root, name);

const stat = (path: string) => statSync(path, { throwIfNoEntry: false });
/** A loop of links leads nowhere, where `stat` would throw. */
const leadsToFile = (link: string) => existsSync(link) && stat(link)?.isFile();
const within = (subfolder: string, { name }: Dirent) => (subfolder ? `${subfolder}/${name}` : name);

const keyOf = (name: string) => posix.normalize(name).toLowerCase();

/** Files in memory. Of two with one name, the later counts. */
export function folderOf(files: readonly WorldFile[]): Folder {
  const byName = new Map(files.map((file) => [keyOf(file.name), file]));
  let entries: Folder['entries'] | undefined;
  return {
    entries: (subfolder) => (entries ??= entriesAmong(files))(subfolder),
    list: (subfolder = '.') =>
      [...byName.values()].flatMap(({ name }) =>
        keyOf(posix.dirname(name)) === keyOf(subfolder) ? name : [],
      ),
    find: (name) => byName.get(keyOf(name))?.name,
    has: (name) => byName.has(keyOf(name)),
    read: (name) => byName.get(keyOf(name)),
  };
}

/** Whether the folder has that file, byte for byte. */
export function holds(folder: Folder, { name, bytes }: WorldFile): boolean {
  return folder.read(name)?.bytes.equals(bytes) ?? false;
}

export const EMPTY_FOLDER = folderOf([]);

/** The folder as it would be with these files written, and those at the `removed` paths gone. */
export function overlaid(
  folder: Folder,
  files: readonly WorldFile[],
  removed: readonly string[] = [],
): Folder {
  const written = folderOf(files);
  const gone = new Set(removed.map(keyOf));
  const holderOf = (name: string) =>
    written.has(name) ? written : gone.has(keyOf(name)) ? EMPTY_FOLDER : folder;
  return {
    ...folder,
    find: (name) => holderOf(name).find(name),
    has: (name) => holderOf(name).has(name),
    read: (name) => holderOf(name).read(name),
    stampOf: (name) => holderOf(name).stampOf?.(name),
  };
}
