// Compares an entity's fields with the limits that a dialect declares for them.
import type { FieldLimit, FieldLimits } from '../dialects/game-limits.js';
import { fieldName, isFlags, isRecord } from '../world/difference.js';
import type { Entity } from '../world/entity.js';
import { entryOf, newestFirst } from '../world/parts.js';
import { series } from '../world/wording.js';

export type Path = readonly (string | number)[];

/** A field that is beyond a limit. */
export interface Breach {
  readonly type: 'number' | 'size' | 'empty' | 'count' | 'word';
  readonly path: Path;
  readonly what: string;
  /** The nearest number that is within the limit, or the words to take away. */
  readonly remedy?: number | string;
}

/** The limits by the steps of their paths. */
interface Node {
  limit?: FieldLimit;
  readonly steps: Map<string, Node>;
}

const trees = new WeakMap<FieldLimits, Node>();

function treeOf(limits: FieldLimits): Node {
  let root = trees.get(limits);
  if (root) return root;
  trees.set(limits, (root = { steps: new Map() }));
  for (const [path, limit] of Object.entries(limits)) {
    let node = root;
    for (const step of path.split('.')) {
      const next = node.steps.get(step) ?? { steps: new Map() };
      node.steps.set(step, next);
      node = next;
    }
    node.limit = limit;
  }
  return root;
}

export function breachesIn(entity: Entity, limits: FieldLimits): Breach[] {
  const breaches: Breach[] = [];
  const path: (string | number)[] = [];
  const report = (type: Breach['type'], what: string, remedy?: Breach['remedy']) =>
    breaches.push({ type, path: [...path], what: `its ${nameAt(entity, path)} ${what}`, remedy });

  /** `general` is the limit of a star, which that of a named step overrides. */
  const visit = (value: unknown, { limit, steps }: Node, general?: FieldLimit) => {
    if (limit) compare(value, general ? { ...general, ...limit } : limit, report);
    if (typeof value !== 'object' || value === null || steps.size === 0) return;
    const star = steps.get('*');
    for (const key of star ? Object.keys(value) : steps.keys()) {
      const [inner, named] = [entryOf(value as Record<string, unknown>, key), steps.get(key)];
      if (inner === undefined) continue;
      path.push(Array.isArray(value) ? Number(key) : key);
      if (named) visit(inner, named, star?.limit);
      if (star) visit(inner, named?.limit ? { steps: star.steps } : star);
      path.pop();
    }
  };
  const root = treeOf(limits).steps.get(entity.kind);
  if (root) visit(entity, root);
  return breaches;
}

type Report = (type: Breach['type'], what: string, remedy?: Breach['remedy']) => void;

function compare(value: unknown, limit: FieldLimit, report: Report): void {
  if (typeof value === 'number') compareNumber(value, limit, report);
  else if (typeof value === 'string') compareText(value, limit, report);
  else if (Array.isArray(value)) compareList(value, limit, report);
  else if (isRecord(value) && limit.rejects) compareList(Object.keys(value), limit, report);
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

function compareNumber(value: number, { min = value, max = value }: FieldLimit, report: Report) {
  if (value > max) report('number', `is ${value}, and the game holds at most ${max}`, max);
  else if (value < min) report('number', `is ${value}, and the game holds at least ${min}`, min);
}

const MOST_BYTES_A_UNIT = 3;

function compareText(text: string, limit: FieldLimit, report: Report): void {
  const { bytes, lineBytes, wordBytes, firstWordLetters, required, rejects } = limit;
  if (required && text === '') report('empty', 'is empty, and the game needs it');
  if (rejects?.includes(text))
    report('word', `is "${text}", which the game logs an error about`, text);

  const exceeds = (most: number | undefined, verb: string, parts: () => string[]) => {
    if (most === undefined || text.length * MOST_BYTES_A_UNIT <= most) return false;
    const size = parts().reduce((longest, part) => Math.max(longest, Buffer.byteLength(part)), 0);
    if (size > most) report('size', `${verb} ${size} bytes, and the game holds at most ${most}`);
    return size > most;
  };
  // A text that is too long as a whole is likely to be so in its parts.
  if (exceeds(bytes, 'takes', () => [text.replaceAll('\n', '\r\n')])) return;
  if (exceeds(lineBytes, 'has a line of', () => text.split('\n'))) return;
  if (exceeds(wordBytes, 'has a word of', () => text.split(/\s/))) return;
  if (text.length > (firstWordLetters ?? Infinity))
    exceeds(firstWordLetters, 'begins with a word of', () => /^[a-z]*/i.exec(text) ?? []);
}

function compareList(list: readonly unknown[], limit: FieldLimit, report: Report): void {
  const { count: most, rejects = [], conflicts = [], bytes } = limit;
  if (most !== undefined && list.length > most) {
    const count = list.filter(takesAnEntry).length;
    if (count > most)
      report('count', `has ${count} entries, and the game holds at most ${most}`, most);
  }
  if (!isFlags(list)) return;
  if (bytes !== undefined) compareText(list.join(' '), { bytes }, report);
  for (const flags of [...rejects.map((flag) => [flag]), ...conflicts]) {
    if (!flags.every((flag) => list.includes(flag))) continue;
    const named = series(flags.map((flag) => `"${flag}"`));
    report('word', `has ${named}, which the game logs an error about`, flags.at(-1));
  }
}

/** An affect that only gives flags is stored with the object's other flags. */
function takesAnEntry(entry: unknown): boolean {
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

/** A field in builders' words, with the numbers that the editors show. */
function nameAt(entity: Entity, path: Path): string {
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
