// Joins the compiled program into a few files, in place of its entry. Node takes longer to find and
// link some hundreds of modules than a short subcommand takes to run.
import { build } from 'rolldown';

/** Those that every subcommand loads, and the one that must share their copy of zod. */
const BUNDLED = /^(zod|commander|fastify-type-provider-zod)(\/|$)/;

await build({
  input: ['./dist/bin/olc.js', './dist/src/formats/reading-thread.js'],
  platform: 'node',
  external: (id) => /^[@a-z][^:]/i.test(id) && !BUNDLED.test(id),
  output: { dir: 'dist/bin', format: 'esm' },
});
