import { findingOf, forEachFault, type WorldContext } from '../checks/rule.js';
import { RECORD_RULES } from '../checks/rules/boot.js';
import { FORMATS } from '../formats/formats.js';
import { lossesOf } from '../formats/losses.js';
import type { Change } from '../world/change.js';
import { differences } from '../world/difference.js';
import type { Entity } from '../world/entity.js';
import type { Finding } from '../world/finding.js';
import { listInWords } from '../world/wording.js';

const PROSE_FIELDS = new Set(['name', 'keywords', 'short', 'long', 'description']);
/** Text in which no character is special to any format. */
const PLAIN_PROSE = /^[A-Za-z][\w ,.;:!?'()\n-]{0,2000}$/;
const MAX_CACHED_EDITS = 10_000;

/**
 * Returns a cache key: edits with the same key lose the same things when they are written to a file. Only
 * an edit that sets one number, or sets one text to plain prose, has a key.
 */
function cacheKeyOf(before: Entity, after: Entity): string | undefined {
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
  readonly #lossCache = new WeakMap<Entity, string[]>();
  /**
   * The cache keys of edits that lost nothing. Writing an entity and reading it back is most of an edit's
   * cost.
   */
  readonly #losslessEdits = new Set<string>();

  constructor(private readonly context: WorldContext) {}

  /** Returns the notes on changes that have just been applied. */
  noteOn(changes: readonly Change[]): string[] {
    const added = changes.flatMap(({ before, after }) =>
      after ? this.#newLosses(before, after) : [],
    );
    const { title } = FORMATS[this.context.dialect.format];
    const loss = `Note: ${title} cannot hold ${listInWords([...new Set(added)])}. It is kept here, and in JSON.`;
    return [...this.#limitNotes(changes), ...(added.length > 0 ? [loss] : [])];
  }

  /** Returns one note for each of the game's limits that the changes newly exceed. */
  #limitNotes(changes: readonly Change[]): string[] {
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
    forEachFault(entity ? [entity] : [], RECORD_RULES, this.context, (fault, it, rule) =>
      faults.push({ what: fault.what, code: rule.code, finding: findingOf(fault, it, rule) }),
    );
    return faults;
  }

  #newLosses(before: Entity | null, after: Entity): string[] {
    const key = before && cacheKeyOf(before, after);
    if (key && this.#losslessEdits.has(key)) return [];
    const losses = this.#losses(after, after);
    if (key && losses.length === 0 && this.#losslessEdits.size < MAX_CACHED_EDITS)
      this.#losslessEdits.add(key);
    if (!before || losses.length === 0) return losses;
    const earlier = this.#losses(before, after);
    return losses.filter((loss) => !earlier.includes(loss));
  }

  #losses(entity: Entity, present: Entity): string[] {
    const { world, dialect } = this.context;
    const area = entity.kind === 'area' ? entity : world.areaOf(present);
    const losses =
      this.#lossCache.get(entity) ?? lossesOf(entity, area, FORMATS[dialect.format], dialect);
    this.#lossCache.set(entity, losses);
    return losses;
  }
}
