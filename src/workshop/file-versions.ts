import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { Format, WorldFile } from '../formats/format.js';
import { wholesOf } from '../formats/tree.js';
import type { Store } from '../store/store.js';
import type { FileVersion } from '../store/writes.js';
import { series } from '../world/wording.js';

export function versionOf({ name, bytes }: WorldFile): FileVersion {
  return { filename: name.toLowerCase(), digest: createHash('sha256').update(bytes).digest('hex') };
}

/** Someone else's file, or one that was changed by hand, is never overwritten. Empty if none is. */
export async function whyLeftAlone(
  files: readonly WorldFile[],
  areaDir: string,
  store: Store,
  format: Format,
): Promise<string[]> {
  const names = [];
  for (const file of files) if (!(await store.knowsFile(versionOf(file)))) names.push(file.name);
  if (names.length === 0) return [];
  const paths = names.map((name) => join(areaDir, name));
  const wholes = wholesOf(format, names).map((name) => join(areaDir, name));
  const command = `"olc import --merge ${wholes.join(' ')}"`;
  return paths.length === 1
    ? [
        `${series(paths)} is not as olc last read or wrote it, so it is left alone.`,
        `To take its changes in and keep yours, run ${command}. If it is not wanted, move it away.`,
      ]
    : [
        `${series(paths)} are not as olc last read or wrote them, so they are left alone.`,
        `To take their changes in and keep yours, run ${command}. If they are not wanted, move them away.`,
      ];
}
