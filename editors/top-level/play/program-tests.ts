// The commands that try out programs: trigger, and the dry runs mptest, optest and rptest.
import { wordStarting } from '../../../src/dialects/vocabulary.js';
import { REPLY_LIMITS } from '../../../src/limits.js';
import { prototypeOf, shortNameOf } from '../../../src/play/instance-queries.js';
import type { Item, Player, PlayerProfile, ProgramOwner } from '../../../src/play/instances.js';
import { runProgram } from '../../../src/play/interpreter.js';
import { loadItem, loadMob } from '../../../src/play/load-and-purge.js';
import { fireTrigger, triggerMatches, triggersFor } from '../../../src/play/triggers.js';
import { RunawayProgramError, Turn, type GameEvent } from '../../../src/play/turn.js';
import { EVENTS_WITHOUT_ACTOR } from '../../../src/programs/faults.js';
import type { EditorContext } from '../../../src/session/editor.js';
import { openRef } from '../../../src/session/state/editor-stack.js';
import { truncate } from '../../../src/session/terminal/table.js';
import { MAX_LONG } from '../../../src/workshop/rules/value-rules.js';
import { DIRECTIONS, expandExitName } from '../../../src/world/directions.js';
import { label, makeUnchecked } from '../../../src/world/entity.js';
import { TRIGGER_OWNERS, type Program, type TriggerOwnerKind } from '../../../src/world/program.js';
import { refuse } from '../../../src/world/refusal.js';
import { capitalise, listInWords } from '../../../src/world/wording.js';
import { Args, usageError } from '../../toolkit/args.js';
import type { Command } from '../../toolkit/command.js';
import { existingEntity } from '../../toolkit/current.js';
import { lookUp } from '../../toolkit/words.js';
import { findMobOrItem } from './immortal-commands.js';
import { playRequest } from './play-request.js';

/**
 * Finds the mob, object or room whose trigger is meant. Without a name, it is the first one here with such a
 * trigger.
 */
function findTriggerOwner(
  turn: Turn,
  me: Player,
  words: string[],
): { programOwner: ProgramOwner; event: string; argument: string } {
  const kind = ['mob', 'obj', 'room'].find((it) => it === words[0]?.toLowerCase()) as
    'mob' | 'obj' | 'room' | undefined;
  const [first = '', ...rest] = kind ? words.slice(1) : words;
  const loadedRoom = turn.loaded.room(me.room);
  const eventOf = (programOwner: ProgramOwner, typed: string) =>
    wordStarting(turn.dialect, TRIGGER_OWNERS[programOwner.kind].table, typed)?.name ?? typed;

  const named =
    kind !== 'room' && rest.length > 0 ? findMobOrItem(turn, me, first, kind) : undefined;
  if (named)
    return {
      programOwner: named,
      event: eventOf(named, rest[0] ?? ''),
      argument: rest.slice(1).join(' '),
    };
  const candidates = {
    mob: loadedRoom.mobs,
    obj: [...loadedRoom.items, ...me.items],
    room: [loadedRoom],
  }[kind ?? refuse(`There is no "${first}" here.`)];
  const programOwner = candidates.find(
    (it) => kind === 'room' || triggersFor(turn, it, eventOf(it, first)).length > 0,
  );
  return programOwner
    ? { programOwner, event: eventOf(programOwner, first), argument: rest.join(' ') }
    : refuse(`No ${kind ?? 'thing'} here is called "${first}", or has such a trigger.`);
}

export const trigger: Command = {
  name: 'trigger',
  usage: [
    'trigger <mob>|<object>|room <trigger> [<argument>]',
    'trigger mob|obj [<name>] <trigger> [<argument>]',
  ],
  help: 'Fires a trigger of something that is loaded here, whatever its percentage. The argument picks among several: words said, an amount, a direction, an object, or for hpcnt a percentage.',
  run(_, args) {
    const words = [args.word('mob, object or room'), ...args.words('trigger')];
    return playRequest((turn, me) => {
      const { programOwner, event, argument } = findTriggerOwner(turn, me, words);
      const direction = DIRECTIONS.findIndex(({ name }) => name === expandExitName(argument));
      const held =
        me.items.find(({ vnum }) => String(vnum) === argument) ??
        findMobOrItem(turn, me, argument, 'obj');
      const gameEvent: GameEvent = {
        event,
        actor: EVENTS_WITHOUT_ACTOR.includes(event) ? undefined : me,
        object:
          held?.kind === 'object'
            ? held
            : programOwner.kind === 'object'
              ? programOwner
              : undefined,
        text: argument,
        amount: direction >= 0 ? direction : Number(argument),
      };
      const triggers = triggersFor(turn, programOwner, event);
      const name = capitalise(label(prototypeOf(turn, programOwner)));
      if (triggers.length === 0)
        refuse(
          `${name} has no ${event} trigger. It has: ${listInWords(prototypeOf(turn, programOwner).triggers.map((it) => it.event)) || 'none'}.`,
        );
      const chosen =
        triggers.find(
          (it) =>
            argument === '' ||
            (it.argument === argument && event !== 'hpcnt') ||
            triggerMatches(turn, programOwner, it, gameEvent, true),
        ) ??
        refuse(
          `"${argument}" sets off none of its ${event} triggers, which are for: ${listInWords(triggers.map((it) => it.argument))}.`,
        );
      turn.send(me, `${name} runs ${TRIGGER_OWNERS[programOwner.kind].program} ${chosen.program}.`);
      if (!fireTrigger(turn, programOwner, chosen, gameEvent))
        turn.send(me, 'That program does not exist.');
    });
  },
};

interface DryRunSettings {
  overrides: Player['overrides'];
  profile: Partial<PlayerProfile>;
  body: Partial<Pick<Player, 'money' | 'hour' | 'hitPercent'>>;
  seed?: number;
  as?: number;
  object?: number;
}

const SETTINGS = [
  'level',
  'class',
  'race',
  'sex',
  'alignment',
  'clan',
  'hometown',
  'money',
  'hour',
  'hpcnt',
  'object',
  'as',
  'seed',
] as const;

function readDryRunSettings(
  context: EditorContext,
  owner: TriggerOwnerKind,
  typed: string,
): DryRunSettings {
  const args = new Args(typed.replace(/(?<=\w)=/g, ' '));
  const settings: DryRunSettings = { overrides: {}, profile: {}, body: {} };
  const { overrides, body } = settings;
  while (!args.done) {
    const setting = args.choice('setting', SETTINGS);
    if (setting === 'class' || setting === 'clan')
      overrides[setting] = args.word(setting).toLowerCase();
    else if (setting === 'race') overrides.race = lookUp(context, 'race', args.word(setting)).name;
    else if (setting === 'sex')
      settings.profile = {
        pronouns: ({ male: 'he', female: 'she', neutral: 'it' } as const)[
          args.choice(setting, ['male', 'female', 'neutral'])
        ],
      };
    else if (setting === 'alignment') overrides.alignment = args.integer(setting, -1000, 1000);
    else if (setting === 'level' || setting === 'hometown')
      overrides[setting] = args.integer(setting, 0, 200);
    else if (setting === 'money') body.money = args.integer(setting, 0, MAX_LONG);
    else if (setting === 'hour') body.hour = args.integer(setting, 0, 23);
    else if (setting === 'hpcnt') body.hitPercent = args.integer(setting, 0, 100);
    else if (setting === 'seed') settings.seed = args.integer(setting, 0, MAX_LONG);
    else if (setting === 'as' && owner === 'room')
      usageError('A room program runs in the room that you stand in.');
    else
      settings[setting] = existingEntity(
        context,
        setting === 'as' ? owner : 'object',
        args.vnum(),
      ).vnum;
  }
  return settings;
}

/**
 * Finds what runs the program. One that is loaded here is preferred, since it has its gear. Otherwise one is
 * loaded.
 */
function findProgramOwner(
  turn: Turn,
  me: Player,
  owner: TriggerOwnerKind,
  program: Program,
  as: number | undefined,
): ProgramOwner {
  const loadedRoom = turn.loaded.room(me.room);
  if (owner === 'room') return loadedRoom;
  const users = [...turn.world.all(owner)].filter((it) =>
    as ? it.vnum === as : it.triggers.some((used) => used.program === program.vnum),
  );
  const loaded = (owner === 'mob' ? loadedRoom.mobs : [...me.items, ...loadedRoom.items]).find(
    ({ vnum }) => users.some((it) => it.vnum === vnum),
  );
  const prototype = users[0] ?? makeUnchecked(owner, { vnum: 0 });
  return (
    loaded ??
    (prototype.kind === 'mob' ? loadMob(turn, prototype, me.room) : loadItem(turn, prototype, me))
  );
}

function dryRun(
  live: Turn,
  { profile }: Player,
  owner: TriggerOwnerKind,
  program: Program,
  settings: DryRunSettings,
): string[] {
  const loaded = live.loaded.clone();
  loaded.setOnlinePlayers([{ ...profile, wizinvis: 0, ...settings.profile }]);
  const [me] = loaded.onlinePlayers;
  if (!me) return [];
  Object.assign(me, settings.body, { overrides: settings.overrides });

  const lines: string[] = [];
  const seed = settings.seed ?? live.roll(0, 9999);
  const turn: Turn = new Turn(
    {
      world: live.world,
      dialect: live.dialect,
      runTriggers: live.runTriggers,
      loaded,
      notesOn: () => [],
    },
    {
      initiator: me,
      seed,
      trace: (effect) => lines.push(`${'    '.repeat(turn.callStack.length)}   -> ${effect}`),
      traceLine: ({ line, text }, depth, result) =>
        lines.push(
          `${'    '.repeat(depth - 1)}${String(line).padStart(3)}. ${text.trimEnd()}${result ? `   [${result}]` : ''}`,
        ),
    },
  );
  const self = findProgramOwner(turn, me, owner, program, settings.as);
  const given = turn.world.get('object', settings.object ?? 0);
  const object: Item | undefined = given
    ? loadItem(turn, given, me)
    : self.kind === 'object'
      ? self
      : undefined;
  const runner =
    self.vnum === 0 ? `a stand-in, as no ${owner} has it as a trigger` : shortNameOf(turn, self);
  try {
    runProgram(turn, program, self, { actor: me, object });
  } catch (error) {
    if (!(error instanceof RunawayProgramError)) throw error;
    return [...truncate(lines, REPLY_LIMITS.traceOfRunaway), error.message];
  }
  return [
    `Dry run of ${label(program)} by ${runner}, with seed ${seed}:`,
    ...truncate(lines, REPLY_LIMITS.trace),
    'Nothing was changed.',
  ];
}

function dryRunCommand(owner: TriggerOwnerKind): Command {
  const { program: kind } = TRIGGER_OWNERS[owner];
  const name = `${owner[0] ?? ''}ptest`;
  return {
    name,
    usage: [`${name} [<vnum>] [<setting> <value>]...`],
    help:
      `Runs ${owner === 'object' ? 'an' : 'a'} ${owner} program on a copy of what is loaded, and prints each line with its result and effect. You are $n. The settings are ` +
      'level, class, race, sex, alignment, clan, hometown, money, hour and hpcnt to pretend; object, a vnum for $o; as, the vnum of what runs it; and seed, to fix the dice.',
    run(context, args) {
      const open = openRef(context.builderState);
      const program = existingEntity(
        context,
        kind,
        !args.atNumber && open?.kind === kind ? open.id : args.vnum("program's vnum"),
      );
      const settings = readDryRunSettings(context, owner, args.verbatim());
      return playRequest((turn, me) =>
        turn.send(me, ...dryRun(turn, me, owner, program, settings)),
      );
    },
  };
}

export const dryRuns = (['mob', 'object', 'room'] as const).map(dryRunCommand);
