import { randomUUID } from 'node:crypto';
import { existsSync, lstatSync, readdirSync, statSync, type Dirent } from 'node:fs';
import { mkdir, open, readdir, rename, rm, symlink, type FileHandle } from 'node:fs/promises';
import { basename, dirname, join, posix, resolve as absolute } from 'node:path';
import { sameWord } from '../world/wording.js';
import { entriesAmong, entryAt } from './folder-entries.js';
import type { Folder, WorldFile } from './format.js';
import { readWholeFile } from './whole-file.js';

/** The folder as it is when first looked at: listings are kept. */
export function folderAt(root: string): Folder {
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

  /** Goes by the folder's listings, so that no name can lead out of it. */
  const resolve = (wanted: string): { name: string; entry?: Dirent } | undefined => {
    let [name, entry]: [string, Dirent?] = [''];
    for (const step of wanted.split('/')) {
      if (step === '.') continue;
      const here = entriesOf(name);
      entry = here.get(step) ?? [...here.values()].find((other) => sameWord(other.name, step));
      if (!entry) return undefined;
      name = within(name, entry);
    }
    return { name, entry };
  };

  const fileAt = (wanted: string) => {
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
    has: (name) => fileAt(name) !== undefined,
    read(name) {
      const found = fileAt(name);
      return found ? { name: found, bytes: readWholeFile(join(root, found)) } : undefined;
    },
  };
}

const stat = (path: string) => statSync(path, { throwIfNoEntry: false });
/** A loop of links leads nowhere, where `stat` would throw. */
const leadsToFile = (link: string) => existsSync(link) && stat(link)?.isFile();
const within = (subfolder: string, { name }: Dirent) => (subfolder ? `${subfolder}/${name}` : name);

/** Files in memory. Of two with one name, the later counts. */
export function folderOf(files: readonly WorldFile[]): Folder {
  const keyOf = (name: string) => posix.normalize(name).toLowerCase();
  const byName = new Map(files.map((file) => [keyOf(file.name), file]));
  let entries: Folder['entries'] | undefined;
  return {
    entries: (subfolder) => (entries ??= entriesAmong(files))(subfolder),
    list: (subfolder = '.') =>
      [...byName.values()].flatMap(({ name }) =>
        keyOf(posix.dirname(name)) === keyOf(subfolder) ? name : [],
      ),
    has: (name) => byName.has(keyOf(name)),
    read: (name) => byName.get(keyOf(name)),
  };
}

/** Whether the folder has that file, byte for byte. */
export function holds(folder: Folder, { name, bytes }: WorldFile): boolean {
  return folder.read(name)?.bytes.equals(bytes) ?? false;
}

export const EMPTY_FOLDER = folderOf([]);

/**
 * Every file is written and synced under a temporary name before the first is renamed into place,
 * so a full disk changes nothing and a crash leaves no file half written.
 */
export async function writeFiles(root: string, files: readonly WorldFile[]): Promise<void> {
  const staged = files.map(({ name, bytes, type }) => {
    const path = join(root, name);
    return { bytes, type, path, temporary: temporaryFor(path) };
  });
  const folders = new Set(staged.map(({ path }) => dirname(path)));
  try {
    for (const folder of folders) await mkdir(folder, { recursive: true });
    for (const { temporary, bytes, type } of staged)
      await (type === 'link' ? symlink(bytes, temporary, 'dir') : writeDurably(temporary, bytes));
    for (const { temporary, path } of staged) await rename(temporary, path);
  } catch (error) {
    await Promise.allSettled(staged.map(({ temporary }) => rm(temporary, { force: true })));
    throw error;
  }
  for (const folder of folders) await syncFolder(folder);
}

const TEMPORARY = /^\.olc-[\da-f-]{36}\.tmp$/;
const temporaryFor = (path: string) => join(dirname(path), `.olc-${randomUUID()}.tmp`);
const HOUR = 3_600_000;

/** As `writeFiles`, for one file that is too large to hold, and that only its owner may read. */
export async function writePrivately(
  path: string,
  fill: (file: FileHandle) => Promise<void>,
): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await clearTemporaries(dirname(path), { idleMs: HOUR });
  const temporary = temporaryFor(path);
  const file = await open(temporary, 'wx', 0o600);
  try {
    await fill(file);
    await file.sync();
    await rename(temporary, path);
  } finally {
    await file.close();
    await rm(temporary, { force: true });
  }
  await syncFolder(dirname(path));
}

/** Removes what a writer that was killed left behind, as far as it may. `idleMs` spares a live one's. */
export async function clearTemporaries(
  folder: string,
  { depth = 0, idleMs = -Infinity },
): Promise<void> {
  for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
    const path = join(folder, entry.name);
    if (entry.isDirectory() && depth > 0)
      await clearTemporaries(path, { depth: depth - 1, idleMs });
    else if (
      TEMPORARY.test(entry.name) &&
      Date.now() - (lstatSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0) > idleMs
    )
      await rm(path).catch(() => undefined);
  }
}

async function writeDurably(path: string, bytes: Buffer): Promise<void> {
  const file = await open(path, 'wx');
  try {
    await file.writeFile(bytes);
    await file.sync();
  } finally {
    await file.close();
  }
}

async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return; // Windows cannot open a folder to sync it.
  const folder = await open(path, 'r');
  try {
    await folder.sync();
  } finally {
    await folder.close();
  }
}
