import { HELP_FIELD_RULES } from '../../src/workshop/rules/helps-and-socials.js';
import { make } from '../../src/world/entity.js';
import { hasKeyword, type Help } from '../../src/world/help.js';
import { refuse } from '../../src/world/refusal.js';
import { nextId } from '../../src/world/vnums.js';
import { matchesKeywords, plural, sameWord } from '../../src/world/wording.js';
import type { ReadonlyWorld } from '../../src/world/world.js';
import { reply } from '../toolkit/command.js';
import { existingEntity } from '../toolkit/current.js';
import { defineEntityEditor } from '../toolkit/entity-editor.js';
import { defineFields, inGroup } from '../toolkit/fields.js';
import { helpFileFor } from '../toolkit/help-files.js';
import { columns } from '../toolkit/layout.js';
import { flagsType, integerType, lineType } from '../toolkit/value-types.js';

/** The helps that match what was typed. Those with the whole word as a keyword come first. */
export function helpsFor(world: ReadonlyWorld, typed: string): Help[] {
  const rank = (help: Help) =>
    sameWord(help.keywords, typed) ? 0 : hasKeyword(help, typed) ? 1 : 2;
  return [...world.all('help')]
    .filter((help) => matchesKeywords(help.keywords, typed))
    .sort((a, b) => rank(a) - rank(b) || a.id - b.id);
}

const keywordsFrom = (text: string) => text.toUpperCase();

export const hedit = defineEntityEditor({
  kind: 'help',
  help: 'Edits one of the world\'s helps. "hedit make" and "hedit new" are "hedit create".',
  romOrder: 'keyword text create level commands delete list show ?',
  fields: [
    ...defineFields<Help>({
      keywords: {
        type: lineType({ tidy: keywordsFrom }),
        command: 'keyword',
        aliases: ['keywords'],
        help: 'What "help" finds it by. Quote a phrase to make it one keyword.',
      },
      level: {
        type: integerType(HELP_FIELD_RULES.level),
        help: 'Who may read it. -1 is everyone, with the keywords not shown.',
      },
    }),
    ...inGroup(
      'eot',
      defineFields<Help>({
        flags: {
          type: flagsType(HELP_FIELD_RULES.flags),
          help: 'The categories that it is listed under.',
        },
      }),
    ),
    ...defineFields<Help>({ text: { type: 'text', aliases: ['desc'], help: 'The help itself.' } }),
  ],
  shared: [
    {
      name: 'list',
      usage: ['list [all|<keyword>]'],
      help: 'Lists the helps, with their numbers.',
      run(context, args) {
        const { world } = context;
        const helps =
          args.done || args.accept('all')
            ? [...world.all('help')].sort((a, b) => a.id - b.id)
            : helpsFor(world, args.phrase('keyword'));
        return reply(
          ...columns(
            context,
            helps.map(({ id, keywords }) => `[${id}] ${keywords}`),
          ),
          `${plural(helps.length, 'help')}.`,
        );
      },
    },
  ],
  nameFields: ['keywords'],
  lookup: {
    syntax: '<keyword>|<number>',
    find(context, args) {
      if (args.atNumber) return existingEntity(context, 'help', args.vnum("help's number"));
      const typed = args.phrase('keyword');
      return (
        helpsFor(context.world, typed)[0] ??
        refuse(`There is no help "${typed}". Type "hedit make ${typed}" to write one.`)
      );
    },
  },
  creation: {
    syntax: '<keywords>',
    aliases: ['make', 'new'],
    make(context, args) {
      const keywords = keywordsFrom(args.text('keyword'));
      const { area, made } = helpFileFor(context, 'help');
      return [make('help', { id: nextId(context.world, 'help'), area, keywords }), ...made];
    },
  },
});
