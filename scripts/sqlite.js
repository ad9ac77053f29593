// Does the work of better-sqlite3's install script in two steps, so as to say when it is compiling.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';

const FOLDER = 'node_modules/better-sqlite3';
const require = (name) => createRequire(resolve('package.json'))(name);

/** False if the binary is missing, as after an interrupted compile, or was made for another Node. */
function canLoad() {
  try {
    const Sqlite = require('better-sqlite3');
    new Sqlite(':memory:').close();
    return true;
  } catch {
    return false;
  }
}

function download() {
  const installer = createRequire(resolve(FOLDER, 'package.json')).resolve(
    'prebuild-install/bin.js',
  );
  spawnSync(process.execPath, [installer], { cwd: FOLDER, stdio: 'ignore' });
}

/** npm puts its own node-gyp on the path of the scripts that it runs. */
function compile() {
  const command = 'npm run build-release';
  return spawnSync(command, { cwd: FOLDER, shell: true, encoding: 'utf8', maxBuffer: Infinity });
}

export function ensureSqlite() {
  if (canLoad()) return;
  console.log('Looking for a prebuilt SQLite...');
  download();
  if (canLoad()) return;
  console.log(
    'Compiling SQLite, as no prebuilt one could be used. This takes about three minutes, once.',
  );
  const { status, stdout, stderr } = compile();
  if (status === 0) return;
  console.error(stdout + stderr);
  console.error(
    'SQLite did not compile. It needs Python, make and a C++ compiler: on Debian or Ubuntu, "apt install python3 build-essential". Then run this command again.',
  );
  process.exit(1);
}
