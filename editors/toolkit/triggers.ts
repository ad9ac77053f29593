// The triggers that attach programs to an entity.
import { wordIn, type TriggerEvent } from '../../src/dialects/dialect.js';
import { unsuppliedCodeFaults } from '../../src/programs/faults.js';
import { languageOf } from '../../src/programs/languages.js';
import type { Outcome } from '../../src/session/editor.js';
import { TRIGGER_NUMBERS } from '../../src/workshop/rules/parts.js';
import { update } from '../../src/world/change.js';
import { DIRECTIONS } from '../../src/world/directions.js';
import { label, type Entity } from '../../src/world/entity.js';
import { ATTACHED_EVENT, scriptTrigger, TRIGGER_OWNERS } from '../../src/world/program.js';
import { refuse } from '../../src/world/refusal.js';
import { newestFirst, type Trigger } from '../../src/world/schema-parts.js';
import { capitalise } from '../../src/world/wording.js';
import { usageError, type Args } from './args.js';
import { propose, type EditingContext } from './command.js';
import { existingEntity } from './current.js';
import type { Field } from './fields.js';
import { labelled } from './layout.js';
import { showVnum } from './value-types.js';
import { lookUp } from './words.js';

type Scripted = Extract<Entity, { triggers: Trigger[] }>;

function readArgument({ takes }: TriggerEvent, args: Args): string {
  switch (takes) {
    case 'nothing':
      return '';
    case 'percent':
      return String(args.within('percentage', TRIGGER_NUMBERS.percent));
    case 'amount':
      return String(args.within('amount', TRIGGER_NUMBERS.amount));
    case 'text':
      return args.phrase('phrase') || usageError('The phrase is missing.');
    case 'direction': {
      if (args.atNumber) return String(args.within('direction', TRIGGER_NUMBERS.direction));
      const names = DIRECTIONS.map(({ name }) => name);
      return String(names.indexOf(args.choice('direction', names)));
    }
  }
}

/** The event and its argument. Files store a direction as a number, which is shown as its name. */
function describeTrigger({ event, argument }: Trigger, takes?: TriggerEvent['takes']): string {
  const direction = takes === 'direction' && /^\d+$/.test(argument) && DIRECTIONS[Number(argument)];
  return `${event} ${direction ? direction.name : argument}`.trimEnd();
}

/** Attaches a DG script. That takes no event, because the script itself says when it runs. */
function attach<E extends Scripted>(context: EditingContext<E>, vnum: number): Outcome {
  const { entity } = context;
  const program = existingEntity(context, 'mobprog', vnum);
  return propose(
    [update(entity, { ...entity, triggers: [...entity.triggers, scriptTrigger(vnum)] })],
    `${capitalise(label(entity))} now has the script ${label(program)}.`,
  );
}

/** The commands are named after the table of events, as in `addmprog` and `delmprog`. */
export function triggersField<E extends Scripted>(owner: E['kind']): Field<E> {
  const { program: kind, table } = TRIGGER_OWNERS[owner];
  // An object's commands may begin with a victim, such as `$i`.
  const first = owner === 'object' ? '[<victim>] ' : '';
  const readVictim = (args: Args) =>
    first && !args.done && !args.atNumber ? { victim: args.word('victim') } : {};
  return {
    commands: [
      {
        name: `add${table}`,
        usage: [
          `add${table} ${first}<program vnum> <trigger> <argument>`,
          `add${table} <DG script vnum>`,
        ],
        help:
          'Runs a program when something happens. The argument is a percentage, or for some triggers ' +
          `a phrase, an amount or a direction. "? ${table}" lists the triggers.`,
        run(context, args) {
          const { entity } = context;
          const victim = readVictim(args);
          const vnum = args.vnum("program's vnum");
          if (
            context.dialect.programLanguage === 'dg' ||
            (args.done && context.world.get('mobprog', vnum)?.script)
          )
            return attach(context, vnum);
          const program = existingEntity(context, kind, vnum);
          const event = lookUp(context, table, args.word('trigger'));
          const trigger = {
            event: event.name,
            program: program.vnum,
            argument: readArgument(event, args),
            ...victim,
          };
          return propose(
            [update(entity, { ...entity, triggers: [...entity.triggers, trigger] })],
            `${capitalise(label(entity))} now runs ${label(program)} on ${describeTrigger(trigger, event.takes)}.`,
            ...unsuppliedCodeFaults(
              languageOf(program).whyNotRun ? '' : program.code,
              event.name,
            ).map(({ line, what }) => `  Line ${line}: ${what}.`),
          );
        },
      },
      {
        name: `del${table}`,
        usage: [`del${table} ${first}<number>`],
        help: 'Removes a trigger, by its number in "show". The program itself stays.',
        run({ entity }, args) {
          const { triggers } = entity;
          if (triggers.length === 0) refuse(`${capitalise(label(entity))} has no triggers.`);
          readVictim(args);
          const number = args.integer("trigger's number", 0, triggers.length - 1);
          const after = {
            ...entity,
            triggers: triggers.toSpliced(newestFirst(triggers, number), 1),
          };
          return propose(
            [update(entity, after)],
            `Removed trigger ${number} from ${label(entity)}.`,
          );
        },
      },
    ],
    show: ({ triggers }, context) =>
      triggers
        .toReversed()
        .map((it, number) =>
          labelled(
            `Trigger ${number}`,
            it.event === ATTACHED_EVENT
              ? `script ${showVnum(context, 'mobprog', it.program)}`
              : `${describeTrigger(it, wordIn(context.dialect, table, it.event)?.takes)}: runs ${showVnum(context, kind, it.program)}`,
          ),
        ),
  };
}
