import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

// The paths in every script are relative to the package's root.
process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function lastChange(path) {
  const stats = statSync(path);
  const inside = stats.isDirectory() ? readdirSync(path) : [];
  return Math.max(stats.mtimeMs, ...inside.map((name) => lastChange(join(path, name))));
}

/** Whether `product` is missing, or older than something in `sources`. */
export function isStale(product, sources) {
  return !existsSync(product) || sources.some((path) => lastChange(path) > lastChange(product));
}
