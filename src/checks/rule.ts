import type { Dialect } from '../dialects/dialect.js';
import { EDITOR_OF, idOf, label, type Entity, type EntityOf, type Kind } from '../world/entity.js';
import { about, type Finding } from '../world/finding.js';
import { capitalise } from '../world/wording.js';
import type { ReadonlyWorld } from '../world/world.js';

export interface Setting {
  readonly world: ReadonlyWorld;
  readonly dialect: Dialect;
}

export interface Fault {
  /** Follows the entity's name and a colon. */
  readonly what: string;
  /** What to type once the entity is open in its editor. */
  readonly mend?: string;
}

export interface Rule {
  readonly code: string;
  readonly severity: Finding['severity'];
  readonly summary: string;
  check(entity: Entity, setting: Setting): Iterable<Fault>;
}

/** A rule's check for one kind of entity. */
export function each<K extends Kind>(
  kind: K,
  check: (entity: EntityOf<K>, setting: Setting) => Iterable<Fault>,
): Rule['check'] {
  return (entity, setting) => (entity.kind === kind ? check(entity as EntityOf<K>, setting) : []);
}

export function findingsIn(
  entities: Iterable<Entity>,
  rules: readonly Rule[],
  setting: Setting,
): Finding[] {
  const findings: Finding[] = [];
  for (const entity of entities) {
    for (const rule of rules) {
      for (const { what, mend } of rule.check(entity, setting)) {
        findings.push({
          severity: rule.severity,
          code: rule.code,
          message: `${capitalise(label(entity))}: ${what}.`,
          ...about(entity),
          ...(mend && { mend: [`${EDITOR_OF[entity.kind]} ${idOf(entity)}`, mend] }),
        });
      }
    }
  }
  return findings;
}
