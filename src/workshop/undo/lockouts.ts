// A builder who gives up their own access to an area may undo that, until someone else has a say.
import type { Store } from '../../store/store.js';
import type { Writes } from '../../store/writes.js';
import { mayEdit, type Account } from '../../world/account.js';
import type { Area } from '../../world/area.js';
import type { Change } from '../../world/change.js';
import { refTo } from '../../world/entity.js';
import type { Revision } from '../../world/revision.js';
import { sameWord } from '../../world/wording.js';
import type { ReadonlyWorld } from '../../world/world.js';

const settingOf = ({ id }: Revision) => `lockout ${id}`;

function areaSides({ before, after }: Change): [Area, Area][] {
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

  /** What to store with a revision that shuts its author out: the security that they had then. */
  settingsFor(author: Account, revision: Revision): Writes['settings'] {
    const shutsOut = revision.changes
      .flatMap(areaSides)
      .some(([before, after]) => mayEdit(author, before) && !mayEdit(author, after));
    return shutsOut ? [{ key: settingOf(revision), value: String(author.security) }] : undefined;
  }

  /** The areas that undoing this revision may open to its author again. */
  async reopenedBy(author: Account, revision: Revision, world: ReadonlyWorld): Promise<number[]> {
    const shut = revision.changes
      .flatMap(areaSides)
      .filter(([before, after]) => mayEdit(author, before) && !mayEdit(author, after));
    const securityThen =
      shut.length > 0 ? await this.store.setting(settingOf(revision)) : undefined;
    if (securityThen === undefined || author.security < Number(securityThen)) return [];
    const ids = [];
    for (const [, after] of shut) {
      // The journal lacks what is still on its way to the database, and the world has it.
      const present = world.get('area', after.id);
      if (present && !narrowsAccess(after, present) && !(await this.#narrowed(after, revision)))
        ids.push(after.id);
    }
    return ids;
  }

  async #narrowed(area: Area, { id, author }: Revision): Promise<boolean> {
    for await (const { head, change } of this.store.journal.history(refTo(area), { after: id })) {
      const [sides] = areaSides(change);
      if (head.author !== author && (!sides || narrowsAccess(...sides))) return true;
    }
    return false;
  }
}
