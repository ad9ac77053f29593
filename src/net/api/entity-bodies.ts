// Builds the entity that the body of a POST, PUT or PATCH asks for.
import type { WorldContext } from '../../checks/rule.js';
import { areaFor, newArea, withDialectDefaults } from '../../workshop/new-entities.js';
import { requireEditable } from '../../workshop/permission.js';
import type { Account } from '../../world/account.js';
import { areaSchema, hasVnums, inRange } from '../../world/area.js';
import { isRecord } from '../../world/difference.js';
import { entitySchema, label, type Entity, type Kind } from '../../world/entity.js';
import { refuse } from '../../world/refusal.js';
import { entryOf } from '../../world/schema-parts.js';
import { nextFreeVnum, nextId } from '../../world/vnums.js';
import { capitalise } from '../../world/wording.js';
import { fail } from './problems.js';
import { requireEntity } from './route-basics.js';

type BodyFields = Readonly<Record<string, unknown>>;

export function newEntity(
  context: WorldContext,
  account: Account,
  kind: Kind,
  fields: BodyFields,
): Entity {
  const entity = entitySchema.parse({
    ...fields,
    ...identityFor(context, account, kind, fields),
    kind,
  });
  return withDialectDefaults(context.dialect, entity);
}

function identityFor(
  context: WorldContext,
  account: Account,
  kind: Kind,
  fields: BodyFields,
): BodyFields {
  const { world } = context;
  const number = (key: string) => (typeof fields[key] === 'number' ? fields[key] : undefined);
  const wanted = number('vnum') ?? number('id');
  const requireFree = (id: number | undefined) => {
    const taken = world.get(kind, id ?? -1);
    return taken ? fail(409, `${capitalise(label(taken))} exists already.`) : id;
  };
  if (kind === 'area') {
    const given = areaSchema.shape.vnums.parse(fields.vnums) ?? undefined;
    const { id, filename, vnums } = newArea(context, { id: requireFree(wanted), vnums: given });
    return { id, filename: fields.filename ?? filename, vnums };
  }
  const id = number('area') ?? world.areaCovering(number('vnum') ?? -1)?.id;
  const area = requireEntity(
    world,
    'area',
    id ?? refuse('Give an "area", or a "vnum" that is in one.'),
  );
  requireEditable(account, area);
  if (kind === 'help' || kind === 'social')
    return { area: area.id, id: requireFree(wanted) ?? nextId(world, kind) };
  const vnum =
    requireFree(wanted) ??
    (hasVnums(area) ? nextFreeVnum(world, kind, area) : undefined) ??
    refuse(`${capitalise(label(area))} has no free ${kind} vnum.`);
  const isCovering = hasVnums(area) && inRange(area.vnums, vnum);
  return { area: (isCovering ? areaFor(context, kind, vnum, area) : area).id, vnum };
}

/** Returns the entity with all its fields replaced by these. Its kind, number and area cannot change. */
export function withFields(before: Entity, fields: BodyFields): Entity {
  const identity = Object.entries(before).filter(([key]) =>
    ['kind', 'id', 'vnum', 'area'].includes(key),
  );
  for (const [key, value] of identity) {
    if ((fields[key] ?? value) !== value)
      refuse(`"${key}" cannot be changed here. The command "renumber" moves things.`);
  }
  const filename = before.kind === 'area' && { filename: fields.filename ?? before.filename };
  return entitySchema.parse({ ...fields, ...filename, ...Object.fromEntries(identity) });
}

/** RFC 7396: objects are merged, null removes, and anything else replaces. */
export function applyMergePatch(target: unknown, patch: BodyFields): BodyFields {
  const old = isRecord(target) ? target : {};
  const entries = Object.entries({ ...old, ...patch }).flatMap(([key, value]) => {
    const change = entryOf(patch, key);
    if (change === null) return [];
    return [[key, isRecord(change) ? applyMergePatch(entryOf(old, key), change) : value] as const];
  });
  return Object.fromEntries(entries);
}
