import { changeBetween, type Change } from './change.js';
import { keyOf, refTo, type Entity, type EntityOf, type Kind, type Ref } from './entity.js';
import type { ReadonlyWorld } from './world.js';

/**
 * Collects the changes of a command that may edit the same entity more than once. The result has one change
 * for each entity, and the world itself is not modified.
 */
export class ChangeCollector {
  readonly #states = new Map<string, { ref: Ref; entity: Entity | null }>();

  constructor(private readonly world: ReadonlyWorld) {}

  /** The entity with the edits so far applied. */
  get<K extends Kind>(kind: K, id: number): EntityOf<K> | undefined {
    const state = this.#states.get(keyOf({ kind, id }));
    return state
      ? ((state.entity ?? undefined) as EntityOf<K> | undefined)
      : this.world.get(kind, id);
  }

  put(entity: Entity): this {
    this.#states.set(keyOf(refTo(entity)), { ref: refTo(entity), entity });
    return this;
  }

  delete(ref: Ref): this {
    this.#states.set(keyOf(ref), { ref, entity: null });
    return this;
  }

  changes(): Change[] {
    return [...this.#states.values()].flatMap(
      ({ ref, entity }) => changeBetween(this.world.get(ref.kind, ref.id) ?? null, entity) ?? [],
    );
  }
}
