import { vnumTooLarge } from '../checks/boot.js';
import { findingsIn, type Setting } from '../checks/rule.js';
import { FORMATS } from '../formats/formats.js';
import { lossesOf } from '../formats/losses.js';
import type { Change } from '../world/change.js';
import { differences } from '../world/difference.js';
import type { Entity } from '../world/entity.js';
import { series } from '../world/wording.js';

const PROSE_FIELDS = new Set(['name', 'keywords', 'short', 'long', 'description']);
/** No format gives a meaning to any of this. */
const PLAIN_PROSE = /^[A-Za-z][\w ,.;:!?'()\n-]{0,2000}$/;
const MOST_REMEMBERED = 10_000;

/** Names the edits that fare alike in a file: one number set to one value, or one text to plain prose. */
function sortOf(before: Entity, after: Entity): string | undefined {
  const [first, ...others] = differences(before, after);
  if (!first || others.length > 0 || first.path.length > 1) return undefined;
  const { after: value, path } = first;
  const field = `${after.kind} ${path.join()}`;
  if (typeof value === 'number') return `${field} ${value}`;
  if (typeof value !== 'string' || !PROSE_FIELDS.has(path.join()) || !PLAIN_PROSE.test(value))
    return undefined;
  return `${field} ${JSON.stringify(value.replace(/[^\n]+/g, '.').slice(-3))}`;
}

/** Tells builders when what they just set is something that the game's files cannot hold. */
export class LossNotes {
  readonly #known = new WeakMap<Entity, string[]>();
  /** Writing an entity and reading it back is most of an edit's cost, so once for each sort will do. */
  readonly #harmless = new Set<string>();

  constructor(private readonly setting: Setting) {}

  /** For changes that have just been applied. */
  noteOn(changes: readonly Change[]): string[] {
    const tooLarge = (entity: Entity | null) =>
      findingsIn(entity ? [entity] : [], [vnumTooLarge], this.setting)[0];
    for (const { before, after } of changes) {
      const fault = tooLarge(after);
      if (fault && !tooLarge(before))
        return [`Note: ${fault.message} "asave" will hold the area back.`];
    }
    const added = changes.flatMap(({ before, after }) => (after ? this.#added(before, after) : []));
    if (added.length === 0) return [];
    const { title } = FORMATS[this.setting.dialect.format];
    return [
      `Note: ${title} cannot hold ${series([...new Set(added)])}. It is kept here, and in JSON.`,
    ];
  }

  #added(before: Entity | null, after: Entity): string[] {
    const sort = before && sortOf(before, after);
    if (sort && this.#harmless.has(sort)) return [];
    const losses = this.#losses(after, after);
    if (sort && losses.length === 0 && this.#harmless.size < MOST_REMEMBERED)
      this.#harmless.add(sort);
    if (!before || losses.length === 0) return losses;
    const earlier = this.#losses(before, after);
    return losses.filter((loss) => !earlier.includes(loss));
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
