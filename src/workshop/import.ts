// Fits areas that were read from files into a world.
import { BOOT_RULES } from '../checks/boot.js';
import { outsideReference } from '../checks/references.js';
import { findingsIn } from '../checks/rule.js';
import type { Dialect } from '../dialects/dialect.js';
import { placeIn, type ReadArea } from '../formats/format.js';
import { formatRange, hasVnums, overlap, type Area } from '../world/area.js';
import type { Change } from '../world/change.js';
import { Edits } from '../world/edits.js';
import { usesOf } from '../world/restructure.js';
import { entitiesOf, gather, membersOf, type Contents } from '../world/contents.js';
import { idOf, keyOf, label, refTo, VNUM_KINDS, type Entity, type Kind } from '../world/entity.js';
import { about, isError, type Finding } from '../world/finding.js';
import { nextId } from '../world/vnums.js';
import { capitalise, sameWord } from '../world/wording.js';
import { World, type ReadonlyWorld } from '../world/world.js';
import { reconcile } from './reconcile.js';

export interface Placement {
  /** With the ids that they will have. */
  readonly areas: readonly Contents[];
  /** Why they cannot come in. */
  readonly clashes: readonly Finding[];
  /** Adds the file and line of what a finding is about. */
  readonly locate: (finding: Finding) => Finding;
}

export interface ImportPlan extends Placement {
  /** What is wrong with them once they are in. */
  readonly faults: readonly Finding[];
  /** Those of the world's areas that they take the place of. */
  readonly updated: readonly Area[];
  readonly changes: readonly Change[];
}

const namesake = (areas: readonly Area[], { filename }: Area) =>
  areas.find((area) => sameWord(area.filename, filename));

/** An area with the file name of one that is `updated` takes its number. */
export function placeAreas(
  world: ReadonlyWorld,
  read: readonly ReadArea[],
  updated: readonly Area[] = [],
): Placement {
  const next = {
    area: nextId(world, 'area'),
    help: nextId(world, 'help'),
    social: nextId(world, 'social'),
  };
  const areas = read.map(({ contents }) => {
    const area = { ...contents.area, id: namesake(updated, contents.area)?.id ?? next.area++ };
    const members = membersOf(contents).map((member) =>
      'vnum' in member
        ? { ...member, area: area.id }
        : { ...member, area: area.id, id: next[member.kind]++ },
    );
    return gather(area, members);
  });
  const origins = new Map<Kind, Map<number, ReadArea | undefined>>();
  const originOf = (kind: Kind, id: number) => {
    let ofKind = origins.get(kind);
    if (!ofKind) {
      origins.set(kind, (ofKind = new Map()));
      for (const [at, contents] of areas.entries())
        for (const entity of kind === 'area' ? [contents.area] : contents[kind])
          ofKind.set(idOf(entity), read[at]);
    }
    return ofKind.get(id);
  };
  const locate = (finding: Finding): Finding => {
    const { kind, vnum: id = 0 } = finding;
    const origin = kind && originOf(kind, id);
    if (!origin) return finding;
    const own = VNUM_KINDS.some((it) => it === kind) && placeIn(origin, keyOf({ kind, id }));
    return Object.assign({}, finding, own || placeIn(origin, keyOf(refTo(origin.contents.area))));
  };

  return {
    areas,
    clashes: clashesOf(world, areas.flatMap(entitiesOf), updated).map(locate),
    locate,
  };
}

/**
 * With `baseOf`, a file updates the area that has its name: by whatever differs between the file
 * and that state of the area.
 */
export function planImport(
  world: ReadonlyWorld,
  read: readonly ReadArea[],
  dialect: Dialect,
  baseOf?: (area: Area) => Contents,
): ImportPlan {
  const updated = baseOf
    ? read.flatMap(({ contents }) => namesake(world.areas(), contents.area) ?? [])
    : [];
  const placement = placeAreas(world, read, updated);
  if (placement.clashes.length > 0) return { ...placement, faults: [], updated, changes: [] };
  const areas = placement.areas.map((theirs, at) => {
    const [area, format] = [namesake(updated, theirs.area), read[at]?.format];
    if (!area || !baseOf) return theirs;
    const [asFiled] = format?.read(format.write(baseOf(area), dialect), dialect).areas ?? [];
    return reconcile(world.contents(area), asFiled?.contents ?? baseOf(area), theirs);
  });

  const entities = areas.flatMap(entitiesOf);
  const edits = new Edits(world);
  for (const area of updated)
    for (const entity of entitiesOf(world.contents(area))) edits.delete(refTo(entity));
  for (const entity of entities) edits.put(entity);
  const changes = edits.changes();
  const joined = new World([...world.entities()]);
  joined.apply(changes);
  const gone = changes.flatMap(({ before, after }) => (after ? [] : refTo(before)));
  const bereft = usesOf(gone.length > 0 ? joined.entities() : [], gone).map(({ by }) => by);
  const faults = findingsIn(
    [...new Set([...entities, ...bereft])],
    [...BOOT_RULES, outsideReference],
    { world: joined, dialect },
  );
  return {
    ...placement,
    areas,
    updated,
    changes,
    faults: [...faults, ...overlaps(joined, areas)].map(placement.locate),
  };
}

function clashesOf(
  world: ReadonlyWorld,
  entities: readonly Entity[],
  updated: readonly Area[],
): Finding[] {
  const staying = world.areas().filter((area) => !updated.includes(area));
  const files = new Map(staying.map((area) => [area.filename.toLowerCase(), area]));
  const clashes: Finding[] = [];
  const clash = (entity: Entity, code: string, message: string) =>
    clashes.push({ severity: 'error', code, message, ...about(entity) });
  for (const entity of entities) {
    if (entity.kind === 'area') {
      const other = files.get(entity.filename.toLowerCase());
      if (!other) files.set(entity.filename.toLowerCase(), entity);
      else
        clash(
          entity,
          'duplicate-file',
          `${entity.filename} is already the file of ${label(other)}. To update that area, import with --replace. To have both, rename this file or use --offset.`,
        );
      continue;
    }
    const other = world.get(entity.kind, idOf(entity));
    const area = other && world.areaOf(other);
    if (area && !updated.includes(area))
      clash(
        entity,
        'duplicate-vnum',
        `${capitalise(label(other))} is already in ${label(area)}, from ${area.filename}.`,
      );
  }
  return clashes;
}

function overlaps(world: ReadonlyWorld, areas: readonly Contents[]): Finding[] {
  const ranged = world.areas().filter(hasVnums);
  return areas.flatMap(({ area }) => {
    const { vnums } = area;
    const other = vnums && ranged.find((it) => it.id < area.id && overlap(it.vnums, vnums));
    if (!other) return [];
    const message = `${capitalise(label(area))} has vnums ${formatRange(vnums)}, which overlap those of ${label(other)}.`;
    return [{ severity: 'warning', code: 'overlapping-range', message, ...about(area) } as const];
  });
}

/** A world that would not boot still comes in, since here is the place to mend it. */
export function toMend(finding: Finding): Finding {
  if (!isError(finding)) return finding;
  return {
    ...finding,
    severity: 'warning',
    message: `${finding.message} Its area cannot be saved like that.`,
  };
}
