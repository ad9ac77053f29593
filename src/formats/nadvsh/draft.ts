// An area while it is being read: its things have names, and get their vnums at the end.
import { gather } from '../../world/contents.js';
import { exitName } from '../../world/directions.js';
import { keyOf, make, type Entity } from '../../world/entity.js';
import type { Mob } from '../../world/mob.js';
import type { Obj } from '../../world/object.js';
import type { Extra } from '../../world/parts.js';
import type { Reset } from '../../world/reset.js';
import { exitSchema } from '../../world/room.js';
import type { Place, ReadArea } from '../format.js';
import { lastOf } from '../io/tree.js';
import { isKnownFlag, KEPT, readLocation } from './location.js';
import type { Notes, Passage } from './passage.js';
import { exitWord, nameGiver } from './text.js';
import { BLOCK } from '../../world/vnums.js';

interface Numbered {
  /** What the tree says that its number is. */
  readonly wanted?: number;
  readonly place: Place;
}

export interface DraftThing<T extends Mob | Obj> extends Numbered {
  readonly fields: Partial<Omit<T, 'kind'>>;
}

export class DraftRoom implements Numbered {
  readonly passages: Passage[] = [];
  readonly exits = new Map<string, { to?: DraftRoom; description?: string; flags?: string[] }>();
  readonly extras: Extra[] = [];
  readonly mobs: DraftThing<Mob>[] = [];
  readonly objects: DraftThing<Obj>[] = [];
  pattern?: string;
  readonly #wordFor = nameGiver('-');

  constructor(
    readonly path: string,
    readonly place: Place,
    readonly wanted?: number,
  ) {}

  lead(name: string, to: DraftRoom, flags: string[] = []): void {
    const word = this.#wordFor(exitName(exitWord(name)));
    this.exits.set(word, { ...this.exits.get(word), to, flags });
  }
}

export interface Draft {
  readonly name: string;
  readonly filename: string;
  readonly place: Place;
  /** How many vnums it had when it was exported. */
  readonly size?: number;
  readonly rooms: readonly DraftRoom[];
  readonly mobs: readonly DraftThing<Mob>[];
  readonly objects: readonly DraftThing<Obj>[];
}

/** Each gets the number that it wants, if that is free, and the rest get the lowest left. */
function numbersFor<T extends Numbered>(things: readonly T[]): (thing: T) => number {
  const [numbers, taken] = [new Map<T, number>(), new Set<number>()];
  for (const it of things) {
    if (it.wanted === undefined || taken.has(it.wanted)) continue;
    numbers.set(it, it.wanted);
    taken.add(it.wanted);
  }
  let next = 1;
  for (const it of things.filter((each) => !numbers.has(each))) {
    while (taken.has(next)) next++;
    numbers.set(it, next++);
  }
  return (thing) => numbers.get(thing) ?? 0;
}

function tally<T>(items: readonly T[]): Map<T, number> {
  const counts = new Map<T, number>();
  for (const it of items) counts.set(it, (counts.get(it) ?? 0) + 1);
  return counts;
}

export function finished(draft: Draft, notes: Notes): Omit<ReadArea, 'sources'> {
  const [roomNumber, mobNumber, objectNumber] = [
    numbersFor(draft.rooms),
    numbersFor(draft.mobs),
    numbersFor(draft.objects),
  ];
  const places = new Map([[keyOf({ kind: 'area', id: 1 }), draft.place]]);
  const placed = <T extends Entity & { vnum: number }>(entity: T, { place }: Numbered) => {
    places.set(keyOf({ kind: entity.kind, id: entity.vnum }), place);
    return entity;
  };
  const inWorld = tally(draft.rooms.flatMap(({ mobs }) => mobs));

  const rooms = draft.rooms.map((room) => {
    const { name, kept: own, ...location } = readLocation(room.passages, notes);
    const kept = { ...own, ...(room.pattern && { [KEPT.pattern]: room.pattern }) };
    const exits = [...room.exits].map(
      ([word, { to, ...exit }]) =>
        [word, exitSchema.parse({ ...exit, to: to && roomNumber(to) })] as const,
    );
    const inRoom = tally(room.mobs);
    const resets = [
      ...room.mobs.map((it): Reset => ({
        type: 'mob',
        mob: mobNumber(it),
        worldLimit: inWorld.get(it) ?? 1,
        roomLimit: inRoom.get(it) ?? 1,
      })),
      ...room.objects.map((it): Reset => ({ type: 'object', object: objectNumber(it) })),
    ];
    const fields = {
      ...location,
      ...(Object.keys(kept).length > 0 && { kept }),
      name: name ?? (lastOf(room.path) || '/'),
      exits: Object.fromEntries(exits),
      extras: room.extras,
      resets,
    };
    return placed(make('room', { ...fields, vnum: roomNumber(room), area: 1 }), room);
  });
  const members = [
    ...rooms,
    ...draft.mobs.map((it) =>
      placed(make('mob', { ...it.fields, vnum: mobNumber(it), area: 1 }), it),
    ),
    ...draft.objects.map((it) =>
      placed(make('object', { ...it.fields, vnum: objectNumber(it), area: 1 }), it),
    ),
  ];

  const last = members.reduce((most, { vnum }) => Math.max(most, vnum), 1);
  const high = draft.size ? Math.max(draft.size, last) : Math.ceil(last / BLOCK) * BLOCK;
  const gameWords = rooms.flatMap(({ flags }) =>
    flags.flatMap((it) => (isKnownFlag(it) ? [] : `room:${it}`)),
  );
  const { name, filename } = draft;
  // A tree has no hit points or dice to be right for a level.
  const rulesOff = ['off-level'];
  const area = make('area', {
    id: 1,
    name,
    filename,
    vnums: { low: 1, high },
    gameWords,
    rulesOff,
  });
  return { contents: gather(area, members), places };
}
