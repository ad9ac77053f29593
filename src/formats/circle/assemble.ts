// Groups the records that were read from a world's files into areas.
import { freeFilename, zoneOf, type ElsewhereEntry, type VnumRange } from '../../world/area.js';
import { buildContents, indexByVnum } from '../../world/contents.js';
import { keyOf, make, refTo, type VnumEntity } from '../../world/entity.js';
import { kindAndVnumOf, type Finding } from '../../world/finding.js';
import { duplicateVnumFinding, type FilePlace, type ReadArea } from '../format.js';
import { PROVISIONAL_AREA_ID } from '../provisional-area.js';
import { keptField, type Codec } from './codec.js';
import { FILE_KINDS, fileOf, stemOf, stockKinds } from './files.js';
import type { CircleRecord, ParsedFile, ParsedZone } from './reader.js';
import { distributeCommands } from './sequence.js';

/** The records and files that make up one area. */
interface RecordGroup {
  readonly stem: string;
  readonly records: CircleRecord[];
  /** The files that hold this area alone, and so can be written back as they are. */
  readonly files: ParsedFile[];
  /** The area's lowest vnum, if that follows from the top of the previous zone. */
  readonly low?: number;
}

const isZone = (record: CircleRecord) => record.type === 'zone';

/** Files that share a name make one area, unless some file holds several zones. */
export function assembleZones(
  files: readonly ParsedFile[],
  words: Codec,
  isDiku: boolean,
  findings: Finding[],
): ReadArea[] {
  const groups = new Map<string, RecordGroup>();
  for (const read of files) {
    const stem = stemOf(read.file.name);
    const group = groups.get(stem.toLowerCase()) ?? { stem, records: [], files: [] };
    groups.set(stem.toLowerCase(), group);
    for (const record of read.records) group.records.push(record);
    if (!isDiku) group.files.push(read);
  }
  const all = [...groups.values()];
  const hasMultiZoneFile = all.some(({ records }) => records.filter(isZone).length > 1);
  return (hasMultiZoneFile ? groupByZone(all.flatMap(({ records }) => records)) : all).map(
    (group) => buildArea(group, words, findings),
  );
}

/** Assigns each record to the first zone whose top is at least its vnum. A shop goes with its keeper. */
function groupByZone(records: readonly CircleRecord[]): RecordGroup[] {
  const zones = records.filter(isZone);
  const names: string[] = [];
  const groups = zones.map((record, at) => {
    names.push(freeFilename(`${record.number}.zon`, names));
    const low = (zones[at - 1]?.zone.header.high ?? -1) + 1;
    return {
      stem: stemOf(names.at(-1) ?? ''),
      records: [record] as CircleRecord[],
      files: [],
      low,
      high: record.zone.header.high,
    };
  });
  for (const record of records.filter((it) => it.type !== 'zone')) {
    const vnum = record.type === 'shop' ? record.shop.mob : record.number;
    (groups.find(({ high }) => vnum <= high) ?? groups.at(-1))?.records.push(record);
  }
  return groups;
}

function buildArea(group: RecordGroup, words: Codec, findings: Finding[]): ReadArea {
  const { stem, records, files } = group;
  const zoneRecord = records.find(isZone);
  const header = zoneRecord?.zone.header;
  const places = new Map<string, FilePlace>();
  const where = zoneRecord ?? records[0] ?? { file: files[0]?.file.name ?? stem, line: 1 };
  places.set(keyOf({ kind: 'area', id: PROVISIONAL_AREA_ID }), {
    file: where.file,
    line: where.line,
  });
  const members = collectMembers(records, places, findings);

  const vnums = rangeOf(zoneRecord?.zone, members, group.low);
  const zone = header && header.number !== zoneOf({ zone: null, vnums }) ? header.number : null;
  const rooms = indexByVnum(members, 'room');
  const kinds = FILE_KINDS.filter((kind) => files.some((it) => it.kind === kind)).join(' ');
  const quests = records
    .filter((it) => it.type === 'quest')
    .map((it) => [`quest.${it.number}`, it.text] as const);
  const area = make('area', {
    id: PROVISIONAL_AREA_ID,
    name: stem,
    filename: `${stem}.zon`,
    security: 9,
    vnums,
    zone,
    ...header?.fields,
    elsewhere: [
      ...distributeCommands(zoneRecord?.zone.commands ?? [], rooms),
      ...attachShops(records, members),
    ],
    ...keptField({
      ...header?.kept,
      ...(files.length === 0 && { header: '' }),
      ...Object.fromEntries(quests),
      files: vnums && kinds === stockKinds(words.isTbamud).join(' ') ? '' : kinds,
    }),
  });
  return {
    contents: buildContents(area, members),
    sources: files.map(({ file, kind }) => ({ name: fileOf(area, kind), bytes: file.bytes })),
    places,
    sections: files.flatMap(({ kind, layout }) =>
      layout
        ? { file: fileOf(area, kind), name: kind, first: 1, last: layout.closingLine, ...layout }
        : [],
    ),
  };
}

function collectMembers(
  records: readonly CircleRecord[],
  places: Map<string, FilePlace>,
  findings: Finding[],
): VnumEntity[] {
  const members: VnumEntity[] = [];
  for (const record of records) {
    if (record.type !== 'entity') continue;
    const key = keyOf(refTo(record.entity));
    const place = { file: record.file, line: record.line };
    const earlier = places.get(key);
    if (earlier)
      findings.push({
        ...duplicateVnumFinding(key, earlier),
        ...kindAndVnumOf(record.entity),
        ...place,
      });
    else members.push(record.entity);
    places.set(key, earlier ?? place);
  }
  return members;
}

/**
 * A zone whose header has no bottom vnum begins at 100 times its number, or at its first room if that
 * is lower. It never begins below `minLow`.
 */
function rangeOf(
  zone: ParsedZone | undefined,
  members: readonly VnumEntity[],
  minLow: number | undefined,
): VnumRange | null {
  const lowest = (start: number, of: readonly VnumEntity[]) =>
    of.reduce((low, { vnum }) => Math.min(low, vnum), start);
  if (!zone) {
    const high = members.reduce((max, { vnum }) => Math.max(max, vnum), -1);
    return high < 0 ? null : { low: lowest(high, members), high };
  }
  const { number, low, high } = zone.header;
  const hundred = number * 100 <= high ? number * 100 : high - (high % 100);
  const guessed = Math.max(
    lowest(
      hundred,
      members.filter(({ kind }) => kind === 'room'),
    ),
    minLow ?? 0,
  );
  return { low: low ?? Math.min(guessed, high), high };
}

/** Sets each keeper's shop. Returns second shops, and those whose keeper is in another zone. */
function attachShops(
  records: readonly CircleRecord[],
  members: readonly VnumEntity[],
): ElsewhereEntry[] {
  const shops = records.filter((it) => it.type === 'shop').map(({ shop }) => shop);
  const mobs = indexByVnum(members, 'mob');
  return shops
    .sort((a, b) => a.shop.number - b.shop.number)
    .flatMap(({ mob, shop }) => {
      const keeper = mobs.get(mob);
      if (!keeper || keeper.shop) return { type: 'shop', mob, shop } as const;
      keeper.shop = shop;
      return [];
    });
}
