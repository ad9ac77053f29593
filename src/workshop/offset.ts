import type { Setting } from '../checks/rule.js';
import type { ReadArea } from '../formats/format.js';
import { freeFilename } from '../world/area.js';
import { entitiesOf, gather, membersOf } from '../world/contents.js';
import { keyOf, label, refOfKey, refTo } from '../world/entity.js';
import { mapReferences, type Redirect } from '../world/references.js';
import { refuse } from '../world/refusal.js';
import { targetKey } from '../world/restructure.js';
import { inStrides, pace } from '../world/pace.js';

/**
 * The areas with every vnum moved, and with file names that the world does not have. What they say
 * of each other follows, and what they say of anything else stays.
 */
export async function shifted(
  read: readonly ReadArea[],
  offset: number,
  { world, dialect }: Setting,
): Promise<ReadArea[]> {
  const moving = new Set<string>();
  for (const { contents } of read)
    await inStrides(entitiesOf(contents), (some) =>
      some.forEach((it) => moving.add(keyOf(refTo(it)))),
    );
  const follow: Redirect = (reference) =>
    reference.vnum + (moving.has(targetKey(reference)) ? offset : 0);
  const taken = world.areas().map(({ filename }) => filename);
  const areas: ReadArea[] = [];
  for (const { contents, places, folder } of read) {
    const { vnums } = contents.area;
    const moved = (vnum: number) => {
      const to = vnum + offset;
      if (to >= 1 && to <= dialect.maxVnum) return to;
      const why =
        to < 1 ? 'which is no vnum' : `and ${dialect.name}'s vnums end at ${dialect.maxVnum}`;
      return refuse(
        `An offset of ${offset} would turn ${vnum}, in ${label(contents.area)}, into ${to}, ${why}.`,
      );
    };
    const filename = freeFilename(contents.area.filename, taken);
    taken.push(filename);
    const area = {
      ...mapReferences(contents.area, follow),
      filename,
      vnums: vnums && { low: moved(vnums.low), high: moved(vnums.high) },
    };
    const members = membersOf(contents).map((member) =>
      'vnum' in member ? { ...mapReferences(member, follow), vnum: moved(member.vnum) } : member,
    );
    const movedPlaces = [...places].map(([key, place]) => {
      const { kind, id } = refOfKey(key);
      return [kind === 'area' ? key : keyOf({ kind, id: id + offset }), place] as const;
    });
    areas.push({
      contents: gather(area, members),
      sources: [],
      places: new Map(movedPlaces),
      folder,
    });
    await pace();
  }
  return areas;
}
