// Bundles the compiled program into a few files, which replace dist/bin/olc.js. Node takes longer to find
// and link some hundreds of modules than a short subcommand takes to run, or a server to start.
import { writeFileSync } from 'node:fs';
import { build } from 'rolldown';
import { EXTERNAL_PACKAGES } from './externals.js';

/** Native add-ons that ws uses if they happen to be installed. */
const OPTIONAL_ADD_ONS = ['bufferutil', 'utf-8-validate'];

await build({
  input: ['./dist/bin/olc.js', './dist/src/formats/io/reading-thread.js'],
  platform: 'node',
  external: (id) =>
    [...EXTERNAL_PACKAGES, ...OPTIONAL_ADD_ONS].some((name) => `${id}/`.startsWith(`${name}/`)),
  // Node loads CommonJS faster than ES modules, and Node 20 can cache compiled code only for it.
  output: { dir: 'dist/bin', format: 'cjs', strict: true, dynamicImportInCjs: false },
});
writeFileSync('dist/bin/package.json', '{ "type": "commonjs" }\n');
