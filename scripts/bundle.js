// Joins the compiled program into a few files, in place of its entry. Node takes longer to find and
// link some hundreds of modules than a short subcommand takes to run, or a server to start.
import { writeFileSync } from 'node:fs';
import { build } from 'rolldown';

/** Native code, and what is large and gains nothing by it. */
const APART = /^(better-sqlite3|bufferutil|utf-8-validate|pg|@prisma\/adapter-pg)(\/|$)/;

await build({
  input: ['./dist/bin/olc.js', './dist/src/formats/io/reading-thread.js'],
  platform: 'node',
  external: (id) => APART.test(id),
  // Node loads CommonJS faster than ES modules, and Node 20 can cache compiled code only for it.
  output: { dir: 'dist/bin', format: 'cjs', strict: true, dynamicImportInCjs: false },
});
writeFileSync('dist/bin/package.json', '{ "type": "commonjs" }\n');
