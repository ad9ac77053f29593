import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export interface RunningServer {
  readonly port: number;
  readonly pid: number;
  /** What it printed on starting. */
  readonly welcome: string;
  stop(): Promise<void>;
}

const pathOf = (script: string) => fileURLToPath(new URL(script, import.meta.url));

/**
 * Starts one of the built programs, and waits until it listens. Node's own flags, such as --cpu-prof,
 * are passed on.
 */
export async function launch(script: string, ...args: string[]): Promise<RunningServer> {
  const child = spawn(process.execPath, [...process.execArgv, pathOf(script), ...args], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const welcome = String(await Promise.race([once(child.stdout, 'data'), exited]));
  const port = Number(/telnet \S+ (\d+)/.exec(welcome)?.[1]);
  if (!port || !child.pid) throw new Error(`${script} did not start.`);
  return {
    port,
    pid: child.pid,
    welcome,
    async stop() {
      child.kill();
      await exited;
    },
  };
}

export function serve(dataDir: string): Promise<RunningServer> {
  const addresses = ['--host', '127.0.0.1', '--telnet-port', '0', '--http-port', '0'];
  const limits = ['--max-per-address', '2000', '--log-level', 'warn'];
  return launch(
    '../bin/olc.js',
    'serve',
    '--data',
    dataDir,
    '--area-dir',
    `${dataDir}/area`,
    ...addresses,
    ...limits,
  );
}

/** Runs a subcommand to its end. Rejects if it fails. */
export async function olc(...args: string[]): Promise<void> {
  await promisify(execFile)(
    process.execPath,
    [...process.execArgv, pathOf('../bin/olc.js'), ...args],
    { maxBuffer: Infinity },
  );
}
