import { hasVnums, inRange, type Area, type RangedArea } from './area.js';
import { create, type Change } from './change.js';
import { gather, type Contents } from './contents.js';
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
import { inStrides } from './pace.js';

/** The world as everything but the workshop sees it. */
export type ReadonlyWorld = Omit<World, 'apply'>;

/** A reset that runs in a room, with the room or area that holds it and its position there. */
export interface PlacedReset {
  readonly reset: Reset;
  readonly owner: Room | Area;
  readonly index: number;
}

/** All entities, held in memory with their indexes. */
export class World {
  readonly #byKind = Object.fromEntries(KINDS.map((kind) => [kind, new Map()])) as {
    [K in Kind]: Map<number, EntityOf<K>>;
  };
  readonly #members = new Map<number, Set<Entity>>();
  /** Derived from the areas when first needed, and dropped when one changes. */
  #areaIndex: { ordered: Area[]; visitors: Map<number, PlacedReset[]> } | undefined;

  constructor(entities: Iterable<Entity> = []) {
    for (const entity of entities) this.#put(entity);
  }

  get<K extends Kind>(kind: K, id: number): EntityOf<K> | undefined {
    return this.#byKind[kind].get(id);
  }

  has(kind: Kind, id: number): boolean {
    return this.#byKind[kind].has(id);
  }

  /** In no particular order. */
  all<K extends Kind>(kind: K): Iterable<EntityOf<K>> {
    return this.#byKind[kind].values();
  }

  *entities(): Iterable<Entity> {
    for (const kind of KINDS) yield* this.all(kind);
  }

  /** In load order, files of helps and socials included. */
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

  /** In no particular order. */
  members(areaId: number): Entity[] {
    return [...(this.#members.get(areaId) ?? [])];
  }

  /** In order of id. */
  inArea<K extends MemberKind>(kind: K, areaId: number): EntityOf<K>[] {
    return this.members(areaId)
      .filter((member): member is EntityOf<K> => member.kind === kind)
      .sort((a, b) => idOf(a) - idOf(b));
  }

  contents(area: Area): Contents {
    return gather(area, this.members(area.id));
  }

  /** All that resets in a room, in the game's order: its own, then what other areas add. */
  resetsIn(room: Room): PlacedReset[] {
    const own = room.resets.map((reset, index) => ({ reset, owner: room, index }));
    const visitors = this.#indexAreas().visitors.get(room.vnum);
    return visitors ? [...own, ...visitors] : own;
  }

  /** The same, where it does not matter who holds them. */
  resetListOf(room: Room): readonly Reset[] {
    const isVisited = this.#indexAreas().visitors.has(room.vnum);
    return isVisited ? this.resetsIn(room).map(({ reset }) => reset) : room.resets;
  }

  /** Applies changes without judging them. That is the workshop's job. */
  apply(changes: readonly Change[]): void {
    for (const { before, after } of changes) {
      if (before) this.#take(before, !after);
      if (after) this.#put(after);
    }
  }

  /** A map that is deleted from is rebuilt now and then, which in a large world takes long. */
  #take(entity: Entity, forGood: boolean): void {
    const held = this.get(entity.kind, idOf(entity));
    if (!held) return;
    if (forGood) this.#byKind[held.kind].delete(idOf(held));
    if (held.kind === 'area') this.#areaIndex = undefined;
    else this.#members.get(held.area)?.delete(held);
  }

  #put(entity: Entity): void {
    (this.#byKind[entity.kind] as Map<number, Entity>).set(idOf(entity), entity);
    if (entity.kind === 'area') this.#areaIndex = undefined;
    else if (!this.#members.get(entity.area)?.add(entity))
      this.#members.set(entity.area, new Set([entity]));
  }

  #indexAreas() {
    if (this.#areaIndex) return this.#areaIndex;
    const ordered = [...this.all('area')].sort((a, b) => a.id - b.id);
    const visitors = new Map<number, PlacedReset[]>();
    for (const owner of ordered) {
      for (const [index, entry] of owner.elsewhere.entries()) {
        if (entry.type !== 'reset') continue;
        const earlier = visitors.get(entry.room) ?? [];
        visitors.set(entry.room, [...earlier, { reset: entry.reset, owner, index }]);
      }
    }
    return (this.#areaIndex = { ordered, visitors });
  }
}

/** Goes through a world, a few entities at a time. It may change between one stride and the next. */
export async function eachStride(
  world: ReadonlyWorld,
  work: (entities: Entity[]) => unknown,
): Promise<void> {
  for (const area of world.areas()) await inStrides([area, ...world.members(area.id)], work);
}

export async function copyOf(world: ReadonlyWorld, lessAreas = new Set<number>()): Promise<World> {
  const copy = new World();
  await eachStride(world, (entities) =>
    copy.apply(entities.filter((it) => !lessAreas.has(areaIdOf(it))).map(create)),
  );
  return copy;
}
