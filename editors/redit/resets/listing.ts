import type { EditorContext } from '../../../src/session/editor.js';
import type { Area } from '../../../src/world/area.js';
import { label } from '../../../src/world/entity.js';
import { DOOR_STATES, holderOf, type Reset } from '../../../src/world/reset.js';
import type { Room } from '../../../src/world/room.js';
import { capitalise } from '../../../src/world/wording.js';
import { showVnum } from '../../toolkit/value-types.js';

export function describeReset(context: EditorContext, reset: Reset): string {
  const condition =
    reset.conditional === undefined
      ? ''
      : reset.conditional
        ? ', if the one before ran'
        : ', always';
  return describeAction(context, reset) + condition;
}

function describeAction(context: EditorContext, reset: Reset): string {
  if (reset.type === 'remove') return `remove obj ${showVnum(context, 'object', reset.target)}`;
  if (reset.type === 'door')
    return `set the ${reset.exit} door ${DOOR_STATES[reset.state]?.at(-1) ?? 'open'}`;
  if (reset.type === 'attach')
    return `attach script ${showVnum(context, 'mobprog', reset.program)} to the ${reset.owner}`;
  if (reset.type === 'variable') return `set the ${reset.owner}'s variable: ${reset.assignment}`;
  if (reset.type === 'other') return `the game's own command "${reset.line}"`;
  if (reset.type === 'random') return `shuffle the first ${reset.exits} exits`;
  if (reset.type === 'mob') {
    const here =
      context.dialect.resetModel === 'zone-commands' ? '' : ` and ${reset.roomLimit} here`;
    return `mob ${showVnum(context, 'mob', reset.mob)}, at most ${reset.worldLimit} in the world${here}`;
  }
  const object = `obj ${showVnum(context, 'object', reset.object)}`;
  const limit = reset.limit && reset.limit > 0 ? `, limit ${reset.limit}` : '';
  if (reset.type === 'object') return `${object} in the room${limit}`;
  if (reset.type === 'put')
    return `${object} inside ${reset.container}${limit}, count ${reset.count}`;
  return `${object} ${reset.type === 'give' ? 'in inventory' : `worn: ${reset.slot}`}${limit}`;
}

/** Lists the resets, each indented under the mob or container that it loads onto. Empty if there are none. */
export function listResets(
  context: EditorContext,
  room: Room,
  title: string,
  wanted: (reset: Reset) => boolean = () => true,
): string[] {
  const placed = context.world.resetsIn(room);
  const resets = placed.map(({ reset }) => reset);
  const depth = (at: number | undefined): number =>
    at === undefined ? 0 : 1 + depth(holderOf(resets, at));
  const lines = placed.flatMap(({ reset, owner }, at) => {
    const from = owner.kind === 'area' ? ` (from ${owner.filename})` : '';
    const number = `${String(at + 1).padStart(3)}.${'  '.repeat(depth(at)).slice(1)}`;
    return wanted(reset) ? number + describeReset(context, reset) + from : [];
  });
  return lines.length > 0 ? [title, ...lines] : [];
}

export const RESET_FILTERS = ['all', 'obj', 'mob', 'aggies'] as const;

export function listAreaResets(
  context: EditorContext,
  area: Area,
  filter: (typeof RESET_FILTERS)[number] = 'all',
): string[] {
  const isAggressive = (vnum: number) =>
    context.world.get('mob', vnum)?.act.some((flag) => ['aggressive', 'aggroall'].includes(flag));
  const wanted = (reset: Reset) =>
    ({
      all: true,
      obj: 'object' in reset,
      mob: 'mob' in reset,
      aggies: 'mob' in reset && isAggressive(reset.mob) === true,
    })[filter];
  const lines = context.world
    .inArea('room', area.id)
    .flatMap((room) => listResets(context, room, `${capitalise(label(room))}:`, wanted));
  return lines.length > 0 ? lines : [`There are no such resets in ${label(area)}.`];
}
