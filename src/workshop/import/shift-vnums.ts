import type { WorldContext } from '../../checks/rule.js';
import type { ReadArea } from '../../formats/format.js';
import { entityKeysOf, shiftVnums } from '../../formats/numbering.js';
import { freeFilename } from '../../world/area.js';
import { membersOf, type Contents } from '../../world/contents.js';
import { label } from '../../world/entity.js';
import { refuse } from '../../world/refusal.js';
import { yieldIfDue } from '../../world/time-slices.js';

/**
 * Returns the areas with every vnum moved by the offset, and with file names that the world does not use.
 * References among these areas move too, and references to anything else stay as they are.
 */
export async function withVnumsShifted(
  read: readonly ReadArea[],
  offset: number,
  context: WorldContext,
): Promise<ReadArea[]> {
  const moving = new Set<string>();
  for (const { contents } of read) {
    requireVnumsInRange(contents, offset, context);
    for (const key of entityKeysOf(contents)) moving.add(key);
    await yieldIfDue();
  }
  const taken = context.world.areas().map(({ filename }) => filename);
  const areas: ReadArea[] = [];
  for (const each of read) {
    const { contents, places, folder } = shiftVnums(each, offset, moving);
    const area = { ...contents.area, filename: freeFilename(contents.area.filename, taken) };
    taken.push(area.filename);
    areas.push({ contents: { ...contents, area }, sources: [], places, folder });
    await yieldIfDue();
  }
  return areas;
}

function requireVnumsInRange(contents: Contents, offset: number, { dialect }: WorldContext): void {
  const { area } = contents;
  const own = membersOf(contents).flatMap((it) => ('vnum' in it ? it.vnum : []));
  for (const vnum of (area.vnums ? [area.vnums.low, area.vnums.high] : []).concat(own)) {
    const to = vnum + offset;
    if (to >= 1 && to <= dialect.maxVnum) continue;
    const why =
      to < 1 ? 'which is no vnum' : `and ${dialect.name}'s vnums end at ${dialect.maxVnum}`;
    refuse(`An offset of ${offset} would turn ${vnum}, in ${label(area)}, into ${to}, ${why}.`);
  }
}
