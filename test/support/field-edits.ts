// Edits of one field each, for any record, and a measure of how much of a file they change.
import { isDeepStrictEqual } from 'node:util';
import { diffArrays } from 'diff';
import type { WorldFile } from '../../src/formats/format.js';
import { entitiesOf, buildContents, type Contents } from '../../src/world/contents.js';
import { isRecord } from '../../src/world/difference.js';
import { entitySchema, type Entity } from '../../src/world/entity.js';

type Path = readonly (string | number)[];

const FIXED = ['kind', 'id', 'vnum', 'area', 'filename', 'gameWords', 'kept', 'elsewhere'];
const isList = (value: unknown): value is unknown[] => Array.isArray(value);

/** Every field of a value, and every field of those. A set of flags is one field. */
function fieldsOf(value: unknown, path: Path = []): { path: Path; value: unknown }[] {
  const inner: [string | number, unknown][] = isList(value)
    ? [...value.entries()].filter(([, item]) => typeof item !== 'string')
    : Object.entries(isRecord(value) ? value : {}).filter(([key]) => !FIXED.includes(key));
  return inner.flatMap(([key, it]) => [
    { path: [...path, key], value: it },
    ...fieldsOf(it, [...path, key]),
  ]);
}

/** The value with one field set, or removed if `to` is undefined. */
function withField(value: unknown, [key, ...rest]: Path, to: unknown): unknown {
  const entries = Object.entries(value as object).filter(([name]) => name !== String(key));
  const inner = rest.length > 0 ? withField((value as never)[key], rest, to) : to;
  if (isList(value))
    return value.toSpliced(Number(key), 1, ...(inner === undefined ? [] : [inner]));
  return Object.fromEntries(inner === undefined ? entries : [...entries, [key, inner]]);
}

const nameOf = ({ kind }: Entity, path: Path) =>
  [kind, ...path]
    .map((key, at) => (typeof key === 'number' || path[at - 2] === 'exits' ? '*' : key))
    .join('.');

interface FieldEdit {
  /** Such as `room.exits.*.key`. */
  readonly field: string;
  readonly edited: Contents;
}

/**
 * Gives a function that edits each field of a record. New values come from the same field of other
 * records in `areas`. An item of a list, or an exit, is also removed and added.
 */
export function fieldEditor(areas: readonly Contents[], random: (below: number) => number) {
  const seen = new Map<string, unknown[]>();
  for (const entity of areas.flatMap(entitiesOf)) {
    for (const { path, value } of fieldsOf(entity)) {
      const name = nameOf(entity, path);
      if (!seen.has(name)) seen.set(name, []);
      seen.get(name)?.push(value);
    }
  }
  const another = (field: string, value?: unknown) => {
    const values = seen.get(field) ?? [];
    const at = random(values.length || 1);
    const differs = (it: unknown) => !isDeepStrictEqual(it, value);
    return values.find((it, nth) => nth >= at && differs(it)) ?? values.find(differs);
  };

  function changesOf(field: string, path: Path, value: unknown): [string, Path, unknown][] {
    if (typeof value === 'number') return [[field, path, another(field, value) ?? value + 1]];
    if (typeof value === 'string') return [[field, path, another(field, value) ?? `x${value}`]];
    const item = seen.has(`${field}.*`) ? another(`${field}.*`) : undefined;
    if (item !== undefined)
      return [[`${field} (add)`, [...path, isList(value) ? value.length : 'east'], item]];
    if (isList(value)) return [[field, path, another(field, value) ?? ['x']]];
    return field.endsWith('*') ? [[`${field} (remove)`, path, undefined]] : [];
  }

  return (contents: Contents, entity: Entity): FieldEdit[] =>
    fieldsOf(entity)
      .flatMap(({ path, value }) => changesOf(nameOf(entity, path), path, value))
      .flatMap(([field, path, to]) => {
        const { data } = entitySchema.safeParse(withField(entity, path, to));
        if (!data) return [];
        const members = entitiesOf(contents).map((it) => (it === entity ? data : it));
        const area = data.kind === 'area' ? data : contents.area;
        return { field, edited: buildContents(area, members.slice(1)) };
      });
}

/** The lines that went and came between two versions of some files, a character for each byte. */
export function changedLines(before: readonly WorldFile[], after: readonly WorldFile[]): string[] {
  const linesOf = (file?: WorldFile) => file?.bytes.toString('latin1').split('\n') ?? [];
  return after.flatMap((file) => {
    const old = before.find(({ name }) => name === file.name);
    if (old?.bytes.equals(file.bytes)) return [];
    return diffArrays(linesOf(old), linesOf(file)).flatMap(({ added, removed, value }) =>
      added || removed ? value.map((line) => (added ? '+' : '-') + line) : [],
    );
  });
}

/** A repeatable source of whole numbers. */
export function seededRandom(seed: number): (below: number) => number {
  let state = seed;
  return (below) => (state = (state * 48_271) % 2_147_483_647) % below;
}
