import { OWN_CODES, paint, withoutColour } from '../../src/dialects/colour.js';
import type { EditorContext } from '../../src/session/editor.js';
import { openRef } from '../../src/session/state/editor-stack.js';
import { optionalCurrentRoom } from '../../src/session/state/location.js';
import { directionNamed, exitsOf } from '../../src/world/directions.js';
import { EDITOR_OF } from '../../src/world/entity.js';
import { entryOf } from '../../src/world/schema-parts.js';

const PLACE = '[{R%z {r%R{x]';
const EDITOR = '[{G%o {g%O{x]';

/** Always has both pairs of brackets. */
export const IMM_PROMPT = `${PLACE}${EDITOR}> `;

export const PROMPT_CODES =
  '%z is the area, %r the room, %R its vnum, %e its exits, %o the editor, %O what it has open, and %c a line break';

/** By default `[Midgaard 3001][medit 3000]> `: where the builder is, and what is open. */
export function promptFor(context: EditorContext): string {
  const [room, open] = [optionalCurrentRoom(context), openRef(context.builderState)];
  const values: Record<string, () => string | number | undefined> = {
    z: () => room && context.world.areaOf(room).name,
    r: () => room?.name,
    R: () => room?.vnum,
    e: () =>
      room &&
      exitsOf(room)
        .map(([name]) => directionNamed(name)?.short ?? name)
        .join(' '),
    o: () => open && EDITOR_OF[open.kind],
    O: () => open?.id,
  };
  const format =
    context.builderState.prompt || `${room ? PLACE : '[nowhere]'}${open ? EDITOR : ''}> `;
  const filled = format.replace(/%(.)/g, (whole, code: string) => {
    const value = entryOf(values, code);
    if (!value) return { c: '\n', '%': '%' }[code] ?? whole;
    return withoutColour(String(value() ?? ''), context.dialect)
      .replace(/\s+/g, ' ')
      .replaceAll('{', '{{');
  });
  return paint(filled, OWN_CODES);
}
