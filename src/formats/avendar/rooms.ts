import { DIRECTIONS } from '../../world/directions.js';
import { makeUnchecked } from '../../world/entity.js';
import { exitOf, type Exit, type Fount, type Room, type Shades } from '../../world/room.js';
import { MAX_VNUM } from '../../world/schema-parts.js';
import type { Lexicon } from '../lexicon.js';
import { PROVISIONAL_AREA_ID } from '../provisional-area.js';
import { readRomExtra } from '../rom/record.js';
import { RomSyntaxFault } from '../rom/scanner.js';
import { joinTokens } from '../rom/tokens.js';
import { originalSpellingOf, SpellingRecorder } from '../spelling.js';
import { keepValues, keptNumbers, keptText } from './kept.js';
import { readPrograms, writePrograms } from './programs.js';
import { LAYOUT, writeAvendarExtra, type AvendarInput } from './record.js';
import type { AvendarScanner } from './scanner.js';
import { avendarString, toInt32 } from './tokens.js';

/** The exits that a file can hold, by their number there. */
export const EXIT_NAMES = DIRECTIONS.slice(0, 6).map(({ name }) => name);

/**
 * The code of the word `default`, which is the same for a fount's frequency and for shades' density
 * and power.
 */
const DEFAULT = 5;

export function readExitName(scan: AvendarScanner): string {
  const number = scan.number('direction');
  const name = EXIT_NAMES[number];
  if (name) return name;
  throw new RomSyntaxFault(`expected a direction from 0 to 5, but found ${number}`, scan.offset);
}

/** The reader for each letter that can begin an entry in a room. */
const ENTRY_READERS: Readonly<Record<string, (room: Room, input: AvendarInput) => unknown>> = {
  A: (room, { scan }) => keepValues(room, { altar: scan.number("altar's god") }),
  C: readClan,
  D: (room, input) => (room.exits[readExitName(input.scan)] = readExit(input)),
  E: (room, { scan }) => room.extras.push(readRomExtra(scan)),
  H: (room, { scan }) => (room.healRate = scan.number('heal rate')),
  M: (room, { scan }) => (room.manaRate = scan.number('mana rate')),
  O: (room, { scan }) => (room.owner = scan.string('owner')),
  P: (room, { scan }) => keepValues(room, { programs: readPrograms(scan) }),
  T: (room, { scan }) => keepValues(room, { stone: scan.number('kind of stone') }),
  V: (room, { scan }) => (room.moveRate = scan.number('move rate')),
  W: (room, input) => (room.fount = readFount(input)),
  Z: (room, input) => (room.shades = readShades(input)),
};
const LETTERS = Object.keys(ENTRY_READERS);
const NEXT_ENTRY = [`${LETTERS.join(', ')}, or S to end the room`, `${LETTERS.join('')}S`] as const;

/** The game writes a clan in capitals. */
const usualClan = ({ clan }: Room, words: Lexicon) => words.writeWord('clan', clan)?.toUpperCase();

function readClan(room: Room, { scan, words }: AvendarInput): void {
  const [spellings, text] = [new SpellingRecorder(words), scan.string('clan')];
  room.clan = words.readWord('clan', text);
  spellings.note('clan', room.clan, text, usualClan(room, words));
  spellings.addTo(room);
}

export function readAvendarRoom(input: AvendarInput, vnum: number): Room {
  const { scan, words, layout } = input;
  const room = makeUnchecked('room', {
    vnum,
    area: PROVISIONAL_AREA_ID,
    exits: {},
    extras: [],
    resets: [],
  });
  room.name = scan.string('name');
  room.description = scan.string('description');
  if (layout & LAYOUT.owners) room.owner = scan.string('owner');
  room.danger = scan.number('danger');
  if (!(layout & LAYOUT.noWordList)) scan.string('list of words');
  scan.number('area number');
  room.flags = words.readFlags('room', scan.bits('room flags'));
  room.sector = words.readCode('sector', scan.number('sector'));
  for (let read; (read = ENTRY_READERS[scan.letter(...NEXT_ENTRY)]);) read(room, input);
  return room;
}

function readExit({ scan, words }: AvendarInput): Exit {
  const texts = {
    description: scan.string("exit's description"),
    keywords: scan.string("exit's keywords"),
  };
  const flags = words.readFlags('exit', scan.bits("exit's flags"));
  const [key, to] = [scan.number("exit's key"), scan.number("exit's destination")];
  return { to: to > 0 && to <= MAX_VNUM ? to : null, flags, key, ...texts };
}

function readFount({ scan, words }: AvendarInput): Fount | null {
  const [code = DEFAULT, order = 0, positive = 0] = scan.numbers('fount', 3);
  if (code === DEFAULT && order === 0 && positive === 0) return null;
  return { frequency: words.readCode('fount', code), order, positive };
}

function readShades({ scan, words }: AvendarInput): Shades | null {
  const [density = DEFAULT, power = DEFAULT] = scan.numbers('shades', 2);
  if (density === DEFAULT && power === DEFAULT) return null;
  return { density: words.readCode('density', density), power: words.readCode('power', power) };
}

export function writeAvendarRoom(room: Room, words: Lexicon): string[] {
  const { fount, shades, manaRate, healRate, moveRate } = room;
  const code = (table: 'fount' | 'density' | 'power', name = 'default') =>
    words.writeCode(table, name) ?? DEFAULT;
  const hasRates = [manaRate, healRate, moveRate].some((rate) => rate !== 100);
  const [altar, stone] = [keptNumbers(room, 'altar'), keptNumbers(room, 'stone')];
  const clan = usualClan(room, words);
  const programs = writePrograms(keptText(room, 'programs'));
  return [
    `#${room.vnum}`,
    ...[room.name, room.description, room.owner].map(avendarString),
    String(room.danger),
    joinTokens(
      0,
      toInt32(words.writeFlags('room', room.flags)),
      words.writeCode('sector', room.sector) ?? 0,
    ),
    ...room.extras.flatMap(writeAvendarExtra),
    ...EXIT_NAMES.flatMap((name, number) => writeExit(exitOf(room, name), number, words)),
    ...(altar === '0' ? [] : [joinTokens('A', altar)]),
    ...(hasRates ? [joinTokens('M', manaRate, 'H', healRate, 'V', moveRate)] : []),
    ...(stone === '-1' ? [] : [joinTokens('T', stone)]),
    ...(clan
      ? [joinTokens('C', avendarString(originalSpellingOf(room, 'clan', room.clan, words) ?? clan))]
      : []),
    joinTokens('W', code('fount', fount?.frequency), fount?.order ?? 0, fount?.positive ?? 0),
    joinTokens('Z', code('density', shades?.density), code('power', shades?.power)),
    ...(programs.length > 0 ? ['P', ...programs] : []),
    'S',
  ];
}

function writeExit(exit: Exit | undefined, number: number, words: Lexicon): string[] {
  if (!exit) return [];
  const numbers = joinTokens(
    toInt32(words.writeFlags('exit', exit.flags)),
    exit.key,
    exit.to ?? -1,
  );
  return [`D${number}`, avendarString(exit.description), avendarString(exit.keywords), numbers];
}
