import { RECORD_RULES } from '../checks/boot.js';
import { findingOf, forEachFault, type WorldContext } from '../checks/rule.js';
import { FORMATS } from '../formats/formats.js';
import { lossesOf } from '../formats/losses.js';
import type { Change } from '../world/change.js';
import { differences } from '../world/difference.js';
import type { Entity } from '../world/entity.js';
import type { Finding } from '../world/finding.js';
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

/** Tells builders when what they just set is something that the game or its files cannot hold. */
export class LossNotes {
  readonly #known = new WeakMap<Entity, string[]>();
  /** Writing an entity and reading it back is most of an edit's cost, so once for each sort will do. */
  readonly #harmless = new Set<string>();

  constructor(private readonly setting: WorldContext) {}

  /** For changes that have just been applied. */
  noteOn(changes: readonly Change[]): string[] {
    const added = changes.flatMap(({ before, after }) => (after ? this.#added(before, after) : []));
    const { title } = FORMATS[this.setting.dialect.format];
    const loss = `Note: ${title} cannot hold ${series([...new Set(added)])}. It is kept here, and in JSON.`;
    return [...this.#beyondLimits(changes), ...(added.length > 0 ? [loss] : [])];
  }

  /** One note for each rule that the changes newly break. */
  #beyondLimits(changes: readonly Change[]): string[] {
    const notes = new Map<string, string>();
    for (const { before, after } of changes) {
      const faults = this.#faultsOf(after);
      const earlier = faults.length > 0 ? this.#faultsOf(before) : [];
      for (const { what, code, finding } of faults) {
        if (notes.has(code) || earlier.some((it) => it.what === what)) continue;
        const mend = finding.mend
          ?.slice(1)
          .map((command) => `"${command}"`)
          .join(', then ');
        notes.set(
          code,
          `Note: ${finding.message} "asave" will hold the area back.${mend ? ` Mend with: ${mend}.` : ''}`,
        );
      }
    }
    return [...notes.values()];
  }

  #faultsOf(entity: Entity | null) {
    const faults: { what: string; code: string; finding: Finding }[] = [];
    forEachFault(entity ? [entity] : [], RECORD_RULES, this.setting, (fault, it, rule) =>
      faults.push({ what: fault.what, code: rule.code, finding: findingOf(fault, it, rule) }),
    );
    return faults;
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
