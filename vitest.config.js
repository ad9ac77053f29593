import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    setupFiles: ['test/support/seed.ts'],
    maxWorkers: '100%',
    // These only end a test that hangs. Speed is the benchmark's business.
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
