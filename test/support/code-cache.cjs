// Preloaded into each olc process that a test starts. About a third of a start goes on compiling the
// bundle, so the first process of each subcommand leaves V8's compiled code for the later ones.
/* global __dirname */
const { subscribe } = require('node:diagnostics_channel');
const { existsSync, readFileSync, renameSync, writeFileSync } = require('node:fs');
const Module = require('node:module');
const { basename, dirname, join } = require('node:path');
const process = require('node:process');
const { Script } = require('node:vm');
const { threadId } = require('node:worker_threads');

const FOLDER = process.env.TEST_CODE_CACHE;
const SUBCOMMAND = /^[a-z]*/.exec(process.argv[2] ?? '')[0];
const BUNDLE = join(__dirname, '../../dist/bin');

/** The scripts that were compiled from source, by the path of their cache file. */
const uncached = new Map();

const compileAsUsual = Module.prototype._compile;
Module.prototype._compile = function (source, filename, ...rest) {
  if (dirname(filename) !== BUNDLE) return compileAsUsual.call(this, source, filename, ...rest);
  // V8 tells two sources apart only by their length, so the cache must not outlive a test run.
  const path = join(FOLDER, `${SUBCOMMAND}-${basename(filename)}.cache`);
  const cachedData = existsSync(path) ? readFileSync(path) : undefined;
  const script = new Script(Module.wrap(source.replace(/^#!/, '//')), { filename, cachedData });
  if (!cachedData) uncached.set(path, script);
  const { exports } = this;
  const load = Module.createRequire(filename);
  return script.runInThisContext().call(exports, exports, load, this, filename, BUNDLE);
};

/** V8 compiles a function when it is first called, so a cache is best written after some work. */
function writeCache() {
  for (const [path, script] of uncached) {
    const temporary = `${path}.${process.pid}.${threadId}`;
    writeFileSync(temporary, script.createCachedData());
    renameSync(temporary, path);
  }
  uncached.clear();
}

process.on('exit', (status) => status === 0 && writeCache());
// A server may be killed, so it writes when it accepts a connection.
subscribe('net.server.socket', writeCache);
