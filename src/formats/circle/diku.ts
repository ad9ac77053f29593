import { complaintsAbout } from '../../dialects/circle/objects.js';
import type { Dialect } from '../../dialects/dialect.js';
import { keyOf, label, refTo } from '../../world/entity.js';
import { about, type Finding } from '../../world/finding.js';
import type { Obj } from '../../world/object.js';
import { flagSet } from '../../world/parts.js';
import { capitalise } from '../../world/wording.js';
import type { ReadArea } from '../format.js';

/** A bit that Diku has no name for may have a meaning in CircleMUD, so it gets a name that is not written. */
const ownBits = (flags: readonly string[]) =>
  flagSet(flags.map((flag) => flag.replace(/^bit\d+$/, 'diku_$&')));

/** Areas from Diku's files, as CircleMUD takes them. Each kind of change gets one warning. */
export function modernised(
  areas: readonly ReadArea[],
  dialect: Dialect,
  findings: Finding[],
): ReadArea[] {
  const told = new Set<string>();
  return areas.map((read) => {
    const mended = (object: Obj) =>
      complaintsAbout(object, dialect).reduce<Obj>((it, complaint) => {
        const message = `${capitalise(label(object))}, and any like it: ${complaint.change}, as CircleMUD needs.`;
        const place = read.places.get(keyOf(refTo(object)));
        if (!told.has(complaint.change))
          findings.push({
            severity: 'warning',
            code: 'altered',
            message,
            ...about(object),
            ...place,
          });
        told.add(complaint.change);
        return complaint.mended(it);
      }, object);
    const { room, mob, object } = read.contents;
    const contents = {
      ...read.contents,
      room: room.map((it) => ({ ...it, flags: ownBits(it.flags) })),
      mob: mob.map((it) => ({ ...it, act: ownBits(it.act), affects: ownBits(it.affects) })),
      object: object.map((it) =>
        mended({ ...it, extra: ownBits(it.extra), wear: ownBits(it.wear) }),
      ),
    };
    return { ...read, contents };
  });
}
