// Follows a link among the files that were read, and never on the disk.
import type { WorldFile } from '../format.js';
import { parentOf, topOf } from '../io/tree.js';
import { MAX_SYMLINK_TARGET_BYTES, MAX_SYMLINKS } from '../../limits.js';

export type Destination = { readonly name: string } | { readonly fault: string };

export function destinationOf(link: WorldFile, files: ReadonlyMap<string, WorldFile>): Destination {
  const outside = { fault: 'leads outside the folder' };
  const ahead = link.name.split('/').reverse();
  let [here, followed] = ['', 0];
  for (let step; (step = ahead.pop()) !== undefined;) {
    if (step === '' || step === '.') continue;
    if (step === '..' && here === '') return outside;
    const next = step === '..' ? parentOf(here) : here ? `${here}/${step}` : step;
    if (next && topOf(next) !== topOf(link.name)) return outside;
    const found = files.get(next);
    if (found?.type !== 'link') {
      here = next;
      continue;
    }
    if (++followed > MAX_SYMLINKS) return { fault: 'is part of a loop of links' };
    const target = found.bytes.toString();
    if (target.startsWith('/')) return outside;
    if (target.length > MAX_SYMLINK_TARGET_BYTES) return { fault: 'is longer than a path can be' };
    ahead.push(...target.split('/').reverse());
  }
  return here ? { name: here } : outside;
}
