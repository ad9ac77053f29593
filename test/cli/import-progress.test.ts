import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { Writable } from 'node:stream';
import { stripVTControlCharacters } from 'node:util';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { generate } from '../../bench/worlds.js';
import { importPaths, type ImportFlags } from '../../src/cli/commands/import.js';
import { withProgressBar } from '../../src/cli/progress-bar.js';
import {
  phaseCallbacks,
  withProgressListener,
  type Phase,
  type PhaseProgress,
} from '../../src/cli/progress.js';
import { sendJob } from '../../src/cli/relay.js';
import { captureOutput, warn } from '../../src/cli/report.js';
import { serving } from '../support/cli.js';
import { scratch } from '../support/folders.js';

const ERASE_LINE = '\x1b[2K';
const lanes = () => generate(scratch(), 600, 1001);

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

/** Runs an import, and returns what it printed and the percentages that it reported for each phase. */
async function watching(work: () => Promise<boolean | undefined>) {
  const events: PhaseProgress[] = [];
  const { succeeded, lines } = await withProgressListener(
    (progress) => events.push(progress),
    () => captureOutput(async () => (await work()) ?? false),
  );
  return {
    succeeded,
    output: lines.map(({ text }) => text).join('\n'),
    phases: events.map(({ phase }) => phase).filter((it, at, all) => it !== all[at - 1]),
    percents: (phase: Phase) => events.flatMap((it) => (it.phase === phase ? it.percent : [])),
  };
}

function expectSteadyRise(percents: number[]) {
  expect(percents).toEqual([...new Set(percents)].sort((a, b) => a - b));
  expect(percents.length).toBeGreaterThan(2);
  expect(percents.at(-1)).toBe(100);
}

describe('an import reports its progress', () => {
  const importing = (paths: string[], flags: Partial<ImportFlags>) =>
    watching(() => importPaths(paths, flags as ImportFlags));

  test('through each phase in order, for new areas, a merge and a dry run', async () => {
    const [data, folder] = [scratch(), lanes()];
    for (const flags of [{}, { merge: true }, { dryRun: true, offset: 5000 }]) {
      if (flags.merge) {
        const path = join(folder, 'lanes1001.are');
        writeFileSync(path, readFileSync(path, 'utf8').replace(/(#ROOMS\s+#1001\s+)/, '$1Old '));
      }
      const { succeeded, phases, percents } = await importing([folder], { data, ...flags });
      expect(succeeded).toBe(true);
      expect(phases).toEqual(['reading', 'checking', ...(flags.dryRun ? [] : ['storing'])]);
      for (const phase of phases) expectSteadyRise(percents(phase));
    }
  });

  test('from the server that it was handed to', async () => {
    const data = scratch();
    await serving(data);
    const { output, phases, percents } = await importing([lanes()], { data });
    expect(output).toMatch(/^Imported .*600 rooms/m);
    expect(phases).toEqual(['reading', 'checking', 'storing']);
    for (const phase of phases) expectSteadyRise(percents(phase));
  });
});

describe('the relay', () => {
  const job = { type: 'import' as const, paths: [] };

  /** Returns a data folder whose server answers every job in this way. */
  async function answering(listener: RequestListener) {
    const server = createServer(listener).listen(0, '127.0.0.1');
    onTestFinished(() => void server.close());
    await once(server, 'listening');
    const { port } = server.address() as AddressInfo;
    return scratch({ 'olc.relay': JSON.stringify({ port, key: 'key', dialect: 'rom' }) });
  }

  test('sends only the result to a client that does not ask for progress', async () => {
    const data = scratch();
    await serving(data);
    const { port, key } = JSON.parse(readFileSync(join(data, 'olc.relay'), 'utf8'));
    const response = await fetch(`http://127.0.0.1:${port}`, {
      method: 'POST',
      headers: { authorization: key, connection: 'close' },
      body: JSON.stringify({ ...job, paths: [lanes()] }),
    });
    expect(await response.json()).toMatchObject({ succeeded: true });
  });

  test('accepts the answer of a server that sends no progress', async () => {
    const lines = [{ text: 'Imported\u2028it.\nAll of it.', isWarning: false }];
    const data = await answering((_, it) => it.end(JSON.stringify({ succeeded: true, lines })));
    expect(await watching(() => sendJob(data, job))).toMatchObject({
      succeeded: true,
      output: lines[0].text,
      phases: [],
    });
  });

  test.each(['destroy', 'resetAndDestroy'] as const)(
    'says so when the server stops after some progress (%s)',
    async (how) => {
      let stop: () => unknown;
      const data = await answering(({ socket }, response) => {
        stop = () => socket[how]();
        response.write('{"phase":"storing","percent":40}\n');
      });
      const sending = withProgressListener(
        () => stop(),
        () => sendJob(data, job),
      );
      await expect(sending).rejects.toThrow('The server stopped before it answered.');
    },
  );
});

describe('the bar', () => {
  /** Returns all that the work wrote to the terminal. The clock advances only through `elapse`. */
  async function written(work: (elapse: () => void) => unknown, isTTY = true, term = 'xterm') {
    let [output, now] = ['', 0];
    vi.stubEnv('TERM', term);
    vi.spyOn(performance, 'now').mockImplementation(() => now);
    vi.spyOn(console, 'error').mockImplementation((text) => (output += `${text}\n`));
    const stream = new Writable({ write: (chunk, _, done) => ((output += chunk), done()) });
    const elapse = () => void (now += 60_000);
    await withProgressBar(async () => work(elapse), Object.assign(stream, { isTTY })).catch(
      (error: Error) => warn(error.message),
    );
    return output;
  }
  const afterLastErase = (output: string) =>
    stripVTControlCharacters(output.split(ERASE_LINE).at(-1)!);
  const longImport = (elapse: () => void) => {
    const { reading, checking, storing } = phaseCallbacks();
    elapse();
    reading(0.25);
    checking(0.5);
    storing(0.75);
  };

  test('shows each phase of a long import on one line, and is then erased', async () => {
    const output = await written(longImport);
    expect(output).toMatch(
      /Reading files \[={10}-{30}\] 25%.*Checking +\[={20}-{20}\] 50%.*Storing +\[={30}-{10}\] 75%/,
    );
    expect(output).not.toContain('\n');
    expect(afterLastErase(output)).toBe('');
  });

  test('does not appear for a short import, in a pipe, or on a dumb terminal', async () => {
    expect(await written(() => longImport(() => undefined))).toBe('');
    expect(await written(longImport, false)).toBe('');
    expect(await written(longImport, true, 'dumb')).toBe('');
  });

  test('is erased before a warning or a failure is printed', async () => {
    const output = await written((elapse) => {
      longImport(elapse);
      warn('The database is away.');
      phaseCallbacks().storing(0.9);
      throw new Error('It failed.');
    });
    const [, between] = output.split(ERASE_LINE).map(stripVTControlCharacters);
    expect(between).toMatch(/^The database is away\.\n.*Storing.* 90%/);
    expect(afterLastErase(output)).toBe('It failed.\n');
  });
});
