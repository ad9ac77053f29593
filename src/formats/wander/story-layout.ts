// Decides what an area's rooms, mobs and objects become in a story: locations, portable objects and scenery.
import { withoutColour } from '../../dialects/colour.js';
import { wander } from '../../dialects/wander.js';
import { WANDER_MAX } from '../../programs/wander/vocabulary.js';
import type { Contents } from '../../world/contents.js';
import type { Mob } from '../../world/mob.js';
import type { Obj } from '../../world/object.js';
import type { Room } from '../../world/room.js';
import { toAscii } from './texts.js';

export interface StoryLayout {
  /** The location number of a room. Undefined for a room of another area. */
  locationOf(vnum: number | null): number | undefined;
  /** The objects that can be carried, each with the location where it starts, or 0 for nowhere. */
  readonly portables: ReadonlyMap<Obj, number>;
  /** The mobs and the fixed objects in a room, which can only be looked at. */
  sceneryIn(room: Room): (Mob | Obj)[];
}

/** The keywords in a form that a Wander player can type. */
export function typeableKeywords(keywords: string): string[] {
  return [
    ...new Set(
      toAscii(withoutColour(keywords, wander))
        .toLowerCase()
        .match(/[a-z\d][a-z\d'-]{0,29}/g) ?? [],
    ),
  ].map((it) => it.replace(/'$/, ''));
}

/**
 * A mob's or object's keywords, the best first. Those that appear in its short description come
 * first, starting with the last, which is usually the noun.
 */
export function rankedKeywordsOf({ keywords, short }: Mob | Obj): string[] {
  const all = typeableKeywords(keywords);
  return [
    ...new Set([
      ...typeableKeywords(short)
        .reverse()
        .filter((it) => all.includes(it)),
      ...all,
    ]),
  ];
}

/**
 * Maps vnums to locations. The area's lowest vnum is location 1. If a room would then be outside
 * Wander's range, the rooms are numbered consecutively instead.
 */
function locationsOf({ area, room: rooms }: Contents): Map<number, number> {
  const offset = (area.vnums?.low ?? 1) - 1;
  const fits = rooms.every(({ vnum }) => vnum > offset && vnum - offset <= WANDER_MAX.location);
  return new Map(rooms.map(({ vnum }, at) => [vnum, fits ? vnum - offset : at + 1]));
}

export function storyLayoutOf(contents: Contents): StoryLayout {
  const locations = locationsOf(contents);
  const objects = new Map(contents.object.map((it) => [it.vnum, it]));
  const mobs = new Map(contents.mob.map((it) => [it.vnum, it]));
  const lockedExits = contents.room.flatMap(({ exits }) =>
    Object.values(exits).filter(({ flags }) => flags.includes('locked')),
  );
  const keys = new Set(lockedExits.flatMap(({ key }) => objects.get(key) ?? []));
  const portables = new Map<Obj, number>();
  for (const { vnum, resets } of contents.room) {
    for (const reset of resets) {
      const object = 'object' in reset && objects.get(reset.object);
      // A story has no combat or containers, so a key lies in the room where its holder would be.
      const isPortable =
        object && (keys.has(object) || (reset.type === 'object' && object.wear.includes('take')));
      if (isPortable && !portables.has(object)) portables.set(object, locations.get(vnum) ?? 0);
    }
  }
  for (const key of keys) if (!portables.has(key)) portables.set(key, 0);
  return {
    locationOf: (vnum) => (vnum === null ? undefined : locations.get(vnum)),
    portables,
    sceneryIn({ resets }) {
      const scenery = resets.flatMap((reset): Mob | Obj | [] => {
        if (reset.type === 'mob') return mobs.get(reset.mob) ?? [];
        const object = reset.type === 'object' && objects.get(reset.object);
        return object && !portables.has(object) ? object : [];
      });
      return [...new Set(scenery)];
    },
  };
}

/** The text that a player sees on looking at a mob or object. */
export function lookTextOf(entity: Mob | Obj): string {
  const extras = entity.kind === 'object' ? entity.extras.map(({ text }) => text.trimEnd()) : [];
  return [entity.description.trimEnd(), ...extras].filter(Boolean).join('\n\n');
}
