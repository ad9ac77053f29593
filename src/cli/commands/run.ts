import { decodeText } from '../../formats/io/encoding.js';
import { readFileOrInput } from '../../formats/io/whole-file.js';
import type { Editors } from '../../session/editor.js';
import { SessionRegistry } from '../../session/session-registry.js';
import { runScript } from '../../session/script.js';
import { refuse } from '../../world/refusal.js';
import { linesOf } from '../../world/wording.js';
import type { WorkshopFlags } from '../options.js';
import type { RelayJob } from '../relay.js';
import { printLine, warn } from '../report.js';
import { runOrRelay } from '../run-or-relay.js';

export interface RunFlags extends WorkshopFlags {
  readonly as: string;
}

export async function run(file: string, flags: RunFlags, editors: Editors): Promise<boolean> {
  const lines = linesOf(decodeText(await readFileOrInput(file)));
  const job = { type: 'run', as: flags.as, file, lines } as const;
  return runOrRelay(flags, job, (workshop) =>
    runLines(new SessionRegistry(workshop, editors, console.error), job),
  );
}

export async function runLines(
  registry: SessionRegistry,
  { as, file, lines }: Extract<RelayJob, { type: 'run' }>,
): Promise<boolean> {
  const account =
    (await registry.workshop.accounts.find(as)) ??
    refuse(`There is no account named ${as}. Make one with "olc user add ${as}".`);
  const { refusedAt, unfinished } = await runScript(registry, account, lines, (reply) => {
    if (reply !== '') printLine(reply);
  });
  if (refusedAt !== undefined)
    warn(
      `${file}:${refusedAt + 1}: stopped at "${lines[refusedAt] ?? ''}". The lines before it took effect.`,
    );
  if (unfinished) warn(`${file}: ${unfinished}`);
  return refusedAt === undefined && !unfinished;
}
