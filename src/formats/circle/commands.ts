// A zone's commands, each as a line and as a reset.
import { NO_VNUM } from '../../world/parts.js';
import { SCRIPT_OWNERS } from '../../world/program.js';
import { isConditional, needsHolder, type Reset } from '../../world/reset.js';
import { keeping, keptIn, line, type Codec, type Input } from './codec.js';
import { Fields } from './scanner.js';

export interface Command {
  readonly reset: Reset;
  /** Undefined if the line names no room, and so acts wherever the ones before it did. */
  readonly room: number | undefined;
}

/** The files have no way to say "no limit", so a limit that no game reaches stands for it. */
const ENDLESS = 9999;
/** What tbaMUD writes for the fourth number of a command that needs only three. */
const PADDING = /^-1(?!\s*-?\d)\s*/;

export const EXPECTED_COMMAND = 'a command such as "M 0 3000 1 3001", or S to end the zone';

/** `order` is its place among the zone's commands. */
export function readCommand(input: Input, order: number): Command {
  const { scan, words, unknown } = input;
  if (!/^[A-Za-z]\s*-?\d/.test(scan.peek())) scan.expected(EXPECTED_COMMAND);
  const text = scan.data(EXPECTED_COMMAND);
  const letter = text.charAt(0);
  // A comment may follow the last number with no space between.
  const fields = new Fields(text.slice(1).match(/-?\d+|\S+/g) ?? [], scan.line);
  const flag = fields.number('if-flag');
  const command = readAction(letter, fields, words);
  if (!command) {
    unknown('zone command', letter);
    return {
      room: undefined,
      reset: { type: 'other', line: text, ...keeping({ order: String(order) }) },
    };
  }
  const { reset, room, unusedRoom } = command;
  const tail =
    reset.type === 'variable'
      ? ''
      : text.replace(isShort(reset) ? /^.(?:\s*-?\d+){3}\s*/ : /^.(?:\s*-?\d+){4}\s*/, '');
  if (reset.type === 'variable') reset.assignment = text.replace(/^.(?:\s*-?\d+){4}\s*/, '');
  if ((flag !== 0) !== needsHolder(reset)) reset.conditional = flag !== 0;
  const kept = keeping({
    order: String(order),
    if: flag === 0 || flag === 1 ? '' : String(flag),
    room: unusedRoom,
    // The stock game never loads with a limit below 0, but a fork may.
    limit: 'limit' in reset && fields.tokens[2]?.startsWith('-') ? fields.tokens[2] : '',
    tail: words.wide && isShort(reset) ? tail.replace(PADDING, '') : tail,
  });
  return { room, reset: Object.assign(reset, kept) };
}

const isShort = ({ type }: Reset) => type === 'give' || type === 'remove';

const limitOf = (most: number) => (most === ENDLESS ? -1 : Math.max(0, most));
const unplaced = (reset: Reset) => ({ reset, room: undefined });

function readAction(
  letter: string,
  fields: Fields,
  words: Codec,
): (Command & { unusedRoom?: string }) | undefined {
  const next = (what: string) => fields.number(`${what} of the ${letter} command`);
  const place = () => Math.max(NO_VNUM, words.vnum(next('room')));
  switch (letter) {
    case 'M': {
      const mob = next('mob');
      const limit = next('limit');
      return { reset: { type: 'mob', mob, worldLimit: limit, roomLimit: limit }, room: place() };
    }
    case 'O':
      return {
        reset: { type: 'object', object: next('object'), limit: limitOf(next('limit')) },
        room: place(),
      };
    case 'G':
      return unplaced({ type: 'give', object: next('object'), limit: limitOf(next('limit')) });
    case 'E':
      return unplaced({
        type: 'equip',
        object: next('object'),
        limit: limitOf(next('limit')),
        slot: words.readCode('wear-loc', next('wear location')),
      });
    case 'P':
      return unplaced({
        type: 'put',
        object: next('object'),
        limit: limitOf(next('limit')),
        container: next('container'),
        count: 1,
      });
    case 'R':
      return { room: place(), reset: { type: 'remove', target: next('object') } };
    case 'D':
      return {
        room: place(),
        reset: { type: 'door', exit: words.direction(next('direction')), state: next('state') },
      };
    case 'T':
    case 'V': {
      const owner = SCRIPT_OWNERS[Number(fields.peek())];
      if (!owner || !/^(\S+ ){2}-?\d+ -?\d+/.test(fields.tokens.join(' '))) return undefined;
      next('kind');
      const reset: Reset =
        letter === 'T'
          ? { type: 'attach', owner, program: next('trigger') }
          : { type: 'variable', owner, context: next('context'), assignment: '' };
      const room = place();
      return owner === 'room'
        ? { reset, room }
        : { reset, room: undefined, unusedRoom: String(room) };
    }
    default:
      return undefined;
  }
}

/** Its line, or nothing if the game has no such command. */
export function writeCommand(reset: Reset, room: number, words: Codec): string[] {
  if (reset.type === 'other') return [reset.line];
  const [letter, ...numbers] = fieldsOf(reset, room, words) ?? [];
  if (letter === undefined) return [];
  const flag = isConditional(reset) ? keptIn(reset, 'if') || 1 : 0;
  const tail = keptIn(reset, 'tail');
  const padding = words.wide && numbers.length === 2 && !/^-?\d/.test(tail) ? -1 : '';
  const command = line(letter, flag, ...numbers, padding);
  return [tail ? `${command} ${/^-?\d/.test(tail) ? '' : '\t'}${tail}` : command];
}

function fieldsOf(reset: Reset, room: number, words: Codec): (string | number)[] | undefined {
  const most = (limit = 1) => (limit < 0 ? ENDLESS : limit || keptIn(reset, 'limit') || 0);
  const place = keptIn(reset, 'room') || room;
  switch (reset.type) {
    case 'mob':
      return ['M', reset.mob, reset.worldLimit, room];
    case 'object':
      return ['O', reset.object, most(reset.limit), room];
    case 'give':
    case 'equip': {
      const slot = reset.type === 'equip' ? words.writeCode('wear-loc', reset.slot) : undefined;
      return slot === undefined
        ? ['G', reset.object, most(reset.limit)]
        : ['E', reset.object, most(reset.limit), slot];
    }
    case 'put':
      return ['P', reset.object, most(reset.limit), reset.container];
    case 'remove':
      return ['R', room, reset.target];
    case 'door': {
      // A command may name a direction that no exit can have, such as -1.
      const direction = words.directionNumber(reset.exit) ?? /^d(-?\d+)$/.exec(reset.exit)?.[1];
      return direction === undefined ? undefined : ['D', room, direction, reset.state];
    }
    case 'attach':
      return ['T', SCRIPT_OWNERS.indexOf(reset.owner), reset.program, place];
    case 'variable':
      return ['V', SCRIPT_OWNERS.indexOf(reset.owner), reset.context, place, reset.assignment];
    default:
      return undefined;
  }
}
