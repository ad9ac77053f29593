import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

// The paths in every script are relative to the package's root.
process.chdir(fileURLToPath(new URL('..', import.meta.url)));

export const LOCK_FILE = 'npm-shrinkwrap.json';

function lastChange(path) {
  const stats = statSync(path);
  const entries = stats.isDirectory() ? readdirSync(path) : [];
  return Math.max(stats.mtimeMs, ...entries.map((name) => lastChange(join(path, name))));
}

/** Whether `output` is missing, or older than something in `sources`. */
export function isStale(output, sources) {
  return !existsSync(output) || sources.some((path) => lastChange(path) > lastChange(output));
}
