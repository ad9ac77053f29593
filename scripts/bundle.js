// Bundles the compiled program into a few files, which replace dist/bin/olc.js. Node takes longer to find
// and link some hundreds of modules than a short subcommand takes to run, or a server to start.
import { build } from 'rolldown';
import { EXTERNAL_PACKAGES } from './externals.js';

/** Native add-ons that ws uses if they happen to be installed. */
const OPTIONAL_ADD_ONS = ['bufferutil', 'utf-8-validate'];

await build({
  input: ['./dist/bin/olc.js', './dist/src/formats/io/reading-thread.js'],
  platform: 'node',
  external: (id) =>
    [...EXTERNAL_PACKAGES, ...OPTIONAL_ADD_ONS].some((name) => `${id}/`.startsWith(`${name}/`)),
  output: { dir: 'dist/bin', format: 'esm' },
});
