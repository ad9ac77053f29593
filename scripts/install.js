// Lets `npm start` and `npm test` work on a fresh clone, and cost nothing on a ready one.
import { execSync } from 'node:child_process';
import { isStale } from './stale.js';

if (isStale('node_modules/.package-lock.json', ['package-lock.json'])) {
  console.log('Installing dependencies...');
  execSync('npm ci --include=dev', { stdio: 'inherit' });
}
await import('./build.js');
