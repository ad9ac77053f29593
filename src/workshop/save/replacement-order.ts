// Orders the renames of a save so that the folder boots after each of them.
//
// A rename is atomic, but two files that name each other cannot both change in one. So a list is
// first replaced by one that names copies of the new files. The files themselves are then replaced
// while the game does not load them, and at last the list names them again.
import { randomUUID } from 'node:crypto';
import { posix } from 'node:path';
import type { LoadedFolder } from '../../checks/loader/folder-reader.js';
import {
  folderOfList,
  listedFilesIn,
  writeList,
  type ListedFile,
} from '../../formats/file-list.js';
import type { Folder, Format, WorldFile } from '../../formats/format.js';
import { formatRange, type VnumRange } from '../../world/area.js';
import type { StagedFolder } from './staging.js';

export interface Replacements {
  /** The files to put in place, by path. All of one phase are durable before the next begins. */
  readonly phases: readonly (readonly WorldFile[])[];
  /** The paths to remove after that. */
  readonly removed: readonly string[];
}

interface FolderState {
  readonly folder: Folder;
  readonly loaded: LoadedFolder;
}

export function orderReplacements(
  before: FolderState,
  staged: StagedFolder,
  format: Format,
): Replacements {
  const { fileLists: lists } = format;
  if (!lists) return { phases: [staged.changed], removed: staged.removed };
  const changed = new Map(staged.changed.map((file) => [file.name, file]));
  const newContentsOf = ({ path }: ListedFile) => changed.get(staged.folder.find(path) ?? path);
  const [listedBefore, listedAfter] = [
    listedFilesIn(before.folder, format),
    listedFilesIn(staged.folder, format),
  ];
  const inUse = new Set(listedBefore.flatMap((it) => newContentsOf(it) ?? []));

  const copies: WorldFile[] = [];
  const interim = new Map<string, WorldFile>();
  for (const list of lists.names.filter((it) => before.folder.has(it))) {
    const entries = listedAfter.filter((it) => it.list === list);
    const replaced = entries.flatMap((it) => newContentsOf(it) ?? []).filter((it) => inUse.has(it));
    const needsInterimZones = list === lists.zoneList && rangesOf(before) !== rangesOf(staged);
    const isListChanged = changed.has(staged.folder.find(list) ?? list);
    if (!needsInterimZones && replaced.length + Number(isListChanged) < 2) continue;

    const addCopy = ({ name, bytes }: WorldFile) => {
      const entry = `olc-saving-${randomUUID().slice(0, 8)}${posix.extname(name)}`;
      copies.push({ name: folderOfList(list) + entry, bytes });
      return entry;
    };
    const entryFor = (listed: ListedFile) => {
      const file = newContentsOf(listed);
      return file && inUse.has(file) ? addCopy(file) : listed.entry;
    };
    const names = needsInterimZones
      ? interimZoneEntries(before, staged, entryFor, addCopy)
      : entries.map(entryFor);
    interim.set(list, writeList(staged.folder.find(list) ?? list, names, undefined, lists));
  }

  const finalOf = (list: string) =>
    interim.has(list) ? staged.folder.read(list) : changed.get(staged.folder.find(list) ?? list);
  const [zones, others] = [
    lists.names.filter((it) => it === lists.zoneList),
    lists.names.filter((it) => it !== lists.zoneList),
  ];
  const finals = new Set(lists.names.map((list) => staged.folder.find(list)));
  const files = staged.changed.filter(({ name }) => !finals.has(name));
  const isNew = (file: WorldFile) => !inUse.has(file) && !before.folder.has(file.name);
  const isUnlisted = (file: WorldFile) =>
    !inUse.has(file) && listedAfter.some((it) => newContentsOf(it) === file);
  const [early, late] = [true, false].map((wanted) =>
    files.filter((it) => (isNew(it) || isUnlisted(it)) === wanted),
  );
  return {
    phases: [
      [...(early ?? []), ...copies],
      zones.flatMap((list) => interim.get(list) ?? []),
      others.flatMap((list) => interim.get(list) ?? []),
      late ?? [],
      others.flatMap((list) => finalOf(list) ?? []),
      zones.flatMap((list) => finalOf(list) ?? []),
    ].filter((phase) => phase.length > 0),
    removed: [...copies.map(({ name }) => name), ...staged.removed],
  };
}

function zonesOf({ loaded }: FolderState): { vnums: VnumRange; listed: ListedFile }[] {
  return loaded.areas.orderOf('zone').flatMap((area) => {
    const listed = loaded.fileOf(area, 'zone');
    return listed && area.vnums ? { vnums: area.vnums, listed } : [];
  });
}

const rangesOf = (folder: FolderState) =>
  zonesOf(folder)
    .map(({ vnums }) => formatRange(vnums))
    .join();

/**
 * Rooms and zones have separate lists, and the game stops at a room that is in no zone. So while the rooms
 * change, the interim list has the new zones and any old ones that cover other vnums, in order of vnum.
 */
function interimZoneEntries(
  before: FolderState,
  staged: StagedFolder,
  entryFor: (listed: ListedFile) => string,
  addCopy: (file: WorldFile) => string,
): string[] {
  const zones = zonesOf(staged).map(({ vnums, listed }) => ({ vnums, entry: entryFor(listed) }));
  const isCovered = ({ low, high }: VnumRange) =>
    zones.some(({ vnums }) => vnums.low <= low && high <= vnums.high);
  const old = zonesOf(before).flatMap(({ vnums, listed }) => {
    const file = isCovered(vnums) ? undefined : before.folder.read(listed.path);
    return file ? { vnums, entry: addCopy(file) } : [];
  });
  return [...zones, ...old].sort((a, b) => a.vnums.low - b.vnums.low).map(({ entry }) => entry);
}
