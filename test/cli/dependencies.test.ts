import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import semver from 'semver';
import { expect, test } from 'vitest';
import { EXTERNAL_PACKAGES } from '../../scripts/externals.js';
import { PACKAGE_ROOT } from '../../src/package.js';

interface Package {
  readonly engines?: { readonly node?: string };
  readonly resolved?: string;
  readonly hasInstallScript?: boolean;
}

const read = (file: string) => JSON.parse(readFileSync(join(PACKAGE_ROOT, file), 'utf8'));
const manifest = read('package.json');
const packages = Object.entries<Package>(read('npm-shrinkwrap.json').packages);
const pathsWhere = (isWanted: (it: Package) => unknown) =>
  packages.filter(([, it]) => isWanted(it)).map(([path]) => path);

const lowestVersions = (manifest.engines.node as string)
  .split('||')
  .map((range) => semver.minVersion(range)!.version);

// This is why package.json holds back @fastify/static, light-my-request and @prisma/dev: their later
// versions depend on packages that want Node 22.
test.each(lowestVersions)('every locked package supports Node %s', (node) => {
  expect(pathsWhere(({ engines }) => !semver.satisfies(node, engines?.node ?? '*'))).toEqual([]);
});

test('the lock file names no registry, so that any mirror can serve it', () => {
  expect(pathsWhere(({ resolved }) => resolved)).toEqual([]);
});

// scripts/install.js turns install scripts off, and then does better-sqlite3's work itself.
test('only better-sqlite3 needs its install script', () => {
  const isDenied = (path: string) =>
    manifest.allowScripts[path.replace(/.*node_modules\//, '')] === false;
  expect(pathsWhere((it) => it.hasInstallScript).filter((path) => !isDenied(path))).toEqual([
    'node_modules/better-sqlite3',
  ]);
});

test('the packed package installs whatever is loaded through createRequire', () => {
  const required = ['bin', 'src', 'editors']
    .flatMap((folder) =>
      readdirSync(join(PACKAGE_ROOT, folder), { recursive: true, encoding: 'utf8' })
        .filter((file) => file.endsWith('.ts'))
        .map((file) => readFileSync(join(PACKAGE_ROOT, folder, file), 'utf8')),
    )
    .filter((source) => source.includes('createRequire'))
    .flatMap((source) =>
      Object.keys(manifest.dependencies).filter((name) => source.includes(`('${name}')`)),
    );
  expect(required.filter((name) => !EXTERNAL_PACKAGES.includes(name))).toEqual([]);
});
