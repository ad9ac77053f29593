import { createHash } from 'node:crypto';
import { join } from 'node:path';
import type { WorldFile } from '../formats/format.js';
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
): Promise<string[]> {
  const paths = [];
  for (const file of files)
    if (!(await store.knowsFile(versionOf(file)))) paths.push(join(areaDir, file.name));
  if (paths.length === 0) return [];
  const command = `"olc import --merge ${paths.join(' ')}"`;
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
