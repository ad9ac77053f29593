import type { EditorContext } from '../../src/session/editor.js';
import { areaFor, withDialectDefaults } from '../../src/workshop/new-entities.js';
import { formatRange, type RangedArea } from '../../src/world/area.js';
import { EDITOR_OF, label, make, type EntityOf, type VnumKind } from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import { nextFreeVnum } from '../../src/world/vnums.js';
import { capitalise } from '../../src/world/wording.js';
import type { Args } from './args.js';
import { currentArea } from './current.js';

/** Chooses a new entity's vnum and area: the vnum that was asked for, or else the current area's next free one. */
export function allocate(
  context: EditorContext,
  kind: VnumKind,
  wanted: number | undefined,
): { vnum: number; area: number } {
  const { world } = context;
  if (wanted === undefined) return nextIn(context, kind, currentArea(context));
  const taken = world.get(kind, wanted);
  if (taken)
    refuse(
      `${capitalise(label(taken))} exists already. Type "${EDITOR_OF[kind]} ${wanted}" to edit it.`,
    );
  const area =
    world.areaCovering(wanted) ??
    refuse(`Vnum ${wanted} is in no area. Type "alist vnums" to see their ranges.`);
  return { vnum: wanted, area: areaFor(context, kind, wanted, area).id };
}

function nextIn(context: EditorContext, kind: VnumKind, area: RangedArea) {
  const vnum = nextFreeVnum(context.world, kind, area);
  if (vnum !== undefined) return { vnum, area: areaFor(context, kind, vnum, area).id };
  return refuse(
    `Every ${kind} vnum of ${label(area)}, ${formatRange(area.vnums)}, is in use. ` +
      `To widen it, type "aedit ${area.id}", then "uvnum <vnum>".`,
  );
}

/** `create [<vnum>]`, for a kind that has vnums. */
export function creationByVnum<K extends VnumKind>(kind: K) {
  return {
    syntax: '[<vnum>]',
    make(context: EditorContext, args: Args): [EntityOf<K>] {
      const place = allocate(
        context,
        kind,
        args.done ? undefined : args.vnum('vnum', context.dialect.minVnum),
      );
      return [withDialectDefaults(context.dialect, make<VnumKind>(kind, place) as EntityOf<K>)];
    },
  };
}
