// Makes the packed package install the versions that were tested, and nothing that it does not load.
//
// Shipping npm-shrinkwrap.json is not enough, because npm ignores it when it installs from a tarball.
// So `prepack` runs `pack.js pin`, which rewrites package.json to name the exact version of every package
// that is needed at run time, direct or not, and cuts the shrinkwrap down to those packages.
// `postpack` runs `pack.js restore`, which puts both files back.
import {
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { EXTERNAL_PACKAGES } from './externals.js';
import { LOCK_FILE } from './stale.js';

const MANIFEST = 'package.json';
const BACKUPS = 'dist/before-pack';

const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

/** The path in the lock file at which the package at `from` finds `name`, by Node's rules. */
function resolveIn(packages, from, name) {
  const path = `${from}${from && '/'}node_modules/${name}`;
  if (path in packages) return path;
  if (from === '') throw new Error(`${LOCK_FILE} has no ${name}.`);
  return resolveIn(packages, from.slice(0, Math.max(0, from.lastIndexOf('/node_modules/'))), name);
}

/** The lock file's entries for the external packages and all that they depend on. */
function runtimePackages(packages) {
  const paths = new Set(EXTERNAL_PACKAGES.map((name) => resolveIn(packages, '', name)));
  for (const path of paths) {
    const { dependencies, optionalDependencies } = packages[path];
    for (const name of Object.keys({ ...dependencies, ...optionalDependencies }))
      paths.add(resolveIn(packages, path, name));
  }
  return Object.entries(packages).filter(([path]) => paths.has(path));
}

/** The new file gets the old one's modification time, so that the build does not become stale. */
function replace(file, contents) {
  const { atime, mtime } = statSync(file);
  mkdirSync(BACKUPS, { recursive: true });
  renameSync(file, `${BACKUPS}/${file}`);
  writeFileSync(file, `${JSON.stringify(contents, null, 2)}\n`);
  utimesSync(file, atime, mtime);
}

function pin() {
  const lock = readJson(LOCK_FILE);
  const runtime = runtimePackages(lock.packages);
  const dependencies = Object.fromEntries(
    runtime
      .filter(([path]) => !path.includes('/node_modules/'))
      .map(([path, { version }]) => [path.replace('node_modules/', ''), version]),
  );
  const pinned = { dependencies, devDependencies: undefined, overrides: undefined };
  const root = { ...lock.packages[''], ...pinned };
  const manifest = readJson(MANIFEST);
  // The package is built already. With `prepare`, npm would ask its installer to allow that script.
  const scripts = { ...manifest.scripts, prepare: undefined };
  replace(MANIFEST, { ...manifest, ...pinned, scripts });
  replace(LOCK_FILE, { ...lock, packages: { '': root, ...Object.fromEntries(runtime) } });
}

/** Only a file that is still the rewritten one is replaced, so an old backup never overwrites an edit. */
function restore() {
  const roots = { [MANIFEST]: readJson(MANIFEST), [LOCK_FILE]: readJson(LOCK_FILE).packages[''] };
  for (const [file, { devDependencies }] of Object.entries(roots))
    if (!devDependencies && existsSync(`${BACKUPS}/${file}`))
      renameSync(`${BACKUPS}/${file}`, file);
}

// Before pinning too, in case the last `npm pack` failed before its `postpack`.
restore();
if (process.argv[2] === 'pin') {
  // Building first keeps the files rewritten for only a moment.
  await import('./build.js');
  pin();
}
