import { vnumTooLarge } from '../checks/boot.js';
import { findingsIn, type Setting } from '../checks/rule.js';
import { FORMATS } from '../formats/formats.js';
import { lossesOf } from '../formats/losses.js';
import type { Change } from '../world/change.js';
import type { Entity } from '../world/entity.js';
import { series } from '../world/wording.js';

/** Tells builders when what they just set is something that the game's files cannot hold. */
export class LossNotes {
  readonly #known = new WeakMap<Entity, string[]>();

  constructor(private readonly setting: Setting) {}

  /** For changes that have just been applied. */
  noteOn(changes: readonly Change[]): string[] {
    const added = changes.flatMap(({ before, after }) => {
      const losses = after ? this.#losses(after, after) : [];
      if (!after || !before || losses.length === 0) return losses;
      const earlier = this.#losses(before, after);
      return losses.filter((loss) => !earlier.includes(loss));
    });
    const tooLarge = (entities: readonly (Entity | null)[]) =>
      findingsIn(
        entities.filter((it) => it !== null),
        [vnumTooLarge],
        this.setting,
      );
    const [first] = tooLarge(
      changes.flatMap(({ before, after }) => (tooLarge([before]).length > 0 ? [] : after)),
    );
    if (first) return [`Note: ${first.message} "asave" will hold the area back.`];
    if (added.length === 0) return [];
    const { title } = FORMATS[this.setting.dialect.format];
    return [
      `Note: ${title} cannot hold ${series([...new Set(added)])}. It is kept here, and in JSON.`,
    ];
  }

  #losses(entity: Entity, present: Entity): string[] {
    const { world, dialect } = this.setting;
    const area = entity.kind === 'area' ? entity : world.areaOf(present);
    const losses =
      this.#known.get(entity) ?? lossesOf(entity, area, FORMATS[dialect.format], dialect);
    this.#known.set(entity, losses);
    return losses;
  }
}
