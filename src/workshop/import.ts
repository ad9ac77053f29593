// Fits areas that were read from files into a world.
import { BOOT_RULES } from '../checks/boot.js';
import { outsideReference } from '../checks/references.js';
import { findingsIn } from '../checks/rule.js';
import type { Dialect } from '../dialects/dialect.js';
import type { Place, ReadArea } from '../formats/format.js';
import { formatRange, hasVnums, overlap, type Area } from '../world/area.js';
import type { Change } from '../world/change.js';
import { Edits } from '../world/edits.js';
import { usesOf } from '../world/restructure.js';
import { entitiesOf, gather, membersOf, type Contents } from '../world/contents.js';
import { idOf, keyOf, label, refTo, type Entity } from '../world/entity.js';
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
  const places = new Map<string, Place>();
  const areas = read.map(({ contents, places: inFile }) => {
    const area = { ...contents.area, id: namesake(updated, contents.area)?.id ?? next.area++ };
    const members = membersOf(contents).map((member) =>
      'vnum' in member
        ? { ...member, area: area.id }
        : { ...member, area: area.id, id: next[member.kind]++ },
    );
    const header = inFile.get(keyOf(refTo(contents.area)));
    for (const entity of [area, ...members]) {
      const place = ('vnum' in entity && inFile.get(keyOf(refTo(entity)))) || header;
      if (place) places.set(keyOf(refTo(entity)), place);
    }
    return gather(area, members);
  });
  const locate = (finding: Finding): Finding => ({
    ...finding,
    ...(finding.kind && places.get(keyOf({ kind: finding.kind, id: finding.vnum ?? 0 }))),
  });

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
  const files = world.areas().filter((area) => !updated.includes(area));
  return entities.flatMap((entity): Finding[] => {
    const clash = (code: string, message: string) => [
      { severity: 'error' as const, code, message, ...about(entity) },
    ];
    if (entity.kind === 'area') {
      const other = namesake(files, entity);
      files.push(entity);
      return other
        ? clash(
            'duplicate-file',
            `${entity.filename} is already the file of ${label(other)}. To update that area, import with --replace. To have both, rename this file or use --offset.`,
          )
        : [];
    }
    const other = world.get(entity.kind, idOf(entity));
    if (!other) return [];
    const area = world.areaOf(other);
    if (updated.includes(area)) return [];
    return clash(
      'duplicate-vnum',
      `${capitalise(label(other))} is already in ${label(area)}, from ${area.filename}.`,
    );
  });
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
