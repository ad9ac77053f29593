// Makes areas of the records in files.
import { freeFilename, zoneOf, type Elsewhere, type Range } from '../../world/area.js';
import { byVnum, gather } from '../../world/contents.js';
import { keyOf, make, refTo, type VnumEntity } from '../../world/entity.js';
import { about, type Finding } from '../../world/finding.js';
import { definedTwice, type Place, type ReadArea } from '../format.js';
import { AREA, keeping, type Codec } from './codec.js';
import { FILE_KINDS, fileOf, stemOf, stockKinds } from './files.js';
import type { Piece, ReadFile, Zone } from './reader.js';
import { distribute } from './sequence.js';

/** What makes one area. */
interface Share {
  readonly stem: string;
  readonly pieces: Piece[];
  /** The files that it has to itself, and that can be written back as they are. */
  readonly files: ReadFile[];
  /** Where its range begins, if that follows from the zone before it. */
  readonly low?: number;
}

const isZone = (piece: Piece) => piece.type === 'zone';

/** Files that share a name are one area, unless they hold several zones. */
export function assemble(
  files: readonly ReadFile[],
  words: Codec,
  isDiku: boolean,
  findings: Finding[],
): ReadArea[] {
  const shares = new Map<string, Share>();
  for (const read of files) {
    const stem = stemOf(read.file.name);
    const share = shares.get(stem.toLowerCase()) ?? { stem, pieces: [], files: [] };
    shares.set(stem.toLowerCase(), share);
    for (const piece of read.pieces) share.pieces.push(piece);
    if (!isDiku) share.files.push(read);
  }
  const all = [...shares.values()];
  const isJoint = all.some(({ pieces }) => pieces.filter(isZone).length > 1);
  return (isJoint ? byZone(all.flatMap(({ pieces }) => pieces)) : all).map((share) =>
    areaOf(share, words, findings),
  );
}

/** Gives each record to the first zone that reaches its vnum. A shop goes with its keeper. */
function byZone(pieces: readonly Piece[]): Share[] {
  const zones = pieces.filter(isZone);
  const names: string[] = [];
  const shares = zones.map((piece, at) => {
    names.push(freeFilename(`${piece.number}.zon`, names));
    const low = (zones[at - 1]?.zone.header.high ?? -1) + 1;
    return {
      stem: stemOf(names.at(-1) ?? ''),
      pieces: [piece] as Piece[],
      files: [],
      low,
      high: piece.zone.header.high,
    };
  });
  for (const piece of pieces.filter((it) => it.type !== 'zone')) {
    const vnum = piece.type === 'shop' ? piece.shop.mob : piece.number;
    (shares.find(({ high }) => vnum <= high) ?? shares.at(-1))?.pieces.push(piece);
  }
  return shares;
}

function areaOf(share: Share, words: Codec, findings: Finding[]): ReadArea {
  const { stem, pieces, files } = share;
  const start = pieces.find(isZone);
  const header = start?.zone.header;
  const places = new Map<string, Place>();
  const where = start ?? pieces[0] ?? { file: files[0]?.file.name ?? stem, line: 1 };
  places.set(keyOf({ kind: 'area', id: AREA }), { file: where.file, line: where.line });
  const members = membersOf(pieces, places, findings);

  const vnums = rangeOf(start?.zone, members, share.low);
  const zone = header && header.number !== zoneOf({ zone: null, vnums }) ? header.number : null;
  const rooms = byVnum(members, 'room');
  const kinds = FILE_KINDS.filter((kind) => files.some((it) => it.kind === kind)).join(' ');
  const quests = pieces
    .filter((it) => it.type === 'quest')
    .map((it) => [`quest.${it.number}`, it.text] as const);
  const area = make('area', {
    id: AREA,
    name: stem,
    filename: `${stem}.zon`,
    security: 9,
    vnums,
    zone,
    ...header?.fields,
    elsewhere: [...distribute(start?.zone.commands ?? [], rooms), ...attachShops(pieces, members)],
    ...keeping({
      ...header?.kept,
      ...(files.length === 0 && { header: '' }),
      ...Object.fromEntries(quests),
      files: vnums && kinds === stockKinds(words.wide).join(' ') ? '' : kinds,
    }),
  });
  return {
    contents: gather(area, members),
    sources: files.map(({ file, kind }) => ({ name: fileOf(area, kind), bytes: file.bytes })),
    places,
    sections: files.flatMap(({ kind, layout }) =>
      layout
        ? { file: fileOf(area, kind), name: kind, first: 1, last: layout.closing, ...layout }
        : [],
    ),
  };
}

function membersOf(
  pieces: readonly Piece[],
  places: Map<string, Place>,
  findings: Finding[],
): VnumEntity[] {
  const members: VnumEntity[] = [];
  for (const piece of pieces) {
    if (piece.type !== 'entity') continue;
    const key = keyOf(refTo(piece.entity));
    const place = { file: piece.file, line: piece.line };
    const earlier = places.get(key);
    if (earlier) findings.push({ ...definedTwice(key, earlier), ...about(piece.entity), ...place });
    else members.push(piece.entity);
    places.set(key, earlier ?? place);
  }
  return members;
}

/** A zone that gives no bottom begins at its number's hundred, or at its first room if that is lower. */
function rangeOf(
  zone: Zone | undefined,
  members: readonly VnumEntity[],
  after: number | undefined,
): Range | null {
  const lowest = (start: number, of: readonly VnumEntity[]) =>
    of.reduce((low, { vnum }) => Math.min(low, vnum), start);
  if (!zone) {
    const high = members.reduce((most, { vnum }) => Math.max(most, vnum), -1);
    return high < 0 ? null : { low: lowest(high, members), high };
  }
  const { number, low, high } = zone.header;
  const hundred = number * 100 <= high ? number * 100 : high - (high % 100);
  const guessed = Math.max(
    lowest(
      hundred,
      members.filter(({ kind }) => kind === 'room'),
    ),
    after ?? 0,
  );
  return { low: low ?? Math.min(guessed, high), high };
}

/** Gives each newly read mob its shop, and returns the shops that are left. */
function attachShops(pieces: readonly Piece[], members: readonly VnumEntity[]): Elsewhere[] {
  const shops = pieces.filter((it) => it.type === 'shop').map(({ shop }) => shop);
  const mobs = byVnum(members, 'mob');
  return shops
    .sort((a, b) => a.shop.number - b.shop.number)
    .flatMap(({ mob, shop }) => {
      const keeper = mobs.get(mob);
      if (!keeper || keeper.shop) return { type: 'shop', mob, shop } as const;
      keeper.shop = shop;
      return [];
    });
}
