// Finds the worlds in the files and folders that a user names, detects their formats, and reads them.
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import type { Dialect } from '../../dialects/dialect.js';
import { keyOf, refTo, VNUM_KINDS } from '../../world/entity.js';
import { kindAndVnumOf, type Finding } from '../../world/finding.js';
import {
  ignoreProgress,
  progressBetween,
  progressCounter,
  type OnProgress,
} from '../../world/progress.js';
import { errorMessage } from '../../world/refusal.js';
import { listInWords } from '../../world/wording.js';
import { looksLikeTbamud } from '../circle/detect.js';
import { kindOf, missingFilesLookup, stemOf } from '../circle/files.js';
import {
  duplicateVnumFinding,
  joinReadResults,
  placeIn,
  type FilePlace,
  type Folder,
  type FolderListing,
  type Format,
  type ReadArea,
  type ReadResult,
  type UnknownWord,
  type WorldFile,
} from '../format.js';
import { FORMATS } from '../formats.js';
import { shiftStoriesToFreeVnums } from '../numbering.js';
import { encodingOf, type Encoding } from './encoding.js';
import { EMPTY_FOLDER, folderInMemory, folderOnDisk } from './folder.js';
import { DATABASE_FILE, isStoreFile, StoreFileRefusal } from './store-guard.js';
import { readWholeFile } from './whole-file.js';

const ENCODING_NAMES: Partial<Record<Encoding, string>> = {
  'utf-16le': 'UTF-16 text',
  'utf-16be': 'UTF-16 text',
  'windows-1252': 'text that is not UTF-8, which is read as Windows-1252',
};

const INDEX_FILE = /^(area\.lst|world\.json)$/i;

export interface ReadListeners {
  /** Called when the files of a folder are about to be parsed. */
  readonly onFolder?: (path: string, fileCount: number) => void;
  readonly onProgress?: OnProgress;
}

/** A path gives a finished reading, or loose zone files, which may belong with those of other paths. */
type PathResult = ReadResult | WorldFile[];

const ZONE_FORMATS: readonly Format[] = [FORMATS.circle, FORMATS.tbamud];

/** Reads files and folders, each in the format that it turns out to be in. */
export function readPaths(
  paths: readonly string[],
  dialect: Dialect,
  { onFolder, onProgress = ignoreProgress }: ReadListeners = {},
): ReadResult {
  const isCompanion = (path: string, at: number) =>
    paths.slice(0, at).some((it) => companionOf(it) === path);
  const distinct = paths.filter((path, at) => !isCompanion(path, at));
  // Each path has an equal share of the progress. Loose zone files use theirs last, when they are parsed.
  let finished = 0;
  const progressUpTo = (count: number) =>
    progressBetween(onProgress, finished / distinct.length, count / distinct.length);
  const results = distinct.map((path) => {
    const result = readPath(path, dialect, { onFolder, onProgress: progressUpTo(finished + 1) });
    if (!Array.isArray(result)) onProgress(++finished / distinct.length);
    return result;
  });
  return joinResults(results, dialect, progressUpTo(distinct.length));
}

function companionOf(path: string): string | undefined {
  return Object.values(FORMATS)
    .map((format) => format.companionFileOf?.(path))
    .find(Boolean);
}

/**
 * Like `readPaths`, for files in memory. They are read as a folder if they make up one, or else one by one.
 */
export function readFilesInMemory(files: readonly WorldFile[], dialect: Dialect): ReadResult {
  const whole = readFolder('', folderInMemory(files), dialect);
  const isWhole =
    !Array.isArray(whole) &&
    ((whole.indexes ?? []).length > 0 ||
      files.some(({ name }) => INDEX_FILE.test(name)) ||
      files.every(({ bytes }) =>
        whole.areas.some(({ sources }) => sources.some((it) => it.bytes === bytes)),
      ));
  return joinResults(
    isWhole ? [whole] : files.map((file) => readFile('', file, dialect, EMPTY_FOLDER)),
    dialect,
  );
}

function joinResults(
  results: readonly PathResult[],
  dialect: Dialect,
  onProgress = ignoreProgress,
): ReadResult {
  const readings = results.flatMap((it) => (Array.isArray(it) ? [] : it));
  const loose = results.flatMap((it) => (Array.isArray(it) ? it : []));
  const zones = readZones(loose, dialect, onProgress);
  return withOverallFindings(joinReadResults([...readings, ...zones]), dialect);
}

/** Files with the same stem are one zone, whichever folders they are in. A second `30.wld` begins another. */
function readZones(
  loose: readonly WorldFile[],
  dialect: Dialect,
  onProgress: OnProgress,
): ReadResult[] {
  const batches: Map<string, WorldFile>[] = [];
  for (const file of loose) {
    const key = `${stemOf(file.name).toLowerCase()}.${kindOf(file.name)}`;
    const batch = batches.find((it) => !it.has(key));
    if (batch) batch.set(key, file);
    else batches.push(new Map([[key, file]]));
  }
  // A shop file or an empty one looks the same in every game of the family.
  const own = ZONE_FORMATS.find(({ name }) => name === dialect.format);
  return batches.map((batch, at) => {
    const files = [...batch.values()];
    const isWide = looksLikeTbamud(files, own && own === FORMATS.tbamud);
    const share = progressBetween(onProgress, at / batches.length, (at + 1) / batches.length);
    return parseFiles(isWide ? FORMATS.tbamud : FORMATS.circle, { files }, dialect, share);
  });
}

function withPath(folder: string, { name, bytes }: WorldFile): WorldFile {
  return { name: join(folder, name).replaceAll(sep, '/'), bytes };
}

function withOverallFindings(reading: ReadResult, dialect: Dialect): ReadResult {
  const { findings, unknowns = [] } = reading;
  const areas = shiftStoriesToFreeVnums(reading.areas);
  return {
    ...reading,
    areas,
    findings: [
      ...findings,
      ...duplicateVnums(areas),
      ...unknownWordWarnings(unknowns, reading.dialect ?? dialect),
    ],
  };
}

function readPath(path: string, dialect: Dialect, listeners: ReadListeners): PathResult {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return failure(path, 'unreadable', 'There is no such file or folder.');
    if (stats.isDirectory()) return readFolder(path, folderToSearch(path), dialect, listeners);
    if (INDEX_FILE.test(basename(path)))
      return readFolder(dirname(path), folderToSearch(dirname(path)), dialect, listeners);
    const file = { name: basename(path), bytes: readWholeFile(path) };
    return readFile(dirname(path), file, dialect, folderOnDisk(dirname(path)));
  } catch (error) {
    if (!(error instanceof StoreFileRefusal || (error instanceof Error && 'syscall' in error)))
      throw error;
    return failure(path, 'unreadable', errorMessage(error));
  }
}

/** Formats look into every file to find their own, so the database's files are left out. */
function folderToSearch(path: string): Folder {
  const folder = folderOnDisk(path);
  const isListed = (name: string) => !isStoreFile(join(path, name));
  return {
    ...folder,
    list: (subfolder) => folder.list(subfolder).filter(isListed),
    entries: (subfolder) => folder.entries(subfolder).filter(({ name }) => isListed(name)),
  };
}

function readFile(folder: string, file: WorldFile, dialect: Dialect, siblings: Folder): PathResult {
  const format = Object.values(FORMATS).find((each) => each.recognisesFile(file));
  if (!format) return unknownFormat(join(folder, file.name));
  if (ZONE_FORMATS.includes(format)) return [withPath(folder, file)];
  const other = format.companionFileOf?.(file.name);
  const companion = other === undefined ? undefined : siblings.read(other);
  return withFullPaths(
    folder,
    parseFiles(format, { files: companion ? [file, companion] : [file] }, dialect),
  );
}

function readFolder(
  path: string,
  folder: Folder,
  dialect: Dialect,
  { onFolder, onProgress }: ReadListeners = {},
): PathResult {
  const treeFormat = Object.values(FORMATS).find(({ areaAsTree: tree }) =>
    tree?.recognisesFolder(folder),
  );
  for (const format of treeFormat ? [treeFormat] : Object.values(FORMATS)) {
    const listed = format.findFiles(folder);
    if (!listed) continue;
    onFolder?.(path, listed.files.length);
    if (ZONE_FORMATS.includes(format) && !listed.indexes?.length)
      return listed.files.map((file) => withPath(path, file));
    const listing = { areas: [], findings: listed.findings, indexes: listed.indexes };
    const origin = listed.namesIncludeFolder && path ? join(path, '..') : path;
    return withFullPaths(
      origin,
      joinReadResults([listing, parseFiles(format, listed, dialect, onProgress)]),
    );
  }
  return folder.has(DATABASE_FILE) && path ? dataFolderError(path) : unknownFormat(path);
}

function dataFolderError(path: string): ReadResult {
  const areaDir = join(path, 'area');
  const advice = existsSync(areaDir)
    ? `For the files that asave wrote, name ${areaDir}.`
    : `Name the folder that holds your game's files. By default, asave writes to ${areaDir}.`;
  return failure(
    path,
    'unknown-format',
    `This is an olc data folder: it holds a database, and no area files. ${advice}`,
  );
}

function parseFiles(
  format: Format,
  listed: Omit<FolderListing, 'findings'>,
  dialect: Dialect,
  onProgress = ignoreProgress,
): ReadResult {
  const { files } = listed;
  const lacksOf = ZONE_FORMATS.includes(format) ? missingFilesLookup(listed) : undefined;
  onProgress(0);
  const reading = format.read(files, dialect, progressCounter(onProgress, files.length));
  onProgress(1);
  const encodings = files.flatMap(({ name, bytes }) => {
    const what = ENCODING_NAMES[encodingOf(bytes)];
    return what ? { what, file: name } : [];
  });
  return {
    ...reading,
    // The sections are dropped here. An export, which needs them, reads the file again.
    areas: reading.areas.map(({ sections, ...area }) => ({
      format,
      missingFiles: lacksOf?.(area.contents.area),
      ...area,
    })),
    detected: [...(reading.detected ?? []), ...encodings],
  };
}

/** Turns the names of files within a folder into paths that the user can open. */
function withFullPaths(folder: string, reading: ReadResult): ReadResult {
  const { areas, findings, unknowns } = reading;
  const locate = <T extends Partial<FilePlace>>(it: T): T =>
    it.file ? { ...it, file: join(folder, it.file) } : it;
  return {
    ...reading,
    areas: areas.map((area) => ({ ...area, folder })),
    findings: findings.map(locate),
    unknowns: unknowns?.map(locate),
  };
}

function unknownFormat(path: string): ReadResult {
  const known = listInWords(Object.values(FORMATS).map((format) => format.title));
  return failure(
    path,
    'unknown-format',
    `This holds no world that olc can read. It reads ${known}.`,
  );
}

function failure(file: string, code: string, message: string): ReadResult {
  return { areas: [], findings: [{ severity: 'error', code, message, file }] };
}

function duplicateVnums(areas: readonly ReadArea[]): Finding[] {
  return VNUM_KINDS.flatMap((kind) => {
    const holders = new Map<number, ReadArea>();
    const findings: Finding[] = [];
    for (const area of areas) {
      for (const entity of area.contents[kind]) {
        const earlier = holders.get(entity.vnum);
        if (!earlier) {
          holders.set(entity.vnum, area);
          continue;
        }
        const key = keyOf(refTo(entity));
        const first = placeIn(earlier, key) ?? { file: earlier.contents.area.filename };
        findings.push({
          ...duplicateVnumFinding(key, first),
          ...kindAndVnumOf(entity),
          ...placeIn(area, key),
        });
      }
    }
    return findings;
  });
}

/** Returns one warning for each kind of unknown word, located at its first occurrence. */
function unknownWordWarnings(unknowns: readonly UnknownWord[], dialect: Dialect): Finding[] {
  const firsts = unknowns.filter(
    ({ what }, at) => unknowns.findIndex((other) => other.what === what) === at,
  );
  return firsts.map(({ what, file, line }) => {
    const names = new Set(unknowns.flatMap((other) => (other.what === what ? other.name : [])));
    const message = `Not ${/^[aeiou]/.test(dialect.name) ? 'an' : 'a'} ${dialect.name} ${what}, but kept: ${[...names].join(', ')}.`;
    return { severity: 'warning', code: 'unknown-word', message, file, line };
  });
}
