import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { mkdir, open, rename, rm } from 'node:fs/promises';
import { dirname, join, posix } from 'node:path';
import { sameWord } from '../world/wording.js';
import type { Folder, WorldFile } from './format.js';

/** The folder as it is when first looked at: listings are kept. */
export function folderAt(root: string): Folder {
  const stat = (name: string) => statSync(join(root, name), { throwIfNoEntry: false });
  const listings = new Map<string, string[]>();
  const names = (subfolder: string) => {
    const listing =
      listings.get(subfolder) ??
      (stat(subfolder)?.isDirectory() ? readdirSync(join(root, subfolder)).sort() : []);
    listings.set(subfolder, listing);
    return listing;
  };

  /** Goes by the folder's listings, so that no name can lead out of it. */
  const resolve = (name: string) =>
    name.split('/').reduce<string | undefined>((parent, step) => {
      if (parent === undefined || step === '.') return parent;
      const here = names(parent);
      const found = here.includes(step) ? step : here.find((other) => sameWord(other, step));
      return found && posix.join(parent, found);
    }, '');

  const fileAt = (name: string) => {
    const found = resolve(name);
    return found && stat(found)?.isFile() ? found : undefined;
  };

  return {
    list(subfolder = '.') {
      const found = resolve(subfolder);
      if (found === undefined) return [];
      return names(found)
        .map((name) => posix.join(found, name))
        .filter((name) => stat(name)?.isFile());
    },
    has: (name) => fileAt(name) !== undefined,
    read(name) {
      const found = fileAt(name);
      return found ? { name: found, bytes: readFileSync(join(root, found)) } : undefined;
    },
  };
}

/** Files in memory. Of two with one name, the later counts. */
export function folderOf(files: readonly WorldFile[]): Folder {
  const byName = new Map(files.map((file) => [file.name.toLowerCase(), file]));
  return {
    list: (subfolder = '.') =>
      [...byName.values()].flatMap(({ name }) =>
        sameWord(posix.dirname(name), subfolder) ? name : [],
      ),
    has: (name) => byName.has(name.toLowerCase()),
    read: (name) => byName.get(name.toLowerCase()),
  };
}

export const EMPTY_FOLDER = folderOf([]);

/**
 * Every file is written and synced under a temporary name before the first is renamed into place,
 * so a full disk changes nothing and a crash leaves no file half written.
 */
export async function writeFiles(root: string, files: readonly WorldFile[]): Promise<void> {
  const staged = files.map(({ name, bytes }) => {
    const path = join(root, name);
    return { bytes, path, temporary: join(dirname(path), `.olc-${randomUUID()}.tmp`) };
  });
  const folders = new Set(staged.map(({ path }) => dirname(path)));
  try {
    for (const folder of folders) await mkdir(folder, { recursive: true });
    for (const { temporary, bytes } of staged) await writeDurably(temporary, bytes);
    for (const { temporary, path } of staged) await rename(temporary, path);
  } catch (error) {
    await Promise.allSettled(staged.map(({ temporary }) => rm(temporary, { force: true })));
    throw error;
  }
  for (const folder of folders) await syncFolder(folder);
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
