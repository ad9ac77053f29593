import { runSingleReset } from '../../../src/play/resets.js';
import type { EditorContext, Outcome } from '../../../src/session/editor.js';
import {
  OBJECT_LIMIT,
  RESET_COUNT,
  SHUFFLED_EXITS,
  UNLIMITED,
} from '../../../src/workshop/rules/resets.js';
import { MAX_LONG } from '../../../src/workshop/rules/value-rules.js';
import { label, type VnumKind } from '../../../src/world/entity.js';
import { refuse } from '../../../src/world/refusal.js';
import { dependentsOf, holderOf, type Reset } from '../../../src/world/reset.js';
import type { Room } from '../../../src/world/room.js';
import { capitalise, matchesKeywords } from '../../../src/world/wording.js';
import { usageError, type Args } from '../../toolkit/args.js';
import { reply, syntaxOf, type Command, type EditingContext } from '../../toolkit/command.js';
import { currentArea, currentRoom, existingEntity } from '../../toolkit/current.js';
import { lookUp } from '../../toolkit/words.js';
import { explainResetsRequest } from '../../top-level/play/repop.js';
import { addReset, attachScript, conditionReset, deleteReset, limitReset } from './editing.js';
import { listAreaResets, listResets, RESET_FILTERS } from './listing.js';

function vnumOf(context: EditorContext, kind: VnumKind, args: Args): number {
  return existingEntity(context, kind, args.vnum(`${kind}'s vnum`)).vnum;
}

function readMobReset(context: EditorContext, args: Args): Reset {
  const mob = vnumOf(context, 'mob', args);
  const worldLimit = args.optionalWithin('limit in the world', RESET_COUNT) ?? 1;
  const usual = context.dialect.resetModel === 'zone-commands' ? worldLimit : 1;
  const roomLimit = args.optionalWithin('limit in the room', RESET_COUNT) ?? usual;
  return { type: 'mob', mob, worldLimit, roomLimit };
}

/** A zone command loads another copy at each reset, up to its limit, so the limit allows one for each place. */
function inRoom({ world, dialect }: EditorContext, object: number): Reset {
  if (dialect.resetModel === 'room-resets') return { type: 'object', object };
  const others = [...world.all('room')].flatMap(({ resets }) =>
    resets.filter((it) => 'object' in it && it.object === object),
  );
  return { type: 'object', object, limit: others.length + 1 };
}

function readObjectReset(context: EditorContext, args: Args): Reset {
  const object = vnumOf(context, 'object', args);
  if (args.done) usageError('Say where it goes: "room", "inside <container>", or a wear location.');
  if (args.accept('room')) return inRoom(context, object);
  if (!args.accept('inside', 'insid', 'insi', 'ins', 'in')) return onMob(context, object, args);
  const container = vnumOf(context, 'object', args);
  const limit = args.optionalWithin('limit', OBJECT_LIMIT) ?? 1;
  return {
    type: 'put',
    object,
    container,
    limit,
    count: args.optionalWithin('count', RESET_COUNT) ?? 1,
  };
}

function onMob(context: EditorContext, object: number, args: Args): Reset {
  const slot = args.done ? 'none' : lookUp(context, 'wear-loc', args.word('wear location')).name;
  return slot === 'none'
    ? { type: 'give', object, limit: UNLIMITED }
    : { type: 'equip', object, limit: UNLIMITED, slot };
}

export const resets: Command = {
  name: 'resets',
  aliases: ['reset'],
  usage: [
    'resets',
    'resets area [all|obj|mob|aggies]',
    'reset explain [area]',
    'reset <number> mob <vnum> [<world limit>] [<room limit>]',
    'reset <number> obj <vnum> room',
    'reset <number> obj <vnum> <wear location>',
    'reset <number> obj <vnum> inside <container vnum> [<limit>] [<count>]',
    'reset [<number>] random <exits>',
    'reset <number> limit <world limit> [<room limit>]',
    'reset <number> remove <object vnum>',
    'reset <number> script <DG script vnum>',
    'reset <number> if yes|no',
    'reset <number> delete [force]',
  ],
  help:
    'Lists or changes what loads in this room. "explain" says what each reset last loaded, or why not. The number is the place in the list, and 0 is the end. ' +
    'An object goes to the mob before it, and the wear location "none" is its inventory or its shop. ' +
    '"? wear-loc" lists the others. "limit" sets the world limit on all of that mob\'s resets in the area, or an object\'s on that reset. ' +
    'In the Circle family, "remove" takes an object out of the room, and "if yes" runs a reset only if the one before it ran. ' +
    'In tbaMUD, "script" attaches a trigger to the room, or to the mob or object that the reset before it loads.',
  run(context, args) {
    if (args.accept('area'))
      return reply(
        ...listAreaResets(
          context,
          currentArea(context),
          args.done ? 'all' : args.choice('kind', RESET_FILTERS),
        ),
      );
    if (args.accept('explain'))
      return explainResetsRequest(args.accept('area') && currentArea(context));
    const room = currentRoom(context);
    const count = context.world.resetsIn(room).length;
    if (args.done)
      return count > 0
        ? reply(...listResets(context, room, `Resets in ${label(room)}:`))
        : reply('No resets in this room.');
    const number = args.atNumber ? args.integer("reset's number", 0, MAX_LONG) : 0;
    if (args.peek() === undefined)
      return number === 0 ? reply(syntaxOf(resets)) : usageError('Say what the reset does.');

    const at = number === 0 ? room.resets.length : Math.min(number - 1, room.resets.length);
    switch (
      args.atNumber
        ? 'mob'
        : args.accept('mob', 'obj', 'random', 'limit', 'remove', 'script', 'if', 'delete')
    ) {
      case 'mob':
        return addReset(context, room, at, readMobReset(context, args));
      case 'obj':
        return addReset(context, room, at, readObjectReset(context, args));
      case 'random':
        return addReset(context, room, at, {
          type: 'random',
          exits: args.within('number of exits', SHUFFLED_EXITS),
        });
      case 'limit':
        return limitReset(
          context,
          room,
          number - 1,
          args.within('limit in the world', RESET_COUNT),
          args.optionalWithin('limit in the room', RESET_COUNT),
        );
      case 'remove':
        return addReset(context, room, at, {
          type: 'remove',
          target: vnumOf(context, 'object', args),
        });
      case 'script':
        return attachScript(context, room, at, args.vnum("script's vnum"));
      case 'if':
        return conditionReset(
          context,
          room,
          number - 1,
          args.choice('answer', ['yes', 'no']) === 'yes',
        );
      case 'delete':
        if (number < 1 || number > count)
          usageError(`There is no reset ${number}. This room has ${count}.`);
        return deleteReset(context, room, number - 1, args.accept('force') !== undefined);
      default:
        return usageError(
          'After the number comes mob, obj, random, limit, remove, script, if or delete, in full.',
        );
    }
  },
};

function addAndRun(context: EditorContext, room: Room, at: number, reset: Reset): Outcome {
  const resets = room.resets.toSpliced(at, 0, reset);
  const holder = resets[holderOf(resets, at) ?? -1];
  return {
    ...addReset(context, room, at, reset),
    playAfterCommit: (turn, me) =>
      turn.send(me, `${capitalise(runSingleReset(turn, room, reset, holder))}.`),
  };
}

export const mreset: Command<EditingContext<Room>> = {
  name: 'mreset',
  usage: ['mreset <vnum> [<world limit>] [<room limit>]'],
  help: "Adds a mob to the end of this room's resets, and loads it.",
  run: (context, args) =>
    addAndRun(context, context.entity, context.entity.resets.length, readMobReset(context, args)),
};

export const oreset: Command<EditingContext<Room>> = {
  name: 'oreset',
  usage: ['oreset <vnum>', 'oreset <vnum> <container>', 'oreset <vnum> <mob> [<wear location>]'],
  help: 'Adds an object to the resets, and loads it: on the floor, or in a container or on a mob that resets here, named by keyword or vnum.',
  run(context, args) {
    const { world, entity: room } = context;
    const object = vnumOf(context, 'object', args);
    const name = args.optionalWord();
    if (name === undefined)
      return addAndRun(context, room, room.resets.length, inRoom(context, object));

    const last = (kind: 'mob' | 'object') =>
      room.resets.findLastIndex((reset) => {
        const vnum =
          kind === 'mob' ? 'mob' in reset && reset.mob : 'object' in reset && reset.object;
        return (
          vnum !== false &&
          (String(vnum) === name || matchesKeywords(world.get(kind, vnum)?.keywords ?? '', name))
        );
      });
    const container = args.done ? last('object') : -1;
    const at = container >= 0 ? container : last('mob');
    const holder =
      room.resets[at] ??
      refuse(`No mob or container called "${name}" resets here. Type "resets" to see what does.`);
    const reset: Reset =
      'object' in holder
        ? { type: 'put', object, container: holder.object, limit: UNLIMITED, count: 1 }
        : onMob(context, object, args);
    return addAndRun(context, room, Math.max(at, ...dependentsOf(room.resets, at)) + 1, reset);
  },
};
