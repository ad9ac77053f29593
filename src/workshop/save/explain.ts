// Turns the faults from loading a folder into findings for a builder. A file's records are not numbered
// quite as the editors show them. So wherever `check` finds the same fault in the world, its finding and
// its fix are used.
import { RULES } from '../../checks/check.js';
import { faultSubjectOf } from '../../checks/loader/file-summary.js';
import type { LoadFault } from '../../checks/loader/load-fault.js';
import { findingsIn, type WorldContext } from '../../checks/rule.js';
import { WorldAnalysis } from '../../checks/world-analysis.js';
import type { Format } from '../../formats/format.js';
import { entitiesOf } from '../../world/contents.js';
import { label, type Entity } from '../../world/entity.js';
import { formatFinding, kindAndVnumOf, type Finding } from '../../world/finding.js';
import { groupBy } from '../../world/group-by.js';
import { capitalise } from '../../world/wording.js';
import { areaFinder } from './area-writer.js';

/** By a load fault's code, the other rules of `check` that report the same problem. */
const RELATED_RULES: Readonly<Record<string, readonly string[]>> = {
  'missing-target': ['outside-reference', 'missing-vnum'],
  'not-read-back': ['vnum-zero', 'vnum-too-large'],
};

export function explainFaults(
  faults: readonly LoadFault[],
  severity: Finding['severity'],
  context: WorldContext,
  format: Format,
): Finding[] {
  const { world, dialect } = context;
  const analysis = new WorldAnalysis(world, dialect);
  const findArea = areaFinder(world.areas(), format);

  const subjectIn = ({ subject, area: filename }: LoadFault): Entity | undefined => {
    const area = findArea(filename);
    if (!subject || !area) return undefined;
    if (typeof subject.id === 'number') return world.get(subject.kind, subject.id);
    return [area, ...world.members(area.id)].find(
      (it) => it.kind === subject.kind && faultSubjectOf(it).id === subject.id,
    );
  };
  const findings = causesFirst(faults).flatMap((fault): Finding[] => {
    const entity = subjectIn(fault);
    const rules = RULES.filter(
      ({ code }) => code === fault.code || RELATED_RULES[fault.code]?.includes(code),
    );
    const found = (entities: Entity[]) => findingsIn(entities, rules, context, analysis);
    const named = fault.missing ? ` ${fault.missing.kind} ${fault.missing.vnum},` : '';
    const own = found(entity ? [entity] : []).filter(({ message }) => message.includes(named));
    // `check` reports a cycle of areas at only one of them.
    const other = fault.code === 'no-load-order' ? findArea(fault.otherArea) : undefined;
    const all = own.length > 0 || !other ? own : found(entitiesOf(world.contents(other)));
    return (all.length > 0 ? all : [findingFromFault(fault, entity)]).map((it) => ({
      ...it,
      severity,
    }));
  });
  return inFixOrder([...new Map(findings.map((it) => [formatFinding(it), it])).values()]);
}

const DELETED_POSITION = /^(?:del\w+ (\d+)|\w+ (\d+) delete)\b/;

/**
 * Orders findings so that their fixes can be typed one after another. Deleting a list entry renumbers those
 * after it, so a record's deletions come last, from the end of the list backwards. An affect that is
 * deleted and added again becomes the first, so those fixes go from the start.
 */
function inFixOrder(findings: readonly Finding[]): Finding[] {
  const rankOf = ({ mend: [, command = '', again] = [] }: Finding) => {
    const [, first, second] = DELETED_POSITION.exec(command) ?? [];
    const position = first ?? second;
    if (position === undefined) return 0;
    return again ? Number(position) : Number.MAX_SAFE_INTEGER - Number(position);
  };
  const byRecord = groupBy(findings, (it) => it.mend?.[0] ?? it);
  return [...byRecord.values()].flatMap((own) => own.sort((a, b) => rankOf(a) - rankOf(b)));
}

/** An unreadable record makes every reference to it look missing, so those faults are then left out. */
function causesFirst(faults: readonly LoadFault[]): readonly LoadFault[] {
  const unread = faults.filter(({ code }) => code === 'not-read-back' || code === 'syntax');
  return unread.length > 0 ? [...unread, ...faults.filter((it) => !it.missing)] : faults;
}

function findingFromFault(
  { code, what, subject, area, file, line }: LoadFault,
  entity?: Entity,
): Finding {
  const finding = {
    severity: 'error',
    code,
    ...(file && { file }),
    ...(line && { line }),
  } as const;
  if (!subject) return { ...finding, message: what };
  if (entity)
    return {
      ...finding,
      message: `${capitalise(label(entity))}: ${what}.`,
      ...kindAndVnumOf(entity),
    };
  const name = subject.kind === 'area' ? '' : `${capitalise(subject.kind)} ${subject.id}: `;
  return { file: area, ...finding, message: `${name}${name ? what : capitalise(what)}.` };
}
