import { paint } from '../../src/dialects/colour.js';
import type { Scene } from '../../src/session/editor.js';
import { directionNamed, DIRECTIONS, exitName, exitsOf } from '../../src/world/directions.js';
import { refuse } from '../../src/world/refusal.js';
import { exitOf, type Room } from '../../src/world/room.js';
import { capitalise, linesOf } from '../../src/world/wording.js';
import { reply, type Command } from '../kit/command.js';
import { extraNamed } from '../kit/extras.js';
import { table } from '../kit/layout.js';
import { here, holylight } from '../kit/place.js';
import { showVnum } from '../kit/values.js';
import { seenIn } from '../kit/company.js';

export function describeRoom(scene: Scene, room: Room): string {
  const exits = exitsOf(room).flatMap(([name, { to, flags }]) =>
    !to ? [] : flags.includes('closed') ? `(${name})` : name,
  );
  const others = seenIn(scene, room);
  return [
    (paint(room.name) || '(no name)') + (holylight(scene) ? ` [Room ${room.vnum}]` : ''),
    ...linesOf(paint(room.description)),
    `[Exits: ${exits.join(' ') || 'none'}]`,
    ...others.map(({ account }) => `${account.name} is here.`),
  ].join('\n');
}

function describeExit(scene: Scene, room: Room, name: string): string[] {
  const exit = exitOf(room, name);
  if (!exit) return ['Nothing special there.'];
  const state = ['locked', 'closed'].find((flag) => exit.flags.includes(flag)) ?? 'open';
  return [
    ...linesOf(paint(exit.description)),
    ...(exit.flags.includes('door') ? [`The ${exit.keywords || 'door'} is ${state}.`] : []),
    `It leads ${exit.to ? `to room ${showVnum(scene, 'room', exit.to)}` : 'nowhere'}.`,
  ];
}

export const look: Command = {
  name: 'look',
  usage: ['look', 'look <direction>', 'look <keyword>'],
  help: 'Shows the room, an exit or an extra description, as a player would see it.',
  run(context, args) {
    const room = here(context);
    if (args.done) return reply(describeRoom(context, room));
    const typed = args.phrase('thing to look at').toLowerCase();
    const named = exitName(typed);
    if (directionNamed(named) ?? exitOf(room, named))
      return reply(...describeExit(context, room, named));
    const extra = extraNamed(room.extras, typed);
    if (extra) return reply(paint(extra.text));
    const direction = DIRECTIONS.find(({ name }) => name.startsWith(typed));
    return direction
      ? reply(...describeExit(context, room, direction.name))
      : refuse(`You see no "${typed}" here.`);
  },
};

export const exits: Command = {
  name: 'exits',
  usage: ['exits'],
  help: 'Lists where each exit of this room leads.',
  run(context) {
    const rows = exitsOf(here(context)).map(([name, { to, flags }]) => [
      capitalise(name),
      to ? paint(showVnum(context, 'room', to)) : 'nowhere',
      flags.join(' '),
    ]);
    return rows.length > 0 ? reply(...table(rows)) : reply('This room has no exits.');
  },
};
