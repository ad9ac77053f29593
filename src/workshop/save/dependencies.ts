// Which areas must be saved together. The folder always mixes areas as they are now with areas as
// they were last saved, and that mixture has to boot.
import { isResolvedAtBoot } from '../../checks/rules/references.js';
import { hasVnums, rangesOverlap, type Area } from '../../world/area.js';
import { areasTouched, changedRef, type Change } from '../../world/change.js';
import { targetKey } from '../../world/delete-and-renumber.js';
import { areaIdOf, keyOf, type Entity } from '../../world/entity.js';
import { referencesOf } from '../../world/references.js';
import { sameWord } from '../../world/wording.js';

/** Returns, by area id, the other areas whose unsaved changes must be saved with its own for it to boot. */
export function findDependencies(unsaved: readonly Change[]): Map<number, Set<number>> {
  const needs = new Map<number, Set<number>>();
  const need = (area: number, other: number) => {
    if (area !== other) needs.set(area, (needs.get(area) ?? new Set()).add(other));
  };
  const byKey = new Map(unsaved.map((change) => [keyOf(changedRef(change)), change]));
  const changedTargets = (entity: Entity) =>
    referencesOf(entity).flatMap((it) => (isResolvedAtBoot(it) && byKey.get(targetKey(it))) || []);
  const formerAreas = unsaved.flatMap(({ before }) => (before?.kind === 'area' ? before : []));

  for (const change of unsaved) {
    const { before, after } = change;
    // What the entity refers to now must be in the folder.
    for (const target of after ? changedTargets(after) : []) {
      if (after && target.after && !target.before) need(areaIdOf(after), areaIdOf(target.after));
    }
    // What its saved state refers to must stay in the folder until the entity is saved again.
    for (const target of before ? changedTargets(before) : []) {
      if (before && !target.after) need(areaIdOf(target.before), areaIdOf(before));
    }
    // A vnum that has moved must not end up in two files, and two areas must not end up with one file name.
    const touched = [...areasTouched([change])];
    for (const area of touched) for (const other of touched) need(area, other);
    if (after?.kind !== 'area') continue;
    for (const former of formerAreas) {
      if (takesPlaceOf(after, former)) need(after.id, former.id);
    }
  }
  return needs;
}

/** Whether an area has the file, or some of the vnums, that another had when it was saved. */
function takesPlaceOf(area: Area, former: Area): boolean {
  return (
    sameWord(former.filename, area.filename) ||
    (hasVnums(area) && hasVnums(former) && rangesOverlap(area.vnums, former.vnums))
  );
}

/** Returns the areas together with all that they depend on, directly or not. */
export function withDependencies(
  areas: Iterable<number>,
  needs: ReadonlyMap<number, Set<number>>,
): Set<number> {
  const all = new Set(areas);
  for (const area of all) for (const other of needs.get(area) ?? []) all.add(other);
  return all;
}
