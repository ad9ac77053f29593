// A DG script's `door` command changes the room itself, and so what the game saves afterwards.
import isEqual from 'fast-deep-equal';
import { groupBy } from '../../world/group-by.js';
import type { Program } from '../../world/program.js';
import { exitOf, type Exit } from '../../world/room.js';
import { withEntry } from '../../world/schema-parts.js';
import { sameWord } from '../../world/wording.js';
import { rewriteOfKind } from './game-save.js';

const DOOR_COMMAND = /^[ \t]*(?:%door%|[mow]door)[ \t]+(\d+)[ \t]+(\w+)[ \t]+(\w+)(.*)/gm;

/**
 * Maps the command's name for a field to the exit's field, which the command sets to the rest of its
 * line.
 */
const FIELDS = { description: 'description', key: 'key', name: 'keywords', room: 'to' } as const;

interface DoorCommand {
  readonly room: number;
  /** The game accepts an abbreviation of the direction, and of the field. */
  readonly direction: string;
  readonly field: string;
  readonly value: string;
}

const parsed = new WeakMap<Program, DoorCommand[]>();

function doorCommandsOf(script: Program): DoorCommand[] {
  const commands =
    parsed.get(script) ??
    Array.from(
      script.code.toLowerCase().matchAll(DOOR_COMMAND),
      ([, room, direction = '', field = '', value = '']) => ({
        room: Number(room),
        direction,
        field,
        value: value.trim(),
      }),
    );
  parsed.set(script, commands);
  return commands;
}

/** Returns the exit with those fields of `saved` that the commands could have set. */
function afterCommands(
  exit: Exit | undefined,
  saved: Exit | undefined,
  commands: readonly DoorCommand[],
): Exit | undefined {
  const commandsFor = (name: string) => commands.filter(({ field }) => name.startsWith(field));
  const isPurged = commandsFor('purge').length > 0;
  if (!saved) return isPurged ? undefined : exit;
  const set = Object.entries(FIELDS).flatMap(([name, field]) =>
    commandsFor(name).some(({ value }) => sameWord(value, String(saved[field]).trim()))
      ? field
      : [],
  );
  // A script may have made the exit afresh.
  if (set.includes('to') && (!exit || isPurged)) return saved;
  return (
    exit && {
      ...exit,
      ...Object.fromEntries(set.map((field) => [field, saved[field]])),
      ...(commandsFor('flags').length > 0 && { flags: saved.flags }),
    }
  );
}

export const withScriptedExits = rewriteOfKind('room', (room, { dialect, scripts, saved }) => {
  const other = saved.room.find(({ vnum }) => vnum === room.vnum);
  if (!other || isEqual(other.exits, room.exits)) return room;
  const commands = [...scripts()].flatMap(doorCommandsOf).filter((it) => it.room === room.vnum);
  const nameOf = ({ direction }: DoorCommand) =>
    dialect.directions?.find((name) => name.startsWith(direction));
  let { exits } = room;
  for (const [name, exitCommands] of groupBy(commands, nameOf)) {
    if (name)
      exits = withEntry(
        exits,
        name,
        afterCommands(exitOf(room, name), exitOf(other, name), exitCommands),
      );
  }
  return { ...room, exits };
});
