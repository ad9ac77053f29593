// What can follow a direction in redit.
import { wordStarting } from '../../src/dialects/vocabulary.js';
import type { Outcome, Request } from '../../src/session/editor.js';
import { update } from '../../src/world/change.js';
import {
  DIRECTIONS,
  exitCommand,
  exitName,
  exitsOf,
  opposite,
} from '../../src/world/directions.js';
import { Edits } from '../../src/world/edits.js';
import { label, make } from '../../src/world/entity.js';
import { NO_VNUM, flagSet } from '../../src/world/parts.js';
import { refuse } from '../../src/world/refusal.js';
import { exitOf, withExit, type Exit, type Room } from '../../src/world/room.js';
import { capitalise, linesOf } from '../../src/world/wording.js';
import { NEED_A_DOOR, whyNotExitName } from '../../src/workshop/rules/room.js';
import { misuse, type Args } from '../toolkit/args.js';
import {
  abbreviates,
  isNamed,
  perform,
  propose,
  type Command,
  type EditingContext,
} from '../toolkit/command.js';
import { allocate } from '../toolkit/creation.js';
import { setting, type Field } from '../toolkit/fields.js';
import { labelled } from '../toolkit/layout.js';
import { key, showVnum } from '../toolkit/values.js';
import { readFlags, showFlags } from '../toolkit/words.js';
import { walk } from '../top-level/play/moving.js';
import { openDraft } from '../string/draft.js';
import { aimed, joined } from './joining.js';
import { exits } from '../top-level/play/looking.js';

/** `way` is the exit's name: a direction or a keyword. */
type AtExit = EditingContext<Room> & { readonly way: string };

function existingExit({ entity: room, way }: AtExit): Exit {
  return (
    exitOf(room, way) ??
    refuse(`Room ${room.vnum} has no exit ${way}. Type "${exitCommand(way)} dig" to make one.`)
  );
}

function target({ world, way }: AtExit, args: Args): Room {
  const vnum = args.vnum("room's vnum");
  return (
    world.get('room', vnum) ??
    refuse(`There is no room ${vnum}. Type "${exitCommand(way)} dig ${vnum}" to make it.`)
  );
}

/** The room beyond the exit, if its opposite exit leads back here. */
function farSide({ world, entity: room, way }: AtExit): Room | undefined {
  const far = world.get('room', exitOf(room, way)?.to ?? NO_VNUM);
  return far && exitOf(far, opposite(way))?.to === room.vnum ? far : undefined;
}

/** The changes from doing the same to this side of an exit and, if it leads back, to the far side. */
function onBothSides(context: AtExit, change: (exit: Exit) => Exit | undefined) {
  const { world, entity: room, way } = context;
  const edits = new Edits(world).put(withExit(room, way, change(existingExit(context))));
  const far = edits.get('room', farSide(context)?.vnum ?? NO_VNUM);
  const back = far && exitOf(far, opposite(way));
  if (back) edits.put(withExit(far, opposite(way), change(back)));
  return edits.changes();
}

/** Re-aiming an exit leaves the old room's way back, which the builder should know. */
function leftBehind(context: AtExit, to: Room): string[] {
  const old = farSide(context);
  return old && old.vnum !== to.vnum
    ? [`${capitalise(label(old))} still leads ${opposite(context.way)} to here.`]
    : [];
}

function changing(
  context: AtExit,
  what: string,
  fields: Partial<Exit>,
  show: (exit: Exit) => string,
): Outcome {
  const { entity: room, way } = context;
  const after = withExit(room, way, { ...existingExit(context), ...fields });
  return setting(room, after, `${way} exit ${what}`, (it) =>
    show(existingExit({ ...context, entity: it })),
  );
}

const toggleFlags: Command<AtExit> = {
  name: 'flags',
  usage: ['<direction> <flag>...'],
  help: 'Toggles exit flags, on both sides if the far side leads back. "closed" and "locked" bring "door" with them. "? exit" lists the flags.',
  run(context, args) {
    const { flags: current } = existingExit(context);
    const named = readFlags(context, 'exit', args, current);
    const on = named.filter((flag) => !current.includes(flag));
    const off = named.filter((flag) => current.includes(flag));
    if (on.some((flag) => NEED_A_DOOR.includes(flag))) on.push('door');
    else if (off.includes('door')) off.push(...NEED_A_DOOR);
    const apply = (flags: string[]) =>
      flagSet([...flags.filter((flag) => !off.includes(flag)), ...on]);
    return propose(
      onBothSides(context, (exit) => ({ ...exit, flags: apply(exit.flags) })),
      `Room ${context.entity.vnum} ${context.way} exit flags: ${showFlags(context, 'exit', apply(current))}` +
        ` (was ${showFlags(context, 'exit', current)})${farSide(context) ? ', on both sides' : ''}`,
    );
  },
};

const EXIT_COMMANDS: readonly Command<AtExit>[] = [
  {
    name: 'dig',
    usage: ['<direction> dig [<vnum>]'],
    help: 'Makes a room that way, joined both ways, at the next free vnum unless you give one. A room that exists is linked. You stay where you are.',
    run(context, args) {
      const { world, entity: room, way } = context;
      const wanted = args.done ? undefined : args.vnum('vnum', context.dialect.minVnum);
      const present = exitOf(room, way)?.to ?? null;
      if (present !== null)
        refuse(
          `The ${way} exit leads to room ${present} already. Type "${exitCommand(way)} delete" first.`,
        );
      const found = world.get('room', wanted ?? NO_VNUM);
      const far = found ?? make('room', allocate(context, 'room', wanted));
      const done = found
        ? `${capitalise(label(far))} exists, so the ${way} exit is linked to it.`
        : `Dug ${way} to new room ${far.vnum}.`;
      return propose(joined(context, room, way, far).changes(), done);
    },
  },
  {
    name: 'link',
    usage: ['<direction> link <vnum>'],
    help: 'Joins this room and one that exists, both ways.',
    run(context, args) {
      const { entity: room, way } = context;
      const far = target(context, args);
      return propose(
        joined(context, room, way, far).changes(),
        `Linked ${way} to ${label(far)}, both ways.`,
        ...leftBehind(context, far),
      );
    },
  },
  {
    name: 'room',
    usage: ['<direction> room <vnum>'],
    help: 'Makes or re-aims an exit on this side only.',
    run(context, args) {
      const { entity: room, way } = context;
      const far = target(context, args);
      return propose(
        [update(room, aimed(room, way, far.vnum))],
        `The ${way} exit now leads to ${label(far)}.`,
        ...leftBehind(context, far),
      );
    },
  },
  {
    name: 'delete',
    inFull: true,
    usage: ['<direction> delete'],
    help: 'Removes the exit, and the far side too if that leads back here.',
    run(context) {
      const far = farSide(context);
      return propose(
        onBothSides(context, () => undefined),
        `Deleted the ${context.way} exit${far ? `, and the way back from room ${far.vnum}` : ''}.`,
      );
    },
  },
  {
    name: 'key',
    usage: ['<direction> key <object vnum>|none'],
    help: 'Sets the key for this side of a door. It must be an object of type key.',
    run(context, args) {
      const value = key.read(args, {
        context,
        what: 'key',
        current: existingExit(context).key,
      });
      const outcome = changing(context, 'key', { key: value }, (exit) =>
        key.show(exit.key, context),
      );
      const far = farSide(context);
      if (!far || value <= 0 || exitOf(far, opposite(context.way))?.key === value) return outcome;
      return {
        ...outcome,
        reply: `${outcome.reply}\nThe far side, in room ${far.vnum}, needs its key set too.`,
      };
    },
  },
  {
    name: 'name',
    usage: ['<direction> name <keywords>|none'],
    help: 'Sets what players call the door, as in "open gate".',
    run(context, args) {
      const keywords = args.accept('none') ? '' : args.phrase('name');
      return changing(context, 'name', { keywords }, (exit) => exit.keywords);
    },
  },
  {
    name: 'desc',
    aliases: ['description'],
    usage: ['<direction> desc'],
    help: 'What "look <direction>" shows. Opens the string editor.',
    run(context) {
      existingExit(context);
      return openDraft(context, context.entity, { exit: context.way });
    },
  },
];

/** As in ROM, the start of a flag's name wins over the start of a command's. */
function runExitCommand(context: AtExit, args: Args): Outcome | Request {
  const word = args.peek();
  if (word === undefined) return walk(context, context.way);
  const command =
    EXIT_COMMANDS.find((it) => isNamed(it, word)) ??
    (wordStarting(context.dialect, 'exit', word)
      ? undefined
      : EXIT_COMMANDS.find((it) => abbreviates(word, it)));
  if (!command) return toggleFlags.run(context, args);
  args.optionalWord();
  return perform(command, context, args);
}

const parts = [...EXIT_COMMANDS, toggleFlags];

const usageFor = (start: string) =>
  parts.flatMap(({ usage }) => usage.map((form) => form.replace('<direction>', start)));

const compass = DIRECTIONS.map(({ name, short }): Command<EditingContext<Room>> => ({
  name,
  aliases: [short],
  usage: [name, ...usageFor(name)],
  help: 'Alone, walks that way, and the room that you reach is the one being edited. With more, edits that exit.',
  parts,
  run: (context, args) => runExitCommand({ ...context, way: name }, args),
}));

const keyword: Command<EditingContext<Room>> = {
  name: 'exit',
  usage: usageFor('exit <keyword>'),
  help: 'Edits an exit that "go <keyword>" takes. The way back has the same keyword. In all else it is like a compass exit.',
  parts,
  run(context, args) {
    if (args.done) return exits.run(context, args);
    const way = exitName(args.word('keyword'));
    const why = whyNotExitName(way);
    if (why && !exitOf(context.entity, way)) misuse(why);
    return args.peek()
      ? runExitCommand({ ...context, way }, args)
      : misuse('Say what to do with the exit.');
  },
};

export const exitsField: Field<Room> = {
  commands: [...compass, keyword],
  show: (room, context) =>
    exitsOf(room).flatMap(([name, exit]) => {
      const details = [
        exit.to !== null ? `to ${showVnum(context, 'room', exit.to)}` : 'to nowhere',
        exit.flags.length > 0 ? showFlags(context, 'exit', exit.flags) : [],
        exit.key > 0 ? `key ${showVnum(context, 'object', exit.key)}` : [],
        exit.keywords ? `named ${exit.keywords}` : [],
      ];
      return [
        labelled(capitalise(name), details.flat().join(', ')),
        ...linesOf(exit.description).map((line) => `  ${line}`),
      ];
    }),
};
