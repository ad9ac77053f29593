import { refuse } from '../../src/world/refusal.js';
import { series } from '../../src/world/wording.js';
import {
  isNamed,
  reply,
  syntaxOf,
  type Command,
  type Context,
  type Topic,
} from '../kit/command.js';
import { hint } from '../kit/dispatch.js';
import { table, wrap } from '../kit/layout.js';
import { namesOf, openBench } from '../kit/reference.js';

const OVERVIEW = [
  'Every edit is stored as you make it. To begin:',
  ...table([
    ['  look, north, goto <vnum>', 'get about'],
    ['  redit, medit, oedit, mpedit, aedit', 'edit a room, mob, object, program or area'],
    ['  north dig', 'in redit, make a new room'],
    ['  resets', 'put mobs and objects into this room'],
    ['  asave changed', 'write the files that the game boots'],
    ['  commands, help <command>, ? <table>', 'find out more'],
  ]),
];

/** Every topic, with the editors that have it. Those of the open editor come first. */
function index(context: Context): Map<Topic, string[]> {
  const { plain, benches, topics } = context.catalogue;
  const open = openBench(context);
  const found = new Map<Topic, string[]>();
  const add = (list: readonly Topic[], where?: string) => {
    for (const topic of [...list, ...list.flatMap(({ parts = [] }) => parts)]) {
      const places = found.get(topic) ?? [];
      found.set(
        topic,
        where && !plain.includes(topic as Command) && !places.includes(where)
          ? [...places, where]
          : places,
      );
    }
  };
  if (open) add(open.commands, open.name);
  add([...plain, ...topics]);
  for (const bench of benches) add(bench.commands, bench.name);
  return found;
}

function explain(context: Context, topic: Topic, places: readonly string[]): string[] {
  const bench = context.catalogue.benches.find(({ entry }) => entry === topic);
  return [
    ...(places.length > 0 ? [`In ${series(places)}:`] : []),
    syntaxOf(topic),
    ...wrap(topic.help),
    ...(topic.aliases?.length ? [`Also typed as ${series(topic.aliases, 'or')}.`] : []),
    ...(topic.parts
      ? wrap(`There is more in "help <word>" for: ${topic.parts.map(({ name }) => name).join(' ')}`)
      : []),
    ...(bench ? ['Its commands:', ...namesOf(bench.commands)] : []),
  ];
}

export const help: Command = {
  name: 'help',
  usage: ['help [<command>]'],
  help: 'Explains a command or a field. "help string" explains the string editor.',
  run(context, args) {
    if (args.done) return reply(...OVERVIEW);
    const typed = args.phrase('topic').toLowerCase();
    const all = [...index(context)];
    const named = all.filter(
      ([topic]) =>
        isNamed(topic, typed) ||
        topic.usage.some(
          (form) => typed.includes(' ') && `${form} `.startsWith(`${typed} `) && !topic.parts,
        ),
    );
    const first = all.find(([{ name }]) => name.startsWith(typed));
    const matches = named.length > 0 ? named : all.filter(([{ name }]) => name === first?.[0].name);
    const open = openBench(context)?.name ?? '';
    // In an editor, what other editors mean by the word is beside the point.
    const usable = matches.filter(([, places]) => places.length === 0 || places.includes(open));
    const texts = (usable.length > 0 ? usable : matches).map(([topic, places]) =>
      explain(context, topic, places).join('\n'),
    );
    if (texts.length > 0) return reply(texts.join('\n\n'));
    return refuse(
      `There is no help on "${typed}". ${hint(
        typed,
        all.map(([{ name }]) => name),
      )}Type "commands" for a list.`,
    );
  },
};
