import type { ReadArea } from '../../formats/format.js';
import type { Area } from '../../world/area.js';
import { areasTouched, type Change } from '../../world/change.js';
import { targetKey } from '../../world/delete-and-renumber.js';
import { VNUM_KINDS, type VnumKind } from '../../world/entity.js';
import { referencesOf } from '../../world/references.js';
import { refuse } from '../../world/refusal.js';
import { yieldIfDue } from '../../world/time-slices.js';
import type { ReadonlyWorld } from '../../world/world.js';

/**
 * An import is applied a little at a time, and may still be rolled back. This lock refuses the few edits
 * that would invalidate its plan or depend on its changes, and allows all others.
 */
export class ImportLock {
  readonly #unlockedAreaIds: Set<number>;
  readonly #reservedVnums = new Map(VNUM_KINDS.map((kind) => [kind, new Set<number>()]));

  constructor(world: ReadonlyWorld, updated: readonly Area[]) {
    this.#unlockedAreaIds = new Set(world.areas().map(({ id }) => id));
    for (const { id } of updated) this.#unlockedAreaIds.delete(id);
  }

  async reserveVnums(areas: readonly Pick<ReadArea, 'contents'>[]): Promise<void> {
    for (const { contents } of areas) {
      for (const [kind, vnums] of this.#reservedVnums)
        for (const { vnum } of contents[kind]) vnums.add(vnum);
      await yieldIfDue();
    }
  }

  requireNoConflict(changes: readonly Change[]): void {
    const isUnlocked = [...areasTouched(changes)].every((id) => this.#unlockedAreaIds.has(id));
    if (!isUnlocked || changes.some((change) => this.#conflicts(change)))
      refuse('An import is under way, and that has to wait for it. Try again in a moment.');
  }

  #conflicts({ before, after }: Change): boolean {
    if (!after) return true;
    if (!before && (!('vnum' in after) || this.#isReserved(after.kind, after.vnum))) return true;
    const oldTargets = new Set(before ? referencesOf(before).map(targetKey) : []);
    return referencesOf(after).some(
      (it) => this.#isReserved(it.kind, it.vnum) && !oldTargets.has(targetKey(it)),
    );
  }

  #isReserved(kind: VnumKind, vnum: number): boolean {
    return this.#reservedVnums.get(kind)?.has(vnum) ?? false;
  }
}
