// Runs the admin's own game on a copy of the area folder as it would be after a save.
import { spawn } from 'node:child_process';
import { hash } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, readdir, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import type { Format } from '../../formats/format.js';
import { BOOT_CHECK_OUTPUT } from '../../limits.js';
import { plural } from '../../world/wording.js';
import { copyStaged } from './boot-check-copy.js';
import type { StagedFolder } from './staging.js';

export interface BootCheck {
  /** A shell command. It comes from the settings of this process, and nothing is ever added to it. */
  readonly command: string;
  readonly seconds: number;
}

/** How long to wait for the rest of the output after the command has ended. */
const OUTPUT_WAIT_MS = 1000;

const prefixFor = (areaDir: string) =>
  `olc-staged-${hash('sha256', resolve(areaDir)).slice(0, 12)}-`;

/** Removes the copies of this folder that were left when olc was killed during a check. */
export async function clearStagedCopies(areaDir: string): Promise<void> {
  const names = await readdir(tmpdir()).catch(() => []);
  const left = names.filter((name) => name.startsWith(prefixFor(areaDir)));
  await Promise.allSettled(left.map((name) => rm(join(tmpdir(), name), { recursive: true })));
}

/** Runs the check. Returns the lines to show the builder if it fails, and none if it passes. */
export async function bootCheckFailure(
  check: BootCheck,
  areaDir: string,
  staged: StagedFolder,
  format: Format,
): Promise<string[]> {
  // The copy has a parent of its own, as ROM writes to the folders beside its area folder.
  const parent = await mkdtemp(join(tmpdir(), prefixFor(areaDir)));
  try {
    const copy = join(parent, basename(resolve(areaDir)) || 'area');
    await copyStaged(areaDir, staged, format, copy);
    const { failure, output } = await run(check, copy);
    if (failure === undefined) return [];
    const lines = lastLinesOf(output);
    const ending = lines.length > 0 ? 'Its output ends:' : 'It printed nothing.';
    return [`The boot check ${failure}. ${ending}`, ...lines.map((line) => `  ${line}`)];
  } finally {
    await rm(parent, { recursive: true, force: true, maxRetries: 3 });
  }
}

async function run({ command, seconds }: BootCheck, copy: string) {
  const { DATABASE_URL, ...env } = process.env;
  const hasGroups = process.platform !== 'win32';
  const child = spawn(command, {
    shell: true,
    env: { ...env, OLC_STAGED: copy },
    stdio: ['ignore', 'pipe', 'pipe'],
    detached: hasGroups,
  });
  let output = Buffer.alloc(0);
  for (const stream of [child.stdout, child.stderr])
    stream.on(
      'data',
      (chunk: Buffer) =>
        (output = Buffer.concat([output, chunk]).subarray(-BOOT_CHECK_OUTPUT.bytes)),
    );

  // A game that boots keeps running, so every process that the command started is killed.
  const killAll = () => {
    try {
      if (child.pid !== undefined) process.kill(hasGroups ? -child.pid : child.pid, 'SIGKILL');
    } catch {
      // The processes have already ended.
    }
  };
  const deadline = AbortSignal.timeout(Math.ceil(seconds * 1000));
  deadline.addEventListener('abort', killAll);
  process.once('exit', killAll);
  try {
    const closed = once(child, 'close').catch(() => undefined);
    const [status, signal] = (await once(child, 'exit')) as [number | null, string | null];
    const hasTimedOut = deadline.aborted;
    killAll();
    // A process that left the group can keep the pipes open.
    await Promise.race([closed, setTimeout(OUTPUT_WAIT_MS, undefined, { ref: false })]);
    const failure = hasTimedOut
      ? `did not end within ${plural(seconds, 'second')}`
      : signal
        ? `was ended by ${signal}`
        : status === 0
          ? undefined
          : `failed with status ${status ?? ''}`;
    return { failure, output };
  } finally {
    deadline.removeEventListener('abort', killAll);
    process.off('exit', killAll);
    for (const stream of [child.stdout, child.stderr]) stream.destroy();
  }
}

/** The game may quote a builder's text, so control codes are removed before it reaches a terminal. */
function lastLinesOf(output: Buffer): string[] {
  return stripVTControlCharacters(output.toString())
    .split('\n')
    .map((line) => line.replace(/[\p{Cc}\p{Noncharacter_Code_Point}]/gu, ' ').trimEnd())
    .filter((line) => line !== '')
    .slice(-BOOT_CHECK_OUTPUT.lines)
    .map((line) => line.slice(0, BOOT_CHECK_OUTPUT.columns));
}
