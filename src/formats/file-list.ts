// Reads and writes the lists that tell a game which files to load: ROM's `area.lst`, and the Circle
// family's `index` files.
import { posix } from 'node:path';
import { diffArrays } from 'diff';
import type { Finding } from '../world/finding.js';
import { groupBy } from '../world/group-by.js';
import { textFile, type Folder, type Format, type ListSyntax, type WorldFile } from './format.js';
import { decodeText, encodingOf } from './io/encoding.js';

interface ListEntry {
  readonly name: string;
  readonly line: number;
}

/** Returns the entries, and the terminator (the first word that begins with `$`) if the list has one. */
function parseList(list: WorldFile, { allowsQuotes }: ListSyntax) {
  const token = allowsQuotes ? /'([^']*)'|"([^"]*)"|\S+/g : /\S+/g;
  const tokens = decodeText(list.bytes)
    .split('\n')
    .flatMap((text, at) =>
      [...text.matchAll(token)].map(([bare, single, double]) => ({
        name: single ?? double ?? bare,
        line: at + 1,
      })),
    );
  const end = tokens.findIndex(({ name }) => name.startsWith('$'));
  return { entries: end < 0 ? tokens : tokens.slice(0, end), end: tokens[end] };
}

export function listEntriesOf(list: WorldFile | undefined, syntax: ListSyntax): ListEntry[] {
  return list ? parseList(list, syntax).entries : [];
}

/**
 * The finding for an entry whose file was not found. A list may come from a stranger, so an import
 * never follows an entry that leads out of its folder.
 */
export function missingEntryFinding({ name, line }: ListEntry, { name: file }: WorldFile): Finding {
  if (!leadsOutside(name)) {
    const message = `This lists ${name}, which is not in the folder.`;
    return { severity: 'error', code: 'missing-file', message, file, line };
  }
  const message = `This lists ${name}, which is outside the folder, so it is not read from here. To import it, give its path too.`;
  return { severity: 'warning', code: 'missing-file', message, file, line };
}

/**
 * Writes a list of the `wanted` entries. Where it can, it keeps the lines of `old` that are still
 * right, and everything after the terminator.
 */
export function writeList(
  name: string,
  wanted: readonly string[],
  old: WorldFile | undefined,
  syntax: ListSyntax,
): WorldFile {
  const quoteIfNeeded = (entry: string) =>
    !syntax.allowsQuotes || /^[^\s'"]\S*$/.test(entry) ? entry : `"${entry}"`;
  const writeFromScratch = () => textFile(name, [...wanted.map(quoteIfNeeded), '$', ''].join('\n'));
  if (!old) return writeFromScratch();
  const { entries, end } = parseList(old, syntax);
  if (!end) return writeFromScratch();
  const changes = diffArrays(
    entries.map((it) => it.name),
    [...wanted],
  );
  if (changes.every(({ added, removed }) => !added && !removed)) return old;

  const lines = old.bytes.toString('latin1').split(/(?<=\n)/);
  const hasOneEntryPerLine =
    new Set([...entries, end].map(({ line }) => line)).size > entries.length;
  const isPlainEncoding =
    !encodingOf(old.bytes).startsWith('utf-16') && !lines[0]?.startsWith('\xef\xbb');
  if (!hasOneEntryPerLine || !isPlainEncoding || lines.length < end.line) return writeFromScratch();
  const lineEnd = lines[0]?.endsWith('\r\n') ? '\r\n' : '\n';
  const insertedBefore = lines.map(() => '');
  let oldIndex = 0;
  for (const { value, count, added, removed } of changes) {
    const oldEntries = entries.slice(oldIndex, oldIndex + count);
    if (removed) for (const { line } of oldEntries) lines[line - 1] = '';
    if (added) {
      const text = value.map((entry) => quoteIfNeeded(entry) + lineEnd).join('');
      insertedBefore[(oldEntries[0] ?? end).line - 1] = Buffer.from(text).toString('latin1');
    } else oldIndex += count;
  }
  const text = lines.map((line, at) => `${insertedBefore[at] ?? ''}${line}`).join('');
  return { name: old.name, bytes: Buffer.from(text, 'latin1') };
}

/**
 * Returns the entry to write in place of an existing one, or none if it should be dropped. An entry
 * whose file exists stays, and takes the case of the file's name. Otherwise it becomes `replacement`,
 * the name of an area's file that takes its place, if there is one. `listFolder` is from
 * `folderOfList`.
 */
export function updatedEntry(
  entry: string,
  folder: Folder,
  listFolder: string,
  replacement?: string,
): string[] {
  const found = folder.find(`${listFolder}${entry}`);
  if (found === undefined) return replacement === undefined ? [] : [replacement];
  return [
    posix.normalize(`${listFolder}${entry}`) === found ? entry : found.slice(listFolder.length),
  ];
}

/** A file that one of a folder's lists names. */
export interface ListedFile {
  readonly list: string;
  /** The entry as the list spells it. */
  readonly entry: string;
  /** The path relative to the world's folder. */
  readonly path: string;
  /** The name that `Format.filenames` gives the file. */
  readonly name: string;
}

/** The folder that a list's entries are relative to: `wld/` for `wld/index`. */
export const folderOfList = (list: string) => list.slice(0, list.lastIndexOf('/') + 1);

/** The files that a folder's lists name, in the game's load order. Empty if the format has no lists. */
export function listedFilesIn(folder: Folder, { fileLists }: Format): ListedFile[] {
  if (!fileLists) return [];
  return fileLists.names.flatMap((list) =>
    listEntriesOf(folder.read(list), fileLists).map(({ name: entry }) => {
      const path = `${folderOfList(list)}${entry}`;
      return { list, entry, path, name: fileLists.canonicalNameOf(path) };
    }),
  );
}

/**
 * Returns a function that says whether the folder has a file with the same bytes. It looks at the
 * paths that the folder's lists give for the file's name, or under the name itself if no list has it.
 */
export function makeHasFileTest(folder: Folder, format: Format): (file: WorldFile) => boolean {
  const listed = groupBy(listedFilesIn(folder, format), ({ name }) => name.toLowerCase());
  return ({ name, bytes }) =>
    (listed.get(name.toLowerCase()) ?? [{ path: name }]).some(({ path }) =>
      folder.read(path)?.bytes.equals(bytes),
    );
}

/** Whether a path is absolute or has a `..` in it. */
export const leadsOutside = (path: string) =>
  posix.isAbsolute(path) || path.split(/[/\\]/).includes('..');
