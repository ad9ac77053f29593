// Finds the trees and themes in a folder. No link is followed, so the walk stays inside the folder and
// cannot loop.
import { MAX_DETECTED_THEME_BYTES } from '../../limits.js';
import { directionNamed } from '../../world/directions.js';
import type { Folder, FolderEntry, FolderListing, WorldFile } from '../format.js';
import { lastSegment } from '../io/tree.js';
import { LOCATION_FILE } from './location.js';
import { MANIFEST_FILE } from './manifest.js';
import { MAX_OBJECT_BYTES } from './object-text.js';
import { ReadLog } from './source-lines.js';
import { isTheme } from './theme.js';

const isLocationOrManifest = ({ name, type }: FolderEntry) =>
  type === 'file' && [LOCATION_FILE, MANIFEST_FILE].includes(lastSegment(name));
const isHidden = ({ name }: FolderEntry) => lastSegment(name).startsWith('.');
const isDirectionExit = ({ name, type }: FolderEntry) =>
  (type === 'folder' || type === 'link') && directionNamed(lastSegment(name)) !== undefined;
const mayBeTheme = (entry: FolderEntry) =>
  entry.type === 'file' &&
  (/\.theme$/i.test(entry.name) || entry.size() <= MAX_DETECTED_THEME_BYTES);

export const hasLocationOrManifest = (folder: Folder) =>
  folder.entries().some(isLocationOrManifest);

/**
 * Lists the files to read. The name of each file of a tree begins with the tree's folder, and a file
 * with no folder in its name is a theme that stands alone.
 */
export function listTrees(folder: Folder): FolderListing | undefined {
  const log = new ReadLog();
  const { findings } = log;
  const entries = folder.entries();
  const subfoldersWith = (test: (entry: FolderEntry) => boolean) =>
    entries.filter(
      (it) => it.type === 'folder' && !isHidden(it) && folder.entries(it.name).some(test),
    );
  const warnOfSkipped = (taken: readonly FolderEntry[], why: string) => {
    for (const it of entries)
      if (!taken.includes(it) && !isHidden(it))
        log.warn({ file: it.name }, 'not-read', `This is ${why}, so it is not read.`);
  };
  const isTree = entries.some((it) => isLocationOrManifest(it) || isDirectionExit(it));

  const exported = isTree ? [] : subfoldersWith((it) => lastSegment(it.name) === MANIFEST_FILE);
  const treeFolders = subfoldersWith((it) => isLocationOrManifest(it) || isDirectionExit(it));
  const areas = !isTree && entries.length === 1 ? treeFolders : exported;
  if (areas.length > 0) {
    warnOfSkipped(areas, 'beside exported areas, but is not one');
    return { files: areas.flatMap(({ name }) => walk(folder, name, '', log)), findings };
  }
  if (isTree || treeFolders.length > 0) {
    const prefix = `${folder.name?.length ? folder.name : 'tree'}/`;
    return { files: walk(folder, '', prefix, log), findings, namesIncludeFolder: true };
  }
  const themes = entries.filter((it) => !isHidden(it) && mayBeTheme(it) && isTheme(it.read()));
  warnOfSkipped(themes, 'not a theme');
  return themes.length > 0 ? { files: themes.map((it) => it.read()), findings } : undefined;
}

/** Reads everything under `top`, and puts `prefix` before each name. */
function walk(folder: Folder, top: string, prefix: string, log: ReadLog): WorldFile[] {
  const files: WorldFile[] = [];
  const queue = [top];
  for (const subfolder of queue) {
    for (const entry of folder.entries(subfolder)) {
      const name = prefix + entry.name;
      const why = whyNotRead(entry, subfolder === top);
      if (why) {
        log.warn({ file: name }, 'not-read', `This is ${why}, so it is not read.`);
        continue;
      }
      files.push({ ...entry.read(), name });
      if (entry.type === 'folder') queue.push(entry.name);
    }
  }
  return files;
}

function whyNotRead(entry: FolderEntry, isAtTop: boolean): string | undefined {
  if (isLocationOrManifest(entry)) return undefined;
  if (lastSegment(entry.name) === LOCATION_FILE) return 'not a plain file';
  if (isHidden(entry)) return 'hidden';
  if (entry.type === 'other') return 'neither a file, a folder nor a link';
  const isLarge = entry.type === 'file' && entry.size() > MAX_OBJECT_BYTES;
  if (isLarge && !(isAtTop && mayBeTheme(entry) && isTheme(entry.read())))
    return `larger than an object's ${MAX_OBJECT_BYTES} bytes`;
  return undefined;
}
