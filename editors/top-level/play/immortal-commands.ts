// Commands that load, remove and inspect mobs and objects, which players do not have.
import { paint } from '../../../src/dialects/colour.js';
import { PLAY_BUDGET, REPLY_LIMITS } from '../../../src/limits.js';
import {
  canHoldItems,
  findByName,
  findItemHere,
  instanceKeywords,
  lidStateOf,
  objectOf,
  prototypeOf,
  roomAt,
  shortNameOf,
} from '../../../src/play/instance-queries.js';
import {
  roomVnumOf,
  type Instance,
  type Item,
  type LoadedMob,
  type Player,
} from '../../../src/play/instances.js';
import { loadItem, loadMob, purgeRoom } from '../../../src/play/load-and-purge.js';
import { listItems } from '../../../src/play/look.js';
import { announceAction } from '../../../src/play/messages.js';
import type { Turn } from '../../../src/play/turn.js';
import { truncate } from '../../../src/session/terminal/table.js';
import { label } from '../../../src/world/entity.js';
import { refuse } from '../../../src/world/refusal.js';
import { matchesKeywords, plural } from '../../../src/world/wording.js';
import type { Command } from '../../toolkit/command.js';
import { existingEntity } from '../../toolkit/current.js';
import { labelled } from '../../toolkit/layout.js';
import { playRequest } from './play-request.js';

/** A mob or an object in the room or in the builder's hands, seen or not. */
export function findMobOrItem(
  turn: Turn,
  me: Player,
  name: string,
  kind?: 'mob' | 'obj',
): LoadedMob | Item | undefined {
  const viewer = { ...me, profile: { ...me.profile, holylight: true } };
  const mob =
    kind === 'obj' ? undefined : findByName(turn, viewer, turn.loaded.room(me.room).mobs, name);
  return mob ?? (kind === 'mob' ? undefined : findItemHere(turn, viewer, name));
}

const load: Command = {
  name: 'load',
  usage: ['load mob|obj <vnum>'],
  help: "Loads one here, whatever its limits. Nothing that is loaded goes into the game's files.",
  run(context, args) {
    const prototype = existingEntity(context, args.choice('kind', ['mob', 'object']), args.vnum());
    return playRequest((turn, me) => {
      if (turn.loaded.state.size >= PLAY_BUDGET.inWorld) refuse('Too much is loaded already.');
      if (prototype.kind === 'object' && me.items.length >= PLAY_BUDGET.inOnePlace)
        refuse(`You carry ${me.items.length} things already. Drop or purge some first.`);
      if (prototype.kind === 'mob') loadMob(turn, prototype, me.room);
      else
        loadItem(turn, prototype, prototype.wear.includes('take') ? me : turn.loaded.room(me.room));
      announceAction(turn, me, 'load|loads', prototype.short);
    });
  },
};

const purge: Command = {
  name: 'purge',
  inFull: true,
  usage: ['purge [<mob>|<object>]'],
  help: 'Unloads one thing, or all in the room that is not flagged nopurge. Resets are not touched.',
  run(_, args) {
    const name = args.done ? undefined : args.phrase('name');
    return playRequest((turn, me) => {
      const thing =
        name === undefined
          ? undefined
          : (findMobOrItem(turn, me, name) ?? refuse(`There is no "${name}" here.`));
      if (thing) turn.loaded.remove(thing);
      announceAction(
        turn,
        me,
        'purge|purges',
        thing ? shortNameOf(turn, thing) : plural(purgeRoom(turn, me.room), 'thing'),
      );
      const { mobs, items } = turn.loaded.room(me.room);
      if (!thing && mobs.length + items.length > 0)
        turn.send(me, 'What is left is flagged nopurge. Name it to purge it.');
    });
  },
};

const slay: Command = {
  name: 'slay',
  inFull: true,
  usage: ['slay <mob>'],
  help: 'Kills a loaded mob, which sets off its death trigger. What it had falls to the floor.',
  run(_, args) {
    const name = args.phrase('mob');
    return playRequest((turn, me) => {
      const mob = findMobOrItem(turn, me, name, 'mob');
      if (mob?.kind !== 'mob') return refuse(`There is no mob "${name}" here.`);
      announceAction(turn, me, 'slay|slays', shortNameOf(turn, mob), { victim: mob });
      try {
        turn.runTriggers(turn, mob, { event: 'death', actor: me });
        const loot = mob.items.filter((item) => !objectOf(turn, item).extra.includes('inventory'));
        for (const item of loot) turn.loaded.moveItem(item, turn.loaded.room(mob.room));
        if (loot.length > 0) turn.send(me, 'It leaves:', ...listItems(turn, me, loot));
      } finally {
        turn.loaded.remove(mob);
      }
    });
  },
};

function whereabouts(turn: Turn, holder: Instance): string {
  if (holder.kind === 'room') return `in ${label(roomAt(turn, holder.vnum))}`;
  const outer = holder.kind === 'object' ? holder.holder : turn.loaded.room(holder.room);
  return `${holder.kind === 'object' ? 'inside' : 'with'} ${shortNameOf(turn, holder)}, ${whereabouts(turn, outer)}`;
}

function where(name: string, kind: string, all: (turn: Turn) => (LoadedMob | Item)[]): Command {
  return {
    name,
    usage: [`${name} <name>|<vnum>`],
    help: `Lists where each loaded ${kind} of that name is.`,
    run(_, args) {
      const typed = args.phrase('name');
      return playRequest((turn, me) => {
        const found = all(turn).filter(
          (it) => String(it.vnum) === typed || matchesKeywords(instanceKeywords(turn, it), typed),
        );
        const lines = found.map(
          (it) =>
            `[${it.vnum}] ${shortNameOf(turn, it)}: ${whereabouts(turn, it.kind === 'mob' ? turn.loaded.room(it.room) : it.holder)}`,
        );
        turn.send(
          me,
          ...truncate(
            lines.map((line) => paint(line, turn.dialect)),
            REPLY_LIMITS.loadedCopies,
          ),
          `${plural(found.length, kind)} loaded.`,
        );
      });
    },
  };
}

const stat: Command = {
  name: 'stat',
  usage: ['stat [mob|obj] <name>', 'stat room'],
  help: 'Shows every field of something that is loaded here, and then its state of the moment.',
  run(context, args) {
    const kind = args.accept('mob', 'obj', 'room');
    const name = kind === 'room' ? '' : args.phrase('name');
    return playRequest((turn, me) => {
      const thing =
        kind === 'room'
          ? turn.loaded.room(me.room)
          : (findMobOrItem(turn, me, name, kind) ?? refuse(`There is no "${name}" here.`));
      const prototype = prototypeOf(turn, thing);
      const isBox = thing.kind === 'object' && canHoldItems(objectOf(turn, thing));
      turn.send(
        me,
        ...context.catalogue.entityEditors.flatMap((editor) =>
          editor.kind === prototype.kind ? editor.show(context, prototype) : [],
        ),
        '',
        labelled('Now in room', roomVnumOf(thing)),
        ...(thing.kind === 'mob'
          ? [labelled('Position now', thing.position), labelled('Money', thing.money)]
          : []),
        ...(isBox ? [labelled('Lid', lidStateOf(turn, thing))] : []),
        labelled('Remembers', thing.target ? shortNameOf(turn, thing.target) : 'nobody'),
        labelled('Delay', thing.halted ? 'halted after a runaway' : thing.delay),
        ...(thing.items.length > 0 ? ['It holds:', ...listItems(turn, me, thing.items)] : []),
      );
    });
  },
};

export const immortalCommands: readonly Command[] = [
  load,
  purge,
  slay,
  where('mwhere', 'mob', ({ loaded }) => loaded.allMobs()),
  where('owhere', 'object', ({ loaded }) => loaded.allItems()),
  stat,
];
