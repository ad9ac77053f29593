// Which areas must be saved together. The folder always mixes areas as they are now with areas as
// they were last saved, and that mixture has to boot.
import { isVital } from '../../checks/references.js';
import { hasVnums, overlap, type Area } from '../../world/area.js';
import { areasTouched, targetOf, type Change } from '../../world/change.js';
import { areaIdOf, keyOf, type Entity } from '../../world/entity.js';
import { referencesOf } from '../../world/references.js';
import { sameWord } from '../../world/wording.js';
import { targetKey } from '../../world/restructure.js';

/** For each area, those without whose unsaved changes its own would not boot. */
export function dependencies(unsaved: readonly Change[]): Map<number, Set<number>> {
  const needs = new Map<number, Set<number>>();
  const need = (area: number, other: number) => {
    if (area !== other) needs.set(area, (needs.get(area) ?? new Set()).add(other));
  };
  const byKey = new Map(unsaved.map((change) => [keyOf(targetOf(change)), change]));
  const changedTargets = (entity: Entity) =>
    referencesOf(entity).flatMap((it) => (isVital(it) && byKey.get(targetKey(it))) || []);
  const formerAreas = unsaved.flatMap(({ before }) => (before?.kind === 'area' ? before : []));

  for (const change of unsaved) {
    const { before, after } = change;
    // What it names now must be in the folder.
    for (const target of after ? changedTargets(after) : []) {
      if (after && target.after && !target.before) need(areaIdOf(after), areaIdOf(target.after));
    }
    // What it named when it was saved must stay there until it is saved again.
    for (const target of before ? changedTargets(before) : []) {
      if (before && !target.after) need(areaIdOf(target.before), areaIdOf(before));
    }
    // A vnum that has moved must not be in two files, nor a file have two areas.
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
    (hasVnums(area) && hasVnums(former) && overlap(area.vnums, former.vnums))
  );
}

/** The areas, with all that they need, directly or not. */
export function withDependencies(
  areas: Iterable<number>,
  needs: ReadonlyMap<number, Set<number>>,
): Set<number> {
  const all = new Set(areas);
  for (const area of all) for (const other of needs.get(area) ?? []) all.add(other);
  return all;
}
