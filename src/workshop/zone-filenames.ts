// The Circle family's own editor saves a zone to files with its number, whatever the index lists.
import type { WorldContext } from '../checks/rule.js';
import { familyOf } from '../dialects/dialect.js';
import { zoneOf } from '../world/area.js';
import type { Change } from '../world/change.js';
import { sameWord } from '../world/wording.js';

/** Has files that were named by their zone's number follow it, if that name is free. */
export function withZoneFilenames(
  { world, dialect }: WorldContext,
  changes: readonly Change[],
): Change[] {
  return changes.map((change) => {
    const { before, after } = change;
    if (familyOf(dialect) !== 'circle' || before?.kind !== 'area' || after?.kind !== 'area')
      return change;
    const [old, filename] = [`${zoneOf(before)}.zon`, `${zoneOf(after)}.zon`];
    const isFollowing = sameWord(before.filename, old) && after.filename === before.filename;
    if (!isFollowing || world.areas().some((it) => sameWord(it.filename, filename))) return change;
    return { before, after: { ...after, filename } };
  });
}
