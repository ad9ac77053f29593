import { createHash } from 'node:crypto';
import type { WorldFile } from '../formats/format.js';
import type { FileVersion } from '../store/store.js';

export function versionOf({ name, bytes }: WorldFile): FileVersion {
  return { filename: name.toLowerCase(), digest: createHash('sha256').update(bytes).digest('hex') };
}
