import type { Entity } from '../world/entity.js';
import { placeOf, referencesOf, type Reference } from '../world/references.js';
import type { ReadonlyWorld } from '../world/world.js';
import type { Fault, Rule } from './rule.js';
import { exitCommand } from '../world/directions.js';
import { SCRIPTING, type ScriptedKind } from '../world/program.js';

/** The game looks these up as it boots, and stops if one is missing. */
export function isVital({ role }: Reference): boolean {
  return role === 'exit' || role === 'reset' || role === 'trigger' || role === 'elsewhere';
}

function removal(entity: Entity, { role, at }: Reference): string | undefined {
  if (entity.kind === 'area') return `elsewhere ${Number(at) + 1} delete`;
  switch (role) {
    case 'exit':
      return `${exitCommand(String(at))} delete`;
    case 'key':
      return `${exitCommand(String(at))} key none`;
    case 'reset':
    case 'container':
      return `reset ${Number(at) + 1} delete`;
    case 'trigger':
      return entity.kind in SCRIPTING
        ? `del${SCRIPTING[entity.kind as ScriptedKind].table} ${at}`
        : undefined;
    case 'link':
    case 'equipment':
      return `${at} none`;
    default:
      return undefined;
  }
}

function dangling(
  entity: Entity,
  world: ReadonlyWorld,
  wanted: (reference: Reference, inKnownArea: boolean) => boolean,
  ending: string,
): Fault[] {
  return referencesOf(entity)
    .filter(({ kind, vnum }) => !world.has(kind, vnum))
    .filter((it) => wanted(it, it.vnum <= 0 || world.areaCovering(it.vnum) !== undefined))
    .map((it) => ({
      what: `${placeOf(it)} names ${it.kind} ${it.vnum}, ${ending}`,
      mend: removal(entity, it),
    }));
}

export const missingTarget: Rule = {
  code: 'missing-target',
  severity: 'error',
  summary: 'An exit, reset or trigger names a vnum that its area does not have.',
  check: (entity, { world }) =>
    dangling(entity, world, (it, known) => known && isVital(it), 'which does not exist'),
};

export const outsideReference: Rule = {
  code: 'outside-reference',
  severity: 'warning',
  summary: 'Something names a vnum outside every known area. The game itself must have it.',
  check: (entity, { world }) =>
    dangling(entity, world, (_, known) => !known, 'which is in no area known here'),
};
