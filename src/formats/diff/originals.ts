// Finds the imported files that an area came from.
import { posix } from 'node:path';
import { membersOf, type Contents } from '../../world/contents.js';
import { keyOf, nameOf, refTo } from '../../world/entity.js';
import type { Folder, Format, ReadResult, WorldFile } from '../format.js';
import { decodeLines, decodeWindows1252, encodingOf, isAscii } from '../io/encoding.js';

/** To find a renamed area, this many of its lines are looked for, and the best candidate files are parsed. */
const SAMPLE_LINES = 8;
const MAX_CANDIDATES = 3;

/** The files in `folder` that would be the area's if its file name were `filename`. */
export function originalFilesNamed(
  filename: string,
  contents: Contents,
  folder: Folder,
  format: Format,
): WorldFile[] {
  return format.filenames(withFilename(contents, filename)).flatMap((name) => {
    const file = folder.read(name);
    return file ? { name, bytes: file.bytes } : [];
  });
}

export const withFilename = (contents: Contents, filename: string): Contents => ({
  ...contents,
  area: { ...contents.area, filename },
});

/**
 * Finds the file name that a renamed area was imported with: that of a file in which most records
 * belong to the area. `fresh` are the area's files, written from scratch.
 */
export function findFormerFilename(
  contents: Contents,
  fresh: readonly WorldFile[],
  folder: Folder,
  read: (files: readonly WorldFile[]) => ReadResult,
): string | undefined {
  const areaRecords = new Set(identitiesOf(contents));
  for (const file of fresh) {
    for (const candidate of mostSimilarFiles(file, folder)) {
      const candidateArea = read([candidate]).areas[0]?.contents;
      const records = candidateArea ? identitiesOf(candidateArea) : [];
      if (records.filter((it) => areaRecords.has(it)).length * 2 > records.length)
        return candidateArea?.area.filename;
    }
  }
  return undefined;
}

/** The few files in the same subfolder that contain the most of this file's longest lines. */
function mostSimilarFiles({ name, bytes }: WorldFile, folder: Folder): WorldFile[] {
  const others = folder.list(posix.dirname(name));
  if (others.length === 0) return [];
  const sample = [...new Set(bytes.toString().split('\n'))]
    .filter(isAscii)
    .sort((a, b) => b.length - a.length)
    .slice(0, SAMPLE_LINES);
  return others
    .flatMap((other) => folder.read(other) ?? [])
    .map((file) => ({ file, found: sample.filter((line) => file.bytes.includes(line)).length }))
    .filter(({ found }) => found > 0)
    .sort((a, b) => b.found - a.found)
    .slice(0, MAX_CANDIDATES)
    .map(({ file }) => file);
}

/** Helps and socials get new ids each time that they are read, so they are identified by name. */
const identitiesOf = (contents: Contents) =>
  membersOf(contents).map((it) => ('vnum' in it ? keyOf(refTo(it)) : nameOf(it)));

const NOT_ASCII = /[\u0080-\uffff]+/g;

/**
 * Version 0.1.0 read the whole of a file with mixed encodings as Windows-1252, so a world that it
 * stored has that file's UTF-8 text garbled. This repairs those letters, so that they do not count as
 * edits.
 */
export function withoutMojibake(contents: Contents, originals: readonly WorldFile[]): Contents {
  const lines = originals.flatMap(({ bytes }) =>
    encodingOf(bytes) === 'windows-1252' ? decodeLines(bytes).lines : [],
  );
  const runs = lines.flatMap(({ text, encoding }) =>
    encoding === 'utf-8' ? (text.match(NOT_ASCII) ?? []) : [],
  );
  if (runs.length === 0) return contents;
  const repairs = new Map(runs.map((run) => [decodeWindows1252(Buffer.from(run)), run]));
  // Text that is garbled in the file itself is left alone.
  for (const run of runs) repairs.delete(run);
  const json = JSON.stringify(contents).replace(NOT_ASCII, (run) => repairs.get(run) ?? run);
  return JSON.parse(json) as Contents;
}
