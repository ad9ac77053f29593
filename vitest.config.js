import process from 'node:process';
import { defineConfig } from 'vitest/config';

/** These run a second time, with each TestServer on PostgreSQL. OLC_TEST_ON=postgresql does so for all. */
const ON_BOTH = ['commit', 'importer', 'undo', 'asave', 'random-builders'];

const hasPostgres = Boolean(process.env.OLC_TEST_DATABASE_URL);
if (!hasPostgres) {
  process.stderr.write(
    'The tests on PostgreSQL are skipped, as OLC_TEST_DATABASE_URL is not set. "scripts/postgres.sh npm test" runs them.\n',
  );
}

const project = (name, include, env) => ({ extends: true, test: { name, include, env } });
const again = [
  ...ON_BOTH.map((name) => `test/workshop/${name}.test.ts`),
  'test/admin/{accounts,carried,mail}.test.ts',
];

export default defineConfig({
  test: {
    projects: [
      project('all', ['test/**/*.test.ts']),
      ...(hasPostgres ? [project('postgresql', again, { OLC_TEST_ON: 'postgresql' })] : []),
    ],
    setupFiles: ['test/support/setup.ts', 'test/support/seed.ts'],
    maxWorkers: '100%',
    // These only end a test that hangs. Speed is the benchmark's business.
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
