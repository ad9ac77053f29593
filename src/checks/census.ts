import { opposite } from '../world/directions.js';
import { VNUM_KINDS, type Entity, type VnumKind } from '../world/entity.js';
import { NO_VNUM } from '../world/parts.js';
import { forEachReference, type Reference } from '../world/references.js';
import { loadedBy, type Reset } from '../world/reset.js';
import { exitOf, type Room } from '../world/room.js';
import type { ReadonlyWorld } from '../world/world.js';

/** A reset that loads a mob or object. `at` is its position among all that reset in the room. */
export interface Loading {
  readonly room: Room;
  readonly at: number;
  readonly reset: Reset;
}

const NONE: readonly never[] = [];

/** Lists, by the kind and vnum that they are about. */
class Register<V> {
  readonly #lists = new Map(VNUM_KINDS.map((kind) => [kind, new Map<number, V[]>()]));

  add(kind: VnumKind, vnum: number, value: V): void {
    const lists = this.#lists.get(kind);
    if (!lists?.get(vnum)?.push(value)) lists?.set(vnum, [value]);
  }

  get(kind: VnumKind, vnum: number): readonly V[] {
    return this.#lists.get(kind)?.get(vnum) ?? NONE;
  }
}

function mayLoad({ role, at }: Reference): boolean {
  return (
    role === 'code' ||
    role === 'stock' ||
    role === 'equipment' ||
    (role === 'value' && at !== 'key')
  );
}

/** What takes a pass over the whole world to know. It may be counted a part at a time. */
export class Census {
  readonly loadings = new Register<Loading>();

  /** For each room, the names of the exits that lead to it and have no opposite there. */
  readonly oneWayInlets = new Register<string>();
  /** The rooms that an exit leads to from another area. */
  readonly entrances = new Set<number>();
  readonly #mentions = new Register<Reference>();
  /** The numbers in DG scripts, any of which may be something that a script loads or leads to. */
  readonly #scripted = new Set<number>();

  constructor(private readonly world: ReadonlyWorld) {}

  count(entities: Iterable<Entity>): this {
    for (const entity of entities) {
      if (entity.kind === 'room') this.#countRoom(entity);
      if (entity.kind === 'mobprog' && entity.script)
        for (const digits of entity.code.match(/\d+/g) ?? NONE) this.#scripted.add(Number(digits));
      if (entity.kind !== 'room' || entity.triggers.length > 0)
        forEachReference(entity, (it) => mayLoad(it) && this.#mentions.add(it.kind, it.vnum, it));
    }
    return this;
  }

  /** Whether code, a shop or an object's value may load it, or lead to it. */
  isMentioned(kind: VnumKind, vnum: number): boolean {
    return this.#scripted.has(vnum) || this.#mentions.get(kind, vnum).length > 0;
  }

  #countRoom(room: Room): void {
    this.world.resetListOf(room).forEach((reset, at) => {
      const loaded = loadedBy(reset);
      if (loaded) this.loadings.add(loaded.kind, loaded.id, { room, at, reset });
    });
    for (const way in room.exits) {
      const far = this.world.get('room', room.exits[way]?.to ?? NO_VNUM);
      if (!far) continue;
      if (far.area !== room.area) this.entrances.add(far.vnum);
      if (!exitOf(far, opposite(way))) this.oneWayInlets.add('room', far.vnum, way);
    }
  }
}
