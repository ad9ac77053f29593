// The initial values of a new entity, whether it is made at the prompt or through the API.
import type { WorldContext } from '../checks/rule.js';
import type { Dialect } from '../dialects/dialect.js';
import { withRaceFlags } from '../dialects/race-flags.js';
import {
  freeFilename,
  ZONE_SIZE,
  type Area,
  type RangedArea,
  type VnumRange,
} from '../world/area.js';
import { make, type Entity, type EntityOf, type VnumKind } from '../world/entity.js';
import { scriptSchema } from '../world/program.js';
import { refuse } from '../world/refusal.js';
import { flagSet } from '../world/schema-parts.js';
import { nextFreeBlock, nextId } from '../world/vnums.js';

/** Returns an area with the next id, a free block of vnums and an unused file name. */
export function newArea(
  { world, dialect }: WorldContext,
  given: { readonly id?: number; readonly vnums?: VnumRange } = {},
): Area {
  const id = given.id ?? nextId(world, 'area');
  const { hasZones, fileExtension } = dialect;
  const vnums =
    given.vnums ??
    nextFreeBlock(world, dialect.maxVnum, hasZones ? ZONE_SIZE : undefined) ??
    refuse('There is no free block of vnums.');
  const filename = freeFilename(
    `${hasZones ? Math.floor(vnums.low / ZONE_SIZE) : `area${id}`}.${fileExtension}`,
    world.areas().map((area) => area.filename),
  );
  return make('area', { id, filename, vnums });
}

/**
 * Returns the area that a new record with this vnum belongs in. That is normally `covering`, whose range
 * has the vnum. But some games need vnums to ascend from file to file. If another area's imported file
 * reaches into that range, the record goes into that area, so that it still loads in order.
 */
export function areaFor(
  { world, dialect }: WorldContext,
  kind: VnumKind,
  vnum: number,
  covering: RangedArea,
): Area {
  if (!dialect.limits.sorted.some((it) => it === kind)) return covering;
  let below: EntityOf<VnumKind> | undefined;
  let above: EntityOf<VnumKind> | undefined;
  for (const it of world.all(kind)) {
    if (it.vnum < vnum && it.vnum > (below?.vnum ?? -1)) below = it;
    if (it.vnum > vnum && it.vnum < (above?.vnum ?? Infinity)) above = it;
  }
  const lowOf = (it: Entity) => world.areaOf(it).vnums?.low ?? covering.vnums.low;
  if (above && lowOf(above) < covering.vnums.low) return world.areaOf(above);
  if (below && lowOf(below) > covering.vnums.low) return world.areaOf(below);
  return covering;
}

/** Adds the dialect's defaults to a new entity: its race's flags to a mob, and its language to a program. */
export function withDialectDefaults<E extends Entity>(dialect: Dialect, entity: E): E;
export function withDialectDefaults(dialect: Dialect, entity: Entity): Entity {
  if (entity.kind === 'mob') {
    const mob = { ...entity, act: flagSet([...entity.act, 'npc']) };
    return dialect.racesGiveFlags ? withRaceFlags(dialect, mob) : mob;
  }
  if (!('code' in entity) || entity.script || entity.language) return entity;
  if (entity.kind === 'mobprog' && dialect.programLanguage === 'dg')
    return { ...entity, script: scriptSchema.parse({}) };
  return dialect.programLanguage === 'wander' ? { ...entity, language: 'wander' } : entity;
}
