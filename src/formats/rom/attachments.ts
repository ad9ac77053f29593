// Resets, shops and specials: the sections that name the room or mob that they belong to.
import type { Area, Elsewhere } from '../../world/area.js';
import type { Contents } from '../../world/contents.js';
import { buying, type Mob } from '../../world/mob.js';
import { flagSet } from '../../world/parts.js';
import { DOOR_STATES, doorStateOf, type Reset } from '../../world/reset.js';
import { exitOf, type Room } from '../../world/room.js';
import type { Lexicon } from '../lexicon.js';
import { Spellings, writeSpelled } from '../spelling.js';
import type { Input } from './record.js';
import { directionsOf, readDirection } from './rooms.js';
import { SyntaxFault } from './scanner.js';
import { line, word } from './tokens.js';

/** An entry as it stands in the file. Those that name nothing of its own area stay in this form. */
export type Attachment = Elsewhere;

// Older files lack the last number of an M or P reset, and Merc's may have a comment like "2 rats" there.
const NUMBER_ON_LINE = /[ \t]+[-+]?\d/y;
const LONE_NUMBER = /[ \t]+-?\d+(?! ?[\w])/y;

const SHOP_SLOTS = 5;

/** `lastRoom` is where a reset goes that names no room itself. */
export function readReset(input: Input, lastRoom: number | undefined, isMerc: boolean): Attachment {
  const { scan, words } = input;
  const start = scan.offset;
  const letter = scan.letter('M, O, P, G, E, D, R, or S to end the resets', 'MOPGEDR');
  const next = (what: string) => scan.number(`${what} of the ${letter} reset`);
  const inRoom = (room: number | undefined, reset: Reset): Attachment => {
    if (room !== undefined) return { type: 'reset', room, reset };
    throw new SyntaxFault(`a ${letter} reset comes before any reset that names a room`, start);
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
  // Merc pays no heed to an object's limit.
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

export function readShop({ scan, words }: Input, mob: number): Attachment {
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
  return { type: 'shop', mob, shop: buying(shop, slots) };
}

/** A special function, with how its file spells it. */
export interface ReadSpecial {
  readonly entry: Extract<Attachment, { type: 'special' }>;
  readonly text: string;
}

export function readSpecial({ scan, words }: Input): ReadSpecial {
  scan.letter('M, or S to end the specials', 'M');
  const [mob, text] = [scan.number('mob'), scan.word('special function')];
  return { entry: { type: 'special', mob, special: words.readWord('spec', text) }, text };
}

/** The mob keeps the spelling of its special. If it is another file's, the area does. */
export function keepSpelling(
  { entry, text }: ReadSpecial,
  mob: Mob | undefined,
  area: Area,
  words: Lexicon,
): void {
  const spellings = new Spellings(words);
  const usual = words.writeWord('spec', entry.special);
  spellings.note(mob ? 'special' : `special${entry.mob}`, entry.special, text, usual);
  spellings.keptBy(mob ?? area);
}

export function writeSpecials({ area, mob: mobs }: Contents, words: Lexicon): string[] {
  const write = (keeper: Mob | Area, field: string, mob: number, special: string) => {
    const spelling = special && writeSpelled(keeper, 'spec', field, special, words);
    return spelling ? line('M', mob, word(spelling)) : [];
  };
  return [
    ...mobs.flatMap((mob) => write(mob, 'special', mob.vnum, mob.special)),
    ...area.elsewhere.flatMap((it) =>
      it.type === 'special' ? write(area, `special${it.mob}`, it.mob, it.special) : [],
    ),
  ];
}

/** Puts an entry into the newly read room or mob that it names. False if there is none. */
export function attach(
  entry: Attachment,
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
export function attachmentsOf(
  { area, room: rooms, mob: mobs }: Contents,
  words: Lexicon,
): Attachment[] {
  const ofRoom = (room: Room): Attachment[] => [
    ...directionsOf(words).flatMap((exit): Attachment[] => {
      const flags = exitOf(room, exit)?.flags ?? [];
      const state = doorStateOf(flags);
      return state && flags.includes('door')
        ? [{ type: 'door', room: room.vnum, exit, state }]
        : [];
    }),
    ...room.resets.map((reset) => ({ type: 'reset', room: room.vnum, reset }) as const),
  ];
  const ofMob = ({ vnum: mob, shop }: Mob): Attachment[] =>
    shop ? [{ type: 'shop', mob, shop }] : [];
  return [...rooms.flatMap(ofRoom), ...mobs.flatMap(ofMob), ...area.elsewhere];
}

/** The line of a reset or shop, or nothing if the game has no word for it. */
export function writeAttachment(entry: Attachment, words: Lexicon): string[] {
  switch (entry.type) {
    case 'reset':
      return [writeReset(entry.reset, entry.room, words) ?? []].flat();
    case 'door':
      return [line('D 0', entry.room, directionsOf(words).indexOf(entry.exit), entry.state)];
    case 'shop': {
      const { buys, charges, pays, opens, closes } = entry.shop;
      const types = Array.from(
        { length: SHOP_SLOTS },
        (_, at) => words.writeCode('type', buys[at] ?? '') ?? 0,
      );
      return [line(entry.mob, ...types, charges, pays, opens, closes)];
    }
    case 'special':
      return [];
  }
}

function writeReset(reset: Reset, room: number, words: Lexicon): string | undefined {
  switch (reset.type) {
    case 'mob':
      return line('M 0', reset.mob, reset.worldLimit, room, reset.roomLimit);
    case 'object':
      return line('O 0', reset.object, 0, room);
    case 'put':
      return line('P 1', reset.object, reset.limit, reset.container, reset.count);
    case 'random':
      return line('R 0', room, Math.min(Math.max(reset.exits, 0), directionsOf(words).length));
    case 'give':
    case 'equip': {
      const slot = reset.type === 'equip' ? words.writeCode('wear-loc', reset.slot) : undefined;
      if (slot === undefined) return line('G 1', reset.object, reset.limit);
      return line('E 1', reset.object, reset.limit, slot);
    }
    default:
      return undefined;
  }
}

/** What an entry is about, for the outline of its file. */
export function keyOfAttachment(entry: Attachment): string {
  return `${entry.type} ${'mob' in entry ? entry.mob : entry.room}${entry.type === 'door' ? ` ${entry.exit}` : ''}`;
}
