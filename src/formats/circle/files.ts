// Which files a zone has, and the indexes that list them.
import { posix } from 'node:path';
import { AREA_FILENAME_PATTERN, plainFilename, type Area } from '../../world/area.js';
import type { Finding } from '../../world/finding.js';
import { sameWord } from '../../world/wording.js';
import { listEntriesOf, missingEntryFinding, updatedEntry, writeList } from '../file-list.js';
import type { Folder, FolderListing, ListTraits, WorldFile } from '../format.js';
import { firstSegment } from '../io/tree.js';
import { hasRecord, noTriggerFinding, PLACEHOLDER, PLACEHOLDER_NAME } from './placeholder.js';

/** Each kind is both the name of a folder and the extension of the files in it. */
export const FILE_KINDS = ['zon', 'wld', 'mob', 'obj', 'shp', 'trg', 'qst'] as const;
export type FileKind = (typeof FILE_KINDS)[number];

/** The kinds that the stock game loads. */
export function stockKinds(isTbamud: boolean): readonly FileKind[] {
  return isTbamud ? FILE_KINDS : FILE_KINDS.slice(0, 5);
}

export function kindOf(name: string): FileKind | undefined {
  const named = (text: string) => FILE_KINDS.find((kind) => kind === text.toLowerCase());
  return named(posix.extname(name).slice(1)) ?? named(posix.basename(posix.dirname(name)));
}

/** What the files of one zone have in common: `30` for `wld/30.wld`, and for `WLD/30.WLD`. */
export function stemOf(name: string): string {
  const { name: stem, ext } = posix.parse(name);
  return plainFilename(ext === ext.toLowerCase() ? stem : stem.toLowerCase());
}

export function fileOf({ filename }: Pick<Area, 'filename'>, kind: FileKind): string {
  return `${kind}/${posix.parse(filename).name}.${kind}`;
}

/**
 * Returns a function that lists the files that a zone may have but that were not read. A kind whose
 * index was read is never listed, as the index shows that the zone has no such file.
 */
export function missingFilesLookup({ files, indexes = [] }: Omit<FolderListing, 'findings'>) {
  const kindsOf = (all: readonly WorldFile[]) => new Set(all.map(({ name }) => kindOf(name)));
  const indexed = kindsOf(indexes);
  const unindexedKinds = FILE_KINDS.filter((kind) => !indexed.has(kind));
  const stems = files.map(({ name }) => stemOf(name).toLowerCase());
  return (area: Area): string[] => {
    const stem = stemOf(area.filename).toLowerCase();
    const own = files.filter((_, at) => stems[at] === stem);
    // A zone with no file of its own was read from files that hold several zones.
    const given = kindsOf(own.length > 0 ? own : files);
    return unindexedKinds.filter((kind) => !given.has(kind)).map((kind) => fileOf(area, kind));
  };
}

export function listTraitsOf(isTbamud: boolean): ListTraits {
  return {
    ...SYNTAX,
    names: stockKinds(isTbamud).map((kind) => `${kind}/index`),
    zoneList: 'zon/index',
    canonicalNameOf: (path) => `${firstSegment(path)}/${stemOf(path)}.${firstSegment(path)}`,
    areaFilenameOf: (name) => `${stemOf(name)}.zon`,
  };
}

const SYNTAX = { allowsQuotes: false };
const namesOf = (index: WorldFile | undefined) =>
  listEntriesOf(index, SYNTAX).map(({ name }) => name);

/**
 * The files that only `index.mini` lists, for the game's small test world. They are copied but not
 * parsed.
 */
function onlyInMini(mini: WorldFile | undefined, index: WorldFile | undefined): string[] {
  const usual = namesOf(index);
  return namesOf(mini).filter((name) => AREA_FILENAME_PATTERN.test(name) && !usual.includes(name));
}

/** Where to look for the world, as the folder may be the game's top folder or its `lib`. */
const ROOTS = ['.', 'world', 'lib/world'];

const byNumber = (a: string, b: string) => a.localeCompare(b, 'en', { numeric: true });

/**
 * The names of a world's files. For a kind that has no index, they are all the files with its
 * extension.
 */
export function worldFileNames(folder: Folder): Omit<FolderListing, 'files'> & { names: string[] } {
  const findings: Finding[] = [];
  const indexes: WorldFile[] = [];
  const root =
    ROOTS.find((it) => FILE_KINDS.some((kind) => folder.has(`${it}/${kind}/index`))) ?? '.';
  const names = FILE_KINDS.flatMap((kind) => {
    const index = folder.read(`${root}/${kind}/index`);
    if (!index) {
      const unindexed = [...folder.list(`${root}/${kind}`), ...folder.list(root)];
      return unindexed.filter((name) => name.toLowerCase().endsWith(`.${kind}`)).sort(byNumber);
    }
    const mini = folder.read(`${root}/${kind}/index.mini`);
    indexes.push(
      { ...index, name: `${kind}/index` },
      ...(mini ? [{ ...mini, name: `${kind}/index.mini` }] : []),
    );
    const listed = listEntriesOf(index, SYNTAX);
    for (const name of onlyInMini(mini, index)) {
      const file = folder.read(`${root}/${kind}/${name}`);
      if (file) indexes.push({ ...file, name: `${kind}/${name}` });
    }
    if (kind === 'trg' && !listed.some(({ name }) => hasRecord(folder.read(`${root}/trg/${name}`))))
      findings.push(noTriggerFinding(index));
    return listed.flatMap(({ name, line }) => {
      if (name === PLACEHOLDER_NAME) return [];
      if (folder.has(`${root}/${kind}/${name}`)) return `${root}/${kind}/${name}`;
      findings.push(missingEntryFinding({ name, line }, index));
      return [];
    });
  });
  return { names, findings, indexes };
}

/**
 * Writes a kind's index, and its `index.mini` if there is one. The folder may be a game's own, of
 * which only some zones were imported, so other entries stay as long as their files exist.
 * `needsRecord` means that the game needs a record of this kind and the areas have none.
 */
export function writeIndexes(
  kind: FileKind,
  areas: readonly Area[],
  folder: Folder,
  needsRecord: boolean,
): WorldFile[] {
  const ours = new Map(areas.map((area) => [keyOf(area.filename), area]));
  const ownName = (area: Area | undefined) => area && posix.basename(fileOf(area, kind));
  const isForeign = (name: string) => name !== PLACEHOLDER_NAME && !ours.has(keyOf(name));
  const miniOnly = onlyInMini(folder.read(`${kind}/index.mini`), folder.read(`${kind}/index`));
  const miniOnlyFiles = miniOnly
    .filter(isForeign)
    .flatMap((it) => folder.read(`${kind}/${it}`) ?? []);
  const indexes = ['index', 'index.mini'].flatMap((indexName) => {
    const [old, isMain] = [folder.read(`${kind}/${indexName}`), indexName === 'index'];
    if (!old && !isMain) return [];
    const retained = namesOf(old).flatMap((name) => {
      if (name === PLACEHOLDER_NAME) return [];
      // An entry that only the test world lists is left alone, even if there is no such file.
      if (miniOnly.includes(name) && isForeign(name)) return name;
      return updatedEntry(name, folder, `${kind}/`, ownName(ours.get(keyOf(name))));
    });
    const listed = new Set(retained.map(keyOf));
    const added = [...ours].flatMap(([key, area]) =>
      listed.has(key) ? [] : (ownName(area) ?? []),
    );
    const names = inVnumOrder([...new Set([...retained, ...(isMain ? added : [])])], ours);
    const needsPlaceholder =
      needsRecord &&
      isMain &&
      !names.some((it) => isForeign(it) && hasRecord(folder.read(`${kind}/${it}`)));
    if (needsPlaceholder) names.push(PLACEHOLDER_NAME);
    const index = writeList(`${kind}/${indexName}`, names, old, SYNTAX);
    return needsPlaceholder ? [PLACEHOLDER, index] : [index];
  });
  return [...indexes, ...miniOnlyFiles];
}

const keyOf = (name: string) => stemOf(name).toLowerCase();

/**
 * The index of a folder after these files are added. Existing entries stay as long as their files
 * exist.
 */
export function extendedIndex(added: readonly string[], folder: Folder): WorldFile {
  const old = folder.read('index');
  const retained = namesOf(old).flatMap(
    (name) => added.find((it) => sameWord(it, name)) ?? (folder.has(name) ? name : []),
  );
  const names = [...retained];
  for (const name of added.filter((it) => !retained.includes(it))) {
    const at = names.findIndex((it) => retained.includes(it) && parseInt(it) > parseInt(name));
    names.splice(at < 0 ? names.length : at, 0, name);
  }
  return writeList('index', names, old, SYNTAX);
}

/**
 * Sorts index entries by vnum, as the game finds vnums by binary search. For a zone that is not one of
 * ours, the vnums are guessed from the file's name.
 */
function inVnumOrder(names: readonly string[], ours: ReadonlyMap<string, Area>): string[] {
  let low = 0;
  const placed = names.map((name) => {
    const area = ours.get(keyOf(name));
    if (area?.vnums) low = area.vnums.low;
    else if (!area && /^\d+\./.test(name)) low = Math.max(low, parseInt(name) * 100);
    return { name, low };
  });
  return placed.sort((a, b) => a.low - b.low).map(({ name }) => name);
}
