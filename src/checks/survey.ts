import type { Dialect } from '../dialects/dialect.js';
import { areaIdOf, VNUM_KINDS, type Entity, type VnumKind } from '../world/entity.js';
import { referencesOf, type Reference } from '../world/references.js';
import { loadedBy, type Reset } from '../world/reset.js';
import type { Use } from '../world/restructure.js';
import type { Exit, Room } from '../world/room.js';
import type { ReadonlyWorld } from '../world/world.js';

/** A reset that loads a mob or object. `at` is its position among all that reset in the room. */
export interface Loading {
  readonly room: Room;
  readonly at: number;
  readonly reset: Reset;
}

/** Lists, by the kind and vnum that they are about. */
class Register<V> {
  readonly #lists = new Map<VnumKind, Map<number, V[]>>(
    VNUM_KINDS.map((kind) => [kind, new Map()]),
  );

  add(kind: VnumKind, vnum: number, value: V): void {
    const lists = this.#lists.get(kind);
    const list = lists?.get(vnum);
    if (list) list.push(value);
    else lists?.set(vnum, [value]);
  }

  get(kind: VnumKind, vnum: number): readonly V[] {
    return this.#lists.get(kind)?.get(vnum) ?? [];
  }
}

/** What several rules need to know of the whole world, worked out when first asked for. */
export class Survey {
  readonly #references = new Map<Entity, Reference[]>();
  #last: { entity: Entity; dangling: Reference[] } | undefined;
  #uses: Register<Use> | undefined;
  #loadings: Register<Loading> | undefined;
  readonly #remembered = new Map<string, unknown>();

  constructor(
    private readonly world: ReadonlyWorld,
    private readonly dialect: Dialect,
  ) {}

  referencesOf(entity: Entity): readonly Reference[] {
    let references = this.#references.get(entity);
    if (!references) this.#references.set(entity, (references = referencesOf(entity)));
    return references;
  }

  /** Its references to what does not exist. Rules take one entity at a time, so the last is remembered. */
  danglingIn(entity: Entity): readonly Reference[] {
    if (this.#last?.entity !== entity) {
      this.#last = {
        entity,
        dangling: this.referencesOf(entity).filter(({ kind, vnum }) => !this.world.has(kind, vnum)),
      };
    }
    return this.#last.dangling;
  }

  usesOf(kind: VnumKind, id: number): readonly Use[] {
    if (!this.#uses) {
      this.#uses = new Register();
      for (const by of this.world.entities()) {
        for (const reference of this.referencesOf(by))
          this.#uses.add(reference.kind, reference.vnum, { by, reference });
      }
    }
    return this.#uses.get(kind, id);
  }

  loadingsOf(kind: 'mob' | 'object', id: number): readonly Loading[] {
    if (!this.#loadings) {
      this.#loadings = new Register();
      for (const room of this.world.all('room')) {
        const resets = this.world.resetsIn(room).map(({ reset }) => reset);
        for (const [at, reset] of resets.entries()) {
          const loaded = loadedBy(reset);
          if (loaded) this.#loadings.add(loaded.kind, loaded.id, { room, at, reset });
        }
      }
    }
    return this.#loadings.get(kind, id);
  }

  /** Whether something other than a reset may load it, or take a player there. */
  arisesOtherwise(kind: VnumKind, vnum: number): boolean {
    if (this.dialect.builtIn[kind]?.includes(vnum)) return true;
    if (this.#scripted().has(vnum)) return true;
    return this.usesOf(kind, vnum).some(
      ({ reference: { role, at } }) =>
        role === 'code' ||
        role === 'stock' ||
        role === 'equipment' ||
        (role === 'value' && at !== 'key'),
    );
  }

  /** The numbers in DG scripts, any of which may be something that a script loads or leads to. */
  #scripted(): Set<number> {
    return this.remember('scripted', () => {
      const scripts = [...this.world.all('mobprog')].filter(({ script }) => script);
      return new Set(scripts.flatMap(({ code }) => code.match(/\d+/g) ?? []).map(Number));
    });
  }

  /** For a rule's own working that holds for a whole area. */
  remember<T>(key: string, work: () => T): T {
    if (!this.#remembered.has(key)) this.#remembered.set(key, work());
    return this.#remembered.get(key) as T;
  }

  /**
   * The vnums of an area's rooms that can be walked to from its entrances, by exits that are `open`.
   * An area with no entrance is taken to begin at its first room that has an exit.
   */
  reachable(area: number, open: (exit: Exit) => boolean = () => true): Set<number> {
    const entrances = this.remember(`entrances ${area}`, () => {
      const rooms = this.world.inArea('room', area);
      const entered = rooms.filter(({ vnum }) =>
        this.usesOf('room', vnum).some(
          ({ by, reference }) => reference.role === 'exit' && areaIdOf(by) !== area,
        ),
      );
      const first =
        rooms.find((room) => Object.values(room.exits).some(({ to }) => to !== null)) ?? rooms[0];
      const others = rooms.filter(({ vnum }) => this.arisesOtherwise('room', vnum));
      return [...(entered.length > 0 || !first ? entered : [first]), ...others].map(
        ({ vnum }) => vnum,
      );
    });
    const reached = new Set(entrances);
    for (const vnum of reached) {
      for (const exit of Object.values(this.world.get('room', vnum)?.exits ?? {})) {
        if (exit.to !== null && open(exit) && this.world.get('room', exit.to)?.area === area)
          reached.add(exit.to);
      }
    }
    return reached;
  }
}
