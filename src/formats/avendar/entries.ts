// Resets, specials, guildmasters and shops: the sections that name the room or mob they are about.
import type { Area } from '../../world/area.js';
import type { Contents } from '../../world/contents.js';
import type { Mob } from '../../world/mob.js';
import { exitOf, type Room } from '../../world/room.js';
import type { Lexicon } from '../lexicon.js';
import {
  attach,
  keepSpelling,
  keyOfEntry,
  readReset,
  readRomShop,
  readSpecial,
  writeEntry,
  type SectionEntry,
} from '../rom/entries.js';
import { RomSyntaxFault } from '../rom/scanner.js';
import { joinTokens } from '../rom/tokens.js';
import { keepValues, keptNumbers, keptText, mobsKept, type KeptValues } from './kept.js';
import type { AvendarInput } from './record.js';
import { EXIT_NAMES, readExitName } from './rooms.js';
import { avendarWord, toInt32 } from './tokens.js';

/**
 * Reads entries into the rooms and mobs read so far. Each method returns the entry's key for the
 * outline.
 */
export class EntryReader {
  readonly rooms = new Map<number, Room>();
  readonly mobs = new Map<number, Mob>();
  /** The rooms that the game uses for resets that name none: the first for G and E, the second for P. */
  #roomOfMob: number | undefined;
  #roomOfObject: number | undefined;

  constructor(
    private readonly input: AvendarInput,
    private readonly area: Area,
  ) {}

  reset(): string {
    const letter = this.input.scan.peek();
    if (letter === 'D') return this.#door();
    // The game drops a P reset that follows no object. We read it anyway, so that `check` can report it.
    const room = (letter === 'P' ? this.#roomOfObject : undefined) ?? this.#roomOfMob;
    const entry = readReset(this.input, room, false);
    if (entry.type !== 'reset') return this.#add(entry);
    if (letter === 'M') this.#roomOfMob = entry.room;
    else if (letter !== 'R') this.#roomOfObject = entry.room;
    return this.#add(entry);
  }

  /**
   * A D reset is not stored for a room of this file. The exit's record has all its flags, and this
   * line only masks them until the area first resets.
   */
  #door(): string {
    const { scan } = this.input;
    scan.accept('D');
    const [, vnum = 0] = scan.numbers('room of the D reset', 2);
    const exit = readExitName(scan);
    const state = toInt32(scan.bits('flags of the D reset'));
    const entry = { type: 'door', room: vnum, exit, state } as const;
    const room = this.rooms.get(vnum);
    if (!room) this.area.elsewhere.push(entry);
    else if (!exitOf(room, exit))
      throw new RomSyntaxFault(`room ${vnum} has no ${exit} exit to reset`, scan.offset);
    return keyOfEntry(entry);
  }

  special(): string {
    const special = readSpecial(this.input);
    keepSpelling(special, this.mobs.get(special.entry.mob), this.area, this.input.words);
    return this.#add(special.entry);
  }

  shop(): string {
    const { scan } = this.input;
    const keeper = scan.number('keeper, or 0 to end the shops');
    const key = this.#add(readRomShop(this.input, keeper));
    const [, maxBuy = 0] = /^ (\d+)/.exec(scan.restOfLine()) ?? [];
    this.#keep(keeper, { maxBuy: Number(maxBuy) });
    return key;
  }

  guildmaster(): string {
    const { scan } = this.input;
    scan.letter("a guildmaster's #vnum, or S to end them", '#');
    const vnum = scan.number("guildmaster's vnum");
    const skills = [];
    while (!['#', 'S', ''].includes(scan.peek())) skills.push(scan.word('skill'));
    if (scan.text.startsWith('#0', scan.offset)) scan.restOfLine();
    this.#keep(vnum, { guild: skills.join('\n') });
    return `guild ${vnum}`;
  }

  #add(entry: SectionEntry): string {
    if (!attach(entry, this.rooms, this.mobs)) this.area.elsewhere.push(entry);
    return keyOfEntry(entry);
  }

  #keep(vnum: number, values: KeptValues): void {
    const mob = this.mobs.get(vnum);
    if (mob) keepValues(mob, values);
    else keepValues(this.area, values, vnum);
  }
}

export function writeResets({ area, room: rooms }: Contents, words: Lexicon): string[] {
  const doors = rooms.flatMap((room) =>
    EXIT_NAMES.flatMap((name, number) => {
      const state = toInt32(words.writeFlags('exit', exitOf(room, name)?.flags ?? []));
      return state ? [joinTokens('D 0', room.vnum, number, state)] : [];
    }),
  );
  const entries: SectionEntry[] = [
    ...rooms.flatMap(({ vnum: room, resets }) =>
      resets.map((reset) => ({ type: 'reset', room, reset }) as const),
    ),
    ...area.elsewhere.filter(
      (it) => it.type === 'reset' || (it.type === 'door' && EXIT_NAMES.includes(it.exit)),
    ),
  ];
  // The game ignores the number after the letter, and writes it as 0.
  const resets = entries.flatMap((entry) => writeEntry(entry, words));
  return [...doors, ...resets.map((text) => text.replace(/^(.) 1 /, '$1 0 '))];
}

export function writeShops({ area, mob: mobs }: Contents, words: Lexicon): string[] {
  const write = (entry: SectionEntry, maxBuy: string) =>
    joinTokens(...writeEntry(entry, words), maxBuy);
  return [
    ...mobs.flatMap((mob) =>
      mob.shop
        ? write({ type: 'shop', mob: mob.vnum, shop: mob.shop }, keptNumbers(mob, 'maxBuy'))
        : [],
    ),
    ...area.elsewhere.flatMap((entry) =>
      entry.type === 'shop' ? write(entry, keptNumbers(area, 'maxBuy', entry.mob)) : [],
    ),
  ];
}

export function writeGuildmasters({ area, mob: mobs }: Contents): string[] {
  // Skills are always quoted, because one that began with S or # would end the list.
  const quoted = (skill: string) => `"${avendarWord(skill).replace(/^'(.*)'$/s, '$1')}"`;
  const write = (vnum: number, skills: string) =>
    skills ? [`#${vnum}`, ...skills.split('\n').map(quoted), '#0', ''] : [];
  return [
    ...mobs.flatMap((mob) => write(mob.vnum, keptText(mob, 'guild'))),
    ...mobsKept(area, 'guild').flatMap((vnum) => write(vnum, keptText(area, 'guild', vnum))),
  ];
}
