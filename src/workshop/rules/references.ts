// The rules for what a field may refer to. Program code and trigger arguments are free text, and are left
// to `check`.
import { targetKey } from '../../world/delete-and-renumber.js';
import { EDITOR_OF, type Entity } from '../../world/entity.js';
import {
  isKeyReference,
  referenceLocation,
  referencesOf,
  type Reference,
} from '../../world/references.js';
import { stockAndRoomsOf } from '../../world/shop-from-resets.js';
import { capitalise } from '../../world/wording.js';
import type { ReadonlyWorld } from '../../world/world.js';
import { violation, type Violation } from './value-rules.js';

/**
 * A shop's stock starts as the objects that resets give its keeper, and an import may have left those
 * dangling.
 */
function isStockedByReset(world: ReadonlyWorld, entity: Entity, { role, vnum }: Reference) {
  if (role !== 'stock' || entity.kind !== 'mob') return false;
  return stockAndRoomsOf(entity.vnum, world.inArea('room', entity.area)).sells.includes(vnum);
}

export function referenceViolations(world: ReadonlyWorld, entity: Entity): Violation[] {
  if ('code' in entity) return [];
  return referencesOf(entity).flatMap((reference) => {
    const { kind, vnum, role } = reference;
    if (role === 'argument') return [];
    if (!world.has(kind, vnum) && !isStockedByReset(world, entity, reference))
      return violation(
        `missing ${targetKey(reference)}`,
        `${capitalise(referenceLocation(reference))} names ${kind} ${vnum}, which does not exist. Type "${EDITOR_OF[kind]} create ${vnum}" to make it.`,
      );
    const key = isKeyReference(reference) ? world.get('object', vnum) : undefined;
    if (!key || key.type === 'key') return [];
    return violation(
      `key ${vnum}`,
      `Object ${vnum} is of type ${key.type}. Type "oedit ${vnum}", then "type key".`,
    );
  });
}
