import { isDeepStrictEqual } from 'node:util';
import { REPLY_LIMITS } from '../../../src/limits.js';
import { roomAt } from '../../../src/play/instance-queries.js';
import { resetArea, resetRoom } from '../../../src/play/resets.js';
import type { Turn } from '../../../src/play/turn.js';
import type { EditorContext, ServiceRequest } from '../../../src/session/editor.js';
import { truncate } from '../../../src/session/terminal/table.js';
import { hasVnums, type Area } from '../../../src/world/area.js';
import { label } from '../../../src/world/entity.js';
import type { Room } from '../../../src/world/room.js';
import { capitalise, plural } from '../../../src/world/wording.js';
import type { Command } from '../../toolkit/command.js';
import { currentArea } from '../../toolkit/current.js';
import { playRequest } from './play-request.js';

/** Resets the areas, or with none, the builder's room. */
export function resetRequest(areas?: readonly Area[]): ServiceRequest {
  return playRequest((turn, me) => {
    const { state } = turn.loaded;
    const [room, before] = [roomAt(turn, me.room), state.size];
    if (!areas) resetRoom(turn, room);
    for (const area of areas ?? []) resetArea(turn, area);
    const what = !areas ? label(room) : areas.length > 1 ? 'the world' : areas.map(label).join();
    turn.send(
      me,
      `Reset ${what}: ${plural(state.size - before, 'thing')} loaded. "reset explain" says which, and why not the rest.`,
    );
  });
}

/** Says what the room's last reset did. If its resets have changed since, they are run first. */
function explainRoom(turn: Turn, room: Room): string[] {
  const { resetReports } = turn.loaded.state;
  const resets = turn.world.resetsIn(room).map(({ reset }) => reset);
  if (resets.length === 0) return [];
  const isStale = !isDeepStrictEqual(resetReports.get(room.vnum)?.resets, resets);
  if (isStale) resetRoom(turn, room);
  const lines = resetReports.get(room.vnum)?.lines ?? [];
  return [
    `${capitalise(label(room))}, ${isStale ? 'reset just now' : 'at its last reset'}:`,
    ...lines.map((line, at) => `${String(at + 1).padStart(3)}. ${line}`),
  ];
}

export function explainResetsRequest(area?: Area): ServiceRequest {
  return playRequest((turn, me) => {
    const lines = (area ? turn.world.inArea('room', area.id) : [roomAt(turn, me.room)]).flatMap(
      (room) => explainRoom(turn, room),
    );
    turn.send(
      me,
      ...(lines.length > 0
        ? truncate(lines, REPLY_LIMITS.trace)
        : ['There are no resets to explain.']),
    );
  });
}

export const repop: Command = {
  name: 'repop',
  usage: ['repop [room|area|world]'],
  help: 'Runs the resets, as the game would. "redit reset" does it for the room, and "reset" in aedit for the area.',
  run(context: EditorContext, args) {
    const scope = args.done ? 'room' : args.choice('scope', ['room', 'area', 'world']);
    return resetRequest(
      scope === 'room'
        ? undefined
        : scope === 'area'
          ? [currentArea(context)]
          : context.world.areas().filter(hasVnums),
    );
  },
};
