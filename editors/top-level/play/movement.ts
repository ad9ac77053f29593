import { findByName, roomAt } from '../../../src/play/instance-queries.js';
import type { Player } from '../../../src/play/instances.js';
import { placeActor, walkThroughExit as walkOn } from '../../../src/play/movement.js';
import type { Turn } from '../../../src/play/turn.js';
import type { EditorContext, Outcome, ServiceRequest } from '../../../src/session/editor.js';
import { NO_EDITORS } from '../../../src/session/state/editor-stack.js';
import { roomOfBuilder } from '../../../src/session/state/location.js';
import { visibleBuilders } from '../../../src/session/state/visibility.js';
import {
  directionNamed,
  DIRECTIONS,
  exitsOf,
  expandExitName,
  opposite,
} from '../../../src/world/directions.js';
import { make } from '../../../src/world/entity.js';
import { refuse } from '../../../src/world/refusal.js';
import { exitOf, type Room } from '../../../src/world/room.js';
import { capitalise, matchesKeywords, sameWord } from '../../../src/world/wording.js';
import { linkRooms } from '../../redit/link-rooms.js';
import { usageError } from '../../toolkit/args.js';
import type { Command } from '../../toolkit/command.js';
import { allocate } from '../../toolkit/creation.js';
import { currentRoom, existingEntity } from '../../toolkit/current.js';
import { playRequest } from './play-request.js';

export function walk(context: EditorContext, exitKey: string): Outcome | ServiceRequest {
  const room = currentRoom(context);
  if (
    !context.builderState.autodig ||
    !directionNamed(exitKey) ||
    typeof exitOf(room, exitKey)?.to === 'number'
  )
    return playRequest((turn, me) => walkOn(turn, me, exitKey));

  const dug = make(
    'room',
    allocate(
      { ...context, builderState: { ...context.builderState, ...NO_EDITORS } },
      'room',
      undefined,
    ),
  );
  return {
    reply: `Dug ${exitKey} to new room ${dug.vnum}, and went there. The way back is ${opposite(exitKey)}.`,
    changes: linkRooms(context, room, exitKey, dug).changes(),
    command: `${exitKey} dig ${dug.vnum}`,
    builderState: { room: dug.vnum },
  };
}

export const directions: readonly Command[] = DIRECTIONS.map(({ name, short }) => ({
  name,
  aliases: [short],
  usage: [name],
  help: 'Walks that way.',
  run: (context, args) =>
    args.done ? walk(context, name) : usageError('To change an exit, type "redit" first.'),
}));

/**
 * Finds a room by the name of a builder in it, of a mob loaded in it, or of a mob that resets in it. The
 * current area is preferred.
 */
function roomNamed(context: EditorContext, turn: Turn, me: Player, name: string): Room {
  const { world } = context;
  const builder = visibleBuilders(context).find(({ account }) => sameWord(account.name, name));
  const theirs = builder && roomOfBuilder(world, builder);
  if (theirs) return theirs;
  const { area } = roomAt(turn, me.room);
  const nearFirst = (a: Room, b: Room) =>
    Number(b.area === area) - Number(a.area === area) || a.vnum - b.vnum;
  const loaded = findByName(
    turn,
    turn.loaded.room(me.room),
    turn.loaded.allMobs().sort((a, b) => nearFirst(roomAt(turn, a.room), roomAt(turn, b.room))),
    name,
  );
  if (loaded) return roomAt(turn, loaded.room);
  const mobs = new Set(
    [...world.all('mob')].flatMap((mob) => (matchesKeywords(mob.keywords, name) ? mob.vnum : [])),
  );
  const [room] = [...world.all('room')]
    .filter((it) =>
      world.resetsIn(it).some(({ reset }) => reset.type === 'mob' && mobs.has(reset.mob)),
    )
    .sort(nearFirst);
  return (
    room ??
    refuse(
      `No builder here is called ${capitalise(name)}, and no mob of that name resets anywhere.`,
    )
  );
}

export const goto: Command = {
  name: 'goto',
  usage: ['goto <room vnum>', 'goto <builder>', 'goto <mob>'],
  help: 'Takes you to a room, to a builder, or to where a mob is or resets. It sets off no greeting. A trainee stays in their own areas.',
  run(context, args) {
    const { poofin, poofout } = context.builderState;
    const wanted = /^[-+]?\d+(?!\.|\d)/.test(args.peek() ?? '')
      ? existingEntity(context, 'room', args.vnum("room's vnum"))
      : args.phrase('place');
    return playRequest((turn, me) => {
      const room = typeof wanted === 'string' ? roomNamed(context, turn, me, wanted) : wanted;
      placeActor(
        turn,
        me,
        room,
        (name) => poofout || `${name} vanishes.`,
        (name) => poofin || `${name} appears.`,
      );
    });
  },
};

export const go: Command = {
  name: 'go',
  usage: ['go <keyword>'],
  help: 'Takes a keyword exit, or any other. With a vnum it is short for "goto".',
  run(context, args) {
    if (args.atNumber) return goto.run(context, args);
    const typed = expandExitName(args.word('exit'));
    const names = exitsOf(currentRoom(context)).map(([name]) => name);
    const exact = names.includes(typed) || directionNamed(typed);
    return walk(context, exact ? typed : (names.find((name) => name.startsWith(typed)) ?? typed));
  },
};
