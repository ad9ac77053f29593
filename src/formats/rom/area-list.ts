// Reads and writes `area.lst`, the list of the files that ROM loads.
import { posix } from 'node:path';
import { plainFilename, type Area } from '../../world/area.js';
import type { Finding } from '../../world/finding.js';
import { listEntriesOf, missingEntryFinding, updatedEntry, writeList } from '../file-list.js';
import type { Folder, FolderListing, ListTraits, WorldFile } from '../format.js';
import type { CrossAreaDependency } from '../load-order.js';

const AREA_LIST = 'area.lst';

export const areaList: ListTraits = {
  names: [AREA_LIST],
  allowsQuotes: true,
  canonicalNameOf: (path) => plainFilename(posix.basename(path)),
  areaFilenameOf: (name) => name,
};

/** The files that `area.lst` names, or every `.are` file if there is no list. */
export function listedFiles(folder: Folder): FolderListing | undefined {
  const list = folder.read(AREA_LIST);
  if (!list) {
    const files = folder
      .list()
      .flatMap((name) => (/\.are$/i.test(name) ? (folder.read(name) ?? []) : []));
    return files.length > 0 ? { files, findings: [] } : undefined;
  }
  const findings: Finding[] = [];
  const files = listEntriesOf(list, areaList).flatMap((entry) => {
    const file = folder.read(entry.name);
    if (!file) findings.push(missingEntryFinding(entry, list));
    return file ?? [];
  });
  return { files, findings, indexes: [list] };
}

/**
 * Writes the list for the areas that are the keys of `needs`. The folder may be a game's own, of which
 * only some areas were imported. So existing entries keep their paths and their order as long as their
 * files exist, and new ones follow. An area moves only if another one needs it, and then to just
 * before that one. Several areas may share a file.
 */
export function writeAreaList(
  needs: ReadonlyMap<Area, readonly CrossAreaDependency[]>,
  folder: Folder,
): WorldFile {
  const keyOf = (path: string) => areaList.canonicalNameOf(path).toLowerCase();
  const ours = new Map<string, { filename: string; earlier: string[] }>();
  for (const [{ filename }, own] of needs) {
    const file = ours.get(keyOf(filename)) ?? { filename, earlier: [] };
    file.earlier.push(...new Set(own.map(({ definedIn }) => keyOf(definedIn.filename))));
    ours.set(keyOf(filename), file);
  }
  const list = folder.read(AREA_LIST);
  const present = listEntriesOf(list, areaList).flatMap(({ name }) =>
    updatedEntry(name, folder, '', ours.get(keyOf(name))?.filename),
  );
  const listed = new Set(present.map(keyOf));
  const added = [...ours].flatMap(([key, { filename }]) => (listed.has(key) ? [] : filename));
  const entries = [...present, ...added];

  const positions = new Map(entries.map((entry, at) => [keyOf(entry), at] as const).reverse());
  const [ordered, visited] = [new Array<string>(), new Set<number>()];
  const place = (at = -1) => {
    const entry = entries[at];
    if (entry === undefined || visited.has(at)) return;
    visited.add(at);
    for (const key of ours.get(keyOf(entry))?.earlier ?? []) place(positions.get(key));
    ordered.push(entry);
  };
  for (const at of entries.keys()) place(at);
  return writeList(AREA_LIST, ordered, list, areaList);
}
