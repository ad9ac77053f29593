import { idOf, type Entity, type Kind } from './entity.js';
import { listInWords, plural } from './wording.js';

/** Something wrong with a world or a file. The shape is part of the `--json` contract. */
export interface Finding {
  readonly severity: 'error' | 'warning' | 'style';
  /** A stable identifier that scripts match on, and that builders use to turn a rule off. */
  readonly code: string;
  readonly message: string;
  readonly kind?: Kind;
  readonly vnum?: number;
  readonly file?: string;
  readonly line?: number;
  /** The commands that fix it, in order. */
  readonly mend?: readonly string[];
}

export function kindAndVnumOf(entity: Entity): Pick<Finding, 'kind' | 'vnum'> {
  return { kind: entity.kind, vnum: idOf(entity) };
}

export function isError(finding: Finding): boolean {
  return finding.severity === 'error';
}

export function formatFinding({ severity, code, message, file, line, mend }: Finding): string {
  const location = file ? `${file}${line ? `:${line}` : ''}: ` : '';
  const fix = mend ? ` Mend with: ${mend.map((command) => `"${command}"`).join(', then ')}.` : '';
  return `${location}${severity}: ${message}${fix} [${code}]`;
}

/** Counts the findings by severity: `1 error and 3 warnings`. */
export function formatFindingCounts(findings: readonly Finding[]): string {
  const count = (severity: Finding['severity']) =>
    findings.filter((it) => it.severity === severity).length;
  const style =
    count('style') > 0 ? [plural(count('style'), 'point of style', 'points of style')] : [];
  return listInWords([
    plural(count('error'), 'error'),
    plural(count('warning'), 'warning'),
    ...style,
  ]);
}
