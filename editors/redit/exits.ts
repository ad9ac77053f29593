// The commands that follow a direction in redit, such as `north dig`.
import { wordStarting } from '../../src/dialects/vocabulary.js';
import type { Outcome, ServiceRequest } from '../../src/session/editor.js';
import { FLAGS_NEEDING_DOOR, whyNotExitName } from '../../src/workshop/rules/room.js';
import { update } from '../../src/world/change.js';
import {
  DIRECTIONS,
  exitCommand,
  exitsOf,
  expandExitName,
  opposite,
} from '../../src/world/directions.js';
import { ChangeCollector } from '../../src/world/change-collector.js';
import { label, make } from '../../src/world/entity.js';
import { refuse } from '../../src/world/refusal.js';
import { exitOf, withExit, type Exit, type Room } from '../../src/world/room.js';
import { flagSet, NO_VNUM } from '../../src/world/schema-parts.js';
import { capitalise, linesOf } from '../../src/world/wording.js';
import { openDraft } from '../string/open-draft.js';
import { usageError, type Args } from '../toolkit/args.js';
import {
  abbreviates,
  isNamed,
  propose,
  runCommand,
  type Command,
  type EditingContext,
} from '../toolkit/command.js';
import { allocate } from '../toolkit/creation.js';
import { setField, type Field } from '../toolkit/fields.js';
import { labelled } from '../toolkit/layout.js';
import { keyType, showVnum } from '../toolkit/value-types.js';
import { readFlags, showFlags } from '../toolkit/words.js';
import { exits } from '../top-level/play/look.js';
import { walk } from '../top-level/play/movement.js';
import { linkRooms, withExitTo } from './link-rooms.js';

/** `direction` is the exit's name: a compass direction, or the keyword of a keyword exit. */
type ExitContext = EditingContext<Room> & { readonly direction: string };

function existingExit({ entity: room, direction }: ExitContext): Exit {
  return (
    exitOf(room, direction) ??
    refuse(
      `Room ${room.vnum} has no exit ${direction}. Type "${exitCommand(direction)} dig" to make one.`,
    )
  );
}

function readTargetRoom({ world, direction }: ExitContext, args: Args): Room {
  const vnum = args.vnum("room's vnum");
  return (
    world.get('room', vnum) ??
    refuse(`There is no room ${vnum}. Type "${exitCommand(direction)} dig ${vnum}" to make it.`)
  );
}

/** The room beyond the exit, if its opposite exit leads back here. */
function farSide({ world, entity: room, direction }: ExitContext): Room | undefined {
  const far = world.get('room', exitOf(room, direction)?.to ?? NO_VNUM);
  return far && exitOf(far, opposite(direction))?.to === room.vnum ? far : undefined;
}

/** Applies the same change to this side of an exit and, if the far side leads back, to that too. */
function onBothSides(context: ExitContext, change: (exit: Exit) => Exit | undefined) {
  const { world, entity: room, direction } = context;
  const edits = new ChangeCollector(world).put(
    withExit(room, direction, change(existingExit(context))),
  );
  const far = edits.get('room', farSide(context)?.vnum ?? NO_VNUM);
  const back = far && exitOf(far, opposite(direction));
  if (back) edits.put(withExit(far, opposite(direction), change(back)));
  return edits.changes();
}

/** Pointing an exit at another room leaves the old room's exit back in place, so the reply mentions it. */
function oldFarSideNote(context: ExitContext, to: Room): string[] {
  const old = farSide(context);
  return old && old.vnum !== to.vnum
    ? [`${capitalise(label(old))} still leads ${opposite(context.direction)} to here.`]
    : [];
}

function setExitField(
  context: ExitContext,
  what: string,
  fields: Partial<Exit>,
  show: (exit: Exit) => string,
): Outcome {
  const { entity: room, direction } = context;
  const after = withExit(room, direction, { ...existingExit(context), ...fields });
  return setField(room, after, `${direction} exit ${what}`, (it) =>
    show(existingExit({ ...context, entity: it })),
  );
}

const toggleFlags: Command<ExitContext> = {
  name: 'flags',
  usage: ['<direction> <flag>...'],
  help: 'Toggles exit flags, on both sides if the far side leads back. "closed" and "locked" bring "door" with them. "? exit" lists the flags.',
  run(context, args) {
    const { flags: current } = existingExit(context);
    const named = readFlags(context, 'exit', args, current);
    const on = named.filter((flag) => !current.includes(flag));
    const off = named.filter((flag) => current.includes(flag));
    if (on.some((flag) => FLAGS_NEEDING_DOOR.includes(flag))) on.push('door');
    else if (off.includes('door')) off.push(...FLAGS_NEEDING_DOOR);
    const apply = (flags: string[]) =>
      flagSet([...flags.filter((flag) => !off.includes(flag)), ...on]);
    return propose(
      onBothSides(context, (exit) => ({ ...exit, flags: apply(exit.flags) })),
      `Room ${context.entity.vnum} ${context.direction} exit flags: ${showFlags(context, 'exit', apply(current))}` +
        ` (was ${showFlags(context, 'exit', current)})${farSide(context) ? ', on both sides' : ''}`,
    );
  },
};

const EXIT_COMMANDS: readonly Command<ExitContext>[] = [
  {
    name: 'dig',
    usage: ['<direction> dig [<vnum>]'],
    help: 'Makes a room that way, joined both ways, at the next free vnum unless you give one. A room that exists is linked. You stay where you are.',
    run(context, args) {
      const { world, entity: room, direction } = context;
      const wanted = args.done ? undefined : args.vnum('vnum', context.dialect.minVnum);
      const present = exitOf(room, direction)?.to ?? null;
      if (present !== null)
        refuse(
          `The ${direction} exit leads to room ${present} already. Type "${exitCommand(direction)} delete" first.`,
        );
      const found = world.get('room', wanted ?? NO_VNUM);
      const far = found ?? make('room', allocate(context, 'room', wanted));
      const done = found
        ? `${capitalise(label(far))} exists, so the ${direction} exit is linked to it.`
        : `Dug ${direction} to new room ${far.vnum}.`;
      return propose(linkRooms(context, room, direction, far).changes(), done);
    },
  },
  {
    name: 'link',
    usage: ['<direction> link <vnum>'],
    help: 'Joins this room and one that exists, both ways.',
    run(context, args) {
      const { entity: room, direction } = context;
      const far = readTargetRoom(context, args);
      return propose(
        linkRooms(context, room, direction, far).changes(),
        `Linked ${direction} to ${label(far)}, both ways.`,
        ...oldFarSideNote(context, far),
      );
    },
  },
  {
    name: 'room',
    usage: ['<direction> room <vnum>'],
    help: 'Makes or re-aims an exit on this side only.',
    run(context, args) {
      const { entity: room, direction } = context;
      const far = readTargetRoom(context, args);
      return propose(
        [update(room, withExitTo(room, direction, far.vnum))],
        `The ${direction} exit now leads to ${label(far)}.`,
        ...oldFarSideNote(context, far),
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
        `Deleted the ${context.direction} exit${far ? `, and the way back from room ${far.vnum}` : ''}.`,
      );
    },
  },
  {
    name: 'key',
    usage: ['<direction> key <object vnum>|none'],
    help: 'Sets the key for this side of a door. It must be an object of type key.',
    run(context, args) {
      const value = keyType.read(args, {
        context,
        what: 'key',
        current: existingExit(context).key,
      });
      const outcome = setExitField(context, 'key', { key: value }, (exit) =>
        keyType.show(exit.key, context),
      );
      const far = farSide(context);
      if (!far || value <= 0 || exitOf(far, opposite(context.direction))?.key === value)
        return outcome;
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
      return setExitField(context, 'name', { keywords }, (exit) => exit.keywords);
    },
  },
  {
    name: 'desc',
    aliases: ['description'],
    usage: ['<direction> desc'],
    help: 'What "look <direction>" shows. Opens the string editor.',
    run(context) {
      existingExit(context);
      return openDraft(context, context.entity, { exit: context.direction });
    },
  },
];

/** As in ROM, an abbreviation matches a flag before it matches a command. */
function runExitCommand(context: ExitContext, args: Args): Outcome | ServiceRequest {
  const word = args.peek();
  if (word === undefined) return walk(context, context.direction);
  const command =
    EXIT_COMMANDS.find((it) => isNamed(it, word)) ??
    (wordStarting(context.dialect, 'exit', word)
      ? undefined
      : EXIT_COMMANDS.find((it) => abbreviates(word, it)));
  if (!command) return toggleFlags.run(context, args);
  args.optionalWord();
  return runCommand(command, context, args);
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
  run: (context, args) => runExitCommand({ ...context, direction: name }, args),
}));

const keyword: Command<EditingContext<Room>> = {
  name: 'exit',
  usage: usageFor('exit <keyword>'),
  help: 'Edits an exit that "go <keyword>" takes. The way back has the same keyword. In all else it is like a compass exit.',
  parts,
  run(context, args) {
    if (args.done) return exits.run(context, args);
    const direction = expandExitName(args.word('keyword'));
    const why = whyNotExitName(direction);
    if (why && !exitOf(context.entity, direction)) usageError(why);
    return args.peek()
      ? runExitCommand({ ...context, direction }, args)
      : usageError('Say what to do with the exit.');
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
