// Fits areas that were read from files into a world.
import { BOOT_RULES } from '../checks/boot.js';
import { outsideReference } from '../checks/references.js';
import { findingsIn } from '../checks/rule.js';
import type { Dialect } from '../dialects/dialect.js';
import type { Place, ReadArea } from '../formats/format.js';
import { formatRange, hasVnums, overlap } from '../world/area.js';
import { entitiesOf, gather, membersOf, type Contents } from '../world/contents.js';
import { idOf, keyOf, label, refTo, type Entity } from '../world/entity.js';
import { about, type Finding } from '../world/finding.js';
import { nextId } from '../world/vnums.js';
import { capitalise, sameWord } from '../world/wording.js';
import { World, type ReadonlyWorld } from '../world/world.js';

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
}

export function placeAreas(world: ReadonlyWorld, read: readonly ReadArea[]): Placement {
  const next = {
    area: nextId(world, 'area'),
    help: nextId(world, 'help'),
    social: nextId(world, 'social'),
  };
  const places = new Map<string, Place>();
  const areas = read.map(({ contents, places: inFile }) => {
    const area = { ...contents.area, id: next.area++ };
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

  return { areas, clashes: clashesOf(world, areas.flatMap(entitiesOf)).map(locate), locate };
}

export function planImport(
  world: ReadonlyWorld,
  read: readonly ReadArea[],
  dialect: Dialect,
): ImportPlan {
  const placement = placeAreas(world, read);
  const { areas, clashes, locate } = placement;
  if (clashes.length > 0) return { ...placement, faults: [] };
  const entities = areas.flatMap(entitiesOf);
  const joined = new World([...world.entities(), ...entities]);
  const faults = findingsIn(entities, [...BOOT_RULES, outsideReference], {
    world: joined,
    dialect,
  });
  return { ...placement, faults: [...faults, ...overlaps(joined, areas)].map(locate) };
}

function clashesOf(world: ReadonlyWorld, entities: readonly Entity[]): Finding[] {
  const files = [...world.areas()];
  return entities.flatMap((entity): Finding[] => {
    const clash = (code: string, message: string) => [
      { severity: 'error' as const, code, message, ...about(entity) },
    ];
    if (entity.kind === 'area') {
      const other = files.find(({ filename }) => sameWord(filename, entity.filename));
      files.push(entity);
      return other
        ? clash(
            'duplicate-file',
            `${entity.filename} is already the file of ${label(other)}. Rename this file, or type "aedit ${other.id}", then "filename <name>".`,
          )
        : [];
    }
    const other = world.get(entity.kind, idOf(entity));
    if (!other) return [];
    const area = world.areaOf(other);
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
