// Compares two states of an entity field by field, and reads, writes and formats fields by their paths.
import isEqual from 'fast-deep-equal';
import { entryOf, withEntry } from './schema-parts.js';

/** One field that differs between two states of an entity. Undefined means absent. */
export interface Difference {
  readonly path: readonly string[];
  readonly before: unknown;
  readonly after: unknown;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Whether the value is a list of strings, which is how a set of flags is stored. */
export function isFlags(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === 'string');
}

/** Lists the fields that differ. Nested records such as exits are compared by field, and lists as a whole. */
export function differences(before: unknown, after: unknown, path: string[] = []): Difference[] {
  if (before === after) return [];
  if (!isRecord(before) || !isRecord(after))
    return isEqual(before, after) ? [] : [{ path, before, after }];
  const keys = Object.keys(before).concat(
    Object.keys(after).filter((key) => !Object.hasOwn(before, key)),
  );
  return keys
    .filter((key) => !isEqual(entryOf(before, key), entryOf(after, key)))
    .flatMap((key) => differences(entryOf(before, key), entryOf(after, key), [...path, key]));
}

export function valueAt(value: unknown, path: readonly string[]): unknown {
  return path.reduce((inner, key) => (isRecord(inner) ? entryOf(inner, key) : undefined), value);
}

/** Returns a copy of `value` with the field at a path replaced. An undefined `field` removes it. */
export function withValueAt(
  value: unknown,
  [key, ...rest]: readonly string[],
  field: unknown,
): unknown {
  if (key === undefined) return field;
  return isRecord(value)
    ? withEntry(value, key, withValueAt(entryOf(value, key), rest, field))
    : value;
}

/** The name that builders see for a path: `exits.north.key` is "north exit key". */
export function fieldName(path: readonly string[]): string {
  const [first, second, ...rest] = path;
  if (first === 'exits' && second) return [second, 'exit', ...rest].join(' ');
  const steps = first === 'values' && second ? [second] : path;
  return steps.join(' ').replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
}

/** Formats the value of any field on one line. */
export function formatValue(value: unknown): string {
  if (typeof value === 'string')
    return value === '' ? 'none' : value.trimEnd().replaceAll('\n', ' ');
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (Array.isArray(value))
    return value.map(formatValue).join(isFlags(value) ? ' ' : '; ') || 'none';
  if (!isRecord(value)) return 'none';
  return Object.entries(value)
    .filter(([key]) => key !== 'kept')
    .map(([key, inner]) => [fieldName([key]), formatValue(inner)] as const)
    .filter(([, shown]) => shown !== 'none')
    .map(([key, shown]) => (key === 'type' ? shown : `${key} ${shown}`))
    .join(', ');
}
