import { expect, test } from 'vitest';
import { catalogue } from '../../editors/catalogue.js';
import { COMMON_COMMANDS } from '../../editors/toolkit/entity-editor.js';
import type { Topic } from '../../editors/toolkit/command.js';
import { DIRECTIONS } from '../../src/world/directions.js';

const cell = (text: string) => text.replaceAll('|', '\\|');
const prose = (text: string) =>
  cell(text).replace(/"([^"]+)"|([<$*{_])/g, (_, quoted, mark) =>
    quoted ? `\`${quoted}\`` : `\\${mark}`,
  );

function row({ usage, help, aliases = [] }: Topic) {
  const also =
    aliases.length > 0 ? ` Also ${aliases.map((alias) => `"${alias}"`).join(', ')}.` : '';
  return `| ${usage.map((form) => `\`${cell(form)}\``).join('<br>')} | ${prose(help + also)} |`;
}

/** The ten directions are one entry, and a command with parts is listed by them. */
function section(title: string, topics: readonly Topic[], intro?: string) {
  const names = DIRECTIONS.map(({ name }) => name);
  const rows = topics.flatMap((topic) => {
    if (topic.name === 'north')
      return [{ ...topic, usage: ['<direction>'], aliases: [] }, ...(topic.parts ?? [])];
    if (names.includes(topic.name)) return [];
    return topic.parts && topic.name !== 'exit' ? topic.parts : [topic];
  });
  return [
    `## ${title}`,
    ...(intro ? [prose(intro)] : []),
    ['| Type | What it does |', '|---|---|', ...rows.map(row)].join('\n'),
  ].join('\n\n');
}

test('docs/builder/commands.md is made from the tables: "npm run docs" renews it', async () => {
  const { topLevel, entityEditors, topics } = catalogue;
  const page = [
    '# Commands',
    'Made by `npm run docs` from the tables that run the commands. `help <command>` says the same at the prompt.',
    "A command can be shortened, unless it destroys something. In an editor, its own commands match first, in the order below, which begins with ROM's. " +
      `The directions are ${DIRECTIONS.map(({ name, short }) => `${name} (\`${short}\`)`).join(', ')}.`,
    section('Anywhere', topLevel),
    section(
      'In every editor',
      COMMON_COMMANDS.filter((it) => !topLevel.includes(it)),
    ),
    ...entityEditors.map(({ name, commands }) =>
      section(
        name,
        commands.filter((it) => !COMMON_COMMANDS.includes(it) && !topLevel.includes(it)),
      ),
    ),
    ...topics.map(({ name, help, parts = [] }) => section(name, parts, help)),
  ];
  await expect(`${page.join('\n\n')}\n`).toMatchFileSnapshot('../../docs/builder/commands.md');
});
