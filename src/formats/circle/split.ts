import { AREA_FILENAME_PATTERN } from '../../world/area.js';
import type { Finding } from '../../world/finding.js';
import { sameWord, textOf } from '../../world/wording.js';
import type { Folder, WorldFile } from '../format.js';
import { decodeText, encodingOf } from '../io/encoding.js';
import { EMPTY_FOLDER } from '../io/folder.js';
import { extendedIndex } from './files.js';

const INDEX = 'index';

/**
 * Splits a file at each line that begins with `=`, into files named by those lines. The last file
 * returned is the new index of the `folder` that they go to. If there are findings, the files must not
 * be used.
 */
export function splitFile(
  file: WorldFile,
  folder: Folder = EMPTY_FOLDER,
): { files: WorldFile[]; findings: Finding[] } {
  // A game's own code page passes through as it is.
  const encoding = encodingOf(file.bytes) === 'windows-1252' ? 'latin1' : 'utf8';
  const text = decodeText(
    encoding === 'latin1' ? Buffer.from(file.bytes.toString(encoding)) : file.bytes,
  );
  const parts: { name: string; lines: string[] }[] = [];
  const findings: Finding[] = [];
  const fault = (line: number, message: string) =>
    findings.push({ severity: 'error', code: 'syntax', message, file: file.name, line });

  for (const [at, line] of text.replace(/\n$/, '').split('\n').entries()) {
    if (!line.startsWith('=')) {
      parts.at(-1)?.lines.push(line);
      if (parts.length + findings.length === 0 && line.trim() !== '')
        fault(
          at + 1,
          'Expected a line such as "=30.wld" before this, to say which file it goes to.',
        );
    } else if (/^[=\s]*(~|$)|^==/.test(line) && parts.length > 0) {
      parts.at(-1)?.lines.push(line); // A rule drawn in a description names no file.
    } else {
      const name = line.slice(1).trim();
      if (!AREA_FILENAME_PATTERN.test(name) || /^index(\.mini)?$/i.test(name))
        fault(
          at + 1,
          `Expected a plain file name other than "${INDEX}" after "=", but found "${name}".`,
        );
      else if (parts.some((part) => sameWord(part.name, name)))
        fault(at + 1, `${name} has been named already.`);
      parts.push({ name, lines: [] });
    }
  }
  if (parts.length + findings.length === 0)
    fault(1, 'Expected a line such as "=30.wld", but there is none.');
  const files = parts.map(({ name, lines }) => ({
    name,
    bytes: Buffer.from(textOf(withEnding(name, lines)), encoding),
  }));
  return {
    files: [
      ...files,
      extendedIndex(
        parts.map(({ name }) => name),
        folder,
      ),
    ],
    findings,
  };
}

/** Adds an ending that both Diku and later games accept, unless the part already ends with `$`. */
function withEnding(name: string, lines: readonly string[]): string[] {
  const last = lines.findLast((line) => line.trim() !== '') ?? '';
  if (/^\$~?\s*$/.test(last)) return [...lines];
  return [...lines, ...(/\.shp$/i.test(name) ? [] : ['#99999']), '$~'];
}
