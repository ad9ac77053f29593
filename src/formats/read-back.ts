// Verifies a save by comparing an area with what was read back from its files. A difference is allowed
// if it also appears when the record is written and read by itself: that is a limit of the format, and
// the builder was warned of it.
import isEqual from 'fast-deep-equal';
import type { Dialect } from '../dialects/dialect.js';
import type { Area } from '../world/area.js';
import { buildContents, entitiesOf, type Contents } from '../world/contents.js';
import { differences, fieldName, isRecord, valueAt } from '../world/difference.js';
import { keyOf, refTo, type Entity } from '../world/entity.js';
import { groupBy } from '../world/group-by.js';
import { doorStateOf, isConditional, type Reset } from '../world/reset.js';
import { listInWords } from '../world/wording.js';
import type { Format } from './format.js';
import { OLC_ONLY_FIELDS } from './losses.js';

/** An unexpected difference. `what` describes it for the builder. */
interface ReadBackMismatch {
  readonly entity: Entity;
  readonly what: string;
}

/**
 * Writes one entity by itself, and returns the entities that are read back. Returns undefined if the
 * format writes nothing for it.
 */
type RoundTrip = (entity: Entity) => Entity[] | undefined;

export function readBackMismatches(
  contents: Contents,
  readBack: readonly Entity[],
  format: Format,
  dialect: Dialect,
): ReadBackMismatch[] {
  const roundTrip = makeRoundTrip(contents.area, format, dialect);
  const entities = entitiesOf(contents);
  const inRecords = recordMismatches(entities, readBack, roundTrip);
  return inRecords.length > 0 ? inRecords : attachmentMismatches(entities, readBack, roundTrip);
}

function makeRoundTrip(area: Area, format: Format, dialect: Dialect): RoundTrip {
  const emptyArea = { ...area, elsewhere: [] };
  const write = (it: Entity) =>
    format.write(
      it.kind === 'area' ? buildContents(it, []) : buildContents(emptyArea, [it]),
      dialect,
    );
  let emptyAreaFiles: ReturnType<typeof write> | undefined;
  return (entity) => {
    const files = write(entity);
    if (entity.kind !== 'area' && isEqual(files, (emptyAreaFiles ??= write(emptyArea))))
      return undefined;
    return format.read(files, dialect).areas.flatMap(({ contents }) => entitiesOf(contents));
  };
}

function recordMismatches(
  entities: readonly Entity[],
  readBack: readonly Entity[],
  roundTrip: RoundTrip,
): ReadBackMismatch[] {
  // Files have no ids for areas, helps and socials, so those are matched by kind and then by contents.
  const identityOf = (it: Entity) => ('vnum' in it ? keyOf(refTo(it)) : it.kind);
  const unmatched = groupBy(readBack, identityOf);
  const found = entities.flatMap((entity): ReadBackMismatch[] => {
    const candidates = unmatched.get(identityOf(entity)) ?? [];
    if (removeFirst(candidates, (it) => differencesOf(entity, it).length === 0)) return [];
    const written = roundTrip(entity);
    if (!written) return [];
    const expected = written.find(({ kind }) => kind === entity.kind);
    const unexpected = (read: Entity) =>
      differencesOf(entity, read).filter(
        ({ path, after }) =>
          !expected || !isEqual(valueAt(comparedFieldsOf(expected), path), after),
      );
    if (removeFirst(candidates, (it) => unexpected(it).length === 0)) return [];
    const read = ('vnum' in entity || entity.kind === 'area') && candidates.shift();
    if (!read) return [{ entity, what: 'it would be missing from the file' }];
    const fields = unexpected(read).map(({ path }) => fieldName(path));
    return [{ entity, what: `the file would have another ${listInWords(fields)} for it` }];
  });
  const [area] = entities;
  const extraRecords = [...unmatched.values()].flat().map(identityOf);
  return found.length > 0 || extraRecords.length === 0 || !area
    ? found
    : [
        {
          entity: area,
          what: `its file would have ${listInWords(extraRecords)}, which it does not`,
        },
      ];
}

function differencesOf(original: Entity, read: Entity) {
  // Fast path: nearly every record comes back unchanged, and need not be copied to see that.
  if ('vnum' in original && isEqual(original, { ...read, area: original.area })) return [];
  return differences(comparedFieldsOf(original), comparedFieldsOf(read));
}

const ATTACHMENT_FIELDS = new Set(['resets', 'shop', 'special']);

/** The fields to compare: all but olc's own, the `kept` data about the file's layout, and attachments. */
function comparedFieldsOf(entity: Entity): unknown {
  const fields = Object.entries(entity).filter(
    ([key]) => !OLC_ONLY_FIELDS.has(key) && !ATTACHMENT_FIELDS.has(key),
  );
  if (entity.kind !== 'room') return withoutKept(Object.fromEntries(fields));
  const exits = Object.entries(entity.exits).map(([name, exit]) => {
    const flags = exit.flags.filter((flag) => flag !== 'closed' && flag !== 'locked');
    return [name, { ...exit, flags }] as const;
  });
  return withoutKept({ ...Object.fromEntries(fields), exits: Object.fromEntries(exits) });
}

function withoutKept(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutKept);
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).filter(([key]) => key !== 'kept');
  return Object.fromEntries(entries.map(([key, inner]) => [key, withoutKept(inner)]));
}

/**
 * A reset, a door's state, a shop or a special. A file stores these separately from their room or
 * mob, so one may be read back in another place than the model has it, and still mean the same.
 */
interface ComparedAttachment {
  /** Says what it is and which room or mob it is for. It is also used in messages. */
  readonly key: string;
  readonly fields: unknown;
}

/** These resets act on whatever was loaded before them, so it does not matter which room has them. */
const ROOM_INDEPENDENT_RESETS: readonly Reset['type'][] = ['put', 'attach', 'variable', 'other'];

function attachmentsOf(entity: Entity): ComparedAttachment[] {
  const ofReset = (reset: Reset, room: number): ComparedAttachment[] => {
    const conditional = isConditional(reset);
    if (reset.type === 'door' && reset.state === 0 && !conditional) return [];
    const place = ROOM_INDEPENDENT_RESETS.includes(reset.type) ? '' : ` in room ${room}`;
    return [{ key: `"${reset.type}" reset${place}`, fields: { ...reset, conditional } }];
  };
  const ofDoor = (exit: string, state: number, room: number) =>
    ofReset({ type: 'door', exit, state }, room);
  const ofMob = (type: string, mob: number, fields: unknown) =>
    fields ? [{ key: `${type} of mob ${mob}`, fields }] : [];
  switch (entity.kind) {
    case 'room':
      return [
        ...entity.resets.flatMap((reset) => ofReset(reset, entity.vnum)),
        ...Object.entries(entity.exits).flatMap(([name, { flags }]) =>
          ofDoor(name, doorStateOf(flags), entity.vnum),
        ),
      ];
    case 'mob':
      return [
        ...ofMob('shop', entity.vnum, entity.shop),
        ...ofMob('special', entity.vnum, entity.special),
      ];
    case 'area':
      return entity.elsewhere.flatMap((it) => {
        if (it.type === 'reset') return ofReset(it.reset, it.room);
        if (it.type === 'door') return ofDoor(it.exit, it.state, it.room);
        return ofMob(it.type, it.mob, it.type === 'shop' ? it.shop : it.special);
      });
    default:
      return [];
  }
}

/** Ignores what the model leaves undefined and the writer fills in, such as a shop's number. */
function attachmentsMatch(original: ComparedAttachment, read: ComparedAttachment): boolean {
  return differences(original.fields, read.fields).every(
    ({ path, before }) => before === undefined || path.includes('kept'),
  );
}

/**
 * Drops the fields of an expected shop that the writer filled in. They cannot be compared, because a
 * shop written by itself has no resets to say what it sells, and no other shops to be numbered after.
 */
function withoutFilledInFields(
  expected: ComparedAttachment,
  original: readonly ComparedAttachment[],
): ComparedAttachment {
  const own = original.find(({ key }) => key === expected.key)?.fields;
  if (!isRecord(expected.fields) || !isRecord(own) || !expected.key.startsWith('shop'))
    return expected;
  const givenFields = Object.entries(expected.fields).filter(([key]) => key in own);
  return { ...expected, fields: Object.fromEntries(givenFields) };
}

function attachmentMismatches(
  entities: readonly Entity[],
  readBack: readonly Entity[],
  roundTrip: RoundTrip,
): ReadBackMismatch[] {
  const unmatched = groupBy(readBack.flatMap(attachmentsOf), ({ key }) => key);
  /**
   * Removes all of the wanted attachments from `unmatched`. If one is missing, removes none and
   * returns it.
   */
  const removeAllOrFindMissing = (wanted: readonly ComparedAttachment[]) => {
    const removed: ComparedAttachment[] = [];
    const missing = wanted.find((original) => {
      const read = removeFirst(unmatched.get(original.key) ?? [], (it) =>
        attachmentsMatch(original, it),
      );
      return !read || !removed.push(read);
    });
    for (const read of missing ? removed : []) unmatched.get(read.key)?.push(read);
    return missing;
  };
  // Match the unchanged attachments first, so that none is used up as another entity's expected loss.
  const altered = entities.flatMap((entity) => {
    const missing = removeAllOrFindMissing(attachmentsOf(entity));
    return missing ? { entity, missing } : [];
  });
  const found = altered.flatMap(({ entity, missing }) => {
    const own = attachmentsOf(entity);
    const expected = (roundTrip(entity) ?? [])
      .flatMap(attachmentsOf)
      .map((it) => withoutFilledInFields(it, own));
    const what = `the game would not find its ${missing.key} as it is here`;
    return removeAllOrFindMissing(expected) ? { entity, what } : [];
  });
  const [area] = entities;
  const [extra] = [...unmatched.values()].flat();
  return found.length > 0 || !extra || !area
    ? found
    : [{ entity: area, what: `its file would have a ${extra.key}, which it does not` }];
}

/** Removes the first item that matches, and returns it. */
function removeFirst<T>(items: T[], matches: (item: T) => boolean): T | undefined {
  const at = items.findIndex(matches);
  return at < 0 ? undefined : items.splice(at, 1)[0];
}
