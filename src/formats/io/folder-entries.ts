// What a folder holds, with no link followed.
import { lstatSync, readlinkSync, statSync, type Dirent } from 'node:fs';
import { dirname, isAbsolute, join, posix, relative } from 'node:path';
import type { Folder, FolderEntry, WorldFile } from '../format.js';
import { readWholeFile } from './whole-file.js';

const NO_BYTES = Buffer.alloc(0);

export function entryAt(root: string, name: string, found: Dirent): FolderEntry {
  const path = join(root, name);
  const entry = (type: FolderEntry['type'], read: () => Omit<WorldFile, 'name'>): FolderEntry => ({
    name,
    type,
    size: () => lstatSync(path).size,
    read: () => ({ name, ...read() }),
  });
  if (found.isFile()) return entry('file', () => ({ bytes: readWholeFile(path) }));
  if (found.isSymbolicLink()) return entry('link', () => ({ type: 'link', bytes: targetOf(path) }));
  if (!found.isDirectory()) return entry('other', () => ({ bytes: NO_BYTES }));
  return entry('folder', () => ({
    type: isPrivate(path) && !isPrivate(dirname(path)) ? 'locked folder' : 'folder',
    bytes: NO_BYTES,
  }));
}

const isPrivate = (path: string) => (statSync(path).mode & 0o077) === 0;

/** Relative, so that a reader can tell where it leads without knowing where the folder is. */
function targetOf(link: string): Buffer {
  const target = readlinkSync(link);
  return Buffer.from(isAbsolute(target) ? relative(dirname(link), target) || '.' : target);
}

/** The same for files in memory, whose names imply their folders. */
export function entriesAmong(files: readonly WorldFile[]): Folder['entries'] {
  const folders = new Map<string, Map<string, FolderEntry>>();
  const add = (parent: string, file: WorldFile, type: FolderEntry['type']) => {
    const entry = { name: file.name, type, size: () => file.bytes.length, read: () => file };
    folders.set(
      parent,
      (folders.get(parent) ?? new Map<string, FolderEntry>()).set(file.name, entry),
    );
  };
  for (const file of files) {
    const steps = posix.normalize(file.name).split('/').filter(Boolean);
    const upTo = (count: number) => steps.slice(0, count).join('/');
    for (let at = 1; at < steps.length; at++)
      add(upTo(at - 1), { name: upTo(at), bytes: NO_BYTES, type: 'folder' }, 'folder');
    add(upTo(-1), { ...file, name: steps.join('/') }, file.type === 'link' ? 'link' : 'file');
  }
  return (subfolder = '') =>
    [...(folders.get(subfolder)?.values() ?? [])].sort((a, b) => (a.name < b.name ? -1 : 1));
}
