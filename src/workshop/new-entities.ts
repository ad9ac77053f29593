// What a new entity starts as, through whichever door it is made.
import type { WorldContext } from '../checks/rule.js';
import type { Dialect } from '../dialects/dialect.js';
import { withRaceFlags } from '../dialects/race-flags.js';
import { freeFilename, ZONE_SIZE, type Area, type Range, type RangedArea } from '../world/area.js';
import { make, type Entity, type EntityOf, type VnumKind } from '../world/entity.js';
import { flagSet } from '../world/parts.js';
import { scriptSchema } from '../world/program.js';
import { refuse } from '../world/refusal.js';
import { nextFreeBlock, nextId } from '../world/vnums.js';

/** An area with the next number, a free block of vnums and a file name that is free. */
export function newArea(
  { world, dialect }: WorldContext,
  given: { readonly id?: number; readonly vnums?: Range } = {},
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
 * The area that a new record with this vnum belongs in. That is `covering`, whose range has the vnum, unless
 * the game needs vnums to ascend and it would then load out of turn, as an imported file reaches into that range.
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

/** Adds what the dialect gives a new one: a mob its race's flags, and a program its language. */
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
