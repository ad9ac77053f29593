// The kinds of rule that a field can have. The tables of each kind of entity are made of these.
import type { WorldContext } from '../../checks/rule.js';
import { TABLES, wordIn, type Dialect, type TableName, type Word } from '../../dialects/dialect.js';
import { DIALECTS, wordNamed } from '../../dialects/vocabulary.js';
import { fieldName, valueAt } from '../../world/difference.js';
import type { Entity } from '../../world/entity.js';
import { entryOf } from '../../world/parts.js';
import { series } from '../../world/wording.js';

/** The largest number that ROM keeps in most fields. It would wrap a larger one silently. */
export const SHORT = 32767;
export const LONG = 2 ** 31 - 1;

/** A broken rule. It is not held against a change if an earlier state had the same `key`. */
export interface Violation {
  /** Says what is wrong without saying where in a list, since entries move. */
  readonly key: string;
  /** For what may stay but not grow. */
  readonly amount?: number;
  readonly message: string;
}

export interface RuleContext extends WorldContext {
  readonly entity: Entity;
  /** The states that the entity's values came from. */
  readonly earlier: readonly Entity[];
  /** To the value, for messages. */
  readonly path: readonly string[];
}

export interface ValueRule<V> {
  readonly check: (value: V, context: RuleContext) => Violation[];
}

/** Every field needs a row, so a new field cannot be left open by oversight. */
export type FieldRules<T> = { readonly [K in keyof T]-?: ValueRule<NonNullable<T[K]>> };
export type EntityRules<E> = FieldRules<Omit<E, 'kind' | 'id' | 'vnum' | 'area'>>;

export function violation(key: string | number, message: string, amount?: number): Violation[] {
  return [{ key: String(key), message, amount }];
}

export function rule<V>(check: ValueRule<V>['check']): ValueRule<V> {
  return { check };
}

/** For a name that an editor must ask about too, as the schema would refuse it less clearly, or drop it. */
export function nameRule(whyNot: (name: string) => string | undefined): ValueRule<string> {
  return rule((name) => {
    const why = whyNot(name);
    return why === undefined ? [] : violation(name, why);
  });
}

/** The schema, and the rules for all texts and all references, say all that there is to say. */
export const unrestricted = rule<unknown>(() => []);

/** What an import kept goes into the game's files unchecked, so nobody may write more of it. */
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

export function notInRange(what: string, min: number, max: number, given: string): string {
  return `The ${what} must be a whole number from ${min} to ${max}, and "${given}" is not.`;
}

export function integer(min: number, max: number): IntegerRule {
  return {
    min,
    max,
    check: (value, { path }) =>
      value >= min && value <= max
        ? []
        : violation(value, notInRange(fieldName(path), min, max, String(value))),
  };
}

/** One line of text. `length` is the least and the most characters, unless it is empty. */
export function line({
  optional = false,
  length: [min, max] = [1, Infinity],
} = {}): ValueRule<string> {
  return rule((text, { path }) => {
    const what = `The ${fieldName(path)}`;
    if (text.trim() === '') return optional ? [] : violation('empty', `${what} cannot be empty.`);
    const [breaks, size] = [text.split('\n').length - 1, Array.from(text).length];
    const misfit = `${what} must be ${min === max ? '' : 'at most '}${max} characters long, and that is ${size}.`;
    return [
      ...(breaks > 0 ? violation('lines', `${what} must be one line.`, breaks) : []),
      ...(size > max ? violation('long', misfit, size) : []),
      ...(size < min ? violation('short', misfit) : []),
    ];
  });
}

export function oneOf(choices: readonly string[]): ValueRule<string> {
  return rule((value, { path }) =>
    choices.includes(value)
      ? []
      : violation(
          value,
          `"${value}" is not allowed in the ${fieldName(path)}. The choices are ${series(choices, 'or')}.`,
        ),
  );
}

/** The word that entities store by this name, in the world's dialect or else in another. */
export function storedWord(dialect: Dialect, table: TableName, name: string): Word | undefined {
  const own = wordIn(dialect, table, name);
  if (own) return own;
  const named = wordNamed(dialect, table, name);
  return named?.name === name ? named : DIALECTS.flatMap((it) => wordIn(it, table, name) ?? [])[0];
}

export const onlyTheGameSets = (table: TableName, name: string) =>
  `Only the game sets the ${TABLES[table]} "${name}".`;

export interface WordRule extends ValueRule<string> {
  readonly table: TableName;
  /** The value that stands for no word, if there may be none. */
  readonly cleared?: string;
}

export function word(table: TableName, cleared?: string): WordRule {
  const check: WordRule['check'] = (name, { dialect }) => {
    if (name === cleared) return [];
    const found = storedWord(dialect, table, name);
    if (found) return found.reserved ? violation(name, onlyTheGameSets(table, name)) : [];
    const meant = wordNamed(dialect, table, name);
    const remedy = meant ? `Write it as "${meant.name}".` : `"? ${table}" lists the choices.`;
    return violation(name, `There is no ${TABLES[table]} "${name}". ${remedy}`);
  };
  return { table, cleared, check };
}

/** A word of either table. A refusal speaks of the first. */
export function either(first: WordRule, second: WordRule): ValueRule<string> {
  return rule((name, context) =>
    second.check(name, context).length === 0 ? [] : first.check(name, context),
  );
}

export interface FlagsRule extends ValueRule<readonly string[]> {
  readonly table: TableName;
}

/** A reserved flag can be neither set nor cleared. */
export function flags(table: TableName): FlagsRule {
  const each = listOf(word(table));
  const check: FlagsRule['check'] = (names, context) => {
    const [had = [], ...others] = context.earlier.map((it) => [valueAt(it, context.path)].flat());
    const cleared = had
      .map(String)
      .filter((name) => !names.includes(name) && others.every((it) => it.includes(name)))
      .filter((name) => storedWord(context.dialect, table, name)?.reserved);
    return [
      ...each.check(names, context),
      ...cleared.flatMap((name) =>
        violation(`cleared ${name}`, `${onlyTheGameSets(table, name)} It cannot be cleared.`),
      ),
    ];
  };
  return { table, check };
}

export function listOf<V>(entry: ValueRule<V>): ValueRule<readonly V[]> {
  return rule((list, context) => list.flatMap((it) => entry.check(it, context)));
}

export function recordOf<V>(
  key: ValueRule<string>,
  value: ValueRule<V>,
): ValueRule<Readonly<Record<string, V>>> {
  return rule((record, context) =>
    Object.entries(record).flatMap(([name, it]) => [
      ...under('name', key.check(name, context)),
      ...value.check(it, { ...context, path: [...context.path, name] }),
    ]),
  );
}

/** Applies each field's rule. A field that is null or absent is not judged. */
export function fields<T extends object>(rules: FieldRules<T>): ValueRule<T> {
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
  return under(key, own.check(value, { ...context, path: [...context.path, key] }));
}

export function all<V>(...rules: ValueRule<V>[]): ValueRule<V> {
  return rule((value, context) => rules.flatMap(({ check }) => check(value, context)));
}

/** For a rule that depends on the dialect, or on the value's own fields. */
export function depending<V>(
  choose: (value: V, context: RuleContext) => ValueRule<V>,
): ValueRule<V> {
  return rule((value, context) => choose(value, context).check(value, context));
}

export function under(prefix: string, violations: readonly Violation[]): Violation[] {
  return violations.map((it) => ({ ...it, key: `${prefix} ${it.key}` }));
}

/** Each name that is in the list more than once. */
export function repeated(names: readonly string[], message: (name: string) => string): Violation[] {
  const counts = new Map<string, number>();
  for (const name of names) counts.set(name, (counts.get(name) ?? 0) + 1);
  return [...counts].flatMap(([name, count]) =>
    count > 1 ? violation(`repeated ${name}`, message(name), count) : [],
  );
}
