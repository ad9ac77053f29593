// The Circle family's own editor saves a zone to files with its number, whatever the index lists.
import type { WorldContext } from '../checks/rule.js';
import { zoneOf, type Area } from '../world/area.js';
import type { Change } from '../world/change.js';
import { sameWord } from '../world/wording.js';

/** Has files that were named by their zone's number follow it, if that name is free. */
export function withZoneFilenames(
  { world, dialect }: WorldContext,
  changes: readonly Change[],
): Change[] {
  const nameOf = (area: Area) => `${zoneOf(area)}.${dialect.fileExtension}`;
  return changes.map((change) => {
    const { before, after } = change;
    if (!dialect.hasZones || before?.kind !== 'area' || after?.kind !== 'area') return change;
    const [old, filename] = [nameOf(before), nameOf(after)];
    const isFollowing = sameWord(before.filename, old) && after.filename === before.filename;
    if (!isFollowing || world.areas().some((it) => sameWord(it.filename, filename))) return change;
    return { before, after: { ...after, filename } };
  });
}
