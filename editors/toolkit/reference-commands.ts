// The commands that list what there is, in an editor or out of one.
import { TABLES, type TableName } from '../../src/dialects/dialect.js';
import { VERSION } from '../../src/package.js';
import { openRef } from '../../src/session/state/editor-stack.js';
import { table } from '../../src/session/terminal/table.js';
import { capitalise } from '../../src/world/wording.js';
import {
  reply,
  type Command,
  type CommandContext,
  type EntityEditor,
  type Topic,
} from './command.js';
import { columns } from './layout.js';
import { choicesIn } from './words.js';

export function openEditor({ catalogue, builderState }: CommandContext): EntityEditor | undefined {
  const open = openRef(builderState);
  return catalogue.entityEditors.find(({ kind }) => kind === open?.kind);
}

export function namesOf(context: CommandContext, topics: readonly Topic[]): string[] {
  return columns(context, topics.map(({ name }) => name).sort());
}

export const commandList: Command = {
  name: 'commands',
  usage: ['commands'],
  help: "Lists the open editor's commands, and those that work anywhere.",
  run(context) {
    const editor = openEditor(context);
    const own = editor ? [`In ${editor.name}:`, ...namesOf(context, editor.commands), ''] : [];
    return reply(
      ...own,
      'Anywhere:',
      ...namesOf(context, context.catalogue.topLevel),
      '',
      'Type "help <command>" for more.',
    );
  },
};

export function listTable(context: CommandContext, name: TableName): string[] {
  const { own, foreign } = choicesIn(context, name);
  return [
    ...(own.length > 0 ? [`${capitalise(TABLES[name])}, one of:`, ...columns(context, own)] : []),
    ...(foreign.length > 0
      ? [`From other dialects than ${context.dialect.name}:`, ...columns(context, foreign)]
      : []),
  ];
}

export const tableHelp: Command = {
  name: '?',
  usage: ['? [<table>]'],
  help: 'Lists the words of a table, such as the room flags or the liquids. Alone, it lists the tables.',
  run(context, args) {
    if (args.done) return reply('Type "? <table>" for one of:', ...table(Object.entries(TABLES)));
    return reply(...listTable(context, args.choice('table', Object.keys(TABLES) as TableName[])));
  },
};

export const version: Command = {
  name: 'version',
  usage: ['version'],
  help: "Shows olc's version, and the world's dialect.",
  run: ({ dialect }) => reply(`olc ${VERSION}, dialect ${dialect.name}`),
};
