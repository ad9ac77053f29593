import { inject } from 'vitest';

// No test may reach the database that the developer's own olc uses.
delete process.env.DATABASE_URL;

// The temporary files of the tests, of olc and of Chromium all go when the run ends.
process.env.TMPDIR = inject('runFolders').fast;
