// Gives areas that have been read other vnums.
import { overlap, type Range } from '../world/area.js';
import { entitiesOf, gather, membersOf, type Contents } from '../world/contents.js';
import { keyOf, refOfKey, refTo } from '../world/entity.js';
import { mapReferences, type Redirect } from '../world/references.js';
import { targetKey } from '../world/restructure.js';
import type { ReadArea } from './format.js';
import { BLOCK } from '../world/vnums.js';

export const keysOf = (contents: Contents) => entitiesOf(contents).map((it) => keyOf(refTo(it)));

/** References to what is `moving` follow, and the rest stay. */
export function movedBy(
  read: ReadArea,
  offset: number,
  moving = new Set(keysOf(read.contents)),
): ReadArea {
  const { contents, places } = read;
  const { vnums } = contents.area;
  const follow: Redirect = (it) => it.vnum + (moving.has(targetKey(it)) ? offset : 0);
  const area = {
    ...mapReferences(contents.area, follow),
    vnums: vnums && { low: vnums.low + offset, high: vnums.high + offset },
  };
  const members = membersOf(contents).map((member) =>
    'vnum' in member ? { ...mapReferences(member, follow), vnum: member.vnum + offset } : member,
  );
  const movedPlaces = [...places].map(([key, place]) => {
    const { kind, id } = refOfKey(key);
    return [kind === 'area' ? key : keyOf({ kind, id: id + offset }), place] as const;
  });
  return { ...read, contents: gather(area, members), places: new Map(movedPlaces) };
}

export function startingAt(read: ReadArea, low: number | undefined): ReadArea {
  const offset = (low ?? NaN) - (read.contents.area.vnums?.low ?? NaN);
  return offset ? movedBy(read, offset) : read;
}

/**
 * Every story counts from 1, so each is moved past the ranges that it would overlap: those `taken`,
 * and those of the other areas. One that has a `home` goes there.
 */
export function storiesApart(
  areas: readonly ReadArea[],
  taken: readonly Range[] = [],
  homeOf?: (read: ReadArea) => Range | null | undefined,
): ReadArea[] {
  const fixed = areas.flatMap(({ format, contents }) =>
    format?.story ? [] : (contents.area.vnums ?? []),
  );
  const ranges = [...taken, ...fixed];
  return areas.map((read) => {
    const { vnums } = read.contents.area;
    if (!read.format?.story || !vnums) return read;
    const last = ranges.reduce((most, { high }) => Math.max(most, high), 0);
    const free = ranges.some((it) => overlap(it, vnums))
      ? Math.ceil(last / BLOCK) * BLOCK + 1
      : vnums.low;
    const moved = startingAt(read, homeOf?.(read)?.low ?? free);
    ranges.push(moved.contents.area.vnums ?? vnums);
    return moved;
  });
}
