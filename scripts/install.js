// Installs and builds whatever is missing or out of date, so that `npm start` and `npm test` work on a
// fresh clone. Each slow step says what it is.
import { spawnSync } from 'node:child_process';
import { ensureSqlite } from './sqlite.js';
import { isStale, LOCK_FILE } from './stale.js';

if (isStale('node_modules/.package-lock.json', [LOCK_FILE])) {
  console.log('Installing dependencies...');
  // npm would run the install scripts in silence. The only ones needed are the two steps below.
  const command = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund';
  const { status } = spawnSync(command, { shell: true, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}
ensureSqlite();
await import('./build.js');
