// Finds the imported files that an area came from.
import { posix } from 'node:path';
import { membersOf, type Contents } from '../../world/contents.js';
import { keyOf, nameOf, refTo } from '../../world/entity.js';
import { decodeLines, decodeWindows1252, encodingOf, isAscii } from '../io/encoding.js';
import type { Folder, Format, Reading, WorldFile } from '../format.js';

/** How many of an area's lines are looked for in other files, and how many of those are then read. */
const SAMPLE_LINES = 8;
const MAX_CANDIDATES = 3;

/** The files in `folder` under the names that the area's would have with another file name. */
export function originalsNamed(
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

/** The name that a renamed area was imported with: that of a file whose records are mostly its own. */
export function formerFilename(
  contents: Contents,
  fresh: readonly WorldFile[],
  folder: Folder,
  read: (files: readonly WorldFile[]) => Reading,
): string | undefined {
  const ours = new Set(identitiesOf(contents));
  for (const file of fresh) {
    for (const candidate of filesLike(file, folder)) {
      const theirs = read([candidate]).areas[0]?.contents;
      const records = theirs ? identitiesOf(theirs) : [];
      if (records.filter((it) => ours.has(it)).length * 2 > records.length)
        return theirs?.area.filename;
    }
  }
  return undefined;
}

/** The few files beside this one that have most of its longest lines. */
function filesLike({ name, bytes }: WorldFile, folder: Folder): WorldFile[] {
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

/** Helps and socials are numbered anew by each reading, so they go by name. */
const identitiesOf = (contents: Contents) =>
  membersOf(contents).map((it) => ('vnum' in it ? keyOf(refTo(it)) : nameOf(it)));

const NOT_ASCII = /[\u0080-\uffff]+/g;

/**
 * Version 0.1.0 read all of a file of mixed encodings as Windows-1252, so a world that it stored has
 * the UTF-8 in such a file garbled. That is no edit. This gives the area with those letters mended.
 */
export function withoutMojibake(contents: Contents, originals: readonly WorldFile[]): Contents {
  const lines = originals.flatMap(({ bytes }) =>
    encodingOf(bytes) === 'windows-1252' ? decodeLines(bytes).lines : [],
  );
  const runs = lines.flatMap(({ text, encoding }) =>
    encoding === 'utf-8' ? (text.match(NOT_ASCII) ?? []) : [],
  );
  if (runs.length === 0) return contents;
  const mended = new Map(runs.map((run) => [decodeWindows1252(Buffer.from(run)), run]));
  // What the file itself has garbled stays so.
  for (const run of runs) mended.delete(run);
  const json = JSON.stringify(contents).replace(NOT_ASCII, (run) => mended.get(run) ?? run);
  return JSON.parse(json) as Contents;
}
