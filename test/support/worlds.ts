import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { testIf } from './skipping.js';

const FOLDER = process.env.OLC_WORLDS;

export const realWorld = (name: string) => join(FOLDER!, name);

/** A test on the real worlds, which are not part of the project. */
export function worldTest(name: string, body: () => Promise<void>) {
  testIf(FOLDER, 'OLC_WORLDS names no folder of real worlds.')(name, body, 240_000);
}

/** What `tools/are_diff.py` beside the worlds says. It shares no code with olc. */
export function romDifferences(before: string, after: string) {
  const tool = join(FOLDER!, '../tools/are_diff.py');
  expect(existsSync(tool), `${tool} exists`).toBe(true);
  const { stdout, stderr } = spawnSync('python3', [tool, before, after], { encoding: 'utf8' });
  expect(stdout, stderr).toMatch(/\d+ differences in \d+ records\n$/);
  return stdout.trimEnd().split('\n').slice(0, -1);
}
