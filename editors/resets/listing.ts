import { familyOf } from '../../src/dialects/dialect.js';
import type { Scene } from '../../src/session/editor.js';
import type { Area } from '../../src/world/area.js';
import { label } from '../../src/world/entity.js';
import { DOOR_STATES, holderOf, type Reset } from '../../src/world/reset.js';
import type { Room } from '../../src/world/room.js';
import { capitalise } from '../../src/world/wording.js';
import { showVnum } from '../kit/values.js';

export function describeReset(scene: Scene, reset: Reset): string {
  const condition =
    reset.conditional === undefined
      ? ''
      : reset.conditional
        ? ', if the one before ran'
        : ', always';
  return describeAction(scene, reset) + condition;
}

function describeAction(scene: Scene, reset: Reset): string {
  if (reset.type === 'remove') return `remove obj ${showVnum(scene, 'object', reset.target)}`;
  if (reset.type === 'door')
    return `set the ${reset.exit} door ${DOOR_STATES[reset.state]?.at(-1) ?? 'open'}`;
  if (reset.type === 'attach')
    return `attach script ${showVnum(scene, 'mobprog', reset.program)} to the ${reset.owner}`;
  if (reset.type === 'variable') return `set the ${reset.owner}'s variable: ${reset.assignment}`;
  if (reset.type === 'other') return `the game's own command "${reset.line}"`;
  if (reset.type === 'random') return `shuffle the first ${reset.exits} exits`;
  if (reset.type === 'mob') {
    const here = familyOf(scene.dialect) === 'circle' ? '' : ` and ${reset.roomLimit} here`;
    return `mob ${showVnum(scene, 'mob', reset.mob)}, at most ${reset.worldLimit} in the world${here}`;
  }
  const object = `obj ${showVnum(scene, 'object', reset.object)}`;
  const limit = reset.limit && reset.limit > 0 ? `, limit ${reset.limit}` : '';
  if (reset.type === 'object') return `${object} in the room${limit}`;
  if (reset.type === 'put')
    return `${object} inside ${reset.container}${limit}, count ${reset.count}`;
  return `${object} ${reset.type === 'give' ? 'in inventory' : `worn: ${reset.slot}`}${limit}`;
}

/** Numbered from 1, each indented under what it loads onto or into. Nothing if there are none. */
export function listResets(
  scene: Scene,
  room: Room,
  title: string,
  wanted: (reset: Reset) => boolean = () => true,
): string[] {
  const placed = scene.world.resetsIn(room);
  const resets = placed.map(({ reset }) => reset);
  const depth = (at: number | undefined): number =>
    at === undefined ? 0 : 1 + depth(holderOf(resets, at));
  const lines = placed.flatMap(({ reset, owner }, at) => {
    const from = owner.kind === 'area' ? ` (from ${owner.filename})` : '';
    const number = `${String(at + 1).padStart(3)}.${'  '.repeat(depth(at)).slice(1)}`;
    return wanted(reset) ? number + describeReset(scene, reset) + from : [];
  });
  return lines.length > 0 ? [title, ...lines] : [];
}

export const RESET_FILTERS = ['all', 'obj', 'mob', 'aggies'] as const;

export function listAreaResets(
  scene: Scene,
  area: Area,
  filter: (typeof RESET_FILTERS)[number] = 'all',
): string[] {
  const isAggressive = (vnum: number) =>
    scene.world.get('mob', vnum)?.act.some((flag) => ['aggressive', 'aggroall'].includes(flag));
  const wanted = (reset: Reset) =>
    ({
      all: true,
      obj: 'object' in reset,
      mob: 'mob' in reset,
      aggies: 'mob' in reset && isAggressive(reset.mob) === true,
    })[filter];
  const lines = scene.world
    .inArea('room', area.id)
    .flatMap((room) => listResets(scene, room, `${capitalise(label(room))}:`, wanted));
  return lines.length > 0 ? lines : [`There are no such resets in ${label(area)}.`];
}
