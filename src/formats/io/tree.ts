// Looks into and changes the folder that a format is written to. Where links are part of the format,
// none is followed, so that nothing outside the folder is ever touched.
import { lstatSync } from 'node:fs';
import { rm, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { refuse } from '../../world/refusal.js';
import { folderAt, pathIn } from './folder.js';
import type { Folder, FolderEntry, Format, WorldFile } from '../format.js';
import { requireNotStoreFile } from './store-guard.js';
import { writeFiles } from './writing.js';

export const topOf = (name: string) => name.split('/', 1).join('');
export const parentOf = (name: string) => name.slice(0, Math.max(0, name.lastIndexOf('/')));
export const lastOf = (name: string) => name.slice(name.lastIndexOf('/') + 1);

/** What the files are spoken of and imported as: themselves, or the trees that they are parts of. */
export function wholesOf({ tree }: Format, names: readonly string[]): readonly string[] {
  return tree ? [...new Set(names.map(topOf))] : names;
}

/** The folders that a name is within, from the nearest. */
export function foldersAbove(name: string): string[] {
  const folders = [];
  for (let at = parentOf(name); at; at = parentOf(at)) folders.push(at);
  return folders;
}

/** In a tree's folder, names match exactly, and a link is read as itself. */
export function folderFor(format: Format, root: string): Folder {
  const folder = folderAt(root, { followsPaths: format.lists !== undefined });
  if (!format.tree) return folder;
  const listings = new Map<string, Map<string, FolderEntry>>();
  const find = (name: string): FolderEntry | undefined => {
    const parent = parentOf(name);
    if (!listings.has(parent)) {
      const entries = !parent || find(parent)?.type === 'folder' ? folder.entries(parent) : [];
      listings.set(parent, new Map(entries.map((it) => [it.name, it])));
    }
    return listings.get(parent)?.get(name);
  };
  const has = (name: string) => ['file', 'link'].includes(find(name)?.type ?? '');
  return {
    ...folder,
    has,
    find: (name) => (has(name) ? name : undefined),
    read: (name) => (has(name) ? find(name)?.read() : undefined),
  };
}

export async function writeFor(
  format: Format,
  root: string,
  files: readonly WorldFile[],
): Promise<void> {
  if (format.tree) requireClearWay(root, files);
  await writeFiles(root, files, { followsLinks: !format.tree });
}

/** A tree's files must not be written through a link. */
export function requireClearWay(root: string, files: readonly WorldFile[]): void {
  const look = (name: string) => lstatSync(join(root, name), { throwIfNoEntry: false });
  const inTheWay = (name: string, is: string, needed: string) =>
    refuse(
      `${join(root, name)} is ${is}, where olc needs ${needed}. Nothing was written. Move it away.`,
    );
  for (const name of new Set(files.flatMap((file) => foldersAbove(file.name).reverse()))) {
    const found = look(name);
    if (found && !found.isDirectory())
      inTheWay(name, found.isSymbolicLink() ? 'a link' : 'a file', 'a folder');
  }
  for (const { name, type = 'file' } of files)
    if (look(name)?.isDirectory()) inTheWay(name, 'a folder', `a ${type}`);
}

/** The names must be those of files that `folderFor` has. In a tree, an empty folder is a room, so it goes too. */
export async function removeFiles(
  format: Format,
  root: string,
  names: readonly string[],
): Promise<void> {
  for (const name of names) {
    requireNotStoreFile(pathIn(root, name));
    await rm(pathIn(root, name), { force: true });
    for (const folder of format.tree ? foldersAbove(name) : [])
      await rmdir(join(root, folder)).catch(() => undefined);
  }
}
