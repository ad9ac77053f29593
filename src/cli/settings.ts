// Settings that come from the environment, or from .env in the working folder.
import { existsSync, readFileSync } from 'node:fs';
import type { Command } from 'commander';
import { closest } from 'fastest-levenshtein';
import { decodeText } from '../formats/io/encoding.js';
import { errorMessage, refuse } from '../world/refusal.js';

const FILE = '.env';
const LINE = /^(?:export +)?([A-Za-z_]\w*) *= *(.*)$/;
const VALUE = /^(?:"([^"]*)"|'([^']*)'|(?!["'])(\S*(?: +[^\s#]\S*)*))(?:\s+#.*)?$/;

/** The environment variables that any subcommand reads. */
export function settingsOf(command: Command): string[] {
  const own = command.options.flatMap(({ envVar }) => envVar ?? []);
  // DATABASE_URL has no flag, because its password would show in the list of processes. The store reads it.
  return [...new Set(['DATABASE_URL', ...own, ...command.commands.flatMap(settingsOf)])];
}

/** The environment wins over the file. An empty setting counts as none, and so has its default. */
export function loadSettings(known: readonly string[]): void {
  for (const [name, value] of readSettings(known)) process.env[name] ??= value;
  for (const name of known) if (process.env[name] === '') Reflect.deleteProperty(process.env, name);
}

/** Node's own parser is not used, because it silently skips a faulty line and the setting after it. */
function readSettings(known: readonly string[]): Map<string, string> {
  const settings = new Map<string, string>();
  for (const [at, text] of linesOfFile().entries()) {
    const line = text.trim();
    if (line === '' || line.startsWith('#')) continue;
    // The message does not quote the line, which may hold a password.
    const fault = (why: string) => refuse(`${FILE}:${at + 1}: ${why}`);
    const [, name = '', rest = ''] = LINE.exec(line) ?? fault('A setting is written NAME=value.');
    if (name.startsWith('OLC_') && !known.includes(name))
      fault(`There is no setting ${name}. The nearest is ${closest(name, known)}.`);
    const [, double, single, bare = ''] =
      VALUE.exec(rest) ??
      fault(`The value of ${name} must be on one line, with its quotes closed.`);
    settings.set(name, double ?? single ?? bare);
  }
  return settings;
}

function linesOfFile(): string[] {
  try {
    return existsSync(FILE) ? decodeText(readFileSync(FILE)).split(/\r?\n/) : [];
  } catch (error) {
    return refuse(`Cannot read ${FILE}: ${errorMessage(error)}`);
  }
}
