// An area while it is being read. Rooms, mobs and objects are known by path or name until `buildArea`
// gives them vnums.
import { buildContents } from '../../world/contents.js';
import { expandExitName } from '../../world/directions.js';
import { keyOf, make, type Entity } from '../../world/entity.js';
import type { Mob } from '../../world/mob.js';
import type { Obj } from '../../world/object.js';
import type { Reset } from '../../world/reset.js';
import { exitSchema } from '../../world/room.js';
import type { Extra } from '../../world/schema-parts.js';
import { DEFAULT_BLOCK_SIZE } from '../../world/vnums.js';
import type { FilePlace, ReadArea } from '../format.js';
import { lastSegment } from '../io/tree.js';
import { isKnownFlag, readLocationLines, ROOM_KEPT_KEYS } from './location.js';
import type { ReadLog, SourceLines } from './source-lines.js';
import { exitLinkName, makeUniqueNamer } from './text.js';

interface DraftItem {
  /** The vnum that the manifest or the folder's name gives it, if any. */
  readonly preferredVnum?: number;
  readonly place: FilePlace;
}

export interface DraftEntity<T extends Mob | Obj> extends DraftItem {
  readonly fields: Partial<Omit<T, 'kind'>>;
}

export class DraftRoom implements DraftItem {
  readonly locationLines: SourceLines[] = [];
  readonly exits = new Map<string, { to?: DraftRoom; description?: string; flags?: string[] }>();
  readonly extras: Extra[] = [];
  readonly mobs: DraftEntity<Mob>[] = [];
  readonly objects: DraftEntity<Obj>[] = [];
  pattern?: string;
  readonly #uniqueExitName = makeUniqueNamer('-');

  constructor(
    readonly path: string,
    readonly place: FilePlace,
    readonly preferredVnum?: number,
  ) {}

  /** Adds an exit. If its name is taken, a number is appended. */
  addExit(name: string, to: DraftRoom, flags: string[] = []): void {
    const word = this.#uniqueExitName(expandExitName(exitLinkName(name)));
    this.exits.set(word, { ...this.exits.get(word), to, flags });
  }
}

interface AreaDraft {
  readonly name: string;
  readonly filename: string;
  readonly place: FilePlace;
  /** The size of its vnum range when it was exported. */
  readonly size?: number;
  readonly rooms: readonly DraftRoom[];
  readonly mobs: readonly DraftEntity<Mob>[];
  readonly objects: readonly DraftEntity<Obj>[];
}

/** Each item gets its preferred vnum if that is free, and the others get the lowest vnums left. */
function assignVnums<T extends DraftItem>(items: readonly T[]): (item: T) => number {
  const [vnums, taken] = [new Map<T, number>(), new Set<number>()];
  for (const it of items) {
    if (it.preferredVnum === undefined || taken.has(it.preferredVnum)) continue;
    vnums.set(it, it.preferredVnum);
    taken.add(it.preferredVnum);
  }
  let next = 1;
  for (const it of items.filter((each) => !vnums.has(each))) {
    while (taken.has(next)) next++;
    vnums.set(it, next++);
  }
  return (item) => vnums.get(item) ?? 0;
}

function countOccurrences<T>(items: readonly T[]): Map<T, number> {
  const counts = new Map<T, number>();
  for (const it of items) counts.set(it, (counts.get(it) ?? 0) + 1);
  return counts;
}

export function buildArea(draft: AreaDraft, log: ReadLog): Omit<ReadArea, 'sources'> {
  const [roomVnum, mobVnum, objectVnum] = [
    assignVnums(draft.rooms),
    assignVnums(draft.mobs),
    assignVnums(draft.objects),
  ];
  const places = new Map([[keyOf({ kind: 'area', id: 1 }), draft.place]]);
  const recordPlace = <T extends Entity & { vnum: number }>(entity: T, { place }: DraftItem) => {
    places.set(keyOf({ kind: entity.kind, id: entity.vnum }), place);
    return entity;
  };
  const countInArea = countOccurrences(draft.rooms.flatMap(({ mobs }) => mobs));

  const rooms = draft.rooms.map((room) => {
    const { name, kept: locationKept, ...location } = readLocationLines(room.locationLines, log);
    const kept = {
      ...locationKept,
      ...(room.pattern && { [ROOM_KEPT_KEYS.pattern]: room.pattern }),
    };
    const exits = [...room.exits].map(
      ([word, { to, ...exit }]) =>
        [word, exitSchema.parse({ ...exit, to: to && roomVnum(to) })] as const,
    );
    const countInRoom = countOccurrences(room.mobs);
    const resets = [
      ...room.mobs.map((it): Reset => ({
        type: 'mob',
        mob: mobVnum(it),
        worldLimit: countInArea.get(it) ?? 1,
        roomLimit: countInRoom.get(it) ?? 1,
      })),
      ...room.objects.map((it): Reset => ({ type: 'object', object: objectVnum(it) })),
    ];
    const fields = {
      ...location,
      ...(Object.keys(kept).length > 0 && { kept }),
      name: name ?? (lastSegment(room.path) || '/'),
      exits: Object.fromEntries(exits),
      extras: room.extras,
      resets,
    };
    return recordPlace(make('room', { ...fields, vnum: roomVnum(room), area: 1 }), room);
  });
  const members = [
    ...rooms,
    ...draft.mobs.map((it) =>
      recordPlace(make('mob', { ...it.fields, vnum: mobVnum(it), area: 1 }), it),
    ),
    ...draft.objects.map((it) =>
      recordPlace(make('object', { ...it.fields, vnum: objectVnum(it), area: 1 }), it),
    ),
  ];

  const highestVnum = members.reduce((max, { vnum }) => Math.max(max, vnum), 1);
  const high = draft.size
    ? Math.max(draft.size, highestVnum)
    : Math.ceil(highestVnum / DEFAULT_BLOCK_SIZE) * DEFAULT_BLOCK_SIZE;
  const gameWords = rooms.flatMap(({ flags }) =>
    flags.flatMap((it) => (isKnownFlag(it) ? [] : `room:${it}`)),
  );
  const { name, filename } = draft;
  // A tree has no hit points or dice, so checking them against a mob's level would only give noise.
  const rulesOff = ['off-level'];
  const area = make('area', {
    id: 1,
    name,
    filename,
    vnums: { low: 1, high },
    gameWords,
    rulesOff,
  });
  return { contents: buildContents(area, members), places };
}
