import { programFault } from '../../src/checks/programs.js';
import { missingVnum, outsideReference } from '../../src/checks/references.js';
import { findingsIn } from '../../src/checks/rule.js';
import type { EditorContext } from '../../src/session/editor.js';
import { label, type Entity } from '../../src/world/entity.js';
import { capitalise } from '../../src/world/wording.js';
import { atMost } from './layout.js';

/** What `check` would say of a program, by line. Nothing for any other entity. */
export function programFaults(context: EditorContext, entity: Entity): string[] {
  if (!('code' in entity)) return [];
  const faults = findingsIn([entity], [programFault, missingVnum, outsideReference], context).map(
    ({ message }) => capitalise(message.slice(`${label(entity)}: `.length)),
  );
  return atMost(
    faults.sort((a, b) => a.localeCompare(b, 'en', { numeric: true })).map((fault) => `  ${fault}`),
  );
}
