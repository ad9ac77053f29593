// What a DG script has besides its name and code.
import { SCRIPT_TABLES } from '../src/dialects/dialect.js';
import type { Outcome, Scene } from '../src/session/editor.js';
import { SCRIPT_OWNERS, scriptSchema, type Program, type Script } from '../src/world/program.js';
import { SCRIPT_NUMBER } from '../src/workshop/rules/program.js';
import { family, type Editing } from './kit/command.js';
import { setting, type Field } from './kit/fields.js';
import { labelled } from './kit/layout.js';
import { flags, line } from './kit/values.js';
import { showFlags } from './kit/words.js';

function describe({ script }: Program, scene: Scene): string {
  if (!script) return 'none';
  const events = showFlags(scene, SCRIPT_TABLES[script.owner], script.events);
  return `for ${script.owner}s, on ${events}, number ${script.number}, argument ${script.argument || 'none'}`;
}

function scripting(scene: Editing<Program>, change: (script: Script) => Partial<Script>): Outcome {
  const { entity } = scene;
  const script = entity.script ?? scriptSchema.parse({});
  const after = { ...entity, script: { ...script, ...change(script) } };
  return setting(entity, after, 'script', (it) => describe(it, scene));
}

const script = family<Editing<Program>>(
  {
    name: 'script',
    help: 'Says what sets off a tbaMUD trigger. Its code is a DG script, which is kept as text and not run here.',
  },
  [
    {
      name: 'for',
      usage: [`script for ${SCRIPT_OWNERS.join('|')}`],
      help: 'What it can be attached to. Each has its own events, so a change clears them.',
      run: (scene, args) =>
        scripting(scene, (it) => {
          const owner = args.choice('kind', SCRIPT_OWNERS);
          return { owner, events: owner === it.owner ? it.events : [] };
        }),
    },
    {
      name: 'events',
      usage: ['script events <event>...|none'],
      help: 'Toggles the events that run it. "? mtrig", "? otrig" and "? wtrig" list them.',
      run: (scene, args) =>
        scripting(scene, ({ owner, events: current }) => ({
          events: flags({ table: SCRIPT_TABLES[owner] }).read(args, {
            scene,
            what: 'events',
            current,
          }),
        })),
    },
    {
      name: 'number',
      usage: ['script number <number>'],
      help: 'The percentage, amount or hour that its events take.',
      run: (scene, args) =>
        scripting(scene, () => ({ number: args.within('number', SCRIPT_NUMBER) })),
    },
    {
      name: 'argument',
      usage: ['script argument <text>|none'],
      help: 'The phrase or command that its events look for.',
      run: (scene, args) =>
        scripting(scene, ({ argument: current }) => ({
          argument: line({ optional: true }).read(args, { scene, what: 'argument', current }),
        })),
    },
  ],
);

export const scriptField: Field<Program> = {
  commands: [script],
  show: (program, scene) => (program.script ? [labelled('Script', describe(program, scene))] : []),
};
