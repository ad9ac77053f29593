// Gives areas that were read from files their ids in a world.
import { stemOf } from '../../formats/circle/files.js';
import { placeIn, type ReadArea } from '../../formats/format.js';
import { shiftStoriesToFreeVnums } from '../../formats/numbering.js';
import type { Area } from '../../world/area.js';
import { buildContents, membersOf, type Contents } from '../../world/contents.js';
import { idOf, keyOf, KINDS, label, refTo, VNUM_KINDS, type Entity } from '../../world/entity.js';
import { kindAndVnumOf, type Finding } from '../../world/finding.js';
import { yieldIfDue } from '../../world/time-slices.js';
import { nextId } from '../../world/vnums.js';
import { capitalise, sameWord } from '../../world/wording.js';
import type { ReadonlyWorld } from '../../world/world.js';
import type { ImportRequest } from './request.js';

export interface PlacedAreas {
  /** The areas, with the ids that they will have. */
  readonly areas: readonly Contents[];
  /** File names and vnums that are already taken. If there are any, the areas cannot be imported. */
  readonly clashes: readonly Finding[];
  /** Adds to a finding the file and line of the entity that it is about. */
  readonly locate: (finding: Finding) => Finding;
}

/**
 * Finds the area with the same file name. A zone's files have several extensions, so its stem is compared
 * too.
 */
const areaWithSameFile = (areas: readonly Area[], { contents: { area }, missingFiles }: ReadArea) =>
  areas.find(({ filename }) => sameWord(filename, area.filename)) ??
  (missingFiles && areas.find(({ filename }) => sameWord(stemOf(filename), stemOf(area.filename))));

/** Returns the world's areas that have the same file names as the ones that were read. */
export function areasUpdatedBy(world: ReadonlyWorld, read: readonly ReadArea[]): Area[] {
  return read.flatMap((each) => areaWithSameFile(world.areas(), each) ?? []);
}

/**
 * A story's files have no vnums, so each story gets a free range, or that of the area which it updates.
 * Returns the request with its stories at those vnums, and the world's areas that it updates.
 */
export function withStoriesPlaced(world: ReadonlyWorld, request: ImportRequest) {
  const { reading, mode } = request;
  const updated = mode ? areasUpdatedBy(world, reading.areas) : [];
  const taken = world.areas().flatMap(({ vnums }) => vnums ?? []);
  const areas = shiftStoriesToFreeVnums(
    reading.areas,
    taken,
    (each) => areaWithSameFile(updated, each)?.vnums,
  );
  return { placed: { ...request, reading: { ...reading, areas } }, updated };
}

/** An area with the same file name as one of the `updated` areas takes that area's id. */
export async function placeAreas(
  world: ReadonlyWorld,
  read: readonly ReadArea[],
  updated: readonly Area[] = [],
): Promise<PlacedAreas> {
  const next = {
    area: nextId(world, 'area'),
    help: nextId(world, 'help'),
    social: nextId(world, 'social'),
  };
  const origins = new Map(KINDS.map((kind) => [kind, new Map<number, ReadArea>()]));
  const clashesOf = clashFinder(world, updated);
  const areas: Contents[] = [];
  const clashes: Finding[][] = [];
  for (const each of read) {
    const area = { ...each.contents.area, id: areaWithSameFile(updated, each)?.id ?? next.area++ };
    const members = membersOf(each.contents).map((member) =>
      'vnum' in member
        ? { ...member, area: area.id }
        : { ...member, area: area.id, id: next[member.kind]++ },
    );
    for (const entity of [area, ...members]) origins.get(entity.kind)?.set(idOf(entity), each);
    areas.push(buildContents(area, members));
    clashes.push(clashesOf(area, members));
    await yieldIfDue();
  }
  const locate = (finding: Finding): Finding => {
    const { kind, vnum: id = 0 } = finding;
    const origin = kind && origins.get(kind)?.get(id);
    if (!origin) return finding;
    const own = VNUM_KINDS.some((it) => it === kind) && placeIn(origin, keyOf({ kind, id }));
    return Object.assign({}, finding, own || placeIn(origin, keyOf(refTo(origin.contents.area))));
  };
  return { areas, clashes: clashes.flat().map(locate), locate };
}

function clashFinder(world: ReadonlyWorld, updated: readonly Area[]) {
  const updatedIds = new Set(updated.map(({ id }) => id));
  const otherAreas = world.areas().filter(({ id }) => !updatedIds.has(id));
  const files = new Map(otherAreas.map((area) => [area.filename.toLowerCase(), area]));
  const clash = (entity: Entity, code: string, message: string): Finding => ({
    severity: 'error',
    code,
    message,
    ...kindAndVnumOf(entity),
  });
  return (area: Area, members: readonly Entity[]): Finding[] => {
    const holder = files.get(area.filename.toLowerCase());
    // It is most likely the same area, so the clashes of all its vnums are not listed as well.
    if (holder) {
      const message = `${area.filename} is already the file of ${label(holder)}. To update that area, import with --replace or --merge. To have both, use --offset, or rename this file if its vnums are free.`;
      return [clash(area, 'duplicate-file', message)];
    }
    files.set(area.filename.toLowerCase(), area);
    const clashes: Finding[] = [];
    for (const entity of members) {
      const other = world.get(entity.kind, idOf(entity));
      const otherArea = other && world.areaOf(other);
      if (!otherArea || updatedIds.has(otherArea.id)) continue;
      const message = `${capitalise(label(other))} is already in ${label(otherArea)}, from ${otherArea.filename}.`;
      clashes.push(clash(entity, 'duplicate-vnum', message));
    }
    return clashes;
  };
}
