// The settings that several subcommands share. Each can also come from the environment.
import { join } from 'node:path';
import { InvalidArgumentError, Option } from 'commander';
import { DIALECTS } from '../dialects/vocabulary.js';
import { FORMATS } from '../formats/formats.js';
import { BOOT_CHECK_SECONDS, MAX_AUTOSAVE_MINUTES } from '../limits.js';
import type { WorkshopOptions } from '../workshop/workshop.js';

export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

export function notEmpty(text: string): string {
  if (text.trim() !== '') return text;
  throw new InvalidArgumentError('It must not be empty.');
}

export function autosaveMinutes(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text) && Number(text) <= MAX_AUTOSAVE_MINUTES) return Number(text);
  throw new InvalidArgumentError(
    `It must be a number of minutes from 0 to ${MAX_AUTOSAVE_MINUTES}.`,
  );
}

export const dataOption = () =>
  new Option('--data <dir>', 'the folder that holds the world')
    .env('OLC_DATA')
    .argParser(notEmpty)
    .default('./data');

export const dialectOption = () =>
  new Option(
    '--dialect <name>',
    `the game's codebase: ${DIALECTS.map(({ name }) => name).join(', ')}, or a YAML file. A world remembers it (default: rom)`,
  ).env('OLC_DIALECT');

export const formatOption = () =>
  new Option('--format <format>', 'what to write')
    .choices(Object.keys(FORMATS))
    .makeOptionMandatory();

/** For a subcommand that locks the world in order to change it. */
export const workshopOptions = () => [
  dataOption(),
  dialectOption(),
  new Option('--area-dir <dir>', 'where asave writes (default: area/ in the data folder)')
    .env('OLC_AREA_DIR')
    .argParser(notEmpty),
  new Option('--text-pool <bytes>', "the game's MAX_STRING, which asave will not overflow")
    .env('OLC_TEXT_POOL')
    .argParser(wholeNumber(1, Number.MAX_SAFE_INTEGER)),
];

/** For a subcommand whose builders can type `asave`. */
export const savingOptions = () => [
  new Option(
    '--boot-check <command>',
    'a shell command that must succeed before a save is written. $OLC_STAGED is the area folder as it would be',
  )
    .env('OLC_BOOT_CHECK')
    .argParser(notEmpty),
  new Option('--boot-check-seconds <n>', 'how long the boot check may take')
    .env('OLC_BOOT_CHECK_SECONDS')
    .argParser(wholeNumber(1, BOOT_CHECK_SECONDS.max))
    .default(BOOT_CHECK_SECONDS.default),
];

export interface WorkshopFlags {
  readonly data: string;
  readonly dialect?: string;
  readonly areaDir?: string;
  readonly textPool?: number;
  readonly bootCheck?: string;
  readonly bootCheckSeconds?: number;
}

export function toWorkshopOptions({
  data,
  dialect,
  areaDir,
  textPool,
  bootCheck: command,
  bootCheckSeconds: seconds = BOOT_CHECK_SECONDS.default,
}: WorkshopFlags): WorkshopOptions {
  const bootCheck = command === undefined ? undefined : { command, seconds };
  return { dataDir: data, areaDir: areaDir ?? join(data, 'area'), dialect, textPool, bootCheck };
}
