import { assembled } from '../../world/entity.js';
import { MAX_VNUM, NO_VNUM } from '../../world/parts.js';
import type { Exit, Room } from '../../world/room.js';
import {
  AREA,
  atRecordEnd,
  ATTACHMENT,
  keeping,
  keptIn,
  keptLines,
  line,
  readAttachment,
  readExtra,
  readForeignBlock,
  writeAttachments,
  writeExtra,
  type Codec,
  type Input,
} from './codec.js';

/** A door's kind, by its number. Whether it is closed or locked is in the zone's commands. */
const DOORS = [[], ['door'], ['door', 'pickproof']];
const TBA_DOORS = [...DOORS, ['door', 'hidden'], ['door', 'hidden', 'pickproof']];
const doorsOf = (words: Codec) => (words.wide ? TBA_DOORS : DOORS);

const KNOWN_BLOCK = /^(D\s*\d+|E|S)$/;
const EXPECTED = 'D and a direction, E, or S to end the room';

export function readRoom(input: Input, vnum: number): Room {
  const { scan, words } = input;
  const name = scan.text('name');
  const description = scan.text('description');
  const fields = scan.fields('the zone, flags and sector', 3);
  const zone = fields.number('zone');
  const flags = words.takeFlags(
    fields,
    'room',
    'room flags',
    words.wide && fields.tokens.length >= 6 ? 4 : 1,
  );
  const sector = words.readCode('sector', fields.number('sector'));
  const room = assembled('room', {
    vnum,
    area: AREA,
    name,
    description,
    flags,
    sector,
    exits: {},
    extras: [],
    resets: [],
    triggers: [],
  });
  const blocks: string[] = [];
  for (let next; !/^S(\s|$)/.test((next = scan.peek()));) {
    if (/^D\s*\d{1,3}$/.test(next))
      room.exits[words.direction(Number(scan.data('D').slice(1)))] = readExit(input);
    else if (next === 'E') room.extras.push(readExtra(scan));
    else if (scan.syntax.flowing) skipStrayText(input, vnum);
    else blocks.push(readForeignBlock(input, KNOWN_BLOCK, EXPECTED));
  }
  scan.data('S');
  while (ATTACHMENT.test(scan.peek())) room.triggers.push(readAttachment(scan));
  return Object.assign(
    room,
    keeping({
      zone: zone === input.zone || scan.syntax.flowing ? '' : String(zone),
      tail: fields.tail(),
      blocks: blocks.join('\n'),
    }),
  );
}

/** Diku looks for the next block, whatever stands before it. */
function skipStrayText({ scan, leftOut }: Input, vnum: number): void {
  if (atRecordEnd(scan.peek())) scan.expected(EXPECTED);
  scan.data(EXPECTED);
  leftOut(`the stray text that begins here in room ${vnum}`);
  while (!KNOWN_BLOCK.test(scan.peek()) && !atRecordEnd(scan.peek())) scan.data(EXPECTED);
}

function readExit({ scan, words, unknown }: Input): Exit {
  const description = scan.text("exit's description");
  const keywords = scan.text("exit's keywords");
  const fields = scan.fields("the exit's kind of door, key and destination", 3);
  const kind = fields.number('kind of door');
  const key = words.vnum(fields.number("exit's key"));
  const to = words.vnum(fields.number("exit's destination"));
  const flags = doorsOf(words)[Math.max(0, kind)];
  if (!flags) unknown('kind of door', String(kind));
  const exit = {
    to: to < (words.wide ? 1 : 0) || to > MAX_VNUM ? null : to,
    flags: flags ?? ['door'],
    key,
    keywords,
    description,
  };
  const tail = fields.tail();
  return flags && !tail
    ? exit
    : Object.assign(exit, keeping({ door: flags ? '' : String(kind), tail }));
}

/** The exits that a file can hold, in its order. */
export function numberedExits(room: Room, words: Codec) {
  return Object.entries(room.exits)
    .flatMap(([name, exit]) => {
      const number = words.directionNumber(name);
      return number === undefined ? [] : { name, number, exit };
    })
    .sort((a, b) => a.number - b.number);
}

export function writeRoom(room: Room, words: Codec, zone: number): string[] {
  const sector = words.writeCode('sector', room.sector) ?? 0;
  return [
    words.text(room.name),
    words.text(room.description),
    line(
      keptIn(room, 'zone') || zone,
      words.flags('room', room.flags),
      sector,
      keptIn(room, 'tail'),
    ),
    ...numberedExits(room, words).flatMap(({ number, exit }) => [
      `D${number}`,
      ...writeExit(exit, words),
    ]),
    ...room.extras.flatMap((extra) => writeExtra(extra, words)),
    ...keptLines(room, 'blocks'),
    'S',
    ...writeAttachments(room.triggers),
  ];
}

function writeExit(exit: Exit, words: Codec): string[] {
  const kind = doorsOf(words).findLastIndex((flags) =>
    flags.every((flag) => exit.flags.includes(flag)),
  );
  return [
    words.text(exit.description),
    words.text(exit.keywords),
    line(
      (kind === 1 && keptIn(exit, 'door')) || kind,
      exit.key,
      exit.to ?? NO_VNUM,
      keptIn(exit, 'tail'),
    ),
  ];
}
