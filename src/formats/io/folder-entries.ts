// Builds the `FolderEntry` values of folders on disk and in memory. Symbolic links are not followed.
import { lstatSync, readlinkSync, statSync, type Dirent } from 'node:fs';
import { dirname, isAbsolute, join, posix, relative } from 'node:path';
import type { Folder, FolderEntry, WorldFile } from '../format.js';
import { readWholeFile } from './whole-file.js';

const NO_BYTES = Buffer.alloc(0);

export function entryOnDisk(root: string, name: string, dirent: Dirent): FolderEntry {
  const path = join(root, name);
  const entry = (type: FolderEntry['type'], read: () => Omit<WorldFile, 'name'>): FolderEntry => ({
    name,
    type,
    size: () => lstatSync(path).size,
    read: () => ({ name, ...read() }),
  });
  if (dirent.isFile()) return entry('file', () => ({ bytes: readWholeFile(path) }));
  if (dirent.isSymbolicLink())
    return entry('link', () => ({ type: 'link', bytes: linkTargetOf(path) }));
  if (!dirent.isDirectory()) return entry('other', () => ({ bytes: NO_BYTES }));
  return entry('folder', () => ({
    type: isPrivate(path) && !isPrivate(dirname(path)) ? 'locked folder' : 'folder',
    bytes: NO_BYTES,
  }));
}

const isPrivate = (path: string) => (statSync(path).mode & 0o077) === 0;

/**
 * A link's target as a relative path, so that a reader can resolve it without knowing where the
 * folder is.
 */
function linkTargetOf(link: string): Buffer {
  const target = readlinkSync(link);
  return Buffer.from(isAbsolute(target) ? relative(dirname(link), target) || '.' : target);
}

/** Implements `Folder.entries` for files in memory. Subfolders are inferred from the files' names. */
export function entriesInMemory(files: readonly WorldFile[]): Folder['entries'] {
  const folders = new Map<string, Map<string, FolderEntry>>();
  const add = (parent: string, file: WorldFile, type: FolderEntry['type']) => {
    const entry = { name: file.name, type, size: () => file.bytes.length, read: () => file };
    folders.set(
      parent,
      (folders.get(parent) ?? new Map<string, FolderEntry>()).set(file.name, entry),
    );
  };
  for (const file of files) {
    const segments = posix.normalize(file.name).split('/').filter(Boolean);
    const upTo = (count: number) => segments.slice(0, count).join('/');
    for (let at = 1; at < segments.length; at++)
      add(upTo(at - 1), { name: upTo(at), bytes: NO_BYTES, type: 'folder' }, 'folder');
    add(upTo(-1), { ...file, name: segments.join('/') }, file.type === 'link' ? 'link' : 'file');
  }
  return (subfolder = '') =>
    [...(folders.get(subfolder)?.values() ?? [])].sort((a, b) => (a.name < b.name ? -1 : 1));
}
