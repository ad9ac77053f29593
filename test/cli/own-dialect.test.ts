import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parseDialect } from '../../src/dialects/custom.js';
import { PACKAGE_ROOT } from '../../src/package.js';
import { olc } from '../support/cli.js';
import { filesIn, scratch } from '../support/folders.js';

const EXAMPLE = /```yaml\n([^]*?)```/.exec(
  readFileSync(join(PACKAGE_ROOT, 'docs/admin/own-dialect.md'), 'utf8'),
)![1];
const AREA = '#AREA\nfen.are~ Fen~ Ann~ 100 199\n#ROOMS\n#100\nFen~\n~\n0 W 11\nS\n#0\n#$\n';

test("the manual's example is read, built with and written, and the world remembers it", async () => {
  const data = scratch({ 'my-mud.yaml': EXAMPLE, 'fen.are': AREA });
  const imported = await olc(['import', 'fen.are', '--dialect', 'my-mud.yaml', '--data', '.'], {
    cwd: data,
  });
  expect(imported).toMatchObject({ status: 0, err: '' });
  rmSync(join(data, 'my-mud.yaml'));
  await olc(['user', 'add', 'Ann', '--rank', 'implementor', '--data', data]);
  const lines = [
    'redit 100',
    'show',
    'northeast dig 101',
    'medit create 100',
    'race gnoll',
    'oedit create 100',
    'type rune',
    'v0 3',
    'v1 ice storm',
    'done',
    'asave world',
  ];
  const { out } = await olc(['run', '-', '--as', 'Ann', '--data', data], {
    input: `${lines.join('\n')}\n`,
  });
  expect(out).toMatch(/swamp/);
  expect(out).toMatch(/arena/);
  expect(out).not.toContain('cannot hold');
  const saved = filesIn(join(data, 'area'))['fen.are'];
  for (const part of ['\nD6\n', '\ngnoll~\n', "\nrune 0 0\n3 'ice storm' 0 0 0\n"])
    expect(saved).toContain(part);
});

test.each([
  ['name: a\nextends: smaug', 'extends: Invalid option'],
  ['name: a\nextends: rom\nwords: { rooms: [] }', 'rooms'],
  ['name: a\nextends: rom\nwords: { room: [arena] }', 'words.room, arena: a flag needs its "bit"'],
  [
    'name: a\nextends: rom\nwords: { room: [{ name: b, bit: AB }] }',
    'words.room[0].bit: must be a letter',
  ],
  [
    'name: a\nextends: rom\nwords: { room: [{ name: b, bit: W }, { name: c, bit: 22 }] }',
    'c: b has that bit',
  ],
  [
    'name: a\nextends: rom\nwords: { race: [{ name: b, flags: { form: [wet] } }] }',
    'there is no flag wet',
  ],
  ['name: a\n  extends: [', 'at line'],
])('%j is refused', (text, why) => {
  expect(() => parseDialect(text, 'my-mud.yaml')).toThrow(why);
});
