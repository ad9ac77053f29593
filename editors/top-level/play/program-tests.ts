// The commands that try out programs: trigger, and the dry runs mptest, optest and rptest.
import { wordStarting } from '../../../src/dialects/vocabulary.js';
import { REPLY_LIMITS } from '../../../src/limits.js';
import { runProgram } from '../../../src/play/interpreter.js';
import { loadItem, loadMob } from '../../../src/play/loading.js';
import type { Item, Performer, Player, Visitor } from '../../../src/play/things.js';
import { prototypeOf, shortOf } from '../../../src/play/traits.js';
import { fire, fits, triggersFor } from '../../../src/play/triggers.js';
import { Runaway, Turn, type Happening } from '../../../src/play/turn.js';
import { WITHOUT_ACTOR } from '../../../src/programs/faults.js';
import type { EditorContext } from '../../../src/session/editor.js';
import { openRef } from '../../../src/session/state/editor-stack.js';
import { truncate } from '../../../src/session/terminal/table.js';
import { LONG } from '../../../src/workshop/rules/value-rules.js';
import { DIRECTIONS, exitName } from '../../../src/world/directions.js';
import { assembled, label } from '../../../src/world/entity.js';
import { SCRIPTING, type Program, type ScriptedKind } from '../../../src/world/program.js';
import { refuse } from '../../../src/world/refusal.js';
import { capitalise, series } from '../../../src/world/wording.js';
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
function performerFor(
  turn: Turn,
  me: Player,
  words: string[],
): { performer: Performer; event: string; argument: string } {
  const kind = ['mob', 'obj', 'room'].find((it) => it === words[0]?.toLowerCase()) as
    'mob' | 'obj' | 'room' | undefined;
  const [first = '', ...rest] = kind ? words.slice(1) : words;
  const site = turn.loaded.site(me.room);
  const eventOf = (performer: Performer, typed: string) =>
    wordStarting(turn.dialect, SCRIPTING[performer.kind].table, typed)?.name ?? typed;

  const named =
    kind !== 'room' && rest.length > 0 ? findMobOrItem(turn, me, first, kind) : undefined;
  if (named)
    return {
      performer: named,
      event: eventOf(named, rest[0] ?? ''),
      argument: rest.slice(1).join(' '),
    };
  const candidates = { mob: site.mobs, obj: [...site.items, ...me.items], room: [site] }[
    kind ?? refuse(`There is no "${first}" here.`)
  ];
  const performer = candidates.find(
    (it) => kind === 'room' || triggersFor(turn, it, eventOf(it, first)).length > 0,
  );
  return performer
    ? { performer, event: eventOf(performer, first), argument: rest.join(' ') }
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
      const { performer, event, argument } = performerFor(turn, me, words);
      const direction = DIRECTIONS.findIndex(({ name }) => name === exitName(argument));
      const held =
        me.items.find(({ vnum }) => String(vnum) === argument) ??
        findMobOrItem(turn, me, argument, 'obj');
      const happening: Happening = {
        event,
        actor: WITHOUT_ACTOR.includes(event) ? undefined : me,
        object:
          held?.kind === 'object' ? held : performer.kind === 'object' ? performer : undefined,
        text: argument,
        amount: direction >= 0 ? direction : Number(argument),
      };
      const triggers = triggersFor(turn, performer, event);
      const name = capitalise(label(prototypeOf(turn, performer)));
      if (triggers.length === 0)
        refuse(
          `${name} has no ${event} trigger. It has: ${series(prototypeOf(turn, performer).triggers.map((it) => it.event)) || 'none'}.`,
        );
      const chosen =
        triggers.find(
          (it) =>
            argument === '' ||
            (it.argument === argument && event !== 'hpcnt') ||
            fits(turn, performer, it, happening, true),
        ) ??
        refuse(
          `"${argument}" sets off none of its ${event} triggers, which are for: ${series(triggers.map((it) => it.argument))}.`,
        );
      turn.tell(me, `${name} runs ${SCRIPTING[performer.kind].program} ${chosen.program}.`);
      if (!fire(turn, performer, chosen, happening)) turn.tell(me, 'That program does not exist.');
    });
  },
};

interface DryRunSettings {
  guise: Player['guise'];
  visitor: Partial<Visitor>;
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
  owner: ScriptedKind,
  typed: string,
): DryRunSettings {
  const args = new Args(typed.replace(/(?<=\w)=/g, ' '));
  const settings: DryRunSettings = { guise: {}, visitor: {}, body: {} };
  const { guise, body } = settings;
  while (!args.done) {
    const setting = args.choice('setting', SETTINGS);
    if (setting === 'class' || setting === 'clan')
      guise[setting] = args.word(setting).toLowerCase();
    else if (setting === 'race') guise.race = lookUp(context, 'race', args.word(setting)).name;
    else if (setting === 'sex')
      settings.visitor = {
        pronouns: ({ male: 'he', female: 'she', neutral: 'it' } as const)[
          args.choice(setting, ['male', 'female', 'neutral'])
        ],
      };
    else if (setting === 'alignment') guise.alignment = args.integer(setting, -1000, 1000);
    else if (setting === 'level' || setting === 'hometown')
      guise[setting] = args.integer(setting, 0, 200);
    else if (setting === 'money') body.money = args.integer(setting, 0, LONG);
    else if (setting === 'hour') body.hour = args.integer(setting, 0, 23);
    else if (setting === 'hpcnt') body.hitPercent = args.integer(setting, 0, 100);
    else if (setting === 'seed') settings.seed = args.integer(setting, 0, LONG);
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
function performerOf(
  turn: Turn,
  me: Player,
  owner: ScriptedKind,
  program: Program,
  as: number | undefined,
): Performer {
  const site = turn.loaded.site(me.room);
  if (owner === 'room') return site;
  const users = [...turn.world.all(owner)].filter((it) =>
    as ? it.vnum === as : it.triggers.some((used) => used.program === program.vnum),
  );
  const loaded = (owner === 'mob' ? site.mobs : [...me.items, ...site.items]).find(({ vnum }) =>
    users.some((it) => it.vnum === vnum),
  );
  const prototype = users[0] ?? assembled(owner, { vnum: 0 });
  return (
    loaded ??
    (prototype.kind === 'mob' ? loadMob(turn, prototype, me.room) : loadItem(turn, prototype, me))
  );
}

function dryRun(
  live: Turn,
  { visitor }: Player,
  owner: ScriptedKind,
  program: Program,
  settings: DryRunSettings,
): string[] {
  const loaded = live.loaded.understudy();
  loaded.seat([{ ...visitor, wizinvis: 0, ...settings.visitor }]);
  const [me] = loaded.present;
  if (!me) return [];
  Object.assign(me, settings.body, { guise: settings.guise });

  const lines: string[] = [];
  const seed = settings.seed ?? live.roll(0, 9999);
  const turn: Turn = new Turn(
    { world: live.world, dialect: live.dialect, react: live.react, loaded, notesOn: () => [] },
    {
      lead: me,
      seed,
      trace: (effect) => lines.push(`${'    '.repeat(turn.running.length)}   -> ${effect}`),
      traceLine: ({ line, text }, depth, result) =>
        lines.push(
          `${'    '.repeat(depth - 1)}${String(line).padStart(3)}. ${text.trimEnd()}${result ? `   [${result}]` : ''}`,
        ),
    },
  );
  const self = performerOf(turn, me, owner, program, settings.as);
  const given = turn.world.get('object', settings.object ?? 0);
  const object: Item | undefined = given
    ? loadItem(turn, given, me)
    : self.kind === 'object'
      ? self
      : undefined;
  const runner =
    self.vnum === 0 ? `a stand-in, as no ${owner} has it as a trigger` : shortOf(turn, self);
  try {
    runProgram(turn, program, self, { actor: me, object });
  } catch (error) {
    if (!(error instanceof Runaway)) throw error;
    return [...truncate(lines, REPLY_LIMITS.traceOfRunaway), error.message];
  }
  return [
    `Dry run of ${label(program)} by ${runner}, with seed ${seed}:`,
    ...truncate(lines, REPLY_LIMITS.trace),
    'Nothing was changed.',
  ];
}

function dryRunCommand(owner: ScriptedKind): Command {
  const { program: kind } = SCRIPTING[owner];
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
        turn.tell(me, ...dryRun(turn, me, owner, program, settings)),
      );
    },
  };
}

export const dryRuns = (['mob', 'object', 'room'] as const).map(dryRunCommand);
