// A builder who removes their own access to an area may undo that, unless someone else has restricted the
// area further since.
import type { Store } from '../../store/store.js';
import type { Writes } from '../../store/writes.js';
import { mayEdit, type Account } from '../../world/account.js';
import type { Area } from '../../world/area.js';
import type { Change } from '../../world/change.js';
import { refTo } from '../../world/entity.js';
import type { Revision } from '../../world/revision.js';
import { sameWord } from '../../world/wording.js';
import type { ReadonlyWorld } from '../../world/world.js';

const settingKeyOf = ({ id }: Revision) => `lockout ${id}`;

function areaEdit({ before, after }: Change): [Area, Area][] {
  return before?.kind === 'area' && after?.kind === 'area' ? [[before, after]] : [];
}

function narrowsAccess(before: Area, after: Area): boolean {
  return (
    after.security > before.security ||
    before.builders.some((name) => !after.builders.some((other) => sameWord(other, name)))
  );
}

export class Lockouts {
  constructor(private readonly store: Pick<Store, 'setting' | 'journal'>) {}

  /**
   * If a revision locks its author out of an area, returns a setting that records their security at the
   * time.
   */
  settingsFor(author: Account, revision: Revision): Writes['settings'] {
    const locksOut = revision.changes
      .flatMap(areaEdit)
      .some(([before, after]) => mayEdit(author, before) && !mayEdit(author, after));
    return locksOut ? [{ key: settingKeyOf(revision), value: String(author.security) }] : undefined;
  }

  /** Returns the ids of the areas that undoing this revision may open to its author again. */
  async reopenedBy(author: Account, revision: Revision, world: ReadonlyWorld): Promise<number[]> {
    const lockedOut = revision.changes
      .flatMap(areaEdit)
      .filter(([before, after]) => mayEdit(author, before) && !mayEdit(author, after));
    const securityThen =
      lockedOut.length > 0 ? await this.store.setting(settingKeyOf(revision)) : undefined;
    if (securityThen === undefined || author.security < Number(securityThen)) return [];
    const ids = [];
    for (const [, after] of lockedOut) {
      // The world is checked too, because the journal lacks commits that are not stored yet.
      const present = world.get('area', after.id);
      if (
        present &&
        !narrowsAccess(after, present) &&
        !(await this.#wasNarrowedByOthers(after, revision))
      )
        ids.push(after.id);
    }
    return ids;
  }

  async #wasNarrowedByOthers(area: Area, { id, author }: Revision): Promise<boolean> {
    for await (const { head, change } of this.store.journal.history(refTo(area), { after: id })) {
      const [sides] = areaEdit(change);
      if (head.author !== author && (!sides || narrowsAccess(...sides))) return true;
    }
    return false;
  }
}
