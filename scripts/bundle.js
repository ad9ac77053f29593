// Joins the compiled program into a few files, in place of its entry. Node takes longer to find and
// link some hundreds of modules than a short subcommand takes to run, or a server to start.
import { build } from 'rolldown';

/** Native code, and what is large and gains nothing by it. */
const APART = /^(better-sqlite3|bufferutil|utf-8-validate|pg|@prisma\/(client|adapter-pg))(\/|$)/;

await build({
  input: ['./dist/bin/olc.js', './dist/src/formats/io/reading-thread.js'],
  platform: 'node',
  external: (id) => APART.test(id),
  output: { dir: 'dist/bin', format: 'esm' },
});
