// What a DG script has besides its name and code.
import { SCRIPT_TABLES } from '../../src/dialects/dialect.js';
import type { EditorContext, Outcome } from '../../src/session/editor.js';
import { SCRIPT_NUMBER } from '../../src/workshop/rules/program.js';
import { SCRIPT_OWNERS, scriptSchema, type Program, type Script } from '../../src/world/program.js';
import { commandGroup, type EditingContext } from '../toolkit/command.js';
import { setField, type Field } from '../toolkit/fields.js';
import { labelled } from '../toolkit/layout.js';
import { flagsType, lineType } from '../toolkit/value-types.js';
import { showFlags } from '../toolkit/words.js';

function describe({ script }: Program, context: EditorContext): string {
  if (!script) return 'none';
  const events = showFlags(context, SCRIPT_TABLES[script.owner], script.events);
  return `for ${script.owner}s, on ${events}, number ${script.number}, argument ${script.argument || 'none'}`;
}

function changeScript(
  context: EditingContext<Program>,
  change: (script: Script) => Partial<Script>,
): Outcome {
  const { entity } = context;
  const script = entity.script ?? scriptSchema.parse({});
  const after = { ...entity, script: { ...script, ...change(script) } };
  return setField(entity, after, 'script', (it) => describe(it, context));
}

const script = commandGroup<EditingContext<Program>>(
  {
    name: 'script',
    help: 'Says what sets off a tbaMUD trigger. Its code is a DG script, which is kept as text and not run here.',
  },
  [
    {
      name: 'for',
      usage: [`script for ${SCRIPT_OWNERS.join('|')}`],
      help: 'What it can be attached to. Each has its own events, so a change clears them.',
      run: (context, args) =>
        changeScript(context, (it) => {
          const owner = args.choice('kind', SCRIPT_OWNERS);
          return { owner, events: owner === it.owner ? it.events : [] };
        }),
    },
    {
      name: 'events',
      usage: ['script events <event>...|none'],
      help: 'Toggles the events that run it. "? mtrig", "? otrig" and "? wtrig" list them.',
      run: (context, args) =>
        changeScript(context, ({ owner, events: current }) => ({
          events: flagsType({ table: SCRIPT_TABLES[owner] }).read(args, {
            context,
            what: 'events',
            current,
          }),
        })),
    },
    {
      name: 'number',
      usage: ['script number <number>'],
      help: 'The percentage, amount or hour that its events take.',
      run: (context, args) =>
        changeScript(context, () => ({ number: args.within('number', SCRIPT_NUMBER) })),
    },
    {
      name: 'argument',
      usage: ['script argument <text>|none'],
      help: 'The phrase or command that its events look for.',
      run: (context, args) =>
        changeScript(context, ({ argument: current }) => ({
          argument: lineType({ optional: true }).read(args, { context, what: 'argument', current }),
        })),
    },
  ],
);

export const scriptField: Field<Program> = {
  commands: [script],
  show: (program, context) =>
    program.script ? [labelled('Script', describe(program, context))] : [],
};
