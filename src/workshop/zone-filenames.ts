// The Circle family's own editor saves a zone to files that are named by its number, whatever the index
// lists.
import type { WorldContext } from '../checks/rule.js';
import { zoneOf, type Area } from '../world/area.js';
import type { Change } from '../world/change.js';
import { sameWord } from '../world/wording.js';

/**
 * When a zone's number changes, renames its files to match, if they had the old number and the new name is
 * free.
 */
export function withZoneFilenames(
  { world, dialect }: WorldContext,
  changes: readonly Change[],
): Change[] {
  const nameOf = (area: Area) => `${zoneOf(area)}.${dialect.fileExtension}`;
  return changes.map((change) => {
    const { before, after } = change;
    if (!dialect.hasZones || before?.kind !== 'area' || after?.kind !== 'area') return change;
    const [old, filename] = [nameOf(before), nameOf(after)];
    const isNamedByNumber = sameWord(before.filename, old) && after.filename === before.filename;
    if (!isNamedByNumber || world.areas().some((it) => sameWord(it.filename, filename)))
      return change;
    return { before, after: { ...after, filename } };
  });
}
