// Fits areas that were read from files into a world.
import { BOOT_RULES } from '../checks/boot.js';
import { outsideReference } from '../checks/references.js';
import { findingsIn } from '../checks/rule.js';
import type { Dialect } from '../dialects/dialect.js';
import { stemOf } from '../formats/circle/files.js';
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
import { planUpdate, type Standing, type UpdateMode } from './update.js';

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
  /** The same areas as their files have them, without the builders' unsaved edits. */
  readonly filed: readonly Contents[];
  /** Builders' edits that gave way to the files. */
  readonly overridden: readonly Finding[];
}

/** A zone's files have their own extensions, whatever its area's file name ends in. */
const namesake = (areas: readonly Area[], { contents: { area }, lacks }: ReadArea) =>
  areas.find(({ filename }) => sameWord(filename, area.filename)) ??
  (lacks && areas.find(({ filename }) => sameWord(stemOf(filename), stemOf(area.filename))));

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
  const areas = read.map((each) => {
    const { contents } = each;
    const area = { ...contents.area, id: namesake(updated, each)?.id ?? next.area++ };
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
      origins.set(kind, (ofKind = new Map<number, ReadArea | undefined>()));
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
    clashes: clashesOf(world, areas, updated).map(locate),
    locate,
  };
}

/** With `update`, a file updates the area that has its name. */
export function planImport(
  world: ReadonlyWorld,
  read: readonly ReadArea[],
  dialect: Dialect,
  update?: { readonly mode: UpdateMode; readonly standingOf: (area: Area) => Standing },
): ImportPlan {
  const updated = update ? read.flatMap((each) => namesake(world.areas(), each) ?? []) : [];
  const placement = placeAreas(world, read, updated);
  if (placement.clashes.length > 0)
    return { ...placement, faults: [], updated, changes: [], filed: [], overridden: [] };
  const updates = placement.areas.map((contents, at) => {
    const [area, each] = [updated.find(({ id }) => id === contents.area.id), read[at]];
    if (!area || !update || !each?.format) return { contents, filed: contents, overridden: [] };
    const placed = { ...each, contents, format: each.format };
    return planUpdate(update.standingOf(area), placed, update.mode, dialect);
  });
  const areas = updates.map(({ contents }) => contents);
  const { changes, joined, faults } = withAreas(world, areas, dialect);
  return {
    ...placement,
    areas,
    updated,
    changes,
    faults: [...faults, ...overlaps(joined, areas)].map(placement.locate),
    filed: updates.map(({ filed }) => filed),
    overridden: updates.flatMap(({ overridden }) => overridden).map(placement.locate),
  };
}

/** A copy of the world with these areas in place of any that have their ids, and their faults in it. */
export function withAreas(world: ReadonlyWorld, areas: readonly Contents[], dialect: Dialect) {
  const entities = areas.flatMap(entitiesOf);
  const edits = new Edits(world);
  for (const area of areas.flatMap((it) => world.get('area', it.area.id) ?? []))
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
  return { changes, joined, faults };
}

function clashesOf(
  world: ReadonlyWorld,
  areas: readonly Contents[],
  updated: readonly Area[],
): Finding[] {
  const staying = world.areas().filter((area) => !updated.includes(area));
  const files = new Map(staying.map((area) => [area.filename.toLowerCase(), area]));
  const clash = (entity: Entity, code: string, message: string): Finding => ({
    severity: 'error',
    code,
    message,
    ...about(entity),
  });
  return areas.flatMap((contents) => {
    const { filename } = contents.area;
    const holder = files.get(filename.toLowerCase());
    // Most likely it is the same area, so each of its vnums would clash as well.
    if (holder)
      return clash(
        contents.area,
        'duplicate-file',
        `${filename} is already the file of ${label(holder)}. To update that area, import with --replace or --merge. To have both, use --offset, or rename this file if its vnums are free.`,
      );
    files.set(filename.toLowerCase(), contents.area);
    return membersOf(contents).flatMap((entity) => {
      const other = world.get(entity.kind, idOf(entity));
      const area = other && world.areaOf(other);
      if (!area || updated.includes(area)) return [];
      const message = `${capitalise(label(other))} is already in ${label(area)}, from ${area.filename}.`;
      return clash(entity, 'duplicate-vnum', message);
    });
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
