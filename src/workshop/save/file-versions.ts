import { hash } from 'node:crypto';
import { join } from 'node:path';
import type { Format, WorldFile } from '../../formats/format.js';
import { topLevelNames } from '../../formats/io/tree.js';
import type { FileVersion } from '../../store/writes.js';
import { listInWords } from '../../world/wording.js';

export function versionOf({ name, bytes }: WorldFile): FileVersion {
  return { filename: name.toLowerCase(), digest: hash('sha256', bytes) };
}

/** Explains why these files are not overwritten: olc did not write them, or they were changed by hand. */
export function whyLeftAlone(names: readonly string[], areaDir: string, format: Format): string[] {
  if (names.length === 0) return [];
  const paths = names.map((name) => join(areaDir, name));
  const importPaths = topLevelNames(format, names).map((name) => join(areaDir, name));
  const command = `"olc import --merge ${importPaths.join(' ')}"`;
  return paths.length === 1
    ? [
        `${listInWords(paths)} is not as olc last read or wrote it, so it is left alone.`,
        `To take its changes in and keep yours, run ${command}. If it is not this area's file, move it away, or give the area another filename.`,
      ]
    : [
        `${listInWords(paths)} are not as olc last read or wrote them, so they are left alone.`,
        `To take their changes in and keep yours, run ${command}. If they are not this area's files, move them away, or give the area another filename.`,
      ];
}
