// Diku's files are read but never written, so what they hold is converted for CircleMUD as it is read.
import { objectLoadErrors } from '../../dialects/circle/objects.js';
import type { Dialect } from '../../dialects/dialect.js';
import { keyOf, label, refTo } from '../../world/entity.js';
import { kindAndVnumOf, type Finding } from '../../world/finding.js';
import type { Obj } from '../../world/object.js';
import { flagSet } from '../../world/schema-parts.js';
import { capitalise } from '../../world/wording.js';
import type { ReadArea } from '../format.js';

/**
 * A bit that has no name in Diku may have a meaning in CircleMUD, so it gets a name that no writer
 * knows.
 */
const withDikuBitNames = (flags: readonly string[]) =>
  flagSet(flags.map((flag) => flag.replace(/^bit\d+$/, 'diku_$&')));

/**
 * Changes areas that were read from Diku's files so that CircleMUD loads them. Each kind of change
 * gets one warning.
 */
export function convertFromDiku(
  areas: readonly ReadArea[],
  dialect: Dialect,
  findings: Finding[],
): ReadArea[] {
  const reported = new Set<string>();
  return areas.map((read) => {
    const withErrorsFixed = (object: Obj) =>
      objectLoadErrors(object, dialect).reduce<Obj>((it, error) => {
        const message = `${capitalise(label(object))}, and any like it: ${error.change}, as CircleMUD needs.`;
        const place = read.places.get(keyOf(refTo(object)));
        if (!reported.has(error.change))
          findings.push({
            severity: 'warning',
            code: 'altered',
            message,
            ...kindAndVnumOf(object),
            ...place,
          });
        reported.add(error.change);
        return error.applyFix(it);
      }, object);
    const { room, mob, object } = read.contents;
    const contents = {
      ...read.contents,
      room: room.map((it) => ({ ...it, flags: withDikuBitNames(it.flags) })),
      mob: mob.map((it) => ({
        ...it,
        act: withDikuBitNames(it.act),
        affects: withDikuBitNames(it.affects),
      })),
      object: object.map((it) =>
        withErrorsFixed({
          ...it,
          extra: withDikuBitNames(it.extra),
          wear: withDikuBitNames(it.wear),
        }),
      ),
    };
    return { ...read, contents };
  });
}
