import { paint } from '../../src/dialects/colour.js';
import type { Notice, Outcome, Scene } from '../../src/session/editor.js';
import { mayEdit } from '../../src/world/account.js';
import {
  directionNamed,
  DIRECTIONS,
  exitName,
  exitsOf,
  opposite,
} from '../../src/world/directions.js';
import { label, make } from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import { exitOf, type Room } from '../../src/world/room.js';
import { answersTo, capitalise, sameWord } from '../../src/world/wording.js';
import { misuse } from '../kit/args.js';
import type { Command } from '../kit/command.js';
import { othersIn, seen, sees } from '../kit/company.js';
import { allocate } from '../kit/creation.js';
import { existing, here, optionalRoom, roomOf } from '../kit/place.js';
import { joined } from '../redit/joining.js';
import { describeRoom } from './looking.js';

/** `leaving` and `arriving` are what the two rooms see. */
function travel(scene: Scene, to: Room, leaving: string, arriving: string): Outcome {
  const { world, me, desk } = scene;
  const area = world.areaOf(to);
  if (me.rank === 'trainee' && !mayEdit(me, area)) {
    refuse(
      `A trainee stays in their own areas, and ${label(area)} is not one of yours. Type "myareas" to see them.`,
    );
  }
  const witnesses = (room: Room | undefined, text: string): Notice[] =>
    othersIn(scene, room)
      .filter((other) =>
        sees(scene, other, { account: me, desk: { ...desk, room: room?.vnum ?? null } }),
      )
      .map((other) => ({ to: other.account.name, text: paint(text) }));
  const from = optionalRoom(scene);
  return {
    reply: describeRoom(scene, to),
    desk: { room: to.vnum },
    notices:
      from?.vnum === to.vnum ? [] : [...witnesses(from, leaving), ...witnesses(to, arriving)],
  };
}

export function walk(scene: Scene, way: string): Outcome {
  const { world, me, desk } = scene;
  const room = here(scene);
  const step = (to: Room) =>
    travel(
      scene,
      to,
      `${me.name} leaves ${directionNamed(way) ? '' : 'by the '}${way}.`,
      `${me.name} has arrived.`,
    );
  const vnum = exitOf(room, way)?.to;
  if (vnum)
    return step(
      world.get('room', vnum) ??
        refuse(`That exit leads to room ${vnum}, which is not in this world.`),
    );
  if (!desk.autodig || !directionNamed(way)) refuse(`There is no way ${way} from here.`);

  const dug = make('room', allocate({ ...scene, desk: { ...desk, modes: [] } }, 'room', undefined));
  const edits = joined(scene, room, way, dug);
  const outcome = step(edits.get('room', dug.vnum) ?? dug);
  const reply = `Dug ${way} to new room ${dug.vnum}. The way back is ${opposite(way)}.\n${outcome.reply}`;
  return { ...outcome, reply, changes: edits.changes(), command: `${way} dig ${dug.vnum}` };
}

export const directions: readonly Command[] = DIRECTIONS.map(({ name, short }) => ({
  name,
  aliases: [short],
  usage: [name],
  help: 'Walks that way.',
  run: (context, args) =>
    args.done ? walk(context, name) : misuse('To change an exit, type "redit" first.'),
}));

function roomNamed(scene: Scene, name: string): Room {
  const { world } = scene;
  const builder = seen(scene).find(({ account }) => sameWord(account.name, name));
  const theirs = builder && roomOf(world, builder);
  if (theirs) return theirs;
  const mobs = new Set(
    [...world.all('mob')].flatMap((mob) => (answersTo(mob.keywords, name) ? mob.vnum : [])),
  );
  const near = optionalRoom(scene)?.area;
  const [room] = [...world.all('room')]
    .filter((it) =>
      world.resetsIn(it).some(({ reset }) => reset.type === 'mob' && mobs.has(reset.mob)),
    )
    .sort((a, b) => Number(b.area === near) - Number(a.area === near) || a.vnum - b.vnum);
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
  help: 'Takes you to a room, to a builder, or to where a mob resets. A trainee stays in their own areas.',
  run(context, args) {
    const { me, desk } = context;
    const byVnum = /^[-+]?\d/.test(args.peek() ?? '');
    const room = byVnum
      ? existing(context, 'room', args.vnum("room's vnum"))
      : roomNamed(context, args.phrase('place'));
    return travel(
      context,
      room,
      desk.poofout || `${me.name} vanishes.`,
      desk.poofin || `${me.name} appears.`,
    );
  },
};

export const go: Command = {
  name: 'go',
  usage: ['go <keyword>'],
  help: 'Takes a keyword exit, or any other. With a vnum it is short for "goto".',
  run(context, args) {
    if (args.atNumber) return goto.run(context, args);
    const typed = exitName(args.word('exit'));
    const names = exitsOf(here(context)).map(([name]) => name);
    const exact = names.includes(typed) || directionNamed(typed);
    return walk(context, exact ? typed : (names.find((name) => name.startsWith(typed)) ?? typed));
  },
};
