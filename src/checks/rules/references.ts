// Rules about references to entities that do not exist.
import type { Dialect } from '../../dialects/dialect.js';
import { slotsOf } from '../../dialects/vocabulary.js';
import { exitCommand } from '../../world/directions.js';
import type { Entity } from '../../world/entity.js';
import { flagsValue } from '../../world/object.js';
import { TRIGGER_OWNERS } from '../../world/program.js';
import { isKeyReference, referenceLocation, type Reference } from '../../world/references.js';
import { exitOf } from '../../world/room.js';
import type { Rule } from '../rule.js';

/** Whether the game looks the reference up as it boots. Most games stop if the target is missing. */
export function isResolvedAtBoot({ role }: Reference): boolean {
  return role === 'exit' || role === 'reset' || role === 'trigger' || role === 'elsewhere';
}

/** Whether the game stops if the reference's target does not exist. */
export function stopsBootIfMissing(reference: Reference, dialect: Dialect): boolean {
  return (
    isResolvedAtBoot(reference) && (reference.role !== 'exit' || dialect.loader.stopsAtMissingRoom)
  );
}

/**
 * Whether the reference is the key of something that cannot be closed. Old files have stray numbers there.
 */
export function isUnusedKey(entity: Entity, reference: Reference): boolean {
  if (!isKeyReference(reference)) return false;
  if (entity.kind === 'room') return !exitOf(entity, String(reference.at))?.flags.includes('door');
  if (entity.kind !== 'object') return false;
  return (
    !flagsValue(entity, 'lid').includes('closeable') &&
    !flagsValue(entity, 'exitFlags').includes('door')
  );
}

/** The command that removes a reference, to be typed in the editor of its entity. */
export function removalCommand(
  entity: Entity,
  { role, at, vnum }: Reference,
  dialect: Dialect,
): string {
  if (entity.kind === 'area') return `elsewhere ${Number(at) + 1} delete`;
  switch (role) {
    case 'exit':
      return `${exitCommand(String(at))} delete`;
    case 'key':
      return `${exitCommand(String(at))} key none`;
    case 'trigger':
    case 'argument':
      return `del${'triggers' in entity ? TRIGGER_OWNERS[entity.kind].table : ''} ${at}`;
    case 'link':
    case 'equipment':
      return `${at} none`;
    case 'value':
      return `v${slotsOf(dialect, 'type' in entity ? entity.type : '').findIndex((slot) => slot?.name === at)} none`;
    case 'stock':
      return `shop sells ${vnum}`;
    case 'premises':
      return `shop rooms ${vnum}`;
    case 'code':
      return 'code';
    default:
      return `reset ${Number(at) + 1} delete force`;
  }
}

/** Makes a rule's check that reports the references with a missing target that `isReported` selects. */
function danglingReferences(
  explanation: string,
  isReported: (reference: Reference, inKnownArea: boolean, dialect: Dialect) => boolean,
): Rule['check'] {
  return (entity, { world, dialect, analysis }, report) => {
    for (const it of analysis.notableReferences(entity).dangling) {
      const inKnownArea = it.vnum <= 0 || world.areaCovering(it.vnum) !== undefined;
      if (isUnusedKey(entity, it) || !isReported(it, inKnownArea, dialect)) continue;
      report({
        what: `${referenceLocation(it)} names ${it.kind} ${it.vnum}, ${explanation}`,
        mend: removalCommand(entity, it, dialect),
      });
    }
  };
}

export const missingTarget: Rule = {
  code: 'missing-target',
  severity: 'error',
  summary: 'An exit, reset or trigger names a vnum that its area does not have.',
  check: danglingReferences(
    'which does not exist',
    (it, inKnownArea, dialect) => inKnownArea && stopsBootIfMissing(it, dialect),
  ),
};

export const missingVnum: Rule = {
  code: 'missing-vnum',
  severity: 'warning',
  summary: 'A key, portal, container or line of code names a vnum that its area does not have.',
  check: danglingReferences(
    'which does not exist',
    (it, inKnownArea, dialect) => inKnownArea && !stopsBootIfMissing(it, dialect),
  ),
};

export const outsideReference: Rule = {
  code: 'outside-reference',
  severity: 'warning',
  summary: 'Something names a vnum outside every known area. The game itself must have it.',
  check: danglingReferences('which is in no area known here', (_, inKnownArea) => !inKnownArea),
};
