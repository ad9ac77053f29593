import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { PACKAGE_ROOT } from '../../src/package.js';
import { scratch } from './folders.js';

/** Runs the built program away from the checkout, so that no `.env` or setting reaches it. */
function start(args: string[], env: Record<string, string> = {}, cwd = scratch()) {
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(OLC_|DATABASE_URL)/.test(name),
  );
  const child = spawn(process.execPath, [join(PACKAGE_ROOT, 'dist/bin/olc.js'), ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

export async function olc(
  args: string[],
  { input = '', env = {}, cwd = undefined as string | undefined } = {},
) {
  const child = start(args, env, cwd);
  child.stdin.end(input);
  const [out, err, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'exit'),
  ]);
  return { out, err, status };
}

/** `olc serve` as a process of its own, once it has said how to connect. */
export async function serving(dataDir: string, ...args: string[]) {
  const child = start([
    'serve',
    '--data',
    dataDir,
    '--telnet-port',
    '0',
    '--http-port',
    '0',
    ...args,
  ]);
  const exited = once(child, 'exit');
  const failure = text(child.stderr);
  const banner = await Promise.race([
    once(child.stdout, 'data').then(String),
    exited.then(async () => Promise.reject(new Error(await failure))),
  ]);
  return {
    banner,
    /** Its standard error, once it has stopped. */
    log: failure,
    telnetPort: Number(/telnet \S+ (\d+)/.exec(banner)![1]),
    httpPort: Number(/:(\d+)\/ws/.exec(banner)![1]),
    async stop(signal: NodeJS.Signals) {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}
