// Compares an area with what was read back from its files. A difference is expected if the record,
// written and read by itself, has it too: that is a loss which its builder was told of.
import isEqual from 'fast-deep-equal';
import type { Dialect } from '../dialects/dialect.js';
import type { Area } from '../world/area.js';
import { entitiesOf, gather, type Contents } from '../world/contents.js';
import { differences, fieldName, isRecord, valueAt } from '../world/difference.js';
import { keyOf, refTo, type Entity } from '../world/entity.js';
import { groupBy } from '../world/grouping.js';
import { doorStateOf, isConditional, type Reset } from '../world/reset.js';
import { series } from '../world/wording.js';
import type { Format } from './format.js';
import { OURS } from './losses.js';

export interface Mismatch {
  readonly entity: Entity;
  readonly what: string;
}

/** The entities that come of writing one by itself. Undefined if nothing of it is written at all. */
type Alone = (entity: Entity) => Entity[] | undefined;

export function mismatches(
  contents: Contents,
  readBack: readonly Entity[],
  format: Format,
  dialect: Dialect,
): Mismatch[] {
  const alone = aloneIn(contents.area, format, dialect);
  const entities = entitiesOf(contents);
  const inRecords = recordMismatches(entities, readBack, alone);
  return inRecords.length > 0 ? inRecords : attachmentMismatches(entities, readBack, alone);
}

function aloneIn(area: Area, format: Format, dialect: Dialect): Alone {
  const bare = { ...area, elsewhere: [] };
  const write = (it: Entity) =>
    format.write(it.kind === 'area' ? gather(it, []) : gather(bare, [it]), dialect);
  let empty: ReturnType<typeof write> | undefined;
  return (entity) => {
    const files = write(entity);
    if (entity.kind !== 'area' && isEqual(files, (empty ??= write(bare)))) return undefined;
    return format.read(files, dialect).areas.flatMap(({ contents }) => entitiesOf(contents));
  };
}

function recordMismatches(
  entities: readonly Entity[],
  readBack: readonly Entity[],
  alone: Alone,
): Mismatch[] {
  // A file has no number for its area, nor for a help or a social.
  const identityOf = (it: Entity) => ('vnum' in it ? keyOf(refTo(it)) : it.kind);
  const unmatched = groupBy(readBack, identityOf);
  const found = entities.flatMap((entity): Mismatch[] => {
    const candidates = unmatched.get(identityOf(entity)) ?? [];
    if (take(candidates, (it) => differencesOf(entity, it).length === 0)) return [];
    const written = alone(entity);
    if (!written) return [];
    const expected = written.find(({ kind }) => kind === entity.kind);
    const unexpected = (read: Entity) =>
      differencesOf(entity, read).filter(
        ({ path, after }) => !expected || !isEqual(valueAt(fieldsOf(expected), path), after),
      );
    if (take(candidates, (it) => unexpected(it).length === 0)) return [];
    const read = ('vnum' in entity || entity.kind === 'area') && candidates.shift();
    if (!read) return [{ entity, what: 'it would be missing from the file' }];
    const fields = unexpected(read).map(({ path }) => fieldName(path));
    return [{ entity, what: `the file would have another ${series(fields)} for it` }];
  });
  const [area] = entities;
  const strays = [...unmatched.values()].flat().map(identityOf);
  return found.length > 0 || strays.length === 0 || !area
    ? found
    : [{ entity: area, what: `its file would have ${series(strays)}, which it does not` }];
}

function differencesOf(ours: Entity, read: Entity) {
  // Nearly every record comes back as it is, and need not be copied to see that.
  if ('vnum' in ours && isEqual(ours, { ...read, area: ours.area })) return [];
  return differences(fieldsOf(ours), fieldsOf(read));
}

const ATTACHED = new Set(['resets', 'shop', 'special']);

/** Without what is ours alone, what only its file's layout says, and its attachments. */
function fieldsOf(entity: Entity): unknown {
  const fields = Object.entries(entity).filter(([key]) => !OURS.has(key) && !ATTACHED.has(key));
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
 * A reset, a door's state, a shop or a special. A file has these apart from their room or mob, so
 * one may be read back in another place than the model has it, and mean the same.
 */
interface Attachment {
  /** What it is, and what it is for. */
  readonly key: string;
  readonly fields: unknown;
}

/** These act on whatever loaded before them, in any room. */
const ROOMLESS: readonly Reset['type'][] = ['put', 'attach', 'variable', 'other'];

function attachmentsOf(entity: Entity): Attachment[] {
  const ofReset = (reset: Reset, room: number): Attachment[] => {
    const conditional = isConditional(reset);
    if (reset.type === 'door' && reset.state === 0 && !conditional) return [];
    const place = ROOMLESS.includes(reset.type) ? '' : ` in room ${room}`;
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

/** The writer fills in what the model leaves open, such as a shop's number. */
function agrees(ours: Attachment, read: Attachment): boolean {
  return differences(ours.fields, read.fields).every(
    ({ path, before }) => before === undefined || path.includes('kept'),
  );
}

/** By itself, a shop has no resets to tell what it sells, nor other shops to take a number after. */
function undecided(expected: Attachment, ours: readonly Attachment[]): Attachment {
  const own = ours.find(({ key }) => key === expected.key)?.fields;
  if (!isRecord(expected.fields) || !isRecord(own) || !expected.key.startsWith('shop'))
    return expected;
  const decided = Object.entries(expected.fields).filter(([key]) => key in own);
  return { ...expected, fields: Object.fromEntries(decided) };
}

function attachmentMismatches(
  entities: readonly Entity[],
  readBack: readonly Entity[],
  alone: Alone,
): Mismatch[] {
  const unmatched = groupBy(readBack.flatMap(attachmentsOf), ({ key }) => key);
  /** Takes all of them, or else none, and then gives the first that is not there. */
  const firstMissing = (wanted: readonly Attachment[]) => {
    const taken: Attachment[] = [];
    const missing = wanted.find((ours) => {
      const read = take(unmatched.get(ours.key) ?? [], (it) => agrees(ours, it));
      return !read || !taken.push(read);
    });
    for (const read of missing ? taken : []) unmatched.get(read.key)?.push(read);
    return missing;
  };
  // Those that come back as they are go first, so that none is taken for another's expected loss.
  const altered = entities.flatMap((entity) => {
    const missing = firstMissing(attachmentsOf(entity));
    return missing ? { entity, missing } : [];
  });
  const found = altered.flatMap(({ entity, missing }) => {
    const own = attachmentsOf(entity);
    const expected = (alone(entity) ?? []).flatMap(attachmentsOf).map((it) => undecided(it, own));
    const what = `the game would not find its ${missing.key} as it is here`;
    return firstMissing(expected) ? { entity, what } : [];
  });
  const [area] = entities;
  const [stray] = [...unmatched.values()].flat();
  return found.length > 0 || !stray || !area
    ? found
    : [{ entity: area, what: `its file would have a ${stray.key}, which it does not` }];
}

/** Removes the first item that matches, and gives it. */
function take<T>(items: T[], matches: (item: T) => boolean): T | undefined {
  const at = items.findIndex(matches);
  return at < 0 ? undefined : items.splice(at, 1)[0];
}
