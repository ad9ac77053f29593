import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { olc, serving } from '../support/cli.js';
import { filesIn, scratch } from '../support/folders.js';

test.each([
  ['README.md', 'yard.are', 'A Muddy Lane~'],
  ['docs/builder/tutorial.md', 'mill.are', 'P 1 19052 5 19051 3'],
])('what %s says to type works on a new world', async (page, file, line) => {
  const data = scratch();
  await (await serving(data)).stop('SIGTERM');
  const input = [...readFileSync(page, 'utf8').matchAll(/```text\n([^`]*)```/g)]
    .map(([, lines]) => lines)
    .join('');
  expect(await olc(['run', '-', '--as', 'Admin', '--data', data], { input })).toMatchObject({
    status: 0,
    err: '',
  });
  expect(filesIn(join(data, 'area'))[file]).toContain(line);
});
