// Resets, shops and specials: the sections that name the room or mob that they belong to.
import type { Area, ElsewhereEntry } from '../../world/area.js';
import type { Contents } from '../../world/contents.js';
import { withShopBuys, type Mob } from '../../world/mob.js';
import { DOOR_STATES, doorStateOf, type Reset } from '../../world/reset.js';
import { exitOf, type Room } from '../../world/room.js';
import { flagSet } from '../../world/schema-parts.js';
import type { Lexicon } from '../lexicon.js';
import { SpellingRecorder, writeSpelled } from '../spelling.js';
import type { RomInput } from './record.js';
import { directionsOf, readDirection } from './rooms.js';
import { RomSyntaxFault } from './scanner.js';
import { joinTokens, romWord } from './tokens.js';

/**
 * A reset, shop or special as the file has it. One for another area's room or mob is stored in this
 * form.
 */
export type SectionEntry = ElsewhereEntry;

// Older files lack the last number of an M or P reset, and Merc's may have a comment like "2 rats" there.
const NUMBER_ON_LINE = /[ \t]+[-+]?\d/y;
const LONE_NUMBER = /[ \t]+-?\d+(?! ?[\w])/y;

const SHOP_SLOTS = 5;

/** `lastRoom` is the room for a reset that names none itself. */
export function readReset(
  input: RomInput,
  lastRoom: number | undefined,
  isMerc: boolean,
): SectionEntry {
  const { scan, words } = input;
  const start = scan.offset;
  const letter = scan.letter('M, O, P, G, E, D, R, or S to end the resets', 'MOPGEDR');
  const next = (what: string) => scan.number(`${what} of the ${letter} reset`);
  const inRoom = (room: number | undefined, reset: Reset): SectionEntry => {
    if (room !== undefined) return { type: 'reset', room, reset };
    throw new RomSyntaxFault(`a ${letter} reset comes before any reset that names a room`, start);
  };
  const hasFourth = () => scan.sees(isMerc ? LONE_NUMBER : NUMBER_ON_LINE);
  next('unused first number');
  if (letter === 'D') {
    return { type: 'door', room: next('room'), exit: readDirection(input), state: next('state') };
  }
  if (letter === 'R') return inRoom(next('room'), { type: 'random', exits: next('exit count') });
  if (letter === 'M') {
    const [mob, worldLimit, room] = [next('mob'), next('world limit'), next('room')];
    const roomLimit = hasFourth() ? next('room limit') : worldLimit;
    return inRoom(room, { type: 'mob', mob, worldLimit, roomLimit });
  }
  const [object, written] = [next('object'), next('limit')];
  // Merc ignores an object's limit.
  const limit = isMerc ? -1 : written;
  if (letter === 'O') return inRoom(next('room'), { type: 'object', object });
  if (letter === 'G') return inRoom(lastRoom, { type: 'give', object, limit });
  if (letter === 'E') {
    const slot = words.readCode('wear-loc', next('wear location'));
    return inRoom(lastRoom, { type: 'equip', object, limit, slot });
  }
  const [container, count] = [next('container'), hasFourth() ? next('count') : 1];
  return inRoom(lastRoom, { type: 'put', object, limit, container, count });
}

export function readRomShop({ scan, words }: RomInput, mob: number): SectionEntry {
  const slots = Array.from({ length: SHOP_SLOTS }, () => {
    const type = scan.number('item type that the shop buys');
    return type === 0 ? '' : words.readCode('type', type);
  });
  const shop = {
    buys: [],
    charges: scan.number('percent charged'),
    pays: scan.number('percent paid'),
    opens: scan.number('opening hour'),
    closes: scan.number('closing hour'),
  };
  return { type: 'shop', mob, shop: withShopBuys(shop, slots) };
}

/** A special function, with how its file spells it. */
export interface ReadSpecial {
  readonly entry: Extract<SectionEntry, { type: 'special' }>;
  readonly text: string;
}

export function readSpecial({ scan, words }: RomInput): ReadSpecial {
  scan.letter('M, or S to end the specials', 'M');
  const [mob, text] = [scan.number('mob'), scan.word('special function')];
  return { entry: { type: 'special', mob, special: words.readWord('spec', text) }, text };
}

/** Keeps the spelling of a special in its mob, or in the area if the mob belongs to another file. */
export function keepSpelling(
  { entry, text }: ReadSpecial,
  mob: Mob | undefined,
  area: Area,
  words: Lexicon,
): void {
  const spellings = new SpellingRecorder(words);
  const usual = words.writeWord('spec', entry.special);
  spellings.note(mob ? 'special' : `special${entry.mob}`, entry.special, text, usual);
  spellings.addTo(mob ?? area);
}

export function writeSpecials({ area, mob: mobs }: Contents, words: Lexicon): string[] {
  const write = (owner: Mob | Area, field: string, mob: number, special: string) => {
    const spelling = special && writeSpelled(owner, 'spec', field, special, words);
    return spelling ? joinTokens('M', mob, romWord(spelling)) : [];
  };
  return [
    ...mobs.flatMap((mob) => write(mob, 'special', mob.vnum, mob.special)),
    ...area.elsewhere.flatMap((it) =>
      it.type === 'special' ? write(area, `special${it.mob}`, it.mob, it.special) : [],
    ),
  ];
}

/** Stores an entry in the newly read room, door or mob that it names. Returns false if there is none. */
export function attach(
  entry: SectionEntry,
  rooms: ReadonlyMap<number, Room>,
  mobs: ReadonlyMap<number, Mob>,
): boolean {
  if ('mob' in entry) {
    const mob = mobs.get(entry.mob);
    if (mob && entry.type === 'shop') mob.shop = entry.shop;
    if (mob && entry.type === 'special') mob.special = entry.special;
    return mob !== undefined;
  }
  const room = rooms.get(entry.room);
  if (!room) return false;
  if (entry.type === 'reset') return room.resets.push(entry.reset) > 0;
  const door = exitOf(room, entry.exit);
  if (!door?.flags.includes('door')) return false;
  door.flags = flagSet([...door.flags, ...(DOOR_STATES[entry.state] ?? [])]);
  return true;
}

/** The reverse of `attach`: the resets and shops of an area's file. */
export function sectionEntriesOf(
  { area, room: rooms, mob: mobs }: Contents,
  words: Lexicon,
): SectionEntry[] {
  const ofRoom = (room: Room): SectionEntry[] => [
    ...directionsOf(words).flatMap((exit): SectionEntry[] => {
      const flags = exitOf(room, exit)?.flags ?? [];
      const state = doorStateOf(flags);
      return state && flags.includes('door')
        ? [{ type: 'door', room: room.vnum, exit, state }]
        : [];
    }),
    ...room.resets.map((reset) => ({ type: 'reset', room: room.vnum, reset }) as const),
  ];
  const ofMob = ({ vnum: mob, shop }: Mob): SectionEntry[] =>
    shop ? [{ type: 'shop', mob, shop }] : [];
  return [...rooms.flatMap(ofRoom), ...mobs.flatMap(ofMob), ...area.elsewhere];
}

/** The line of a reset or shop, or no lines if the game has no such entry. */
export function writeEntry(entry: SectionEntry, words: Lexicon): string[] {
  switch (entry.type) {
    case 'reset':
      return [writeReset(entry.reset, entry.room, words) ?? []].flat();
    case 'door':
      return [joinTokens('D 0', entry.room, directionsOf(words).indexOf(entry.exit), entry.state)];
    case 'shop': {
      const { buys, charges, pays, opens, closes } = entry.shop;
      const types = Array.from(
        { length: SHOP_SLOTS },
        (_, at) => words.writeCode('type', buys[at] ?? '') ?? 0,
      );
      return [joinTokens(entry.mob, ...types, charges, pays, opens, closes)];
    }
    case 'special':
      return [];
  }
}

function writeReset(reset: Reset, room: number, words: Lexicon): string | undefined {
  switch (reset.type) {
    case 'mob':
      return joinTokens('M 0', reset.mob, reset.worldLimit, room, reset.roomLimit);
    case 'object':
      return joinTokens('O 0', reset.object, 0, room);
    case 'put':
      return joinTokens('P 1', reset.object, reset.limit, reset.container, reset.count);
    case 'random':
      return joinTokens(
        'R 0',
        room,
        Math.min(Math.max(reset.exits, 0), directionsOf(words).length),
      );
    case 'give':
    case 'equip': {
      const slot = reset.type === 'equip' ? words.writeCode('wear-loc', reset.slot) : undefined;
      if (slot === undefined) return joinTokens('G 1', reset.object, reset.limit);
      return joinTokens('E 1', reset.object, reset.limit, slot);
    }
    default:
      return undefined;
  }
}

/** The entry's key in the outline of its file. */
export function keyOfEntry(entry: SectionEntry): string {
  return `${entry.type} ${'mob' in entry ? entry.mob : entry.room}${entry.type === 'door' ? ` ${entry.exit}` : ''}`;
}
