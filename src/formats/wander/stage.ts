// What an area's rooms, mobs and objects become in a story.
import { withoutColour } from '../../dialects/colour.js';
import { wander } from '../../dialects/wander.js';
import { MOST } from '../../programs/wander/vocabulary.js';
import type { Contents } from '../../world/contents.js';
import type { Mob } from '../../world/mob.js';
import type { Obj } from '../../world/object.js';
import type { Room } from '../../world/room.js';
import { sevenBit } from './texts.js';

export interface Stage {
  /** Undefined for a room of another area. */
  locationOf(vnum: number | null): number | undefined;
  /** What can be carried, with the location where it starts, or 0. */
  readonly portables: ReadonlyMap<Obj, number>;
  /** The mobs and the fixed objects in a room, which can only be looked at. */
  figuresIn(room: Room): (Mob | Obj)[];
}

/** The words of a list of keywords that a player can type. */
export function keywordsOf(keywords: string): string[] {
  return [
    ...new Set(
      sevenBit(withoutColour(keywords, wander))
        .toLowerCase()
        .match(/[a-z\d][a-z\d'-]{0,29}/g) ?? [],
    ),
  ].map((it) => it.replace(/'$/, ''));
}

/** Its keywords, beginning with those that a player reads in its name, the last of those first. */
export function namesOf({ keywords, short }: Mob | Obj): string[] {
  const all = keywordsOf(keywords);
  return [
    ...new Set([
      ...keywordsOf(short)
        .reverse()
        .filter((it) => all.includes(it)),
      ...all,
    ]),
  ];
}

/** The area's lowest vnum is location 1. If that leaves too high a number, the rooms are counted instead. */
function locationsOf({ area, room: rooms }: Contents): Map<number, number> {
  const before = (area.vnums?.low ?? 1) - 1;
  const fits = rooms.every(({ vnum }) => vnum > before && vnum - before <= MOST.location);
  return new Map(rooms.map(({ vnum }, at) => [vnum, fits ? vnum - before : at + 1]));
}

export function stageOf(contents: Contents): Stage {
  const locations = locationsOf(contents);
  const objects = new Map(contents.object.map((it) => [it.vnum, it]));
  const mobs = new Map(contents.mob.map((it) => [it.vnum, it]));
  const locks = contents.room.flatMap(({ exits }) =>
    Object.values(exits).filter(({ flags }) => flags.includes('locked')),
  );
  const keys = new Set(locks.flatMap(({ key }) => objects.get(key) ?? []));
  const portables = new Map<Obj, number>();
  for (const { vnum, resets } of contents.room) {
    for (const reset of resets) {
      const object = 'object' in reset && objects.get(reset.object);
      // Nothing can be fought or opened, so a key lies where its holder is.
      const isLoose =
        object && (keys.has(object) || (reset.type === 'object' && object.wear.includes('take')));
      if (isLoose && !portables.has(object)) portables.set(object, locations.get(vnum) ?? 0);
    }
  }
  for (const key of keys) if (!portables.has(key)) portables.set(key, 0);
  return {
    locationOf: (vnum) => (vnum === null ? undefined : locations.get(vnum)),
    portables,
    figuresIn({ resets }) {
      const figures = resets.flatMap((reset): Mob | Obj | [] => {
        if (reset.type === 'mob') return mobs.get(reset.mob) ?? [];
        const object = reset.type === 'object' && objects.get(reset.object);
        return object && !portables.has(object) ? object : [];
      });
      return [...new Set(figures)];
    },
  };
}

/** What looking at it shows. */
export function appearanceOf(thing: Mob | Obj): string {
  const extras = thing.kind === 'object' ? thing.extras.map(({ text }) => text.trimEnd()) : [];
  return [thing.description.trimEnd(), ...extras].filter(Boolean).join('\n\n');
}
