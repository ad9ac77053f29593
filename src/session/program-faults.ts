import { findingsIn, type WorldContext } from '../checks/rule.js';
import { programFault } from '../checks/rules/programs.js';
import { missingVnum, outsideReference } from '../checks/rules/references.js';
import { label, type Entity } from '../world/entity.js';
import { capitalise } from '../world/wording.js';
import { truncate } from './terminal/table.js';

/** The faults that `check` would find in a program, in the order of its lines. Empty for any other entity. */
export function programFaults(context: WorldContext, entity: Entity): string[] {
  if (!('code' in entity)) return [];
  const faults = findingsIn([entity], [programFault, missingVnum, outsideReference], context).map(
    ({ message }) => capitalise(message.slice(`${label(entity)}: `.length)),
  );
  return truncate(
    faults.sort((a, b) => a.localeCompare(b, 'en', { numeric: true })).map((fault) => `  ${fault}`),
  );
}
