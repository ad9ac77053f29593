import { mkdtemp, rm } from 'node:fs/promises';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Argument, program } from 'commander';
import { errorMessage } from '../src/world/refusal.js';
import { checking } from './checking.js';
import { editing } from './editing.js';
import { peer } from './peer.js';
import { scale, starting } from './scale.js';
import { sharing } from './sharing.js';

const PARTS: Record<string, (folder: string) => Promise<void>> = {
  editing,
  checking,
  starting,
  sharing,
  scale,
};

async function run(chosen: readonly string[]): Promise<void> {
  for (const [name, part] of Object.entries(PARTS)) {
    if (chosen.length > 0 && !chosen.includes(name)) continue;
    const folder = await mkdtemp(join(tmpdir(), 'olc-bench-'));
    await part(folder).finally(() => rm(folder, { recursive: true }));
  }
}

program
  .name('npm run bench --')
  .addArgument(
    new Argument('[part...]', 'the parts to run, if not all').choices(Object.keys(PARTS)),
  )
  .hook('preAction', () =>
    console.log(
      `Node ${process.version}, ${availableParallelism()} x ${cpus()[0]?.model ?? 'unknown'}\n`,
    ),
  )
  .action(run);
program
  .command('peer')
  .description('time the edits of another server, which is listening on loopback')
  .requiredOption('--port <port>', 'its telnet port', Number)
  .requiredOption(
    '--login <file>',
    'lines that log a builder in and open an editor; %b is their number',
  )
  .requiredOption('--edit <line>', 'an edit; %n is its number')
  .requiredOption('--reply <text>', 'what the server says once for each edit')
  .option('--builders <count>', 'how many edit at once', Number, 1)
  .action(peer);
await program
  .parseAsync()
  .catch((error: unknown) => program.error(`bench: ${errorMessage(error)}`));
