// The kinds of rule that a field can have. Each kind of entity has a table that is built from these.
import type { WorldContext } from '../../checks/rule.js';
import { TABLES, wordIn, type Dialect, type TableName, type Word } from '../../dialects/dialect.js';
import { DIALECTS, wordNamed } from '../../dialects/vocabulary.js';
import { fieldName, valueAt } from '../../world/difference.js';
import type { Entity } from '../../world/entity.js';
import { entryOf } from '../../world/schema-parts.js';
import { listInWords } from '../../world/wording.js';

/** The largest number that ROM keeps in most fields. It would wrap a larger one silently. */
export const MAX_SHORT = 32767;
export const MAX_LONG = 2 ** 31 - 1;

/** A broken rule. It does not refuse a change if an earlier state had a violation with the same `key`. */
export interface Violation {
  /** Identifies what is wrong. It leaves out positions in lists, since entries move. */
  readonly key: string;
  /** The size of a violation that may stay as it is but not grow, such as the length of a text. */
  readonly amount?: number;
  readonly message: string;
}

export interface RuleContext extends WorldContext {
  readonly entity: Entity;
  /** The states that the entity's values came from. */
  readonly earlier: readonly Entity[];
  /** The path from the entity to the value, for messages. */
  readonly path: readonly string[];
}

export interface ValueRule<V> {
  readonly check: (value: V, context: RuleContext) => Violation[];
}

/** Every field needs a row, so a new field cannot be left unchecked by accident. */
type FieldRules<T> = { readonly [K in keyof T]-?: ValueRule<NonNullable<T[K]>> };
export type EntityRules<E> = FieldRules<Omit<E, 'kind' | 'id' | 'vnum' | 'area'>>;

export function violation(key: string | number, message: string, amount?: number): Violation[] {
  return [{ key: String(key), message, amount }];
}

export function rule<V>(check: ValueRule<V>['check']): ValueRule<V> {
  return { check };
}

/**
 * Makes a rule of a check that editors also call directly, because the schema would refuse a bad name less
 * clearly, or drop it.
 */
export function nameRule(whyNot: (name: string) => string | undefined): ValueRule<string> {
  return rule((name) => {
    const why = whyNot(name);
    return why === undefined ? [] : violation(name, why);
  });
}

/** For a field that needs only its schema and the general rules for texts and references. */
export const unrestricted = rule<unknown>(() => []);

/**
 * For data that an import kept as it came. It is written to the game's files unchecked, so nobody may add
 * to it.
 */
export const importedOnly = rule<object | string>((value, { path }) => {
  const parts: unknown[] =
    typeof value === 'string' ? [value] : Array.isArray(value) ? value : Object.entries(value);
  return parts.flatMap((part) =>
    violation(
      JSON.stringify(part),
      `"${path.join('.')}" comes from imported files. It can be removed, but not added to.`,
    ),
  );
});

export interface IntegerRule extends ValueRule<number> {
  readonly min: number;
  readonly max: number;
}

export function notInRangeMessage(what: string, min: number, max: number, given: string): string {
  return `The ${what} must be a whole number from ${min} to ${max}, and "${given}" is not.`;
}

export function integerRule(min: number, max: number): IntegerRule {
  return {
    min,
    max,
    check: (value, { path }) =>
      value >= min && value <= max
        ? []
        : violation(value, notInRangeMessage(fieldName(path), min, max, String(value))),
  };
}

/** One line of text. `length` is the minimum and maximum number of characters of a text that is not empty. */
export function lineRule({
  optional = false,
  length: [min, max] = [1, Infinity],
} = {}): ValueRule<string> {
  return rule((text, { path }) => {
    const what = `The ${fieldName(path)}`;
    if (text.trim() === '') return optional ? [] : violation('empty', `${what} cannot be empty.`);
    const [breaks, size] = [text.split('\n').length - 1, Array.from(text).length];
    const wrongLength = `${what} must be ${min === max ? '' : 'at most '}${max} characters long, and that is ${size}.`;
    return [
      ...(breaks > 0 ? violation('lines', `${what} must be one line.`, breaks) : []),
      ...(size > max ? violation('long', wrongLength, size) : []),
      ...(size < min ? violation('short', wrongLength) : []),
    ];
  });
}

export function oneOf(choices: readonly string[]): ValueRule<string> {
  return rule((value, { path }) =>
    choices.includes(value)
      ? []
      : violation(
          value,
          `"${value}" is not allowed in the ${fieldName(path)}. The choices are ${listInWords(choices, 'or')}.`,
        ),
  );
}

/** Finds the word that is stored under this name, in the world's dialect or else in another. */
function storedWord(dialect: Dialect, table: TableName, name: string): Word | undefined {
  const own = wordIn(dialect, table, name);
  if (own) return own;
  const named = wordNamed(dialect, table, name);
  return named?.name === name ? named : DIALECTS.flatMap((it) => wordIn(it, table, name) ?? [])[0];
}

export const reservedWordMessage = (table: TableName, name: string) =>
  `Only the game sets the ${TABLES[table]} "${name}".`;

export interface WordRule extends ValueRule<string> {
  readonly table: TableName;
  /** The value that means "none", if the field may be empty. */
  readonly cleared?: string;
}

export function wordRule(table: TableName, cleared?: string): WordRule {
  const check: WordRule['check'] = (name, { dialect }) => {
    if (name === cleared) return [];
    const found = storedWord(dialect, table, name);
    if (found) return found.reserved ? violation(name, reservedWordMessage(table, name)) : [];
    const meant = wordNamed(dialect, table, name);
    const remedy = meant ? `Write it as "${meant.name}".` : `"? ${table}" lists the choices.`;
    return violation(name, `There is no ${TABLES[table]} "${name}". ${remedy}`);
  };
  return { table, cleared, check };
}

/** Accepts a word from either table. A refusal mentions only the first. */
export function either(first: WordRule, second: WordRule): ValueRule<string> {
  return rule((name, context) =>
    second.check(name, context).length === 0 ? [] : first.check(name, context),
  );
}

export interface FlagsRule extends ValueRule<readonly string[]> {
  readonly table: TableName;
}

/** A reserved flag can be neither set nor cleared. */
export function flagsRule(table: TableName): FlagsRule {
  const each = listRule(wordRule(table));
  const check: FlagsRule['check'] = (names, context) => {
    const [had = [], ...others] = context.earlier.map((it) => [valueAt(it, context.path)].flat());
    const cleared = had
      .map(String)
      .filter((name) => !names.includes(name) && others.every((it) => it.includes(name)))
      .filter((name) => storedWord(context.dialect, table, name)?.reserved);
    return [
      ...each.check(names, context),
      ...cleared.flatMap((name) =>
        violation(`cleared ${name}`, `${reservedWordMessage(table, name)} It cannot be cleared.`),
      ),
    ];
  };
  return { table, check };
}

export function listRule<V>(entry: ValueRule<V>): ValueRule<readonly V[]> {
  return rule((list, context) => list.flatMap((it) => entry.check(it, context)));
}

export function recordRule<V>(
  key: ValueRule<string>,
  value: ValueRule<V>,
): ValueRule<Readonly<Record<string, V>>> {
  return rule((record, context) =>
    Object.entries(record).flatMap(([name, it]) => [
      ...withKeyPrefix('name', key.check(name, context)),
      ...value.check(it, { ...context, path: [...context.path, name] }),
    ]),
  );
}

/** Applies each field's rule. A field that is null or absent is not checked. */
export function fieldsRule<T extends object>(rules: FieldRules<T>): ValueRule<T> {
  return rule((value, context) =>
    Object.keys(rules).flatMap((key) => checkField(rules, value, key, context)),
  );
}

export function checkField(
  rules: object,
  holder: object,
  key: string,
  context: RuleContext,
): Violation[] {
  const own = entryOf(rules as Record<string, ValueRule<unknown>>, key);
  const value = entryOf(holder as Record<string, unknown>, key) ?? undefined;
  if (!own || value === undefined) return [];
  return withKeyPrefix(key, own.check(value, { ...context, path: [...context.path, key] }));
}

export function allOf<V>(...rules: ValueRule<V>[]): ValueRule<V> {
  return rule((value, context) => rules.flatMap(({ check }) => check(value, context)));
}

/** For a rule that depends on the dialect, or on the value's own fields. */
export function chooseRule<V>(
  choose: (value: V, context: RuleContext) => ValueRule<V>,
): ValueRule<V> {
  return rule((value, context) => choose(value, context).check(value, context));
}

export function withKeyPrefix(prefix: string, violations: readonly Violation[]): Violation[] {
  return violations.map((it) => ({ ...it, key: `${prefix} ${it.key}` }));
}

/** Returns a violation for each name that is in the list more than once. */
export function repeatViolations(
  names: readonly string[],
  message: (name: string) => string,
): Violation[] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].flatMap(([name, count]) =>
    count > 1 ? violation(`repeated ${name}`, message(name), count) : [],
  );
}
