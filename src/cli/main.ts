import { Command, CommanderError } from 'commander';
import { VERSION } from '../package.js';
import { withoutSecrets } from '../secrets.js';
import type { Editors } from '../session/editor.js';
import { declareAdminCommands } from './commands/declarations/admin.js';
import { declareServeCommand } from './commands/declarations/serve.js';
import type { SetOutcome } from './commands/declarations/subcommand.js';
import { declareUserCommands } from './commands/declarations/user.js';
import { declareWorldCommands } from './commands/declarations/world.js';
import { errorMessageOf, warn } from './report.js';
import { loadSettings, settingsOf } from './settings.js';

const [DONE, REFUSED, WRONG_USAGE] = [0, 1, 2];

/** Runs the command line, and returns its exit status. */
export async function main(
  argv: readonly string[],
  editors: () => Promise<Editors>,
): Promise<number> {
  let status = DONE;
  try {
    const olc = program(editors, (succeeded) => (status = succeeded ? DONE : REFUSED));
    loadSettings(settingsOf(olc));
    await olc.parseAsync(argv);
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? DONE : WRONG_USAGE;
    warn(`olc: ${errorMessageOf(error)}`);
    return REFUSED;
  }
}

/**
 * Declares every subcommand. The code of each is imported only when it runs, so that a short one starts
 * quickly.
 */
export function program(editors: () => Promise<Editors>, setOutcome: SetOutcome): Command {
  const olc = new Command('olc')
    .description('A build server for MUDs.')
    .version(VERSION)
    .configureOutput({
      outputError: (text) => warn(withoutSecrets(text.trim().replace('\n', ' '))),
    })
    .exitOverride();
  declareServeCommand(olc, editors);
  declareWorldCommands(olc, editors, setOutcome);
  declareUserCommands(olc, editors, setOutcome);
  declareAdminCommands(olc, setOutcome);
  return olc;
}
