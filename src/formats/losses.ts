// Finds what a format cannot hold by writing an entity, reading it back and comparing, so that there is
// no list of losses to keep up to date. Only story formats list their supported fields explicitly.
import { isDeepStrictEqual } from 'node:util';
import type { Dialect } from '../dialects/dialect.js';
import type { Area } from '../world/area.js';
import { buildContents, entitiesOf, type Contents } from '../world/contents.js';
import {
  differences,
  fieldName,
  formatValue,
  isFlags,
  isRecord,
  type Difference,
} from '../world/difference.js';
import { keyOf, label, refTo, withFieldsFrom, type Entity } from '../world/entity.js';
import { kindAndVnumOf, type Finding } from '../world/finding.js';
import type { Reset } from '../world/reset.js';
import { withEntry } from '../world/schema-parts.js';
import { capitalise, linesOf, listInWords } from '../world/wording.js';
import type { Format, StoryTraits } from './format.js';
import { withoutSpellings } from './spelling.js';

/** Fields that only olc uses. They mean nothing to a game, so they never count as lost. */
export const OLC_ONLY_FIELDS = new Set([
  'id',
  'area',
  'filename',
  'gameWords',
  'elsewhere',
  'rulesOff',
]);

/** Games with zones (the Circle family) do not record who may build where, so these are not lost either. */
const OLC_ONLY_ZONE_FIELDS = new Set(['security', 'builders']);

/** Something in an entity that a format's files cannot hold. */
export interface FormatLoss {
  readonly entity: Entity;
  /** The field, in builders' words. */
  readonly field: string;
  /** Completes the sentence "ROM files cannot hold ...". */
  readonly phrase: string;
}

function writeAndReadBack(contents: Contents, format: Format, dialect: Dialect): Entity[] {
  const withoutElsewhere = { ...contents, area: { ...contents.area, elsewhere: [] } };
  const [readArea] = format.read(format.write(withoutElsewhere, dialect), dialect).areas;
  return readArea ? entitiesOf(readArea.contents) : [];
}

/** The losses of an entity that is written by itself, in an otherwise empty area. */
function lossesInIsolation(
  entity: Entity,
  area: Area,
  format: Format,
  dialect: Dialect,
): FormatLoss[] {
  if (format.areaAsStory)
    return [
      ...unsupportedFieldLosses(entity, format.areaAsStory),
      ...omissionLosses(entity, area, format.areaAsStory),
    ];
  const isolated = buildContents(area, entity.kind === 'area' ? [] : [entity]);
  const read = writeAndReadBack(isolated, format, dialect).find(
    (each) => each.kind === entity.kind,
  );
  return lossesByComparison(entity, read, dialect);
}

function unsupportedFieldLosses(entity: Entity, traits: StoryTraits): FormatLoss[] {
  const language = traits.programLanguage;
  if (language && 'code' in entity && entity.language === language) return [];
  const supported = traits.supportedFields[entity.kind];
  if (!supported) return [{ entity, field: `${entity.kind}s`, phrase: `${entity.kind}s` }];
  const isOlcOnly = (key: string) =>
    OLC_ONLY_FIELDS.has(key) || OLC_ONLY_ZONE_FIELDS.has(key) || key === 'kept';
  return differences(entity, withFieldsFrom(entity))
    .filter(({ path: [key = ''] }) => !isOlcOnly(key) && !supported.includes(key))
    .map(({ path }) => fieldName(path.slice(0, 1)))
    .filter((field, at, all) => all.indexOf(field) === at)
    .map((field) => ({ entity, field, phrase: `the ${field}` }));
}

function omissionLosses(entity: Entity, area: Area, traits: StoryTraits): FormatLoss[] {
  return (traits.omissionsOf?.(entity, area) ?? []).map((phrase) => ({
    entity,
    field: phrase,
    phrase,
  }));
}

/** A phrase for each thing in the entity that the format's files cannot hold. */
export function lossesOf(entity: Entity, area: Area, format: Format, dialect: Dialect): string[] {
  return lossesInIsolation(entity, area, format, dialect).map(({ phrase }) => phrase);
}

/** The losses of each entity of an area. This is faster than `lossesOf`, as it writes the area only once. */
export function lossesIn(contents: Contents, format: Format, dialect: Dialect): FormatLoss[][] {
  if (format.areaAsStory)
    return entitiesOf(contents).map((it) => lossesInIsolation(it, contents.area, format, dialect));
  const readByKey = new Map(
    writeAndReadBack(contents, format, dialect).map((it) => [keyOf(refTo(it)), it]),
  );
  return entitiesOf(contents).map((entity) => {
    const read = 'vnum' in entity && readByKey.get(keyOf(refTo(entity)));
    return read
      ? lossesByComparison(entity, read, dialect)
      : lossesInIsolation(entity, contents.area, format, dialect);
  });
}

/** The entity without the `kept` data that only records where its parts stood in a zone's files. */
function withoutFilePositions(entity: Entity): Entity {
  const withoutKept = <T extends Pick<Reset, 'kept'>>({ kept, ...part }: T) => part;
  if (entity.kind === 'area')
    return { ...entity, kept: withEntry(entity.kept ?? {}, 'circle.files', undefined) };
  if (entity.kind !== 'room') return entity;
  const exits = Object.entries(entity.exits).map(
    ([name, exit]) => [name, withoutKept(exit)] as const,
  );
  return {
    ...entity,
    exits: Object.fromEntries(exits),
    resets: entity.resets.map((it) => withoutKept(it) as Reset),
  };
}

function lossesByComparison(
  entity: Entity,
  readBack: Entity | undefined,
  dialect: Dialect,
): FormatLoss[] {
  const read = readBack && withoutSpellings(readBack);
  const kinds = `${entity.kind}s`;
  if (!read) return entity.kind === 'area' ? [] : [{ entity, field: kinds, phrase: kinds }];
  const isZone = dialect.hasZones;
  // The `no_save` flag only has a meaning in olc.
  const savedPart =
    entity.kind === 'area'
      ? { ...entity, flags: entity.flags.filter((flag) => flag !== 'no_save') }
      : entity;
  const original = withoutSpellings(savedPart);
  const found = isZone
    ? differences(withoutFilePositions(original), withoutFilePositions(read))
    : differences(original, read);
  const isOlcOnly = (key: string) =>
    OLC_ONLY_FIELDS.has(key) || (isZone && OLC_ONLY_ZONE_FIELDS.has(key));
  return found
    .filter(({ path: [key = ''] }) => !isOlcOnly(key))
    .flatMap((it) =>
      describeDifference(it).map((phrase) => ({ entity, field: fieldName(it.path), phrase })),
    );
}

/** A warning for each entity of an area that loses something in this format. */
export function lossFindings(contents: Contents, format: Format, dialect: Dialect): Finding[] {
  return lossesIn(contents, format, dialect).flatMap((found) => {
    const [entity, losses] = [found[0]?.entity, found.map(({ phrase }) => phrase)];
    if (!entity) return [];
    const message = `${capitalise(label(entity))}: ${format.title} cannot hold ${listInWords(losses)}.`;
    return [{ severity: 'warning', code: 'not-held', message, ...kindAndVnumOf(entity) } as const];
  });
}

/** The phrases for one difference between an entity and what was read back. */
function describeDifference({ path, before: original, after: read }: Difference): string[] {
  if (path.includes('kept'))
    return original === undefined ? [] : ['what its own file had that olc only keeps'];
  const field = fieldName(path);
  if (isFlags(original) && isFlags(read ?? [])) {
    const readFlags = isFlags(read) ? read : [];
    const lost = original
      .filter((flag) => !readFlags.includes(flag))
      .map((flag) => `${field} "${flag}"`);
    const added = readFlags.filter((flag) => flag !== '' && !original.includes(flag));
    return added.length > 0 ? [...lost, `${field} without "${added.join(' ')}"`] : lost;
  }
  if (Array.isArray(original) && Array.isArray(read)) {
    const areMatchingExtras = original.length === read.length && path[0] === 'extras';
    if (areMatchingExtras)
      return original
        .flatMap((item, at) => differences(item, read[at], ['extra description']))
        .flatMap(describeDifference);
    return original
      .filter((item) => !read.some((other) => isDeepStrictEqual(item, other)))
      .map((item) => describeItem(field, item));
  }
  if (typeof original === 'string' && typeof read === 'string' && read !== '') {
    const causes = [
      original.includes('~') && !read.includes('~') && `a tilde in the ${field} (written as "-")`,
      linesOf(read).length > linesOf(original).length &&
        `so long a line in the ${field} (written as several)`,
      /^\s/.test(original) && !/^\s/.test(read) && `blanks at the start of the ${field}`,
    ].filter((cause) => cause !== false);
    if (causes.length > 0) return causes;
  }
  if (original === undefined) return [];
  if (isRecord(original) || formatBriefly(original) !== formatValue(original))
    return [`the ${field}`];
  const instead =
    (read || path[0] === 'armor') && formatBriefly(read) !== 'none'
      ? ` (written as ${formatBriefly(read)})`
      : '';
  // Prose is quoted, so that it cannot be mistaken for part of the message.
  const isProse = typeof original === 'string' && /[^\w-]/.test(original);
  return [
    `${field} ${isProse ? `"${formatBriefly(original)}"` : formatBriefly(original)}${instead}`,
  ];
}

/** Describes one item of a list much as a builder types it: `the affect "vitality 3"`. */
function describeItem(list: string, item: unknown): string {
  if (!isRecord(item)) return `${list} "${formatBriefly(item)}"`;
  if (list === 'resets' && item.type === 'equip')
    return `the wear location ${formatBriefly(item.slot)}`;
  const words = Object.entries(item).filter(
    ([key, value]) =>
      key !== 'program' && ![0, 'none', 'object', 'affects'].includes(value as string),
  );
  const typed = words.map(([, value]) => formatValue(value)).filter((text) => text !== 'none');
  return `the ${list.replace(/s$/, '')} "${formatBriefly(typed.join(' '))}"`;
}

function formatBriefly(value: unknown): string {
  const shown = formatValue(value);
  return shown.length > 40 ? `${shown.slice(0, 37)}...` : shown;
}
