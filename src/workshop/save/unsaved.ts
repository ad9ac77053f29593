import type { SavedState } from '../../store/writes.js';
import type { Area } from '../../world/area.js';
import { areasTouched, changeBetween, changedRef, type Change } from '../../world/change.js';
import { buildContents, type Contents } from '../../world/contents.js';
import { areaIdOf, keyOf, refOfKey, refTo, type Entity, type Ref } from '../../world/entity.js';
import { forEachChunk } from '../../world/time-slices.js';
import { copyWorld, type ReadonlyWorld } from '../../world/world.js';

export type ReadonlyUnsaved = Pick<Unsaved, 'changes' | 'areas' | 'savedState' | 'savedContents'>;

/** The saved states that an update changed, which must be stored, and how to roll it back if that fails. */
export interface UnsavedUpdate {
  readonly saved: SavedState[];
  readonly rollBack: () => void;
}

/**
 * Keeps the last saved state of each entity that differs from it. An edit that is changed back leaves no
 * entry.
 */
export class Unsaved {
  readonly #saved = new Map<string, Entity | null>();

  constructor(
    private readonly world: ReadonlyWorld,
    states: readonly SavedState[],
  ) {
    this.#setStates(states);
  }

  /** Returns the change from each entity's saved state to its present one, for one area or for all. */
  changes(areaId?: number): Change[] {
    return [...this.#saved]
      .flatMap(([key, saved]) => changeBetween(saved, this.#present(refOfKey(key))) ?? [])
      .filter((change) => areaId === undefined || areasTouched([change]).has(areaId));
  }

  /** The areas with unsaved changes, deleted ones included. */
  areas(): Area[] {
    return [...areasTouched(this.changes())]
      .sort((a, b) => a - b)
      .flatMap((id) => this.world.get('area', id) ?? this.savedState({ kind: 'area', id }) ?? [])
      .filter((entity) => entity.kind === 'area');
  }

  savedState(ref: Ref): Entity | null {
    const saved = this.#saved.get(keyOf(ref));
    return saved === undefined ? this.#present(ref) : saved;
  }

  /** Undefined for an area that has never been saved. */
  savedContents(id: number): Contents | undefined {
    const area = this.savedState({ kind: 'area', id });
    if (area?.kind !== 'area') return undefined;
    const same = this.world.members(id).filter((it) => !this.#saved.has(keyOf(refTo(it))));
    const former = [...this.#saved.values()].flatMap((it) => (it && areaIdOf(it) === id ? it : []));
    return buildContents(area, [...same, ...former]);
  }

  /** The world as it was last saved. */
  async savedWorld(): Promise<ReadonlyWorld> {
    const world = await copyWorld(this.world);
    await forEachChunk([...this.#saved], (states) => {
      for (const [key, saved] of states) {
        const { kind, id } = refOfKey(key);
        const change = changeBetween(world.get(kind, id) ?? null, saved);
        if (change) world.apply([change]);
      }
    });
    return world;
  }

  /** Whether the entity is in a saved file, and has been changed or deleted since. */
  wasInFile(ref: Ref): boolean {
    return Boolean(this.#saved.get(keyOf(ref)));
  }

  /**
   * Records changes that have just been applied to the world. `inFiles` are changes that the files have
   * too.
   */
  track(changes: readonly Change[], inFiles: readonly Change[] = []): UnsavedUpdate {
    const first = new Map(changes.toReversed().map((it) => [keyOf(changedRef(it)), it.before]));
    const states = new Map(
      [...first].map(([key, before]) => [
        key,
        this.#saved.has(key) ? (this.#saved.get(key) ?? null) : before,
      ]),
    );
    for (const change of inFiles) states.set(keyOf(changedRef(change)), change.after);
    return this.#update([...states]);
  }

  /** Records that the files now hold the result of these changes. The world may have changed again since. */
  markSaved(changes: readonly Change[]): UnsavedUpdate {
    return this.#update(changes.map((change) => [keyOf(changedRef(change)), change.after]));
  }

  #update(states: readonly (readonly [string, Entity | null])[]): UnsavedUpdate {
    const saved = states
      .map(([key, it]): SavedState => [
        key,
        changeBetween(it, this.#present(refOfKey(key))) ? it : undefined,
      ])
      .filter(([key, it]) => it !== this.#saved.get(key));
    const earlier = saved.map(([key]): SavedState => [key, this.#saved.get(key)]);
    this.#setStates(saved);
    return { saved, rollBack: () => this.#setStates(earlier) };
  }

  #setStates(states: readonly SavedState[]): void {
    for (const [key, saved] of states) {
      if (saved === undefined) this.#saved.delete(key);
      else this.#saved.set(key, saved);
    }
  }

  #present({ kind, id }: Ref): Entity | null {
    return this.world.get(kind, id) ?? null;
  }
}
