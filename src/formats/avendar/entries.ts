// Resets, specials, guildmasters and shops: the sections that name the room or mob they are about.
import type { Area } from '../../world/area.js';
import type { Contents } from '../../world/contents.js';
import type { Mob } from '../../world/mob.js';
import { exitOf, type Room } from '../../world/room.js';
import type { Lexicon } from '../lexicon.js';
import {
  attach,
  keepSpelling,
  keyOfAttachment,
  readReset,
  readShop,
  readSpecial,
  writeAttachment,
  type Attachment,
} from '../rom/attachments.js';
import { SyntaxFault } from '../rom/scanner.js';
import { line } from '../rom/tokens.js';
import { keep, keptNumbers, keptText, mobsKept, type Keepsakes } from './kept.js';
import type { Input } from './record.js';
import { EXIT_NAMES, readExitName } from './rooms.js';
import { signed, word } from './tokens.js';

/** Reads entries into the rooms and mobs read so far. Each method gives the entry's key. */
export class Entries {
  readonly rooms = new Map<number, Room>();
  readonly mobs = new Map<number, Mob>();
  /** Where the game puts a reset that names no room: one for a mob, and one for a container. */
  #roomOfMob: number | undefined;
  #roomOfObject: number | undefined;

  constructor(
    private readonly input: Input,
    private readonly area: Area,
  ) {}

  reset(): string {
    const letter = this.input.scan.peek();
    if (letter === 'D') return this.#door();
    // The game drops a P that follows no object. Here it comes in, for `check` to find.
    const room = (letter === 'P' ? this.#roomOfObject : undefined) ?? this.#roomOfMob;
    const entry = readReset(this.input, room, false);
    if (entry.type !== 'reset') return this.#add(entry);
    if (letter === 'M') this.#roomOfMob = entry.room;
    else if (letter !== 'R') this.#roomOfObject = entry.room;
    return this.#add(entry);
  }

  /** An exit has all its flags itself. This line only masks them until the area first resets. */
  #door(): string {
    const { scan } = this.input;
    scan.accept('D');
    const [, vnum = 0] = scan.numbers('room of the D reset', 2);
    const exit = readExitName(scan);
    const state = signed(scan.bits('flags of the D reset'));
    const entry = { type: 'door', room: vnum, exit, state } as const;
    const room = this.rooms.get(vnum);
    if (!room) this.area.elsewhere.push(entry);
    else if (!exitOf(room, exit))
      throw new SyntaxFault(`room ${vnum} has no ${exit} exit to reset`, scan.offset);
    return keyOfAttachment(entry);
  }

  special(): string {
    const special = readSpecial(this.input);
    keepSpelling(special, this.mobs.get(special.entry.mob), this.area, this.input.words);
    return this.#add(special.entry);
  }

  shop(): string {
    const { scan } = this.input;
    const keeper = scan.number('keeper, or 0 to end the shops');
    const key = this.#add(readShop(this.input, keeper));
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

  #add(entry: Attachment): string {
    if (!attach(entry, this.rooms, this.mobs)) this.area.elsewhere.push(entry);
    return keyOfAttachment(entry);
  }

  #keep(vnum: number, things: Keepsakes): void {
    const mob = this.mobs.get(vnum);
    if (mob) keep(mob, things);
    else keep(this.area, things, vnum);
  }
}

export function writeResets({ area, room: rooms }: Contents, words: Lexicon): string[] {
  const doors = rooms.flatMap((room) =>
    EXIT_NAMES.flatMap((name, number) => {
      const state = signed(words.writeFlags('exit', exitOf(room, name)?.flags ?? []));
      return state ? [line('D 0', room.vnum, number, state)] : [];
    }),
  );
  const entries: Attachment[] = [
    ...rooms.flatMap(({ vnum: room, resets }) =>
      resets.map((reset) => ({ type: 'reset', room, reset }) as const),
    ),
    ...area.elsewhere.filter(
      (it) => it.type === 'reset' || (it.type === 'door' && EXIT_NAMES.includes(it.exit)),
    ),
  ];
  // The game ignores the number after the letter, and writes it as 0.
  const resets = entries.flatMap((entry) => writeAttachment(entry, words));
  return [...doors, ...resets.map((text) => text.replace(/^(.) 1 /, '$1 0 '))];
}

export function writeShops({ area, mob: mobs }: Contents, words: Lexicon): string[] {
  const write = (entry: Attachment, maxBuy: string) =>
    line(...writeAttachment(entry, words), maxBuy);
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
  // A bare skill that began with S or # would end the list.
  const quoted = (skill: string) => `"${word(skill).replace(/^'(.*)'$/s, '$1')}"`;
  const write = (vnum: number, skills: string) =>
    skills ? [`#${vnum}`, ...skills.split('\n').map(quoted), '#0', ''] : [];
  return [
    ...mobs.flatMap((mob) => write(mob.vnum, keptText(mob, 'guild'))),
    ...mobsKept(area, 'guild').flatMap((vnum) => write(vnum, keptText(area, 'guild', vnum))),
  ];
}
