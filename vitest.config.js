import { availableParallelism } from 'node:os';
import process from 'node:process';
import { defineConfig } from 'vitest/config';
import { NODE_FLAGS } from './test/support/node-flags.js';
import { QuietReporter } from './test/support/reporter.js';

/** These run a second time, with each TestServer on PostgreSQL. OLC_TEST_ON=postgresql does so for all. */
const ON_BOTH = ['commit', 'importer', 'undo', 'asave', 'random-builders'];

const KILLS = 'test/faults/kills.test.ts';

const hasPostgres = Boolean(process.env.OLC_TEST_DATABASE_URL);

const project = (name, options) => ({
  test: {
    name,
    ...options,
    setupFiles: ['test/support/setup.ts', 'test/support/seed.ts'],
    execArgv: NODE_FLAGS,
    // A worker loads the source once for all of its files, so no test may leave global state changed.
    isolate: false,
    restoreMocks: true,
    unstubEnvs: true,
    // These only end a test that hangs. Speed is the benchmark's business.
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
const again = [
  ...ON_BOTH.map((name) => `test/workshop/${name}.test.ts`),
  'test/admin/{accounts,carried,mail}.test.ts',
];

export default defineConfig({
  test: {
    // Projects start in the alphabetical order of their names, which puts the longest file first.
    projects: [
      project('kills', { include: [KILLS] }),
      project('main', { include: ['test/**/*.test.ts'], exclude: [KILLS] }),
      ...(hasPostgres
        ? [project('postgresql', { include: again, env: { OLC_TEST_ON: 'postgresql' } })]
        : []),
    ],
    globalSetup: 'test/support/global-setup.ts',
    reporters: [new QuietReporter()],
    // One more than there are cores, as tests also wait for the disk, for timers and for PostgreSQL.
    maxWorkers: availableParallelism() + 1,
  },
});
