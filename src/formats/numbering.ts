// Shifts the vnums of areas that have been read but not yet imported.
import { rangesOverlap, type VnumRange } from '../world/area.js';
import { buildContents, entitiesOf, membersOf, type Contents } from '../world/contents.js';
import { targetKey } from '../world/delete-and-renumber.js';
import { keyOf, refOfKey, refTo } from '../world/entity.js';
import { mapReferences, type ReferenceMapper } from '../world/references.js';
import { DEFAULT_BLOCK_SIZE } from '../world/vnums.js';
import type { ReadArea } from './format.js';

export const entityKeysOf = (contents: Contents) =>
  entitiesOf(contents).map((it) => keyOf(refTo(it)));

/**
 * Adds `offset` to every vnum of the area. A reference is shifted too if the key of its target is in
 * `shiftedKeys`, and otherwise stays as it is.
 */
export function shiftVnums(
  readArea: ReadArea,
  offset: number,
  shiftedKeys = new Set(entityKeysOf(readArea.contents)),
): ReadArea {
  const { contents, places } = readArea;
  const { vnums } = contents.area;
  const shiftReference: ReferenceMapper = (it) =>
    it.vnum + (shiftedKeys.has(targetKey(it)) ? offset : 0);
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
  return { ...readArea, contents: buildContents(area, members), places: new Map(shiftedPlaces) };
}

/** Shifts the area so that its range begins at `low`. Does nothing if either is missing. */
export function shiftVnumsToStartAt(readArea: ReadArea, low: number | undefined): ReadArea {
  const offset = (low ?? NaN) - (readArea.contents.area.vnums?.low ?? NaN);
  return offset ? shiftVnums(readArea, offset) : readArea;
}

/**
 * Every story is read with vnums from 1. This shifts each one that would overlap a `taken` range, or
 * the range of another of these areas, to the block after all of them. A story for which
 * `existingRangeOf` returns a range goes to that range instead.
 */
export function shiftStoriesToFreeVnums(
  areas: readonly ReadArea[],
  taken: readonly VnumRange[] = [],
  existingRangeOf?: (readArea: ReadArea) => VnumRange | null | undefined,
): ReadArea[] {
  const fixedRanges = areas.flatMap(({ format, contents }) =>
    format?.areaAsStory ? [] : (contents.area.vnums ?? []),
  );
  const ranges = [...taken, ...fixedRanges];
  return areas.map((readArea) => {
    const { vnums } = readArea.contents.area;
    if (!readArea.format?.areaAsStory || !vnums) return readArea;
    const highest = ranges.reduce((max, { high }) => Math.max(max, high), 0);
    const freeLow = ranges.some((it) => rangesOverlap(it, vnums))
      ? Math.ceil(highest / DEFAULT_BLOCK_SIZE) * DEFAULT_BLOCK_SIZE + 1
      : vnums.low;
    const shifted = shiftVnumsToStartAt(readArea, existingRangeOf?.(readArea)?.low ?? freeLow);
    ranges.push(shifted.contents.area.vnums ?? vnums);
    return shifted;
  });
}
