import { paint } from '../../src/dialects/colour.js';
import { TABLES, type TableName } from '../../src/dialects/dialect.js';
import { wordNamed } from '../../src/dialects/vocabulary.js';
import { REPLY_LIMITS } from '../../src/limits.js';
import { table } from '../../src/session/terminal/table.js';
import { hasKeyword, type Help } from '../../src/world/help.js';
import { refuse } from '../../src/world/refusal.js';
import { capitalise, listInWords } from '../../src/world/wording.js';
import { helpsFor } from '../supplementary/hedit.js';
import {
  isNamed,
  reply,
  syntaxOf,
  type Command,
  type CommandContext,
  type Topic,
} from '../toolkit/command.js';
import { didYouMean } from '../toolkit/dispatch.js';
import { wrap } from '../toolkit/layout.js';
import { namesOf, openEditor } from '../toolkit/reference-commands.js';

const OVERVIEW = [
  'Every edit is stored as you make it. To begin:',
  ...table([
    ['  look, north, goto <vnum>', 'get about'],
    ['  redit, medit, oedit, mpedit, aedit', 'edit a room, mob, object, program or area'],
    ['  north dig', 'in redit, make a new room'],
    ['  resets', 'put mobs and objects into this room'],
    ['  undo, check, map', 'take a command back, find faults, see the layout'],
    ['  asave changed', 'write the files that the game boots'],
    ['  commands, help <command>, ? <table>', 'find out more'],
  ]),
];

/** Every topic, with the editors that have it. Those of the open editor come first. */
function index(context: CommandContext): Map<Topic, string[]> {
  const { topLevel, entityEditors, topics } = context.catalogue;
  const open = openEditor(context);
  const found = new Map<Topic, string[]>();
  const add = (list: readonly Topic[], where?: string) => {
    for (const topic of [...list, ...list.flatMap(({ parts = [] }) => parts)]) {
      const places = found.get(topic) ?? [];
      found.set(
        topic,
        where && !topLevel.includes(topic as Command) && !places.includes(where)
          ? [...places, where]
          : places,
      );
    }
  };
  if (open) add(open.commands, open.name);
  add([...topLevel, ...topics]);
  for (const editor of entityEditors) add(editor.commands, editor.name);
  return found;
}

function explain(context: CommandContext, topic: Topic, places: readonly string[]): string[] {
  const editor = context.catalogue.entityEditors.find(({ entry }) => entry === topic);
  return [
    ...(places.length > 0 ? [`In ${listInWords(places)}:`] : []),
    syntaxOf(topic),
    ...wrap(context, topic.help),
    ...(topic.aliases?.length ? [`Also typed as ${listInWords(topic.aliases, 'or')}.`] : []),
    ...(topic.parts
      ? wrap(
          context,
          `There is more in "help <word>" for: ${topic.parts.map(({ name }) => (name.includes(' ') ? `"${name}"` : name)).join(' ')}`,
        )
      : []),
    ...(editor ? ['Its commands:', ...namesOf(context, editor.commands)] : []),
  ];
}

/** A part is also known by its whole command, as in `help shop hours`. */
function isAbout(topic: Topic, typed: string): boolean {
  const begins = (form: string) => typed.includes(' ') && `${form} `.startsWith(`${typed} `);
  return isNamed(topic, typed) || (!topic.parts && topic.usage.some(begins));
}

function commandHelp(context: CommandContext, wanted: (topic: Topic) => boolean): string[] {
  const matches = [...index(context)].filter(([topic]) => wanted(topic));
  const open = openEditor(context)?.name ?? '';
  // Inside an editor, other editors' commands of the same name are left out.
  const usable = open
    ? matches.filter(([, places]) => places.length === 0 || places.includes(open))
    : [];
  return (usable.length > 0 ? usable : matches).map(([topic, places]) =>
    explain(context, topic, places).join('\n'),
  );
}

function showStored({ level, keywords, text }: Help, { dialect }: CommandContext): string {
  return (level < 0 ? '' : `${keywords}\n`) + paint(text, dialect).trimEnd();
}

export const help: Command = {
  name: 'help',
  usage: ['help [<command>|<keyword>]'],
  help: 'Explains a command or a field, and shows the world\'s own helps. "help string" explains the string editor.',
  run(context, args) {
    if (args.done) return reply(...OVERVIEW);
    const typed = args.phrase('topic').toLowerCase();
    const stored = helpsFor(context.world, typed);
    const exact = [
      ...commandHelp(context, (topic) => isAbout(topic, typed)),
      ...stored
        .filter((it) => hasKeyword(it, typed))
        .map((it) => `From this world's helps:\n${showStored(it, context)}`),
    ];
    if (exact.length > 0) return reply(exact.join('\n\n'));
    const tables = (Object.keys(TABLES) as TableName[]).filter((name) =>
      wordNamed(context.dialect, name, typed),
    );
    if (tables.length > 0)
      return reply(
        ...tables.map(
          (name) => `${capitalise(TABLES[name])} "${typed}": "? ${name}" lists its kind.`,
        ),
      );
    if (stored.length > REPLY_LIMITS.helpTopics)
      return reply('Several helps match:', ...stored.map(({ keywords }) => `  ${keywords}`));

    const names = [...index(context).keys()].map(({ name }) => name);
    const first = names.find((name) => name.startsWith(typed));
    const near = [
      ...commandHelp(context, ({ name }) => name === first),
      ...stored.map((it) => showStored(it, context)),
    ];
    return near.length > 0
      ? reply(near.join('\n\n'))
      : refuse(
          `There is no help on "${typed}". ${didYouMean(typed, names)}Type "commands" for a list.`,
        );
  },
};

export const wizhelp: Command = {
  name: 'wizhelp',
  usage: ['wizhelp'],
  help: 'Lists the commands that work anywhere, with what each is for.',
  run: ({ catalogue }) =>
    reply(
      ...table(catalogue.topLevel.map(({ name, help }) => [name, help.replace(/(?<=\.) .*/, '')])),
    ),
};
