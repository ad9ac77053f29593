// What is needed to check one area against the others as its game would. A summary is small, so that one
// can be kept for every file of a folder.
import type { Dialect } from '../../dialects/dialect.js';
import type { TableKind } from '../../dialects/game-limits.js';
import { Codec } from '../../formats/circle/codec.js';
import { commandSequenceOf } from '../../formats/circle/sequence.js';
import { fileKindsOf } from '../../formats/circle/writer.js';
import { zoneOf, type VnumRange } from '../../world/area.js';
import type { Contents } from '../../world/contents.js';
import type { Reset } from '../../world/reset.js';

/** A reset, with the room where it acts. */
export interface ResetCommand {
  readonly reset: Reset;
  readonly room: number;
  /** The list that stores the reset, with its index in `at`. Both are absent for a door's state. */
  readonly list?: 'resets' | 'elsewhere';
  readonly at?: number;
}

export interface AreaSummary {
  readonly filename: string;
  readonly vnums: VnumRange | null;
  /** The numbers of the area's records of each kind, in load order. */
  readonly tables: Readonly<Record<TableKind, readonly number[]>>;
  /**
   * For each room, the names of the exits whose door a reset may set. They are joined by spaces into one
   * string, since most rooms have the same few.
   */
  readonly doors: ReadonlyMap<number, string>;
  /** The area's resets, in the order in which they run. */
  readonly commands: readonly ResetCommand[];
  readonly socials: number;
}

/** The records are assumed to be in ascending order, as they are in a newly written file. */
export function summariseArea(contents: Contents, dialect: Dialect): AreaSummary {
  const { area, room: rooms } = contents;
  const hasZoneCommands = dialect.resetModel === 'zone-commands';
  const vnumsOf = (records: readonly { vnum: number }[]) => records.map(({ vnum }) => vnum);
  const doors = new Map<number, string>();
  for (const { vnum, exits } of rooms) {
    const names = Object.keys(exits).filter(
      (it) => hasZoneCommands || exits[it]?.flags.includes('door'),
    );
    if (names.length > 0) doors.set(vnum, names.join(' '));
  }
  return {
    filename: area.filename,
    vnums: area.vnums,
    tables: {
      zone: dialect.hasZones && fileKindsOf(contents, false).includes('zon') ? [zoneOf(area)] : [],
      room: vnumsOf(rooms),
      mob: vnumsOf(contents.mob),
      object: vnumsOf(contents.object),
      mobprog: vnumsOf(contents.mobprog.filter(({ script }) => !hasZoneCommands || script)),
      shop: [],
    },
    doors,
    commands: hasZoneCommands ? zoneCommandsOf(contents, dialect) : listedCommandsOf(contents),
    socials: contents.social.length,
  };
}

function listedCommandsOf({ area, room: rooms }: Contents): ResetCommand[] {
  const commands: ResetCommand[] = [];
  for (const { vnum, resets } of rooms)
    resets.forEach((reset, at) => commands.push({ reset, room: vnum, list: 'resets', at }));
  area.elsewhere.forEach((entry, at) => {
    if (!('room' in entry)) return;
    const reset: Reset =
      entry.type === 'reset' ? entry.reset : { type: 'door', exit: entry.exit, state: entry.state };
    commands.push({ reset, room: entry.room, list: 'elsewhere', at });
  });
  return commands;
}

function zoneCommandsOf(contents: Contents, dialect: Dialect): ResetCommand[] {
  const listed = new Map(listedCommandsOf(contents).map((it) => [it.reset, it]));
  return commandSequenceOf(contents, new Codec(dialect)).map((it) => {
    const stored = listed.get(it.reset);
    return stored?.room === it.room ? stored : it;
  });
}
