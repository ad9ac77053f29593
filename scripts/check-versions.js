// `node scripts/check-versions.js FOLDER` fails unless the olc installed in FOLDER has exactly the
// packages of its own shrinkwrap, at this checkout's versions, and no development dependency.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const [installation] = process.argv.slice(2);
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));
const tested = readJson(new URL('../npm-shrinkwrap.json', import.meta.url)).packages;
const shipped = readJson(join(installation, 'npm-shrinkwrap.json')).packages;

/** The path of every package below `path`, in the form that a lock file uses. */
function packagesBelow(path) {
  const list = (folder) =>
    existsSync(join(installation, folder))
      ? readdirSync(join(installation, folder))
          .filter((name) => !name.startsWith('.'))
          .flatMap((name) => (name.startsWith('@') ? list(join(folder, name)) : join(folder, name)))
      : [];
  return list(join(path, 'node_modules')).flatMap((it) => [it, ...packagesBelow(it)]);
}

const paths = packagesBelow('');
const versions = (keys, entryOf) =>
  Object.fromEntries(keys.map((it) => [it, entryOf(it)?.version]));
const installed = versions(paths, (path) => readJson(join(installation, path, 'package.json')));

assert.deepEqual(
  installed,
  versions(paths, (path) => tested[path]),
);
assert.deepEqual(
  paths.filter((path) => tested[path].dev || tested[path].devOptional),
  [],
);
assert.deepEqual(
  installed,
  versions(Object.keys(shipped).filter(Boolean), (path) => shipped[path]),
);
console.log(
  `All ${paths.length} installed packages have the tested versions, and none is for development.`,
);
