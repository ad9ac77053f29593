// A DG script's `door` command changes the room itself, and so what the game saves afterwards.
import isEqual from 'fast-deep-equal';
import { groupBy } from '../../world/grouping.js';
import { withEntry } from '../../world/parts.js';
import type { Program } from '../../world/program.js';
import { exitOf, type Exit } from '../../world/room.js';
import { sameWord } from '../../world/wording.js';
import { forEach } from './game-save.js';

const DOOR_COMMAND = /^[ \t]*(?:%door%|[mow]door)[ \t]+(\d+)[ \t]+(\w+)[ \t]+(\w+)(.*)/gm;

/** The fields of an exit that the command sets to the rest of its line, by its names for them. */
const FIELDS = { description: 'description', key: 'key', name: 'keywords', room: 'to' } as const;

interface DoorCommand {
  readonly room: number;
  /** The game takes the start of a word for these two. */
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

/** The exit with each part of `saved` that the commands can have set. */
function afterCommands(
  exit: Exit | undefined,
  saved: Exit | undefined,
  commands: readonly DoorCommand[],
): Exit | undefined {
  const setting = (name: string) => commands.filter(({ field }) => name.startsWith(field));
  const isPurged = setting('purge').length > 0;
  if (!saved) return isPurged ? undefined : exit;
  const set = Object.entries(FIELDS).flatMap(([name, field]) =>
    setting(name).some(({ value }) => sameWord(value, String(saved[field]).trim())) ? field : [],
  );
  // A script may have made the exit afresh.
  if (set.includes('to') && (!exit || isPurged)) return saved;
  return (
    exit && {
      ...exit,
      ...Object.fromEntries(set.map((field) => [field, saved[field]])),
      ...(setting('flags').length > 0 && { flags: saved.flags }),
    }
  );
}

export const withScriptedExits = forEach('room', (room, { dialect, scripts, saved }) => {
  const other = saved.room.find(({ vnum }) => vnum === room.vnum);
  if (!other || isEqual(other.exits, room.exits)) return room;
  const commands = [...scripts()].flatMap(doorCommandsOf).filter((it) => it.room === room.vnum);
  const nameOf = ({ direction }: DoorCommand) =>
    dialect.directions?.find((name) => name.startsWith(direction));
  let { exits } = room;
  for (const [name, some] of groupBy(commands, nameOf)) {
    if (name)
      exits = withEntry(exits, name, afterCommands(exitOf(room, name), exitOf(other, name), some));
  }
  return { ...room, exits };
});
