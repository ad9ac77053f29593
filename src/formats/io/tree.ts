// Reads and changes the folder that a format is written to. For a format whose areas are trees of
// folders and links (`Format.areaAsTree`), no link is followed, so that nothing outside the folder is
// ever touched.
import { lstatSync } from 'node:fs';
import { rm, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { refuse } from '../../world/refusal.js';
import type { Folder, FolderEntry, Format, WorldFile } from '../format.js';
import { folderOnDisk, pathIn } from './folder.js';
import { requireNotStoreFile } from './store-guard.js';
import { writeFiles } from './writing.js';

export const firstSegment = (name: string) => name.split('/', 1).join('');
export const parentOf = (name: string) => name.slice(0, Math.max(0, name.lastIndexOf('/')));
export const lastSegment = (name: string) => name.slice(name.lastIndexOf('/') + 1);

/**
 * The names by which files are reported and imported. For a tree format these are the areas' top
 * folders, and for any other they are the files' own names.
 */
export function topLevelNames(format: Format, names: readonly string[]): readonly string[] {
  return format.areaAsTree ? [...new Set(names.map(firstSegment))] : names;
}

/** The folders that contain a path, the nearest first. */
export function foldersAbove(name: string): string[] {
  const folders = [];
  for (let at = parentOf(name); at; at = parentOf(at)) folders.push(at);
  return folders;
}

/** Opens a folder on disk as the format needs. For a tree, names match exactly and links are not followed. */
export function openFolderFor(format: Format, root: string): Folder {
  const folder = folderOnDisk(root, { followsPaths: format.fileLists !== undefined });
  if (!format.areaAsTree) return folder;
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

export async function writeFormatFiles(
  format: Format,
  root: string,
  files: readonly WorldFile[],
): Promise<void> {
  if (format.areaAsTree) requireNoObstacles(root, files);
  await writeFiles(root, files, { followsLinks: !format.areaAsTree });
}

/**
 * Refuses if a link or file stands where a folder is needed, or a folder where a file is needed. This
 * keeps a tree's files from being written through a link.
 */
export function requireNoObstacles(root: string, files: readonly WorldFile[]): void {
  const statOf = (name: string) => lstatSync(join(root, name), { throwIfNoEntry: false });
  const refuseObstacle = (name: string, actual: string, needed: string) =>
    refuse(
      `${join(root, name)} is ${actual}, where olc needs ${needed}. Nothing was written. Move it away.`,
    );
  for (const name of new Set(files.flatMap((file) => foldersAbove(file.name).reverse()))) {
    const found = statOf(name);
    if (found && !found.isDirectory())
      refuseObstacle(name, found.isSymbolicLink() ? 'a link' : 'a file', 'a folder');
  }
  for (const { name, type = 'file' } of files)
    if (statOf(name)?.isDirectory()) refuseObstacle(name, 'a folder', `a ${type}`);
}

/**
 * Deletes files, which must be ones that `openFolderFor` finds. For a tree format, folders that
 * become empty are removed too, because the game would take them for rooms.
 */
export async function removeFiles(
  format: Format,
  root: string,
  names: readonly string[],
): Promise<void> {
  for (const name of names) {
    requireNotStoreFile(pathIn(root, name));
    await rm(pathIn(root, name), { force: true });
    for (const folder of format.areaAsTree ? foldersAbove(name) : [])
      await rmdir(join(root, folder)).catch(() => undefined);
  }
}
