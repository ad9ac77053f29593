// The files that tell a game which others to load: ROM's `area.lst`, and the Circle family's `index`.
import { posix } from 'node:path';
import { diffArrays } from 'diff';
import type { Finding } from '../world/finding.js';
import { groupBy } from '../world/grouping.js';
import { decodeText, encodingOf } from './io/encoding.js';
import { textFile, type Folder, type Format, type ListSyntax, type WorldFile } from './format.js';

export interface ListEntry {
  readonly name: string;
  readonly line: number;
}

/** The entries, and then the one that begins with `$` and ends the list, if it is there. */
function parse(list: WorldFile, { allowsQuotes }: ListSyntax) {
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

export function entriesOf(list: WorldFile | undefined, syntax: ListSyntax): ListEntry[] {
  return list ? parse(list, syntax).entries : [];
}

/** For an entry whose file was not found. A list may be a stranger's, so no entry leads an import out of its folder. */
export function unreadEntry({ name, line }: ListEntry, { name: file }: WorldFile): Finding {
  if (!leadsOutside(name)) {
    const message = `This lists ${name}, which is not in the folder.`;
    return { severity: 'error', code: 'missing-file', message, file, line };
  }
  const message = `This lists ${name}, which is outside the folder, so it is not read from here. To import it, give its path too.`;
  return { severity: 'warning', code: 'missing-file', message, file, line };
}

/** A list of these entries. It keeps the lines of `old` that are still right, and all after its end. */
export function writeList(
  name: string,
  wanted: readonly string[],
  old: WorldFile | undefined,
  syntax: ListSyntax,
): WorldFile {
  const spelled = (entry: string) =>
    !syntax.allowsQuotes || /^[^\s'"]\S*$/.test(entry) ? entry : `"${entry}"`;
  const fresh = () => textFile(name, [...wanted.map(spelled), '$', ''].join('\n'));
  if (!old) return fresh();
  const { entries, end } = parse(old, syntax);
  if (!end) return fresh();
  const parts = diffArrays(
    entries.map((it) => it.name),
    [...wanted],
  );
  if (parts.every(({ added, removed }) => !added && !removed)) return old;

  const lines = old.bytes.toString('latin1').split(/(?<=\n)/);
  const hasOneToALine = new Set([...entries, end].map(({ line }) => line)).size > entries.length;
  const isPlain = !encodingOf(old.bytes).startsWith('utf-16') && !lines[0]?.startsWith('\xef\xbb');
  if (!hasOneToALine || !isPlain || lines.length < end.line) return fresh();
  const lineEnd = lines[0]?.endsWith('\r\n') ? '\r\n' : '\n';
  const before = lines.map(() => '');
  let passed = 0;
  for (const { value, count, added, removed } of parts) {
    const next = entries.slice(passed, passed + count);
    if (removed) for (const { line } of next) lines[line - 1] = '';
    if (added) {
      const text = value.map((entry) => spelled(entry) + lineEnd).join('');
      before[(next[0] ?? end).line - 1] = Buffer.from(text).toString('latin1');
    } else passed += count;
  }
  const text = lines.map((line, at) => `${before[at] ?? ''}${line}`).join('');
  return { name: old.name, bytes: Buffer.from(text, 'latin1') };
}

/**
 * What an entry should become. It stays if its file exists, in the case that the file's name has.
 * Otherwise it becomes `own`, the name of an area's file that takes its place, if there is one.
 */
export function keptEntry(entry: string, folder: Folder, within: string, own?: string): string[] {
  const found = folder.find(`${within}${entry}`);
  if (found === undefined) return own === undefined ? [] : [own];
  return [posix.normalize(`${within}${entry}`) === found ? entry : found.slice(within.length)];
}

/** A file that one of a folder's lists names. */
export interface ListedFile {
  readonly list: string;
  /** As the list spells it. */
  readonly entry: string;
  /** From the world's folder. */
  readonly path: string;
  /** The name that `Format.filenames` has for it. */
  readonly name: string;
}

/** What a list's entries are relative to: `wld/` for `wld/index`. */
export const folderOfList = (list: string) => list.slice(0, list.lastIndexOf('/') + 1);

/** In the order in which the game loads them. None if the format has no lists. */
export function listedIn(folder: Folder, { lists }: Format): ListedFile[] {
  if (!lists) return [];
  return lists.names.flatMap((list) =>
    entriesOf(folder.read(list), lists).map(({ name: entry }) => {
      const path = `${folderOfList(list)}${entry}`;
      return { list, entry, path, name: lists.nameOf(path) };
    }),
  );
}

/** Tells whether the folder has a file, byte for byte, under its name or where a list has that name. */
export function holdingTest(folder: Folder, format: Format): (file: WorldFile) => boolean {
  const listed = groupBy(listedIn(folder, format), ({ name }) => name.toLowerCase());
  return ({ name, bytes }) =>
    (listed.get(name.toLowerCase()) ?? [{ path: name }]).some(({ path }) =>
      folder.read(path)?.bytes.equals(bytes),
    );
}

export const leadsOutside = (path: string) =>
  posix.isAbsolute(path) || path.split(/[/\\]/).includes('..');
