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
import { keyOf, label, overwritten, refTo, type Entity } from '../world/entity.js';
import { about, type Finding } from '../world/finding.js';
import { withEntry } from '../world/parts.js';
import type { Reset } from '../world/reset.js';
import { capitalise, linesOf, series } from '../world/wording.js';
import type { Format, StoryTraits } from './format.js';
import { withoutSpellings } from './spelling.js';

/** Fields that place an entity in our world, and mean nothing to a game. */
export const OURS = new Set(['id', 'area', 'filename', 'gameWords', 'elsewhere', 'rulesOff']);

/** The Circle family's games have no use for who may build where. */
const OURS_IN_ZONES = new Set(['security', 'builders']);

export interface Loss {
  readonly entity: Entity;
  /** The field, in builders' words. */
  readonly field: string;
  readonly phrase: string;
}

function readBack(contents: Contents, format: Format, dialect: Dialect): Entity[] {
  const own = { ...contents, area: { ...contents.area, elsewhere: [] } };
  const [back] = format.read(format.write(own, dialect), dialect).areas;
  return back ? entitiesOf(back.contents) : [];
}

function lossesAlone(entity: Entity, area: Area, format: Format, dialect: Dialect): Loss[] {
  if (format.story)
    return [...untold(entity, format.story), ...omitted(entity, area, format.story)];
  const alone = gather(area, entity.kind === 'area' ? [] : [entity]);
  const read = readBack(alone, format, dialect).find((each) => each.kind === entity.kind);
  return compare(entity, read, dialect);
}

function untold(entity: Entity, { tells, language }: StoryTraits): Loss[] {
  if (language && 'code' in entity && entity.language === language) return [];
  const told = tells[entity.kind];
  if (!told) return [{ entity, field: `${entity.kind}s`, phrase: `${entity.kind}s` }];
  const isOurs = (key: string) => OURS.has(key) || OURS_IN_ZONES.has(key) || key === 'kept';
  return differences(entity, overwritten(entity))
    .filter(({ path: [key = ''] }) => !isOurs(key) && !told.includes(key))
    .map(({ path }) => fieldName(path.slice(0, 1)))
    .filter((field, at, all) => all.indexOf(field) === at)
    .map((field) => ({ entity, field, phrase: `the ${field}` }));
}

function omitted(entity: Entity, area: Area, { omits }: StoryTraits): Loss[] {
  return (omits?.(entity, area) ?? []).map((phrase) => ({ entity, field: phrase, phrase }));
}

/** Each thing in the entity that the format's files cannot hold, as a phrase. */
export function lossesOf(entity: Entity, area: Area, format: Format, dialect: Dialect): string[] {
  return lossesAlone(entity, area, format, dialect).map(({ phrase }) => phrase);
}

/** The same for each entity of an area, from one writing of it. */
export function lossesIn(contents: Contents, format: Format, dialect: Dialect): Loss[][] {
  if (format.story)
    return entitiesOf(contents).map((it) => lossesAlone(it, contents.area, format, dialect));
  const back = new Map(readBack(contents, format, dialect).map((it) => [keyOf(refTo(it)), it]));
  return entitiesOf(contents).map((entity) => {
    const read = 'vnum' in entity && back.get(keyOf(refTo(entity)));
    return read
      ? compare(entity, read, dialect)
      : lossesAlone(entity, contents.area, format, dialect);
  });
}

/** The entity without what only says where its parts stood in a file. */
function unplaced(entity: Entity): Entity {
  const bare = <T extends Pick<Reset, 'kept'>>({ kept, ...part }: T) => part;
  if (entity.kind === 'area')
    return { ...entity, kept: withEntry(entity.kept ?? {}, 'circle.files', undefined) };
  if (entity.kind !== 'room') return entity;
  const exits = Object.entries(entity.exits).map(([name, exit]) => [name, bare(exit)] as const);
  return {
    ...entity,
    exits: Object.fromEntries(exits),
    resets: entity.resets.map((it) => bare(it) as Reset),
  };
}

function compare(entity: Entity, back: Entity | undefined, dialect: Dialect): Loss[] {
  const read = back && withoutSpellings(back);
  const kinds = `${entity.kind}s`;
  if (!read) return entity.kind === 'area' ? [] : [{ entity, field: kinds, phrase: kinds }];
  const isZone = dialect.hasZones;
  // Whether an area is saved is our business too.
  const ours =
    entity.kind === 'area'
      ? { ...entity, flags: entity.flags.filter((flag) => flag !== 'no_save') }
      : entity;
  const bare = withoutSpellings(ours);
  return (isZone ? differences(unplaced(bare), unplaced(read)) : differences(bare, read))
    .filter(({ path: [key = ''] }) => !OURS.has(key) && !(isZone && OURS_IN_ZONES.has(key)))
    .flatMap((it) => describe(it).map((phrase) => ({ entity, field: fieldName(it.path), phrase })));
}

/** A warning for each entity of an area that its files do not hold whole. */
export function lossFindings(contents: Contents, format: Format, dialect: Dialect): Finding[] {
  return lossesIn(contents, format, dialect).flatMap((found) => {
    const [entity, losses] = [found[0]?.entity, found.map(({ phrase }) => phrase)];
    if (!entity) return [];
    const message = `${capitalise(label(entity))}: ${format.title} cannot hold ${series(losses)}.`;
    return [{ severity: 'warning', code: 'not-held', message, ...about(entity) } as const];
  });
}

function describe({ path, before: ours, after: read }: Difference): string[] {
  if (path.includes('kept'))
    return ours === undefined ? [] : ['what its own file had that olc only keeps'];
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
      linesOf(read).length > linesOf(ours).length &&
        `so long a line in the ${field} (written as several)`,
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
