import type { Outcome, Scene } from '../../src/session/editor.js';
import { DIRECTIONS } from '../../src/world/directions.js';
import { refuse } from '../../src/world/refusal.js';
import { exitOf, type Room } from '../../src/world/room.js';
import { misuse } from '../kit/args.js';
import type { Command } from '../kit/command.js';
import { existing, here } from '../kit/place.js';
import { describeRoom } from './looking.js';

function arrive(scene: Scene, room: Room): Outcome {
  return { reply: describeRoom(scene, room), desk: { room: room.vnum } };
}

export function walk(scene: Scene, way: string): Outcome {
  const to = exitOf(here(scene), way)?.to ?? refuse(`There is no way ${way} from here.`);
  return arrive(
    scene,
    scene.world.get('room', to) ??
      refuse(`That exit leads to room ${to}, which is not in this world.`),
  );
}

export const directions: readonly Command[] = DIRECTIONS.map(({ name, short }) => ({
  name,
  aliases: [short],
  usage: [name],
  help: 'Walks that way.',
  run: (context, args) =>
    args.done ? walk(context, name) : misuse('To change an exit, type "redit" first.'),
}));

export const goto: Command = {
  name: 'goto',
  usage: ['goto <room vnum>'],
  help: 'Takes you to a room.',
  run: (context, args) => arrive(context, existing(context, 'room', args.vnum("room's vnum"))),
};
