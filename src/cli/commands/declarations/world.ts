import { Option, type Command } from 'commander';
import type { Editors } from '../../../session/editor.js';
import { MAX_VNUM } from '../../../world/schema-parts.js';
import {
  dataOption,
  dialectOption,
  formatOption,
  savingOptions,
  wholeNumber,
  workshopOptions,
} from '../../options.js';
import type { CheckFlags } from '../check.js';
import type { ConvertFlags } from '../convert.js';
import type { ExportFlags } from '../export.js';
import type { ImportFlags } from '../import.js';
import type { MapFlags } from '../map.js';
import type { PlayFlags } from '../play.js';
import type { RunFlags } from '../run.js';
import type { SplitFlags } from '../split.js';
import { addSubcommand, type SetOutcome } from './subcommand.js';

const json = () => new Option('--json', 'print the counts and findings as JSON');
const output = () => [
  formatOption(),
  new Option('--out <dir>', 'the folder to write to').makeOptionMandatory(),
  new Option('--reformat', 'write every record afresh from the model'),
  json(),
];

/** Declares the subcommands that work on a world or on area files, from `import` to `restore`. */
export function declareWorldCommands(
  olc: Command,
  editors: () => Promise<Editors>,
  setOutcome: SetOutcome,
): void {
  addSubcommand(olc, 'import <path...>', 'add files or folders to the world, all or nothing', [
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
    setOutcome(await (await import('../import.js')).importPaths(paths, flags)),
  );

  addSubcommand(olc, 'export', 'write the world to a folder', [
    ...output(),
    new Option('--area <name>', 'only this area, by name, file or number'),
    dataOption(),
  ]).action(async (flags: ExportFlags) =>
    setOutcome(await (await import('../export.js')).exportWorld(flags)),
  );

  addSubcommand(olc, 'convert <path...>', 'write files in another format, with no database', [
    ...output(),
    dialectOption(),
  ]).action(async (paths: string[], flags: ConvertFlags) =>
    setOutcome(await (await import('../convert.js')).convert(paths, flags)),
  );

  addSubcommand(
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
    setOutcome(await (await import('../check.js')).checkWorld(paths, flags)),
  );

  addSubcommand(
    olc,
    'split <file>',
    'cut a file at its "=filename" lines, and write the index; "-" is standard input',
    [new Option('--out <dir>', 'the folder to write to').default('.')],
  ).action(async (file: string, flags: SplitFlags) =>
    setOutcome(await (await import('../split.js')).split(file, flags)),
  );

  addSubcommand(olc, 'play <path>', "play a Wander story, or any area's file as one", [
    new Option('--trace', 'say which actions match each command, and why'),
  ]).action(async (path: string, flags: PlayFlags) =>
    (await import('../play.js')).play(path, flags),
  );

  addSubcommand(olc, 'map', 'draw an area', [
    new Option('--area <name>', 'the area, by name, file or number').makeOptionMandatory(),
    new Option('--out <file>', 'the SVG file to write').makeOptionMandatory(),
    dataOption(),
  ]).action(async (flags: MapFlags) => (await import('../map.js')).drawMap(flags));

  addSubcommand(olc, 'run <file>', 'type each line of a file as a builder; "-" is standard input', [
    new Option('--as <name>', 'the builder').makeOptionMandatory(),
    ...workshopOptions(),
    ...savingOptions(),
  ]).action(async (file: string, flags: RunFlags) =>
    setOutcome(await (await import('../run.js')).run(file, flags, await editors())),
  );

  addSubcommand(olc, 'backup <file>', 'copy all that is stored to one file', [dataOption()]).action(
    async (file: string, { data }: { data: string }) =>
      (await import('../backup.js')).backUpWorld(file, data),
  );
  addSubcommand(olc, 'restore <file>', 'fill an empty world from a backup', [dataOption()]).action(
    async (file: string, { data }: { data: string }) =>
      (await import('../backup.js')).restoreWorld(file, data),
  );
}
