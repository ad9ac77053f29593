import { Command, CommanderError, Option } from 'commander';
import { VERSION } from '../package.js';
import { withoutSecrets } from '../secrets.js';
import type { Editors } from '../session/editor.js';
import { MAX_VNUM } from '../world/parts.js';
import { declareAdminCommands } from './admin-commands.js';
import type { ConvertFlags } from './commands/convert.js';
import { command, type Finish } from './declaring.js';
import type { ExportFlags } from './commands/export.js';
import type { ImportFlags } from './commands/import.js';
import {
  dataOption,
  dialectOption,
  formatOption,
  minutes,
  notEmpty,
  savingOptions,
  wholeNumber,
  workshopOptions,
} from './options.js';
import { sayingOf, warn } from './report.js';
import type { RunFlags } from './commands/run.js';
import type { ServeFlags } from './commands/serve.js';
import { logLevelOf, serverOptions } from './server-options.js';
import { loadSettings, settingsOf } from './settings.js';
import type { SplitFlags } from './commands/split.js';
import { declareUserCommands } from './user-commands.js';
import type { CheckFlags } from './commands/check.js';
import type { MapFlags } from './commands/map.js';
import type { PlayFlags } from './commands/play.js';

const [DONE, REFUSED, WRONG_USAGE] = [0, 1, 2];

/** Runs the command line, and gives its exit status. */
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
    warn(`olc: ${sayingOf(error)}`);
    return REFUSED;
  }
}

/** Each subcommand is imported when it runs, so that one with no database or server starts fast. */
export function program(editors: () => Promise<Editors>, finish: Finish): Command {
  const olc = new Command('olc')
    .description('A build server for MUDs.')
    .version(VERSION)
    .configureOutput({
      outputError: (text) => warn(withoutSecrets(text.trim().replace('\n', ' '))),
    })
    .exitOverride();
  const port = (name: string, initial: number) =>
    new Option(`--${name}-port <port>`, `the ${name} port`)
      .env(`OLC_${name.toUpperCase()}_PORT`)
      .argParser(wholeNumber(0, 65535))
      .default(initial);
  const json = () => new Option('--json', 'print the counts and findings as JSON');
  const output = () => [
    formatOption(),
    new Option('--out <dir>', 'the folder to write to').makeOptionMandatory(),
    new Option('--reformat', 'write every record afresh from the model'),
    json(),
  ];

  command(olc, 'serve', 'let builders connect', [
    new Option('--host <address>', 'the address to listen on')
      .env('OLC_HOST')
      .argParser(notEmpty)
      .default('127.0.0.1'),
    port('telnet', 4000),
    port('http', 4080),
    new Option('--tls-cert <file>', 'a certificate in PEM; both ports then speak only TLS').env(
      'OLC_TLS_CERT',
    ),
    new Option('--tls-key <file>', "the certificate's private key").env('OLC_TLS_KEY'),
    new Option('--autosave <minutes>', 'how often changed areas are saved; 0 is never')
      .env('OLC_AUTOSAVE')
      .argParser(minutes)
      .default(15),
    new Option('--standby', 'if another olc has the world, wait, and take over when it stops'),
    ...serverOptions(),
    ...workshopOptions(),
    ...savingOptions(),
  ]).action(async (flags: ServeFlags, self: Command) =>
    (await import('./commands/serve.js')).serve(
      { ...flags, logLevel: logLevelOf(self) },
      await editors(),
    ),
  );

  command(olc, 'import <path...>', 'add files or folders to the world, all or nothing', [
    new Option('--replace', 'update the areas that have these file names to match the files'),
    new Option(
      '--merge',
      'take in what was changed in the files, and keep the edits made here',
    ).conflicts('replace'),
    new Option('--offset <n>', 'add this to every vnum')
      .argParser(wholeNumber(-MAX_VNUM, MAX_VNUM))
      .conflicts(['replace', 'merge']),
    new Option('--as <name>', 'the builder whose change it is, and who can undo it'),
    new Option('--dry-run', 'list what would change, and change nothing'),
    json(),
    ...workshopOptions(),
  ]).action(async (paths: string[], flags: ImportFlags) =>
    finish(await (await import('./commands/import.js')).importPaths(paths, flags)),
  );

  command(olc, 'export', 'write the world to a folder', [
    ...output(),
    new Option('--area <name>', 'only this area, by name, file or number'),
    dataOption(),
  ]).action(async (flags: ExportFlags) =>
    finish(await (await import('./commands/export.js')).exportWorld(flags)),
  );

  command(olc, 'convert <path...>', 'write files in another format, with no database', [
    ...output(),
    dialectOption(),
  ]).action(async (paths: string[], flags: ConvertFlags) =>
    finish(await (await import('./commands/convert.js')).convert(paths, flags)),
  );

  command(
    olc,
    'check [path...]',
    'list the faults in files, or with no path, in the stored world',
    [
      new Option('--style', 'list points of style too'),
      new Option('--off <codes>', 'leave out these rules, parted by commas').argParser((codes) =>
        codes.split(','),
      ),
      json(),
      dataOption(),
      dialectOption(),
    ],
  ).action(async (paths: string[], flags: CheckFlags) =>
    finish(await (await import('./commands/check.js')).checkWorld(paths, flags)),
  );

  command(
    olc,
    'split <file>',
    'cut a file at its "=filename" lines, and write the index; "-" is standard input',
    [new Option('--out <dir>', 'the folder to write to').default('.')],
  ).action(async (file: string, flags: SplitFlags) =>
    finish(await (await import('./commands/split.js')).split(file, flags)),
  );

  command(olc, 'play <path>', "play a Wander story, or any area's file as one", [
    new Option('--trace', 'say which actions match each command, and why'),
  ]).action(async (path: string, flags: PlayFlags) =>
    (await import('./commands/play.js')).play(path, flags),
  );

  command(olc, 'map', 'draw an area', [
    new Option('--area <name>', 'the area, by name, file or number').makeOptionMandatory(),
    new Option('--out <file>', 'the SVG file to write').makeOptionMandatory(),
    dataOption(),
  ]).action(async (flags: MapFlags) => (await import('./commands/map.js')).drawMap(flags));

  command(olc, 'run <file>', 'type each line of a file as a builder; "-" is standard input', [
    new Option('--as <name>', 'the builder').makeOptionMandatory(),
    ...workshopOptions(),
    ...savingOptions(),
  ]).action(async (file: string, flags: RunFlags) =>
    finish(await (await import('./commands/run.js')).run(file, flags, await editors())),
  );

  command(olc, 'backup <file>', 'copy all that is stored to one file', [dataOption()]).action(
    async (file: string, { data }: { data: string }) =>
      (await import('./commands/backup.js')).backUpWorld(file, data),
  );
  command(olc, 'restore <file>', 'fill an empty world from a backup', [dataOption()]).action(
    async (file: string, { data }: { data: string }) =>
      (await import('./commands/backup.js')).restoreWorld(file, data),
  );

  declareUserCommands(olc, editors, finish);
  declareAdminCommands(olc, finish);
  return olc;
}
