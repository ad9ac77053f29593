// Summarises an area from its files, and finds the faults that do not depend on any other area.
import type { Dialect } from '../../dialects/dialect.js';
import { TABLE_KINDS, type TableKind } from '../../dialects/game-limits.js';
import { keptUnder } from '../../formats/circle/codec.js';
import { numberOfRecord } from '../../formats/circle/sort.js';
import type { Format, ReadArea, ReadResult, WorldFile } from '../../formats/format.js';
import { makeReadableByGames } from '../../formats/io/encoding.js';
import { loadDependenciesOf } from '../../formats/load-order.js';
import { pooledTexts, type PooledTexts } from '../../formats/rom/text-pool.js';
import { REPLY_LIMITS } from '../../limits.js';
import { entitiesOf, type Contents } from '../../world/contents.js';
import { keyOf, nameOf, refOfKey, type Entity, type VnumKind } from '../../world/entity.js';
import { isError } from '../../world/finding.js';
import { forEachReference, referenceLocation } from '../../world/references.js';
import { World } from '../../world/world.js';
import { forEachFault } from '../rule.js';
import { orphanedReset, RECORD_RULES } from '../rules/boot.js';
import { stopsBootIfMissing } from '../rules/references.js';
import { summariseArea, type AreaSummary } from './area-summary.js';
import { destinationsOf, type Destinations } from './crossed-exits.js';
import { AREA_SUBJECT, type FaultSubject, type LoadFault } from './load-fault.js';

/** A reference to a record in another file, which the game looks up as it loads this one. */
interface LookUp {
  readonly by: FaultSubject;
  /** Where the reference is within `by`, as it is described to builders. */
  readonly place: string;
  readonly kind: VnumKind;
  readonly vnum: number;
  /** What happens if no file has the record. */
  readonly effect: LoadFault['effect'];
  /** Set if the record must be in a file that loads earlier. */
  readonly mustLoadEarlier?: boolean;
}

export interface FileSummary extends AreaSummary {
  /** The name of the file that has each table's records. */
  readonly files: Readonly<Partial<Record<TableKind, string>>>;
  readonly lookUps: readonly LookUp[];
  /** The keywords of the area's helps, in lower case. */
  readonly helps: readonly string[];
  readonly texts?: PooledTexts;
  /** Present for a game that checks whether each exit has a matching exit back. */
  readonly exits?: Destinations;
}

/** The result of reading a group of files that belong together, which usually make up one area. */
export interface FileGroupSummary {
  readonly areas: readonly FileSummary[];
  readonly faults: readonly LoadFault[];
}

export function faultSubjectOf(entity: Entity): FaultSubject {
  if (entity.kind === 'area') return AREA_SUBJECT;
  return { kind: entity.kind, id: 'vnum' in entity ? entity.vnum : nameOf(entity) };
}

export function summariseFiles(
  files: readonly WorldFile[],
  { areas, findings }: ReadResult,
  format: Format,
  dialect: Dialect,
): FileGroupSummary {
  const area = areas[0]?.contents.area.filename ?? files[0]?.name;
  const readErrors = findings.filter(isError).map(({ code, message, file, line }): LoadFault => ({
    code,
    effect: 'stops',
    what: message,
    area,
    file,
    line,
  }));
  const worlds = areas.map((read) => ({ read, world: new World(entitiesOf(read.contents)) }));
  return {
    areas: worlds.map(({ read, world }) => fileSummaryOf(read, world, dialect)),
    faults: [
      ...readErrors,
      ...files
        .flatMap((file) => byteFaults(file, areas, format, dialect))
        .map((it) => ({ area, ...it })),
      ...worlds.flatMap(({ read, world }) => recordFaults(read.contents, world, dialect)),
    ],
  };
}

function fileSummaryOf(
  { contents, places, sections }: ReadArea,
  world: World,
  dialect: Dialect,
): FileSummary {
  const summary = summariseArea(contents, dialect);
  const shops = sections?.find(({ name }) => name === 'shp');
  const placeOfRecord = (kind: TableKind, id: number) =>
    places.get(kind === 'zone' ? keyOf(contents.area) : `${kind} ${id}`);
  const tables = {
    ...summary.tables,
    shop: shops?.records.map(({ key }) => numberOfRecord(key)) ?? [],
  };
  const files: Partial<Record<TableKind, string>> = { shop: shops?.file };
  for (const kind of TABLE_KINDS.filter((it) => it !== 'shop')) {
    const placed = tables[kind].map((id) => ({ id, ...placeOfRecord(kind, id) }));
    tables[kind] = placed.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)).map(({ id }) => id);
    files[kind] = placed[0]?.file;
  }
  return {
    ...summary,
    tables,
    files,
    lookUps: lookUpsOf(contents, dialect).filter(({ kind, vnum }) => !world.has(kind, vnum)),
    helps: contents.help.map(({ keywords }) => keywords.toLowerCase()),
    texts: dialect.limits.textPool && pooledTexts(entitiesOf(contents)),
    exits: dialect.limits.crossedExits && destinationsOf(contents.room),
  };
}

/** Captures the questmaster's vnum, which is the second number after a quest's five texts. */
const QUESTMASTER = /^(?:[^]*?~[^\S\n]*\n){5}\s*-?\d+\s+(\d+)/;

function lookUpsOf(contents: Contents, dialect: Dialect): LookUp[] {
  const hasZoneCommands = dialect.resetModel === 'zone-commands';
  const lookUps: LookUp[] = [];
  for (const entity of entitiesOf(contents)) {
    forEachReference(entity, (reference) => {
      const { kind, vnum, role } = reference;
      const isRequired = stopsBootIfMissing(reference, dialect);
      if (!isRequired && role !== 'container') return;
      const effect = isRequired && !hasZoneCommands ? 'stops' : 'misloads';
      lookUps.push({
        by: faultSubjectOf(entity),
        place: referenceLocation(reference),
        kind,
        vnum,
        effect,
      });
    });
  }
  for (const [number, text] of keptUnder(contents.area, 'quest.')) {
    const master = QUESTMASTER.exec(text)?.[1];
    const place = `quest ${number}`;
    if (master)
      lookUps.push({ by: AREA_SUBJECT, place, kind: 'mob', vnum: +master, effect: 'misloads' });
  }
  for (const { neededBy: by, kind, id } of dialect.hasZones
    ? []
    : loadDependenciesOf(contents, dialect.limits))
    lookUps.push({
      by: faultSubjectOf(by),
      place: 'it',
      kind,
      vnum: id,
      effect: 'stops',
      mustLoadEarlier: true,
    });
  return lookUps;
}

/** The faults that the rules of `check` find in single records. */
function recordFaults(contents: Contents, world: World, dialect: Dialect): LoadFault[] {
  const faults: LoadFault[] = [];
  const rules = [orphanedReset, ...RECORD_RULES];
  forEachFault(entitiesOf(contents), rules, { world, dialect }, ({ what }, entity, rule) =>
    faults.push({
      code: rule.code,
      effect: rule.severity === 'error' ? 'stops' : 'misloads',
      isLimit: rule.isLimit,
      area: contents.area.filename,
      subject: faultSubjectOf(entity),
      what,
    }),
  );
  return faults;
}

/** Faults in a file's encoding, and bytes at which the game would stop reading it. */
function byteFaults(
  { name: file, bytes }: WorldFile,
  areas: readonly ReadArea[],
  format: Format,
  { limits }: Dialect,
): LoadFault[] {
  if (makeReadableByGames(bytes, format) !== bytes) {
    const what =
      'It is in UTF-16, has a byte-order mark, or has line ends that are wrong or missing, and the game cannot read that.';
    return [{ code: 'unreadable', effect: 'stops', what, file }];
  }
  return limits.forbiddenBytes.flatMap((byte) => {
    const faults: LoadFault[] = [];
    for (
      let at = -1;
      (at = bytes.indexOf(byte, at + 1)) >= 0 && faults.length < REPLY_LIMITS.forbiddenBytes;
    ) {
      const line = bytes.toString('latin1', 0, at).split('\n').length;
      const letter = byte > 0x9f ? ` ("${String.fromCharCode(byte)}" in Latin-1)` : '';
      const subject = recordAt(areas, file, line);
      const what = `has the byte ${byte}${letter}, at which the game stops reading`;
      faults.push({
        code: 'forbidden-byte',
        effect: 'stops',
        isLimit: true,
        what: subject ? `its text ${what}. Write that another way` : `This line ${what}.`,
        subject,
        file,
        line,
      });
    }
    return faults;
  });
}

/** The record that contains a line of a file, if it is one with a vnum. */
function recordAt(
  areas: readonly ReadArea[],
  file: string,
  line: number,
): FaultSubject | undefined {
  const sections = areas.flatMap((area) => area.sections ?? []).filter((it) => it.file === file);
  const record = sections
    .flatMap(({ records }) => records)
    .find(({ first, last }) => first <= line && line <= last);
  return record && areas.some(({ places }) => places.has(record.key))
    ? refOfKey(record.key)
    : undefined;
}
