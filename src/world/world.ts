import { hasVnums, inRange, type Area, type RangedArea } from './area.js';
import { create, type Change } from './change.js';
import { buildContents, type Contents } from './contents.js';
import {
  areaIdOf,
  idOf,
  KINDS,
  type Entity,
  type EntityOf,
  type Kind,
  type MemberKind,
} from './entity.js';
import type { Reset } from './reset.js';
import type { Room } from './room.js';
import { forEachChunk } from './time-slices.js';

/** The world without the means to change it. Everything except the workshop gets this type. */
export type ReadonlyWorld = Omit<World, 'apply'>;

/** A reset that runs in a room, with the room or area that stores it and its index in that list. */
interface PlacedReset {
  readonly reset: Reset;
  readonly owner: Room | Area;
  readonly index: number;
}

/** All entities, held in memory with their indexes. */
export class World {
  readonly #byKind = Object.fromEntries(KINDS.map((kind) => [kind, new Map()])) as {
    [K in Kind]: Map<number, EntityOf<K>>;
  };
  readonly #membersByArea = new Map<number, Set<Entity>>();
  /**
   * The areas in load order, and by room vnum, the resets that areas' `elsewhere` lists add to a room. It
   * is built when first needed, and dropped when an area changes.
   */
  #areaIndex: { ordered: Area[]; foreignResets: Map<number, PlacedReset[]> } | undefined;

  constructor(entities: Iterable<Entity> = []) {
    for (const entity of entities) this.#add(entity);
  }

  get<K extends Kind>(kind: K, id: number): EntityOf<K> | undefined {
    return this.#byKind[kind].get(id);
  }

  has(kind: Kind, id: number): boolean {
    return this.#byKind[kind].has(id);
  }

  /** Every entity of a kind, in no particular order. */
  all<K extends Kind>(kind: K): Iterable<EntityOf<K>> {
    return this.#byKind[kind].values();
  }

  *entities(): Iterable<Entity> {
    for (const kind of KINDS) yield* this.all(kind);
  }

  /** The areas in load order, including files of helps and socials. */
  areas(): readonly Area[] {
    return this.#indexAreas().ordered;
  }

  areaOf(entity: Entity): Area {
    const area = this.get('area', areaIdOf(entity));
    if (!area) throw new Error(`${entity.kind} ${idOf(entity)} belongs to no area`);
    return area;
  }

  /** The area whose range covers a vnum. */
  areaCovering(vnum: number): RangedArea | undefined {
    return this.areas().find(
      (area): area is RangedArea => hasVnums(area) && inRange(area.vnums, vnum),
    );
  }

  /** The entities that belong to an area, in no particular order. */
  members(areaId: number): Entity[] {
    return [...(this.#membersByArea.get(areaId) ?? [])];
  }

  /** An area's entities of one kind, sorted by id. */
  inArea<K extends MemberKind>(kind: K, areaId: number): EntityOf<K>[] {
    return this.members(areaId)
      .filter((member): member is EntityOf<K> => member.kind === kind)
      .sort((a, b) => idOf(a) - idOf(b));
  }

  contents(area: Area): Contents {
    return buildContents(area, this.members(area.id));
  }

  /** Every reset that runs in a room, in the game's order: its own, then those that other areas add. */
  resetsIn(room: Room): PlacedReset[] {
    const own = room.resets.map((reset, index) => ({ reset, owner: room, index }));
    const foreignResets = this.#indexAreas().foreignResets.get(room.vnum);
    return foreignResets ? [...own, ...foreignResets] : own;
  }

  /** Like `resetsIn`, but without saying where each reset is stored. */
  resetListOf(room: Room): readonly Reset[] {
    const hasForeignResets = this.#indexAreas().foreignResets.has(room.vnum);
    return hasForeignResets ? this.resetsIn(room).map(({ reset }) => reset) : room.resets;
  }

  /** Applies changes without validating them, which is the workshop's job. */
  apply(changes: readonly Change[]): void {
    for (const { before, after } of changes) {
      if (before) this.#remove(before, !after);
      if (after) this.#add(after);
    }
  }

  /**
   * An entity that is only being replaced stays in `#byKind` to be overwritten. Deleting keys makes the
   * runtime rebuild the map from time to time, which is slow in a large world.
   */
  #remove(entity: Entity, isDeleted: boolean): void {
    const stored = this.get(entity.kind, idOf(entity));
    if (!stored) return;
    if (isDeleted) this.#byKind[stored.kind].delete(idOf(stored));
    if (stored.kind === 'area') this.#areaIndex = undefined;
    else this.#membersByArea.get(stored.area)?.delete(stored);
  }

  #add(entity: Entity): void {
    (this.#byKind[entity.kind] as Map<number, Entity>).set(idOf(entity), entity);
    if (entity.kind === 'area') this.#areaIndex = undefined;
    else if (!this.#membersByArea.get(entity.area)?.add(entity))
      this.#membersByArea.set(entity.area, new Set([entity]));
  }

  #indexAreas() {
    if (this.#areaIndex) return this.#areaIndex;
    const ordered = [...this.all('area')].sort((a, b) => a.id - b.id);
    const foreignResets = new Map<number, PlacedReset[]>();
    for (const owner of ordered) {
      for (const [index, entry] of owner.elsewhere.entries()) {
        if (entry.type !== 'reset') continue;
        const earlier = foreignResets.get(entry.room) ?? [];
        foreignResets.set(entry.room, [...earlier, { reset: entry.reset, owner, index }]);
      }
    }
    return (this.#areaIndex = { ordered, foreignResets });
  }
}

/** Calls `work` on a few entities at a time. It yields, so the world may change between the calls. */
export async function forEachEntityChunk(
  world: ReadonlyWorld,
  work: (entities: Entity[]) => unknown,
): Promise<void> {
  for (const area of world.areas()) await forEachChunk([area, ...world.members(area.id)], work);
}

/** Copies the world a few entities at a time, leaving out the areas with the given ids. */
export async function copyWorld(
  world: ReadonlyWorld,
  excludedAreas = new Set<number>(),
): Promise<World> {
  const copy = new World();
  await forEachEntityChunk(world, (entities) =>
    copy.apply(entities.filter((it) => !excludedAreas.has(areaIdOf(it))).map(create)),
  );
  return copy;
}
