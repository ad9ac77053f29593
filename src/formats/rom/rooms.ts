import { DIRECTIONS } from '../../world/directions.js';
import { assembled } from '../../world/entity.js';
import { flagSet, MAX_VNUM } from '../../world/parts.js';
import { exitOf, type Exit, type Room } from '../../world/room.js';
import type { Lexicon } from '../lexicon.js';
import { AREA, readExtra, writeExtra, type Input } from './record.js';
import type { Scanner } from './scanner.js';
import { flags, line, string } from './tokens.js';

/** The exits that a file can hold, by their number there. */
export const FILE_DIRECTIONS = DIRECTIONS.slice(0, 6).map(({ name }) => name);

/** A door's kind, by its number. Whether it is closed or locked is in the resets. */
const LOCKS = [
  [],
  ['door'],
  ['door', 'pickproof'],
  ['door', 'nopass'],
  ['door', 'nopass', 'pickproof'],
];

export function readDirection(scan: Scanner): string {
  const start = scan.offset;
  const name = FILE_DIRECTIONS[scan.number('direction')];
  if (name) return name;
  scan.offset = start;
  return scan.expected(`a direction from 0 to ${FILE_DIRECTIONS.length - 1}`);
}

export function readRoom({ scan, words }: Input, vnum: number): Room {
  const name = scan.string('name');
  const description = scan.string('description');
  scan.number('area number');
  const room = assembled('room', {
    vnum,
    area: AREA,
    exits: {},
    extras: [],
    resets: [],
    name,
    description,
    flags: words.readFlags('room', scan.flags('room flags')),
    sector: words.readCode('sector', scan.number('sector')),
  });
  for (;;) {
    switch (scan.letter('D, E, H, M, C, O, or S to end the room', 'DEHMCOS')) {
      case 'D':
        room.exits[readDirection(scan)] = readExit(scan);
        break;
      case 'E':
        room.extras.push(readExtra(scan));
        break;
      case 'H':
        room.healRate = scan.number('heal rate');
        break;
      case 'M':
        room.manaRate = scan.number('mana rate');
        break;
      case 'C':
        room.clan = words.readWord('clan', scan.string('clan'));
        break;
      case 'O':
        room.owner = scan.string('owner');
        break;
      default:
        return room;
    }
  }
}

function readExit(scan: Scanner): Exit {
  const description = scan.string("exit's description");
  const keywords = scan.string("exit's keywords");
  const lock = scan.number('kind of door');
  const key = scan.number("exit's key");
  const to = scan.number("exit's destination");
  const doorFlags = flagSet(LOCKS[lock] ?? []);
  return { to: to > 0 && to <= MAX_VNUM ? to : null, flags: doorFlags, key, keywords, description };
}

export function writeRoom(room: Room, words: Lexicon): string[] {
  const clan = words.writeWord('clan', room.clan);
  const ordinaryRates = room.healRate === 100 && room.manaRate === 100;
  return [
    string(room.name),
    string(room.description),
    line(
      0,
      flags(words.writeFlags('room', room.flags)),
      words.writeCode('sector', room.sector) ?? 0,
    ),
    ...FILE_DIRECTIONS.flatMap((name, number) => {
      const exit = exitOf(room, name);
      return exit ? [`D${number}`, ...writeExit(exit)] : [];
    }),
    ...room.extras.flatMap(writeExtra),
    ...(ordinaryRates ? [] : [line('H', room.healRate, 'M', room.manaRate)]),
    ...(clan ? [line('C', string(clan))] : []),
    ...(room.owner ? [line('O', string(room.owner))] : []),
    'S',
  ];
}

function writeExit(exit: Exit): string[] {
  const lock = LOCKS.findLastIndex((kind) => kind.every((flag) => exit.flags.includes(flag)));
  return [string(exit.description), string(exit.keywords), line(lock, exit.key, exit.to ?? -1)];
}
