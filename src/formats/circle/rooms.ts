import { makeUnchecked } from '../../world/entity.js';
import type { Exit, Room } from '../../world/room.js';
import { MAX_VNUM, NO_VNUM } from '../../world/schema-parts.js';
import { PROVISIONAL_AREA_ID } from '../provisional-area.js';
import {
  atRecordEnd,
  joinFields,
  keptAsLines,
  keptField,
  keptIn,
  readCircleExtra,
  readForeignBlock,
  readTriggerLine,
  TRIGGER_LINE,
  writeCircleExtra,
  writeTriggerLines,
  type CircleInput,
  type Codec,
} from './codec.js';

/**
 * The exit flags for each kind of door, by its number. The zone's commands say whether it is closed or
 * locked.
 */
const DOORS = [[], ['door'], ['door', 'pickproof']];
const TBA_DOORS = [...DOORS, ['door', 'hidden'], ['door', 'hidden', 'pickproof']];
const doorKindsOf = (words: Codec) => (words.isTbamud ? TBA_DOORS : DOORS);

const KNOWN_BLOCK = /^(D\s*\d+|E|S)$/;
const EXPECTED = 'D and a direction, E, or S to end the room';

export function readCircleRoom(input: CircleInput, vnum: number): Room {
  const { scan, words } = input;
  const name = scan.text('name');
  const description = scan.text('description');
  const fields = scan.fields('the zone, flags and sector', 3);
  const zone = fields.number('zone');
  const flags = words.takeFlags(
    fields,
    'room',
    'room flags',
    words.isTbamud && fields.tokens.length >= 6 ? 4 : 1,
  );
  const sector = words.readCode('sector', fields.number('sector'));
  const room = makeUnchecked('room', {
    vnum,
    area: PROVISIONAL_AREA_ID,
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
    else if (next === 'E') room.extras.push(readCircleExtra(scan));
    else if (scan.syntax.isDiku) skipStrayText(input, vnum);
    else blocks.push(readForeignBlock(input, KNOWN_BLOCK, EXPECTED));
  }
  scan.data('S');
  while (TRIGGER_LINE.test(scan.peek())) room.triggers.push(readTriggerLine(scan));
  return Object.assign(
    room,
    keptField({
      zone: zone === input.zone || scan.syntax.isDiku ? '' : String(zone),
      tail: fields.tail(),
      blocks: blocks.join('\n'),
    }),
  );
}

/** Diku skips whatever stands between a room's blocks. */
function skipStrayText({ scan, reportSkipped }: CircleInput, vnum: number): void {
  if (atRecordEnd(scan.peek())) scan.expected(EXPECTED);
  scan.data(EXPECTED);
  reportSkipped(`the stray text that begins here in room ${vnum}`);
  while (!KNOWN_BLOCK.test(scan.peek()) && !atRecordEnd(scan.peek())) scan.data(EXPECTED);
}

function readExit({ scan, words, reportUnknown }: CircleInput): Exit {
  const description = scan.text("exit's description");
  const keywords = scan.text("exit's keywords");
  const fields = scan.fields("the exit's kind of door, key and destination", 3);
  const kind = fields.number('kind of door');
  const key = words.vnum(fields.number("exit's key"));
  const to = words.vnum(fields.number("exit's destination"));
  const flags = doorKindsOf(words)[Math.max(0, kind)];
  if (!flags) reportUnknown('kind of door', String(kind));
  const exit = {
    to: to < (words.isTbamud ? 1 : 0) || to > MAX_VNUM ? null : to,
    flags: flags ?? ['door'],
    key,
    keywords,
    description,
  };
  const tail = fields.tail();
  return flags && !tail
    ? exit
    : Object.assign(exit, keptField({ door: flags ? '' : String(kind), tail }));
}

/** The exits that a file can hold, in the order of their direction numbers. */
export function numberedExits(room: Room, words: Codec) {
  return Object.entries(room.exits)
    .flatMap(([name, exit]) => {
      const number = words.directionNumber(name);
      return number === undefined ? [] : { name, number, exit };
    })
    .sort((a, b) => a.number - b.number);
}

export function writeCircleRoom(room: Room, words: Codec, zone: number): string[] {
  const sector = words.writeCode('sector', room.sector) ?? 0;
  return [
    words.text(room.name),
    words.text(room.description),
    joinFields(
      keptIn(room, 'zone') || zone,
      words.flags('room', room.flags),
      sector,
      keptIn(room, 'tail'),
    ),
    ...numberedExits(room, words).flatMap(({ number, exit }) => [
      `D${number}`,
      ...writeExit(exit, words),
    ]),
    ...room.extras.flatMap((extra) => writeCircleExtra(extra, words)),
    ...keptAsLines(room, 'blocks'),
    'S',
    ...writeTriggerLines(room.triggers),
  ];
}

function writeExit(exit: Exit, words: Codec): string[] {
  const kind = doorKindsOf(words).findLastIndex((flags) =>
    flags.every((flag) => exit.flags.includes(flag)),
  );
  return [
    words.text(exit.description),
    words.text(exit.keywords),
    joinFields(
      (kind === 1 && keptIn(exit, 'door')) || kind,
      exit.key,
      exit.to ?? NO_VNUM,
      keptIn(exit, 'tail'),
    ),
  ];
}
