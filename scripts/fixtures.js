// `npm run fixtures` makes what every later version must open: this version's database, backup and
// JSON export of one small world. test/store/versions.test.ts opens them.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import Sqlite from 'better-sqlite3';
import './build.js';

const PASSWORD = 'open sesame';
const WELL_AREA = `#AREADATA
Name The Well~
VNUMs 700 749
End
#ROOMS
#700
The Well~
Moss lines the shaft.
~
0 0 0
S
#0
#$
`;
/**
 * With the starter area's mob and object, these commands make every kind of entity. They leave a draft
 * open.
 */
const COMMANDS = [
  ...['mpedit create', 'code', 'say Mind the pegs, $n.', '@'],
  ...['opedit create', 'code', 'obj echo The spade rings.', '@'],
  ...['rpedit create', 'code', 'room echo The mist stirs.', '@'],
  ...['hedit create yard', 'text', 'Where building begins.', '@'],
  ...['sedit new measure', 'cnoarg You measure twice.', 'done', 'asave world'],
  ...['redit 19000', 'north dig', 'name The Café Yard', 'name A Mistake', 'undo'],
  ...['load obj 19000', 'mail Ann Buy more pegs.', 'desc', 'An unfinished thought.'],
];

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const out = resolve('test/fixtures', version);
const program = resolve('dist/bin/olc.js');
// olc runs outside the checkout, so that no .env file or setting affects it.
const options = { cwd: mkdtempSync(join(tmpdir(), 'olc-fixtures-')), env: {} };
const olc = (args, input) =>
  execFileSync(process.execPath, [program, ...args], { ...options, input, stdio: 'pipe' });

olc(['user', 'add', 'Ann', '--rank', 'implementor', '--password-stdin'], PASSWORD);
olc(['user', 'token', 'Ann']);
const serve = [program, 'serve', '--telnet-port', '0', '--http-port', '0', '--dialect', 'rom'];
const server = spawn(process.execPath, serve, { ...options, stdio: ['ignore', 'pipe', 'inherit'] });
try {
  const [welcome] = await once(server.stdout, 'data');
  writeFileSync(join(options.cwd, 'well.are'), WELL_AREA);
  olc(['import', 'well.are']);
  const socket = connect(Number(/telnet \S+ (\d+)/.exec(welcome)[1]), '127.0.0.1');
  await once(socket.end(['Ann', PASSWORD, ...COMMANDS, ''].join('\r\n')).resume(), 'close');
} finally {
  server.kill();
  await once(server, 'exit');
}

rmSync(out, { recursive: true, force: true });
mkdirSync(out, { recursive: true });
olc(['backup', join(out, 'world.backup')]);
chmodSync(join(out, 'world.backup'), 0o644);
olc(['export', '--format', 'json', '--out', join(out, 'json')]);
const db = new Sqlite(join(options.cwd, 'data/olc.db'));
db.prepare('VACUUM INTO ?').run(join(out, 'olc.db'));
db.close();
rmSync(options.cwd, { recursive: true });
console.log(`Wrote test/fixtures/${version}`);
