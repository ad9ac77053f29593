// Shifts the vnums of areas that have been read but not yet imported.
import { overlap, type Range } from '../world/area.js';
import { entitiesOf, gather, membersOf, type Contents } from '../world/contents.js';
import { keyOf, refOfKey, refTo } from '../world/entity.js';
import { mapReferences, type Redirect } from '../world/references.js';
import { targetKey } from '../world/restructure.js';
import type { ReadArea } from './format.js';
import { BLOCK } from '../world/vnums.js';

export const keysOf = (contents: Contents) => entitiesOf(contents).map((it) => keyOf(refTo(it)));

/**
 * Adds `offset` to every vnum of the area. A reference is shifted too if the key of its target is in
 * `shiftedKeys`, and otherwise stays as it is.
 */
export function movedBy(
  readArea: ReadArea,
  offset: number,
  shiftedKeys = new Set(keysOf(readArea.contents)),
): ReadArea {
  const { contents, places } = readArea;
  const { vnums } = contents.area;
  const shiftReference: Redirect = (it) => it.vnum + (shiftedKeys.has(targetKey(it)) ? offset : 0);
  const area = {
    ...mapReferences(contents.area, shiftReference),
    vnums: vnums && { low: vnums.low + offset, high: vnums.high + offset },
  };
  const members = membersOf(contents).map((member) =>
    'vnum' in member
      ? { ...mapReferences(member, shiftReference), vnum: member.vnum + offset }
      : member,
  );
  const shiftedPlaces = [...places].map(([key, place]) => {
    const { kind, id } = refOfKey(key);
    return [kind === 'area' ? key : keyOf({ kind, id: id + offset }), place] as const;
  });
  return { ...readArea, contents: gather(area, members), places: new Map(shiftedPlaces) };
}

/** Shifts the area so that its range begins at `low`. Does nothing if either is missing. */
export function startingAt(readArea: ReadArea, low: number | undefined): ReadArea {
  const offset = (low ?? NaN) - (readArea.contents.area.vnums?.low ?? NaN);
  return offset ? movedBy(readArea, offset) : readArea;
}

/**
 * Every story is read with vnums from 1. This shifts each one that would overlap a `taken` range, or
 * the range of another of these areas, to the block after all of them. A story for which
 * `existingRangeOf` returns a range goes to that range instead.
 */
export function storiesApart(
  areas: readonly ReadArea[],
  taken: readonly Range[] = [],
  existingRangeOf?: (readArea: ReadArea) => Range | null | undefined,
): ReadArea[] {
  const fixedRanges = areas.flatMap(({ format, contents }) =>
    format?.story ? [] : (contents.area.vnums ?? []),
  );
  const ranges = [...taken, ...fixedRanges];
  return areas.map((readArea) => {
    const { vnums } = readArea.contents.area;
    if (!readArea.format?.story || !vnums) return readArea;
    const highest = ranges.reduce((max, { high }) => Math.max(max, high), 0);
    const freeLow = ranges.some((it) => overlap(it, vnums))
      ? Math.ceil(highest / BLOCK) * BLOCK + 1
      : vnums.low;
    const shifted = startingAt(readArea, existingRangeOf?.(readArea)?.low ?? freeLow);
    ranges.push(shifted.contents.area.vnums ?? vnums);
    return shifted;
  });
}
