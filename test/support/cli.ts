import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { inject, onTestFinished } from 'vitest';
import { PACKAGE_ROOT } from '../../src/package.js';
import { envOf, type Storage } from './databases.js';
import { scratch } from './folders.js';
import { NODE_FLAGS } from './node-flags.js';

const CODE_CACHE = join(PACKAGE_ROOT, 'test/support/code-cache.cjs');
const PROGRAM = join(PACKAGE_ROOT, 'dist/bin/olc.js');
/** olc's settings, and extra certificates, which make Node parse all of its own at each start. */
const NOT_INHERITED = /^(OLC_|DATABASE_URL|NODE_EXTRA_CA_CERTS)/;

/** Runs the built program away from the checkout, so that no `.env` or setting reaches it. */
export function start(args: string[], env: Record<string, string> = {}, cwd = scratch()) {
  const inherited = Object.entries(process.env).filter(([name]) => !NOT_INHERITED.test(name));
  const child = spawn(
    process.execPath,
    [...NODE_FLAGS, '--require', CODE_CACHE, PROGRAM, ...args],
    {
      cwd,
      env: { ...Object.fromEntries(inherited), TEST_CODE_CACHE: inject('runFolders').fast, ...env },
    },
  );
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

/** `olc serve` as a process of its own. */
export function launch(storage: Storage, args: string[] = []) {
  const child = start(['serve', '--telnet-port', '0', '--http-port', '0', ...args], envOf(storage));
  const exited = once(child, 'close').then(([status]) => status as number | null);
  const spoke = once(child.stdout, 'data').then(String);
  let log = '';
  child.stderr.on('data', (chunk) => (log += chunk));
  const running = {
    pid: child.pid!,
    exited,
    log: () => log,
    stop(signal: NodeJS.Signals) {
      child.kill(signal);
      return exited;
    },
  };
  return {
    ...running,
    /** Once it has said how to connect. */
    async ready() {
      const banner = await Promise.race([spoke, exited.then(() => Promise.reject(new Error(log)))]);
      return {
        ...running,
        banner,
        telnetPort: Number(/telnet \S+ (\d+)/.exec(banner)![1]),
        httpPort: Number(/:(\d+)\/ws/.exec(banner)![1]),
      };
    },
  };
}

export const servingIn = (storage: Storage, ...args: string[]) => launch(storage, args).ready();
export const serving = (dataDir: string, ...args: string[]) => servingIn({ dataDir }, ...args);
