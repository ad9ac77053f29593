// What a rule of `check` is, and how rules are run. The rules themselves are in `rules/`.
import type { Dialect } from '../dialects/dialect.js';
import {
  EDITOR_OF,
  label,
  refTo,
  type Entity,
  type EntityOf,
  type Kind,
  type Ref,
} from '../world/entity.js';
import { kindAndVnumOf, type Finding } from '../world/finding.js';
import { capitalise } from '../world/wording.js';
import type { ReadonlyWorld } from '../world/world.js';
import { WorldAnalysis } from './world-analysis.js';

export interface WorldContext {
  readonly world: ReadonlyWorld;
  readonly dialect: Dialect;
}

/** What a rule may look at. */
export interface CheckContext extends WorldContext {
  readonly analysis: WorldAnalysis;
}

/** A problem as a rule reports it. `findingOf` adds the entity and the rule to make a `Finding`. */
export interface Fault {
  /** The description. In the message, it follows the entity's label and a colon. */
  readonly what: string;
  /** The commands that fix the fault, to be typed in the entity's editor. */
  readonly mend?: string | readonly string[];
  /** The entity in whose editor to type the fix, if it is not the one at fault. */
  readonly at?: Ref;
}

export type ReportFault = (fault: Fault) => void;

export interface Rule {
  readonly code: string;
  readonly severity: Finding['severity'];
  /** Shown to users, and in the manual's table of rules. */
  readonly summary: string;
  /**
   * Set for a warning about something that the game logs or loads wrongly. Like an error, it blocks a save
   * if it is new.
   */
  readonly holdsSave?: boolean;
  /** Set for an error that a game compiled with other limits would not have. */
  readonly isLimit?: boolean;
  /** Set if the rule applies only to some games. */
  readonly appliesTo?: (dialect: Dialect) => boolean;
  /** Called with each entity. If the function has a `kind`, it gets only entities of that kind. */
  readonly check: ((entity: Entity, context: CheckContext, report: ReportFault) => void) & {
    readonly kind?: Kind;
  };
}

/** Makes a rule's check that runs only for one kind of entity. */
export function forKind<K extends Kind>(
  kind: K,
  check: (entity: EntityOf<K>, context: CheckContext, report: ReportFault) => void,
): Rule['check'] {
  return Object.assign(check as Rule['check'], { kind });
}

/** Runs the rules on the entities, and calls `visit` with each fault. */
export function forEachFault(
  entities: Iterable<Entity>,
  rules: readonly Rule[],
  { world, dialect }: WorldContext,
  visit: (fault: Fault, entity: Entity, rule: Rule) => void,
  analysis = new WorldAnalysis(world, dialect),
): void {
  const context = { world, dialect, analysis };
  const byKind: Partial<Record<Kind, Rule[]>> = {};
  const rulesFor = (kind: Kind) =>
    rules.filter((it) => (it.check.kind ?? kind) === kind && (it.appliesTo?.(dialect) ?? true));
  const faults: Fault[] = [];
  const report: ReportFault = (fault) => void faults.push(fault);
  for (const entity of entities) {
    for (const rule of (byKind[entity.kind] ??= rulesFor(entity.kind))) {
      rule.check(entity, context, report);
      if (faults.length > 0) for (const fault of faults.splice(0)) visit(fault, entity, rule);
    }
  }
}

export function findingsIn(
  entities: Iterable<Entity>,
  rules: readonly Rule[],
  context: WorldContext,
  analysis?: WorldAnalysis,
): Finding[] {
  const findings: Finding[] = [];
  forEachFault(
    entities,
    rules,
    context,
    (...found) => findings.push(findingOf(...found)),
    analysis,
  );
  return findings;
}

export function findingOf(fault: Fault, entity: Entity, { severity, code }: Rule): Finding {
  const { what, mend, at = refTo(entity) } = fault;
  return {
    severity,
    code,
    message: `${capitalise(label(entity))}: ${what}.`,
    ...kindAndVnumOf(entity),
    ...(mend && { mend: [`${EDITOR_OF[at.kind]} ${at.id}`, ...[mend].flat()] }),
  };
}
