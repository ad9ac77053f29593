// What a format cannot hold is found by writing an entity and reading it back, so that it is never
// a second list to keep true.
import { isDeepStrictEqual } from 'node:util';
import type { Dialect } from '../dialects/dialect.js';
import type { Area } from '../world/area.js';
import { entitiesOf, gather, type Contents } from '../world/contents.js';
import {
  differences,
  fieldName,
  formatValue,
  isFlags,
  isRecord,
  type Difference,
} from '../world/difference.js';
import { label, type Entity } from '../world/entity.js';
import { about, type Finding } from '../world/finding.js';
import { capitalise, series } from '../world/wording.js';
import type { Format } from './format.js';

/** Fields that place an entity in our world, and mean nothing to a game. */
const OURS = new Set(['id', 'area', 'filename', 'gameWords', 'elsewhere', 'rulesOff']);

/** Each thing in the entity that the format's files cannot hold, as a phrase. */
export function lossesOf(entity: Entity, area: Area, format: Format, dialect: Dialect): string[] {
  const alone = gather({ ...area, elsewhere: [] }, entity.kind === 'area' ? [] : [entity]);
  const [back] = format.read(format.write(alone, dialect), dialect).areas;
  const read = back && entitiesOf(back.contents).find((each) => each.kind === entity.kind);
  if (!read) return entity.kind === 'area' ? [] : [`${entity.kind}s`];
  // Whether an area is saved is our business too.
  const ours =
    entity.kind === 'area'
      ? { ...entity, flags: entity.flags.filter((flag) => flag !== 'no_save') }
      : entity;
  return differences(ours, read)
    .filter(({ path }) => !OURS.has(path[0] ?? ''))
    .flatMap(describe);
}

/** A warning for each entity of an area that its files do not hold whole. */
export function lossFindings(contents: Contents, format: Format, dialect: Dialect): Finding[] {
  return entitiesOf(contents).flatMap((entity) => {
    const losses = lossesOf(entity, contents.area, format, dialect);
    if (losses.length === 0) return [];
    const message = `${capitalise(label(entity))}: ${format.title} cannot hold ${series(losses)}.`;
    return [{ severity: 'warning', code: 'not-held', message, ...about(entity) } as const];
  });
}

function describe({ path, before: ours, after: read }: Difference): string[] {
  const field = fieldName(path);
  if (isFlags(ours) && isFlags(read ?? [])) {
    const kept = isFlags(read) ? read : [];
    const lost = ours.filter((flag) => !kept.includes(flag)).map((flag) => `${field} "${flag}"`);
    const added = kept.filter((flag) => flag !== '' && !ours.includes(flag));
    return added.length > 0 ? [...lost, `${field} without "${added.join(' ')}"`] : lost;
  }
  if (Array.isArray(ours) && Array.isArray(read)) {
    const alike = ours.length === read.length && path[0] === 'extras';
    if (alike)
      return ours
        .flatMap((item, at) => differences(item, read[at], ['extra description']))
        .flatMap(describe);
    return ours
      .filter((item) => !read.some((other) => isDeepStrictEqual(item, other)))
      .map((item) => describeItem(field, item));
  }
  if (typeof ours === 'string' && typeof read === 'string' && read !== '') {
    const causes = [
      ours.includes('~') && !read.includes('~') && `a tilde in the ${field} (written as "-")`,
      /^\s/.test(ours) && !/^\s/.test(read) && `blanks at the start of the ${field}`,
    ].filter((cause) => cause !== false);
    if (causes.length > 0) return causes;
  }
  if (ours === undefined) return [];
  if (isRecord(ours) || brief(ours) !== formatValue(ours)) return [`the ${field}`];
  const instead =
    (read || path[0] === 'armor') && brief(read) !== 'none' ? ` (written as ${brief(read)})` : '';
  return [`${field} ${brief(ours)}${instead}`];
}

/** One of a list, much as it is typed: `the affect "vitality 3"`. */
function describeItem(list: string, item: unknown): string {
  if (!isRecord(item)) return `${list} "${brief(item)}"`;
  if (list === 'resets' && item.type === 'equip') return `the wear location ${brief(item.slot)}`;
  const words = Object.entries(item).filter(
    ([key, value]) =>
      key !== 'program' && ![0, 'none', 'object', 'affects'].includes(value as string),
  );
  const typed = words.map(([, value]) => formatValue(value)).filter((text) => text !== 'none');
  return `the ${list.replace(/s$/, '')} "${brief(typed.join(' '))}"`;
}

function brief(value: unknown): string {
  const shown = formatValue(value);
  return shown.length > 40 ? `${shown.slice(0, 37)}...` : shown;
}
