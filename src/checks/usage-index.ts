import { opposite } from '../world/directions.js';
import { VNUM_KINDS, type Entity, type VnumKind } from '../world/entity.js';
import { forEachReference, type Reference } from '../world/references.js';
import { loadedBy, type Reset } from '../world/reset.js';
import { exitOf, type Room } from '../world/room.js';
import { NO_VNUM } from '../world/schema-parts.js';
import type { ReadonlyWorld } from '../world/world.js';

/** A reset that loads a mob or object. `at` is its index among all the resets that run in the room. */
export interface LoadingReset {
  readonly room: Room;
  readonly at: number;
  readonly reset: Reset;
}

const NONE: readonly never[] = [];

/** A list of values for each kind and vnum. */
class ListsByVnum<V> {
  readonly #lists = new Map(VNUM_KINDS.map((kind) => [kind, new Map<number, V[]>()]));

  add(kind: VnumKind, vnum: number, value: V): void {
    const lists = this.#lists.get(kind);
    if (!lists?.get(vnum)?.push(value)) lists?.set(vnum, [value]);
  }

  get(kind: VnumKind, vnum: number): readonly V[] {
    return this.#lists.get(kind)?.get(vnum) ?? NONE;
  }
}

/** Whether a reference can bring its target into play without a reset. */
function mayLoad({ role, at }: Reference): boolean {
  return (
    role === 'code' ||
    role === 'stock' ||
    role === 'equipment' ||
    (role === 'value' && at !== 'key')
  );
}

/**
 * An index of how mobs, objects and rooms are used, which takes a pass over the whole world to build.
 * Entities can be added a few at a time.
 */
export class UsageIndex {
  readonly loadingResets = new ListsByVnum<LoadingReset>();

  /** For each room, the names of the exits that lead into it and have no opposite exit there. */
  readonly oneWayExitsInto = new ListsByVnum<string>();
  /** The vnums of the rooms that an exit from another area leads to. */
  readonly entrances = new Set<number>();
  readonly #mentions = new ListsByVnum<Reference>();
  /** Every number in any DG script. These are not parsed, so any number may be a vnum that a script uses. */
  readonly #numbersInScripts = new Set<number>();

  constructor(private readonly world: ReadonlyWorld) {}

  add(entities: Iterable<Entity>): this {
    for (const entity of entities) {
      if (entity.kind === 'room') this.#addRoom(entity);
      if (entity.kind === 'mobprog' && entity.script)
        for (const digits of entity.code.match(/\d+/g) ?? NONE)
          this.#numbersInScripts.add(Number(digits));
      if (entity.kind !== 'room' || entity.triggers.length > 0)
        forEachReference(entity, (it) => mayLoad(it) && this.#mentions.add(it.kind, it.vnum, it));
    }
    return this;
  }

  /** Whether a program, a shop, a mob's equipment or an object's value may load the entity or lead to it. */
  isMentioned(kind: VnumKind, vnum: number): boolean {
    return this.#numbersInScripts.has(vnum) || this.#mentions.get(kind, vnum).length > 0;
  }

  #addRoom(room: Room): void {
    this.world.resetListOf(room).forEach((reset, at) => {
      const loaded = loadedBy(reset);
      if (loaded) this.loadingResets.add(loaded.kind, loaded.id, { room, at, reset });
    });
    for (const direction in room.exits) {
      const farRoom = this.world.get('room', room.exits[direction]?.to ?? NO_VNUM);
      if (!farRoom) continue;
      if (farRoom.area !== room.area) this.entrances.add(farRoom.vnum);
      if (!exitOf(farRoom, opposite(direction)))
        this.oneWayExitsInto.add('room', farRoom.vnum, direction);
    }
  }
}
