import type { ReadArea } from '../../formats/format.js';
import type { Area } from '../../world/area.js';
import { areasTouched, type Change } from '../../world/change.js';
import { VNUM_KINDS, type VnumKind } from '../../world/entity.js';
import { pace } from '../../world/pace.js';
import { referencesOf } from '../../world/references.js';
import { refuse } from '../../world/refusal.js';
import { targetKey } from '../../world/restructure.js';
import type { ReadonlyWorld } from '../../world/world.js';

/**
 * An import goes in a little at a time, and may yet be taken out again. This keeps out the few
 * edits that would spoil its plan or be built on it, and lets all the others by.
 */
export class ImportLock {
  readonly #openAreas: Set<number>;
  readonly #incoming = new Map(VNUM_KINDS.map((kind) => [kind, new Set<number>()]));

  constructor(world: ReadonlyWorld, updated: readonly Area[]) {
    this.#openAreas = new Set(world.areas().map(({ id }) => id));
    for (const { id } of updated) this.#openAreas.delete(id);
  }

  async reserveVnums(areas: readonly Pick<ReadArea, 'contents'>[]): Promise<void> {
    for (const { contents } of areas) {
      for (const [kind, vnums] of this.#incoming)
        for (const { vnum } of contents[kind]) vnums.add(vnum);
      await pace();
    }
  }

  requireNoConflict(changes: readonly Change[]): void {
    const isOpen = [...areasTouched(changes)].every((id) => this.#openAreas.has(id));
    if (!isOpen || changes.some((change) => this.#interferes(change)))
      refuse('An import is under way, and that has to wait for it. Try again in a moment.');
  }

  #interferes({ before, after }: Change): boolean {
    if (!after) return true;
    if (!before && (!('vnum' in after) || this.#holds(after.kind, after.vnum))) return true;
    const had = new Set(before ? referencesOf(before).map(targetKey) : []);
    return referencesOf(after).some(
      (it) => this.#holds(it.kind, it.vnum) && !had.has(targetKey(it)),
    );
  }

  #holds(kind: VnumKind, vnum: number): boolean {
    return this.#incoming.get(kind)?.has(vnum) ?? false;
  }
}
