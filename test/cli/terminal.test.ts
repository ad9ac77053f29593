import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { PACKAGE_ROOT } from '../../src/package.js';
import { serving } from '../support/cli.js';
import { scratch } from '../support/folders.js';

/** util-linux's `script` gives a command a pseudo-terminal. The BSD one takes other arguments. */
const hasScript = String(spawnSync('script', ['--version']).stdout).includes('util-linux');

const pageIn = (welcome: string) => /Page: +(\S+)/.exec(welcome)![1]!;

async function failToLogIn(page: string): Promise<void> {
  const response = await fetch(new URL('api/login', page), {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ name: 'Admin', password: 'wrong' }),
  });
  expect(response.status).toBe(401);
}

/** The lines that a terminal shows after the welcome, given one failed login and then Ctrl+C. */
async function linesOnTerminal(flags: string): Promise<string[]> {
  const command = `exec "$NODE" "$PROGRAM" serve --telnet-port 0 --http-port 0 ${flags}`;
  const child = spawn('script', ['--quiet', '--command', command, '/dev/null'], {
    cwd: scratch(),
    env: {
      PATH: process.env.PATH,
      NODE: process.execPath,
      PROGRAM: join(PACKAGE_ROOT, 'dist/bin/olc.js'),
    },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  let screen = '';
  child.stdout.on('data', (chunk) => (screen += chunk));
  await vi.waitFor(() => expect(screen).toContain('Password:'), 50_000);
  await failToLogIn(pageIn(screen));
  child.stdin.write('\x03');
  await once(child, 'close');
  return screen
    .replace('^C', '')
    .replace(/^[^]*Password: \S+/, '')
    .trim()
    .split('\r\n');
}

const logged = (text: string) => expect.stringMatching(`^\\d\\d:\\d\\d:\\d\\d ${text}$`);
const FAILED_LOGIN = logged('warn: login failed \\(via: http, address: 127.0.0.1\\)');

test.runIf(hasScript)(
  'on a terminal, only warnings follow the welcome, as plain text',
  async () => {
    expect(await linesOnTerminal('')).toEqual([FAILED_LOGIN]);
  },
);

test.runIf(hasScript)('on a terminal, a log level that was asked for is honoured', async () => {
  expect(await linesOnTerminal('--log-level info')).toEqual([
    logged('info: started \\(version: .*, tls: false\\)'),
    FAILED_LOGIN,
    logged('info: stopping \\(signal: SIGINT\\)'),
    logged('info: stopped'),
  ]);
});

test('into a pipe, the welcome gives the address of the page, and the log is JSON', async () => {
  const server = await serving(scratch());
  expect(pageIn(server.banner)).toBe(`http://127.0.0.1:${server.httpPort}/`);
  await failToLogIn(pageIn(server.banner));
  await server.stop('SIGINT');
  const entries = server.log().trim().split('\n');
  expect(entries.map((line) => JSON.parse(line).msg)).toEqual([
    'started',
    'login failed',
    'stopping',
    'stopped',
  ]);
});
