import { DIRECTIONS } from '../../world/directions.js';
import { makeUnchecked } from '../../world/entity.js';
import { exitOf, type Exit, type Room } from '../../world/room.js';
import { flagSet, MAX_VNUM } from '../../world/schema-parts.js';
import type { Lexicon } from '../lexicon.js';
import { PROVISIONAL_AREA_ID } from '../provisional-area.js';
import { SpellingRecorder, writeSpelled } from '../spelling.js';
import { readRomExtra, writeRomExtra, type RomInput } from './record.js';
import { joinTokens, romFlags, romString } from './tokens.js';

const TEN_DIRECTIONS = DIRECTIONS.map(({ name }) => name);
const SIX_DIRECTIONS = TEN_DIRECTIONS.slice(0, 6);
/** The entry in `gameWords` that marks an area whose file has diagonal exits. */
const HAS_DIAGONALS = 'directions:ten';
const LOCK = 'rom.lock';

/** The exits that an area's file can hold, by their number there. */
export function directionsOf({ dialect, gameWords }: Lexicon): readonly string[] {
  return dialect.directions ?? (gameWords.has(HAS_DIAGONALS) ? TEN_DIRECTIONS : SIX_DIRECTIONS);
}

/** The exit flags for each kind of door, by its number. The resets say whether it is closed or locked. */
const LOCKS = [
  [],
  ['door'],
  ['door', 'pickproof'],
  ['door', 'nopass'],
  ['door', 'nopass', 'pickproof'],
];

export function readDirection(input: RomInput): string {
  const { scan, words } = input;
  const [start, known] = [scan.offset, words.dialect.directions ?? TEN_DIRECTIONS];
  const name = known[scan.number('direction')];
  if (!name) {
    scan.offset = start;
    return scan.expected(`a direction from 0 to ${known.length - 1}`);
  }
  if (!directionsOf(words).includes(name)) {
    words.gameWords.add(HAS_DIAGONALS);
    input.reportDetected('ten directions');
  }
  return name;
}

export function readRomRoom(input: RomInput, vnum: number): Room {
  const { scan, words } = input;
  const name = scan.string('name');
  const description = scan.string('description');
  scan.number('area number');
  const room = makeUnchecked('room', {
    vnum,
    area: PROVISIONAL_AREA_ID,
    exits: {},
    extras: [],
    resets: [],
    name,
    description,
    flags: words.readFlags('room', scan.flags('room flags')),
    sector: words.readCode('sector', scan.number('sector')),
  });
  const spellings = new SpellingRecorder(words);
  for (;;) {
    switch (scan.letter('D, E, H, M, C, O, or S to end the room', 'DEHMCOS')) {
      case 'D':
        room.exits[readDirection(input)] = readExit(input);
        break;
      case 'E':
        room.extras.push(readRomExtra(scan));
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
        return spellings.addTo(room);
    }
  }
}

function readExit(input: RomInput): Exit {
  const { scan } = input;
  const description = scan.string("exit's description");
  const keywords = scan.string("exit's keywords");
  const lock = scan.number('kind of door');
  const key = scan.number("exit's key");
  const to = scan.number("exit's destination");
  const flags = flagSet(LOCKS[Math.max(0, lock)] ?? ['door']);
  const exit = { to: to > 0 && to <= MAX_VNUM ? to : null, flags, key, keywords, description };
  if (lock < LOCKS.length) return exit;
  input.reportUnknown('kind of door', String(lock));
  return { ...exit, kept: { [LOCK]: String(lock) } };
}

export function writeRomRoom(room: Room, words: Lexicon): string[] {
  const clan = writeSpelled(room, 'clan', 'clan', room.clan, words);
  const ordinaryRates = room.healRate === 100 && room.manaRate === 100;
  return [
    romString(room.name),
    romString(room.description),
    joinTokens(
      0,
      romFlags(words.writeFlags('room', room.flags)),
      words.writeCode('sector', room.sector) ?? 0,
    ),
    ...directionsOf(words).flatMap((name, number) => {
      const exit = exitOf(room, name);
      return exit ? [`D${number}`, ...writeExit(exit)] : [];
    }),
    ...room.extras.flatMap(writeRomExtra),
    ...(ordinaryRates ? [] : [joinTokens('H', room.healRate, 'M', room.manaRate)]),
    ...(clan ? [joinTokens('C', romString(clan))] : []),
    ...(room.owner ? [joinTokens('O', romString(room.owner))] : []),
    'S',
  ];
}

function writeExit(exit: Exit): string[] {
  const known = LOCKS.findLastIndex((kind) => kind.every((flag) => exit.flags.includes(flag)));
  const lock = (known === 1 && exit.kept?.[LOCK]) || known;
  return [
    romString(exit.description),
    romString(exit.keywords),
    joinTokens(lock, exit.key, exit.to ?? -1),
  ];
}
