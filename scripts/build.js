import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { schemaFor } from './flavours.js';
import { isStale } from './stale.js';

function run(script, args, env = {}) {
  const { status } = spawnSync(process.execPath, [script, ...args], {
    stdio: ['ignore', 'inherit', 'inherit'],
    env: { ...process.env, ...env },
  });
  if (status !== 0) process.exit(status ?? 1);
}

function generate(schema) {
  // Generating needs no native engine, but Prisma downloads one unless this names a file.
  run('node_modules/prisma/build/index.js', ['generate', '--no-hints', '--schema', schema], {
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
    CHECKPOINT_DISABLE: '1',
  });
}

const [SCHEMA, CLIENTS] = ['prisma/schema.prisma', 'src/store/generated'];
if (isStale(`${CLIENTS}/postgresql/client.ts`, [SCHEMA, 'package-lock.json'])) {
  rmSync(CLIENTS, { recursive: true, force: true });
  generate(SCHEMA);
  const derived = schemaFor('postgresql', readFileSync(SCHEMA, 'utf8'));
  writeFileSync(`${CLIENTS}/postgresql.prisma`, derived.replace(`../${CLIENTS}`, './postgresql'));
  generate(`${CLIENTS}/postgresql.prisma`);
}

if (isStale('dist/.built', ['bin', 'src', 'editors', 'bench', 'tsconfig.json'])) {
  for (const made of ['.built', 'bin', 'src', 'editors', 'bench'])
    rmSync(`dist/${made}`, { recursive: true, force: true });
  run('node_modules/typescript/bin/tsc', []);
  run('scripts/bundle.js', []);
  chmodSync('dist/bin/olc.js', 0o755);
  writeFileSync('dist/.built', '');
}

// The page takes a few pure modules from these parts of src.
if (
  isStale('dist/web/index.html', [
    'web',
    'src/dialects',
    'src/world',
    'src/session/terminal/secret.ts',
    'package-lock.json',
  ])
)
  run('node_modules/vite/bin/vite.js', ['build', 'web']);
