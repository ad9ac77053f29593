import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { olc, serving } from '../support/cli.js';
import { filesIn, scratch } from '../support/folders.js';
import { smallGame } from '../support/small-game.js';

async function checkedBy(command: string, seconds = 50) {
  const server = await smallGame('rom');
  Object.assign(server.options, { bootCheck: { command, seconds } });
  await server.restart();
  const ann = await server.builder();
  await ann.types('redit 3001', 'name $(touch pwned) Hall');
  return ann;
}

test('it is given a copy of the whole folder as it would be, before any file changes', async () => {
  const seen = scratch();
  const ann = await checkedBy(
    `cp -R "$OLC_STAGED/." ${seen} && echo "$OLC_STAGED" >${seen}/path && rm "$OLC_STAGED"/*`,
  );
  writeFileSync(join(ann.server.options.areaDir, 'music.txt'), 'La.');
  await ann.types('aedit 31', 'filename other');
  expect(await ann.types('asave changed')).toMatch(/^Saved/);
  const { path, ...staged } = filesIn(seen);
  expect(staged).toEqual(ann.server.files());
  expect(Object.keys(staged)).toEqual(['a29.are', 'a30.are', 'area.lst', 'music.txt', 'other.are']);
  expect(existsSync(path.trim())).toBe(false);
});

test('a failure holds the save, and shows the end of the output as plain text', async () => {
  const ann = await checkedBy(String.raw`seq 100; printf '\033[2Jbad \007vnum\n'; exit 3`);
  const before = ann.server.files();
  const reply = await ann.types('asave changed');
  expect(reply).toMatch(
    /^NOT saved: area 30.*\n {2}The boot check failed with status 3. Its output ends:\n {4}87\n/,
  );
  expect(reply).toMatch(/100\n {4}bad {2}vnum\n/);
  expect(ann.server.files()).toEqual(before);
  expect(ann.server.workshop.unsaved.areas()).toHaveLength(1);
});

test.each([
  ['wait', 1, /did not end within 1 second/],
  ['exit 0', 50, /^Saved/],
])('what it started is ended with it, after "%s"', async (last, seconds, reply) => {
  const file = join(scratch(), 'pid');
  const ann = await checkedBy(`sleep 600 & echo $! >${file}; ${last}`, seconds);
  expect(await ann.types('asave changed')).toMatch(reply);
  // An orphan stays listed until something reaps it.
  const status = `/proc/${readFileSync(file, 'utf8').trim()}/status`;
  await vi.waitFor(() =>
    expect(existsSync(status) ? readFileSync(status, 'utf8') : 'gone').toMatch(/gone|zombie/),
  );
});

test('a file that the game saves while the check runs is not overwritten', async () => {
  const link = join(scratch(), 'folder');
  const ann = await checkedBy(`echo theirs >>"$(cat ${link})/a30.are"`);
  writeFileSync(link, ann.server.options.areaDir);
  expect(await ann.types('asave changed')).toMatch(
    /a30.are changed while the save was being prepared/,
  );
  expect(Object.keys(ann.server.files())).toEqual(['a29.are', 'a30.are', 'a31.are', 'area.lst']);
  expect(ann.server.files()['a30.are']).toMatch(/theirs\n$/);
});

test('only the process that owns the world names the command', async () => {
  const [data, marker] = [scratch(), join(scratch(), 'ran')];
  await olc(['user', 'add', 'Ann', '--rank', 'implementor', '--data', data]);
  const run = (...flags: string[]) =>
    olc(['run', '-', '--as', 'Ann', '--data', data, ...flags], {
      input: 'aedit create\nasave changed\n',
    });
  expect(await run('--boot-check', 'echo Bad.; false')).toMatchObject({
    status: 1,
    out: expect.stringContaining('Bad.'),
  });

  await serving(data, '--boot-check', 'echo Worse.; false');
  expect(await run()).toMatchObject({ status: 1, out: expect.stringContaining('Worse.') });
  expect(await run('--boot-check', `touch ${marker}`)).toMatchObject({
    status: 1,
    err: expect.stringContaining('--boot-check'),
  });
  expect(existsSync(marker)).toBe(false);
});

test('a copy that a killed server left behind is removed at the next start', async () => {
  const seen = scratch();
  const ann = await checkedBy(`dirname "$OLC_STAGED" >${seen}/parent`);
  await ann.types('asave changed');
  const parent = filesIn(seen).parent.trim();
  mkdirSync(parent);
  await ann.server.restart();
  expect(existsSync(parent)).toBe(false);
});
