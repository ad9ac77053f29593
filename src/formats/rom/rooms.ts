import { DIRECTIONS } from '../../world/directions.js';
import { assembled } from '../../world/entity.js';
import { flagSet, MAX_VNUM } from '../../world/parts.js';
import { exitOf, type Exit, type Room } from '../../world/room.js';
import type { Lexicon } from '../lexicon.js';
import { Spellings, writeSpelled } from '../spelling.js';
import { AREA, readExtra, writeExtra, type Input } from './record.js';
import { flags, line, string } from './tokens.js';

const TEN = DIRECTIONS.map(({ name }) => name);
const SIX = TEN.slice(0, 6);
/** The game word of an area whose file has diagonal exits. */
const HAS_TEN = 'directions:ten';
const LOCK = 'rom.lock';

/** The exits that an area's file can hold, by their number there. */
export function directionsOf({ dialect, gameWords }: Lexicon): readonly string[] {
  return dialect.directions ?? (gameWords.has(HAS_TEN) ? TEN : SIX);
}

/** A door's kind, by its number. Whether it is closed or locked is in the resets. */
const LOCKS = [
  [],
  ['door'],
  ['door', 'pickproof'],
  ['door', 'nopass'],
  ['door', 'nopass', 'pickproof'],
];

export function readDirection(input: Input): string {
  const { scan, words } = input;
  const [start, known] = [scan.offset, words.dialect.directions ?? TEN];
  const name = known[scan.number('direction')];
  if (!name) {
    scan.offset = start;
    return scan.expected(`a direction from 0 to ${known.length - 1}`);
  }
  if (!directionsOf(words).includes(name)) {
    words.gameWords.add(HAS_TEN);
    input.detected('ten directions');
  }
  return name;
}

export function readRoom(input: Input, vnum: number): Room {
  const { scan, words } = input;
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
  const spellings = new Spellings(words);
  for (;;) {
    switch (scan.letter('D, E, H, M, C, O, or S to end the room', 'DEHMCOS')) {
      case 'D':
        room.exits[readDirection(input)] = readExit(input);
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
        room.clan = spellings.read('clan', 'clan', scan.string('clan'));
        break;
      case 'O':
        room.owner = scan.string('owner');
        break;
      default:
        return spellings.keptBy(room);
    }
  }
}

function readExit(input: Input): Exit {
  const { scan } = input;
  const description = scan.string("exit's description");
  const keywords = scan.string("exit's keywords");
  const lock = scan.number('kind of door');
  const key = scan.number("exit's key");
  const to = scan.number("exit's destination");
  const flags = flagSet(LOCKS[Math.max(0, lock)] ?? ['door']);
  const exit = { to: to > 0 && to <= MAX_VNUM ? to : null, flags, key, keywords, description };
  if (lock < LOCKS.length) return exit;
  input.unknown('kind of door', String(lock));
  return { ...exit, kept: { [LOCK]: String(lock) } };
}

export function writeRoom(room: Room, words: Lexicon): string[] {
  const clan = writeSpelled(room, 'clan', 'clan', room.clan, words);
  const ordinaryRates = room.healRate === 100 && room.manaRate === 100;
  return [
    string(room.name),
    string(room.description),
    line(
      0,
      flags(words.writeFlags('room', room.flags)),
      words.writeCode('sector', room.sector) ?? 0,
    ),
    ...directionsOf(words).flatMap((name, number) => {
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
  const known = LOCKS.findLastIndex((kind) => kind.every((flag) => exit.flags.includes(flag)));
  const lock = (known === 1 && exit.kept?.[LOCK]) || known;
  return [string(exit.description), string(exit.keywords), line(lock, exit.key, exit.to ?? -1)];
}
