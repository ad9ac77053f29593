// Compares an entity's fields with the limits that a dialect declares for them.
import type { FieldLimit, FieldLimits } from '../dialects/game-limits.js';
import { fieldName, isFlags, isRecord } from '../world/difference.js';
import type { Entity } from '../world/entity.js';
import { entryOf, newestFirst } from '../world/schema-parts.js';
import { listInWords } from '../world/wording.js';

type FieldPath = readonly (string | number)[];

/** A field whose value is outside one of the game's limits. */
export interface LimitViolation {
  readonly type: 'number' | 'size' | 'empty' | 'count' | 'word';
  readonly path: FieldPath;
  readonly what: string;
  /** For the fix: the nearest number that is within the limit, or the word to remove. */
  readonly suggestion?: number | string;
}

/** The limits as a tree, with one level for each part of a dotted path. The key `*` matches any entry. */
interface LimitTree {
  limit?: FieldLimit;
  readonly children: Map<string, LimitTree>;
}

const limitTrees = new WeakMap<FieldLimits, LimitTree>();

function limitTreeOf(limits: FieldLimits): LimitTree {
  let root = limitTrees.get(limits);
  if (root) return root;
  limitTrees.set(limits, (root = { children: new Map() }));
  for (const [path, limit] of Object.entries(limits)) {
    let node = root;
    for (const step of path.split('.')) {
      const next = node.children.get(step) ?? { children: new Map() };
      node.children.set(step, next);
      node = next;
    }
    node.limit = limit;
  }
  return root;
}

export function findLimitViolations(entity: Entity, limits: FieldLimits): LimitViolation[] {
  const violations: LimitViolation[] = [];
  const path: (string | number)[] = [];
  const report = (
    type: LimitViolation['type'],
    what: string,
    suggestion?: LimitViolation['suggestion'],
  ) =>
    violations.push({
      type,
      path: [...path],
      what: `its ${describeField(entity, path)} ${what}`,
      suggestion,
    });

  /** `wildcardLimit` is the limit declared for `*`. A limit declared for the key itself overrides it. */
  const visit = (value: unknown, { limit, children }: LimitTree, wildcardLimit?: FieldLimit) => {
    if (limit) checkValue(value, wildcardLimit ? { ...wildcardLimit, ...limit } : limit, report);
    if (typeof value !== 'object' || value === null || children.size === 0) return;
    const wildcard = children.get('*');
    for (const key of wildcard ? Object.keys(value) : children.keys()) {
      const [inner, named] = [entryOf(value as Record<string, unknown>, key), children.get(key)];
      if (inner === undefined) continue;
      path.push(Array.isArray(value) ? Number(key) : key);
      if (named) visit(inner, named, wildcard?.limit);
      if (wildcard) visit(inner, named?.limit ? { children: wildcard.children } : wildcard);
      path.pop();
    }
  };
  const root = limitTreeOf(limits).children.get(entity.kind);
  if (root) visit(entity, root);
  return violations;
}

type ReportViolation = (
  type: LimitViolation['type'],
  what: string,
  suggestion?: LimitViolation['suggestion'],
) => void;

function checkValue(value: unknown, limit: FieldLimit, report: ReportViolation): void {
  if (typeof value === 'number') checkNumber(value, limit, report);
  else if (typeof value === 'string') checkText(value, limit, report);
  else if (Array.isArray(value)) checkList(value, limit, report);
  else if (isRecord(value) && limit.rejects) checkList(Object.keys(value), limit, report);
  else if (isRecord(value) && limit.maxRoll !== undefined) {
    const roll = Number(value.count) * Number(value.sides) + Number(value.bonus);
    if (roll > limit.maxRoll)
      report(
        'number',
        `can roll ${roll}, and the game holds at most ${limit.maxRoll}`,
        limit.maxRoll,
      );
  }
}

function checkNumber(
  value: number,
  { min = value, max = value }: FieldLimit,
  report: ReportViolation,
) {
  if (value > max) report('number', `is ${value}, and the game holds at most ${max}`, max);
  else if (value < min) report('number', `is ${value}, and the game holds at least ${min}`, min);
}

const MAX_BYTES_PER_CODE_UNIT = 3;

function checkText(text: string, limit: FieldLimit, report: ReportViolation): void {
  const { bytes, lineBytes, wordBytes, firstWordLetters, required, rejects } = limit;
  if (required && text === '') report('empty', 'is empty, and the game needs it');
  if (rejects?.includes(text))
    report('word', `is "${text}", which the game logs an error about`, text);

  const reportIfOver = (max: number | undefined, verb: string, parts: () => string[]) => {
    if (max === undefined || text.length * MAX_BYTES_PER_CODE_UNIT <= max) return false;
    const size = parts().reduce((longest, part) => Math.max(longest, Buffer.byteLength(part)), 0);
    if (size > max) report('size', `${verb} ${size} bytes, and the game holds at most ${max}`);
    return size > max;
  };
  // Report only the first excess, since a text that is too long often has long lines and words too.
  if (reportIfOver(bytes, 'takes', () => [text.replaceAll('\n', '\r\n')])) return;
  if (reportIfOver(lineBytes, 'has a line of', () => text.split('\n'))) return;
  if (reportIfOver(wordBytes, 'has a word of', () => text.split(/\s/))) return;
  if (text.length > (firstWordLetters ?? Infinity))
    reportIfOver(firstWordLetters, 'begins with a word of', () => /^[a-z]*/i.exec(text) ?? []);
}

function checkList(list: readonly unknown[], limit: FieldLimit, report: ReportViolation): void {
  const { count: max, rejects = [], conflicts = [], bytes } = limit;
  if (max !== undefined && list.length > max) {
    const count = list.filter(usesListEntry).length;
    if (count > max)
      report('count', `has ${count} entries, and the game holds at most ${max}`, max);
  }
  if (!isFlags(list)) return;
  if (bytes !== undefined) checkText(list.join(' '), { bytes }, report);
  for (const flags of [...rejects.map((flag) => [flag]), ...conflicts]) {
    if (!flags.every((flag) => list.includes(flag))) continue;
    const named = listInWords(flags.map((flag) => `"${flag}"`));
    report('word', `has ${named}, which the game logs an error about`, flags.at(-1));
  }
}

/** An affect that only sets flags uses no entry, because the game stores it with the object's flags. */
function usesListEntry(entry: unknown): boolean {
  return !isRecord(entry) || entry.location !== 'none' || entry.where === 'object';
}

const FIELD_NAMES: Readonly<Record<string, string>> = {
  short: 'short description',
  long: 'long description',
  keywords: 'list of keywords',
  builders: 'list of builders',
  affects: 'list of affects',
  act: 'list of act flags',
};

/** The name that builders see for a field, with list entries numbered as the editors number them. */
function describeField(entity: Entity, path: FieldPath): string {
  const [list, at, ...rest] = path;
  const field = fieldName(path.map(String));
  if (typeof at !== 'number') return entryOf(FIELD_NAMES, field) ?? field;
  const inner = fieldName(rest.map(String));
  const entries = entryOf<unknown>(entity, String(list)) as readonly unknown[];
  if (list === 'resets') return `${inner} of reset ${at + 1}`;
  if (list !== 'extras' || !('extras' in entity))
    return `${inner} of ${String(list).replace(/s$/, '')} ${newestFirst(entries, at)}`;
  return inner === 'text'
    ? `extra description "${entity.extras[at]?.keywords ?? ''}"`
    : 'list of keywords of an extra description';
}
