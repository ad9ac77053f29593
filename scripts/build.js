// Generates Prisma's clients, compiles and bundles the program, and builds the browser page.
// A step is skipped if its output is newer than its sources.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { schemaFor } from './providers.js';
import { isStale, LOCK_FILE } from './stale.js';

const [SCHEMA, CLIENTS] = ['prisma/schema.prisma', 'src/store/generated'];
const TSC = 'node_modules/typescript/bin/tsc';
const COMPILED_FOLDERS = JSON.parse(readFileSync('tsconfig.json', 'utf8')).include;
const PROGRAM_SOURCES = [...COMPILED_FOLDERS, 'tsconfig.json', 'scripts', LOCK_FILE];
/** The page may import any module of the program, so a change to any of them rebuilds it. */
const PAGE_SOURCES = ['web', ...PROGRAM_SOURCES];

// For a global install from a git URL, npm runs `prepare` without installing the dependencies. Installing
// them here would not help, because npm has by then made the destination a link to its temporary clone,
// which it deletes afterwards.
const GLOBAL_INSTALL_ADVICE = `npm cannot build olc during a global install. Type this instead, in a clone of olc:

  npm ci --include=dev --ignore-scripts && npm pack
  npm install --global --allow-scripts=better-sqlite3 ./olc-*.tgz

If olc was installed globally before, npm may have removed it. These commands install it again.
`;

/** Runs a Node script, and exits if it fails. With `isQuiet`, its output is shown only then. */
function run(script, args, { env = {}, isQuiet = false } = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [script, ...args], {
    stdio: isQuiet ? 'pipe' : ['ignore', 'inherit', 'inherit'],
    env: { ...process.env, ...env },
    encoding: 'utf8',
  });
  if (status === 0) return;
  if (isQuiet) console.error(stdout + stderr);
  process.exit(status ?? 1);
}

function generateClient(schema) {
  // Generating needs no native engine, but Prisma downloads one unless this names a file.
  run('node_modules/prisma/build/index.js', ['generate', '--no-hints', '--schema', schema], {
    env: { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' },
    isQuiet: true,
  });
}

/** Progress goes to standard error, because `npm pack` prints the file's name on standard output. */
const announce = (step) => console.error(`${step}...`);

if (!existsSync(TSC)) {
  const { npm_config_global: global, npm_config_location: location } = process.env;
  console.error(
    global === 'true' || location === 'global'
      ? GLOBAL_INSTALL_ADVICE
      : 'Building olc needs its development dependencies. Install them with "npm ci --include=dev".',
  );
  process.exit(1);
}

if (isStale(`${CLIENTS}/postgresql/client.ts`, [SCHEMA, LOCK_FILE])) {
  announce('Generating the database clients');
  rmSync(CLIENTS, { recursive: true, force: true });
  generateClient(SCHEMA);
  const derived = schemaFor('postgresql', readFileSync(SCHEMA, 'utf8'));
  writeFileSync(`${CLIENTS}/postgresql.prisma`, derived.replace(`../${CLIENTS}`, './postgresql'));
  generateClient(`${CLIENTS}/postgresql.prisma`);
}

if (isStale('dist/.built', PROGRAM_SOURCES)) {
  announce('Compiling olc, which takes about half a minute');
  for (const output of ['.built', ...COMPILED_FOLDERS])
    rmSync(`dist/${output}`, { recursive: true, force: true });
  run(TSC, []);
  run('scripts/bundle.js', []);
  chmodSync('dist/bin/olc.js', 0o755);
  writeFileSync('dist/.built', '');
}

if (isStale('dist/web/index.html', PAGE_SOURCES)) {
  announce('Building the browser page');
  run('node_modules/vite/bin/vite.js', ['build', 'web']);
}
