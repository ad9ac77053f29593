import { familyOf, type Dialect, type Family } from '../dialects/dialect.js';
import {
  EDITOR_OF,
  label,
  refTo,
  type Ref,
  type Entity,
  type EntityOf,
  type Kind,
} from '../world/entity.js';
import { about, type Finding } from '../world/finding.js';
import { capitalise } from '../world/wording.js';
import type { ReadonlyWorld } from '../world/world.js';
import { Survey } from './survey.js';

export interface Setting {
  readonly world: ReadonlyWorld;
  readonly dialect: Dialect;
}

/** What a rule may look at. */
export interface Scope extends Setting {
  readonly survey: Survey;
}

export interface Fault {
  /** Follows the entity's name and a colon. */
  readonly what: string;
  /** What to type once the entity is open in its editor. */
  readonly mend?: string;
  /** The entity to open for that, if not the one at fault. */
  readonly at?: Ref;
}

export interface Rule {
  readonly code: string;
  readonly severity: Finding['severity'];
  readonly summary: string;
  /** Set if only one family's games need it. */
  readonly family?: Family;
  /** With `kind`, it is only ever given entities of that kind. */
  readonly check: ((entity: Entity, scope: Scope) => Iterable<Fault>) & { readonly kind?: Kind };
}

/** A rule's check for one kind of entity. */
export function each<K extends Kind>(
  kind: K,
  check: (entity: EntityOf<K>, scope: Scope) => Iterable<Fault>,
): Rule['check'] {
  return Object.assign((entity: Entity, scope: Scope) => check(entity as EntityOf<K>, scope), {
    kind,
  });
}

export function findingsIn(
  entities: Iterable<Entity>,
  rules: readonly Rule[],
  { world, dialect }: Setting,
  survey = new Survey(world, dialect),
): Finding[] {
  const scope = { world, dialect, survey };
  const findings: Finding[] = [];
  const byKind = new Map<Kind, Rule[]>();
  const family = familyOf(dialect);
  const rulesFor = (kind: Kind) =>
    rules.filter((it) => (it.check.kind ?? kind) === kind && (it.family ?? family) === family);
  for (const entity of entities) {
    const fitting = byKind.get(entity.kind) ?? rulesFor(entity.kind);
    byKind.set(entity.kind, fitting);
    for (const rule of fitting) {
      for (const { what, mend, at = refTo(entity) } of rule.check(entity, scope)) {
        findings.push({
          severity: rule.severity,
          code: rule.code,
          message: `${capitalise(label(entity))}: ${what}.`,
          ...about(entity),
          ...(mend && { mend: [`${EDITOR_OF[at.kind]} ${at.id}`, mend] }),
        });
      }
    }
  }
  return findings;
}
