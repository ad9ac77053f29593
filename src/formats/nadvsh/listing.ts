// Finds the trees and themes in a folder. No link is followed, so the walk stays inside and ends.
import { directionNamed } from '../../world/directions.js';
import type { Folder, FolderEntry, Listing, WorldFile } from '../format.js';
import { lastOf } from '../io/tree.js';
import { LOCATION_FILE } from './location.js';
import { MANIFEST_FILE } from './manifest.js';
import { MAX_OBJECT_BYTES } from './object-text.js';
import { Notes } from './passage.js';
import { isTheme } from './theme.js';

/** A larger file is only taken for a theme if its name says so. */
const THEME_BYTES = 2 ** 20;

const isOwn = ({ name, type }: FolderEntry) =>
  type === 'file' && [LOCATION_FILE, MANIFEST_FILE].includes(lastOf(name));
const isHidden = ({ name }: FolderEntry) => lastOf(name).startsWith('.');
const isWay = ({ name, type }: FolderEntry) =>
  (type === 'folder' || type === 'link') && directionNamed(lastOf(name)) !== undefined;
const mayBeTheme = (entry: FolderEntry) =>
  entry.type === 'file' && (/\.theme$/i.test(entry.name) || entry.size() <= THEME_BYTES);

export const claims = (folder: Folder) => folder.entries().some(isOwn);

/** The names of a tree's files begin with that of its folder. Any other file is a theme by itself. */
export function listTrees(folder: Folder): Listing | undefined {
  const notes = new Notes();
  const { findings } = notes;
  const entries = folder.entries();
  const holding = (test: (entry: FolderEntry) => boolean) =>
    entries.filter(
      (it) => it.type === 'folder' && !isHidden(it) && folder.entries(it.name).some(test),
    );
  const passOver = (taken: readonly FolderEntry[], why: string) => {
    for (const it of entries)
      if (!taken.includes(it) && !isHidden(it))
        notes.warn({ file: it.name }, 'not-read', `This is ${why}, so it is not read.`);
  };
  const isTree = entries.some((it) => isOwn(it) || isWay(it));

  const exported = isTree ? [] : holding((it) => lastOf(it.name) === MANIFEST_FILE);
  const described = holding((it) => isOwn(it) || isWay(it));
  const areas = !isTree && entries.length === 1 ? described : exported;
  if (areas.length > 0) {
    passOver(areas, 'beside exported areas, but is not one');
    return { files: areas.flatMap(({ name }) => walk(folder, name, '', notes)), findings };
  }
  if (isTree || described.length > 0) {
    const above = `${folder.name?.length ? folder.name : 'tree'}/`;
    return { files: walk(folder, '', above, notes), findings, fromAbove: true };
  }
  const themes = entries.filter((it) => !isHidden(it) && mayBeTheme(it) && isTheme(it.read()));
  passOver(themes, 'not a theme');
  return themes.length > 0 ? { files: themes.map((it) => it.read()), findings } : undefined;
}

function walk(folder: Folder, top: string, above: string, notes: Notes): WorldFile[] {
  const files: WorldFile[] = [];
  const waiting = [top];
  for (const subfolder of waiting) {
    for (const entry of folder.entries(subfolder)) {
      const name = above + entry.name;
      const why = whyNotRead(entry, subfolder === top);
      if (why) {
        notes.warn({ file: name }, 'not-read', `This is ${why}, so it is not read.`);
        continue;
      }
      files.push({ ...entry.read(), name });
      if (entry.type === 'folder') waiting.push(entry.name);
    }
  }
  return files;
}

function whyNotRead(entry: FolderEntry, isAtTop: boolean): string | undefined {
  if (isOwn(entry)) return undefined;
  if (lastOf(entry.name) === LOCATION_FILE) return 'not a plain file';
  if (isHidden(entry)) return 'hidden';
  if (entry.type === 'other') return 'neither a file, a folder nor a link';
  const isLarge = entry.type === 'file' && entry.size() > MAX_OBJECT_BYTES;
  if (isLarge && !(isAtTop && mayBeTheme(entry) && isTheme(entry.read())))
    return `larger than an object's ${MAX_OBJECT_BYTES} bytes`;
  return undefined;
}
