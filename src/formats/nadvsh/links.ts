// Resolves a symbolic link among the files that have been read. It never looks at the disk.
import { MAX_SYMLINK_TARGET_BYTES, MAX_SYMLINKS } from '../../limits.js';
import type { WorldFile } from '../format.js';
import { firstSegment, parentOf } from '../io/tree.js';

/** The name that a link resolves to, or the end of the sentence "This link ..." that says why it does not. */
type LinkResolution = { readonly name: string } | { readonly fault: string };

export function resolveLink(
  link: WorldFile,
  files: ReadonlyMap<string, WorldFile>,
): LinkResolution {
  const outside = { fault: 'leads outside the folder' };
  const remainingSegments = link.name.split('/').reverse();
  let [resolved, linksFollowed] = ['', 0];
  for (let segment; (segment = remainingSegments.pop()) !== undefined;) {
    if (segment === '' || segment === '.') continue;
    if (segment === '..' && resolved === '') return outside;
    const next =
      segment === '..' ? parentOf(resolved) : resolved ? `${resolved}/${segment}` : segment;
    if (next && firstSegment(next) !== firstSegment(link.name)) return outside;
    const found = files.get(next);
    if (found?.type !== 'link') {
      resolved = next;
      continue;
    }
    if (++linksFollowed > MAX_SYMLINKS) return { fault: 'is part of a loop of links' };
    const target = found.bytes.toString();
    if (target.startsWith('/')) return outside;
    if (target.length > MAX_SYMLINK_TARGET_BYTES) return { fault: 'is longer than a path can be' };
    remainingSegments.push(...target.split('/').reverse());
  }
  return resolved ? { name: resolved } : outside;
}
