import type { Dialect } from '../dialects/dialect.js';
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

export interface WorldContext {
  readonly world: ReadonlyWorld;
  readonly dialect: Dialect;
}

/** What a rule may look at. */
export interface Scope extends WorldContext {
  readonly survey: Survey;
}

export interface Fault {
  /** Follows the entity's name and a colon. */
  readonly what: string;
  /** What to type once the entity is open in its editor. */
  readonly mend?: string | readonly string[];
  /** The entity to open for that, if not the one at fault. */
  readonly at?: Ref;
}

export type Report = (fault: Fault) => void;

export interface Rule {
  readonly code: string;
  readonly severity: Finding['severity'];
  readonly summary: string;
  /** Set for a warning of what the game logs or misloads. Like an error, a new one holds a save. */
  readonly holdsSave?: boolean;
  /** Set for an error that a game built with other limits would not have. */
  readonly isLimit?: boolean;
  /** Set if only some games need it. */
  readonly appliesTo?: (dialect: Dialect) => boolean;
  /** With `kind`, it is only ever given entities of that kind. */
  readonly check: ((entity: Entity, scope: Scope, report: Report) => void) & {
    readonly kind?: Kind;
  };
}

/** A rule's check for one kind of entity. */
export function each<K extends Kind>(
  kind: K,
  check: (entity: EntityOf<K>, scope: Scope, report: Report) => void,
): Rule['check'] {
  return Object.assign(check as Rule['check'], { kind });
}

/** Runs the rules, and gives each fault to `visit`. */
export function forEachFault(
  entities: Iterable<Entity>,
  rules: readonly Rule[],
  { world, dialect }: WorldContext,
  visit: (fault: Fault, entity: Entity, rule: Rule) => void,
  survey = new Survey(world, dialect),
): void {
  const scope = { world, dialect, survey };
  const byKind: Partial<Record<Kind, Rule[]>> = {};
  const rulesFor = (kind: Kind) =>
    rules.filter((it) => (it.check.kind ?? kind) === kind && (it.appliesTo?.(dialect) ?? true));
  const faults: Fault[] = [];
  const report: Report = (fault) => void faults.push(fault);
  for (const entity of entities) {
    for (const rule of (byKind[entity.kind] ??= rulesFor(entity.kind))) {
      rule.check(entity, scope, report);
      if (faults.length > 0) for (const fault of faults.splice(0)) visit(fault, entity, rule);
    }
  }
}

export function findingsIn(
  entities: Iterable<Entity>,
  rules: readonly Rule[],
  setting: WorldContext,
  survey?: Survey,
): Finding[] {
  const findings: Finding[] = [];
  forEachFault(entities, rules, setting, (...found) => findings.push(findingOf(...found)), survey);
  return findings;
}

export function findingOf(fault: Fault, entity: Entity, { severity, code }: Rule): Finding {
  const { what, mend, at = refTo(entity) } = fault;
  return {
    severity,
    code,
    message: `${capitalise(label(entity))}: ${what}.`,
    ...about(entity),
    ...(mend && { mend: [`${EDITOR_OF[at.kind]} ${at.id}`, ...[mend].flat()] }),
  };
}
