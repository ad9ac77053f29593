// Converts between the command lines of a zone file and resets.
import { SCRIPT_OWNERS } from '../../world/program.js';
import { isConditional, needsHolder, type Reset } from '../../world/reset.js';
import { NO_VNUM } from '../../world/schema-parts.js';
import { joinFields, keptField, keptIn, type CircleInput, type Codec } from './codec.js';
import { LineFields } from './scanner.js';

export interface CircleCommand {
  readonly reset: Reset;
  /** Undefined if the line names no room, in which case it acts where the earlier commands did. */
  readonly room: number | undefined;
}

/** The files cannot say "no limit", so a limit that no game reaches stands for it. */
const UNLIMITED = 9999;
/** What tbaMUD writes for the fourth number of a command that needs only three. */
const PADDING = /^-1(?!\s*-?\d)\s*/;

export const EXPECTED_COMMAND = 'a command such as "M 0 3000 1 3001", or S to end the zone';

/** `order` is the command's position in the zone's list. */
export function readCommand(input: CircleInput, order: number): CircleCommand {
  const { scan, words, reportUnknown } = input;
  if (!/^[A-Za-z]\s*-?\d/.test(scan.peek())) scan.expected(EXPECTED_COMMAND);
  const text = scan.data(EXPECTED_COMMAND);
  const letter = text.charAt(0);
  // A comment may follow the last number with no space between.
  const fields = new LineFields(text.slice(1).match(/-?\d+|\S+/g) ?? [], scan.line);
  const flag = fields.number('if-flag');
  const command = readAction(letter, fields, words);
  if (!command) {
    reportUnknown('zone command', letter);
    return {
      room: undefined,
      reset: { type: 'other', line: text, ...keptField({ order: String(order) }) },
    };
  }
  const { reset, room, unusedRoom } = command;
  const tail =
    reset.type === 'variable'
      ? ''
      : text.replace(hasThreeNumbers(reset) ? /^.(?:\s*-?\d+){3}\s*/ : /^.(?:\s*-?\d+){4}\s*/, '');
  if (reset.type === 'variable') reset.assignment = text.replace(/^.(?:\s*-?\d+){4}\s*/, '');
  if ((flag !== 0) !== needsHolder(reset)) reset.conditional = flag !== 0;
  const kept = keptField({
    order: String(order),
    if: flag === 0 || flag === 1 ? '' : String(flag),
    room: unusedRoom,
    // The stock game loads nothing if the limit is below 0, but a fork may give that a meaning.
    limit: 'limit' in reset && fields.tokens[2]?.startsWith('-') ? fields.tokens[2] : '',
    tail: words.isTbamud && hasThreeNumbers(reset) ? tail.replace(PADDING, '') : tail,
  });
  return { room, reset: Object.assign(reset, kept) };
}

const hasThreeNumbers = ({ type }: Reset) => type === 'give' || type === 'remove';

const limitOf = (written: number) => (written === UNLIMITED ? -1 : Math.max(0, written));
const withoutRoom = (reset: Reset) => ({ reset, room: undefined });

/**
 * Reads the numbers after the if-flag. Returns undefined for a command that the stock games lack.
 * `unusedRoom` is the room of a `T` or `V` command that acts on a mob or object.
 */
function readAction(
  letter: string,
  fields: LineFields,
  words: Codec,
): (CircleCommand & { unusedRoom?: string }) | undefined {
  const next = (what: string) => fields.number(`${what} of the ${letter} command`);
  const nextRoom = () => Math.max(NO_VNUM, words.vnum(next('room')));
  switch (letter) {
    case 'M': {
      const mob = next('mob');
      const limit = next('limit');
      return { reset: { type: 'mob', mob, worldLimit: limit, roomLimit: limit }, room: nextRoom() };
    }
    case 'O':
      return {
        reset: { type: 'object', object: next('object'), limit: limitOf(next('limit')) },
        room: nextRoom(),
      };
    case 'G':
      return withoutRoom({ type: 'give', object: next('object'), limit: limitOf(next('limit')) });
    case 'E':
      return withoutRoom({
        type: 'equip',
        object: next('object'),
        limit: limitOf(next('limit')),
        slot: words.readCode('wear-loc', next('wear location')),
      });
    case 'P':
      return withoutRoom({
        type: 'put',
        object: next('object'),
        limit: limitOf(next('limit')),
        container: next('container'),
        count: 1,
      });
    case 'R':
      return { room: nextRoom(), reset: { type: 'remove', target: next('object') } };
    case 'D':
      return {
        room: nextRoom(),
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
      const room = nextRoom();
      return owner === 'room'
        ? { reset, room }
        : { reset, room: undefined, unusedRoom: String(room) };
    }
    default:
      return undefined;
  }
}

/** Returns the command's line, or no lines if the game has no such command. */
export function writeCommand(reset: Reset, room: number, words: Codec): string[] {
  if (reset.type === 'other') return [reset.line];
  const [letter, ...numbers] = fieldsOf(reset, room, words) ?? [];
  if (letter === undefined) return [];
  const flag = isConditional(reset) ? keptIn(reset, 'if') || 1 : 0;
  const tail = keptIn(reset, 'tail');
  const padding = words.isTbamud && numbers.length === 2 && !/^-?\d/.test(tail) ? -1 : '';
  const command = joinFields(letter, flag, ...numbers, padding);
  return [tail ? `${command} ${/^-?\d/.test(tail) ? '' : '\t'}${tail}` : command];
}

function fieldsOf(reset: Reset, room: number, words: Codec): (string | number)[] | undefined {
  const limitField = (limit = 1) => (limit < 0 ? UNLIMITED : limit || keptIn(reset, 'limit') || 0);
  const scriptRoom = keptIn(reset, 'room') || room;
  switch (reset.type) {
    case 'mob':
      return ['M', reset.mob, reset.worldLimit, room];
    case 'object':
      return ['O', reset.object, limitField(reset.limit), room];
    case 'give':
    case 'equip': {
      const slot = reset.type === 'equip' ? words.writeCode('wear-loc', reset.slot) : undefined;
      return slot === undefined
        ? ['G', reset.object, limitField(reset.limit)]
        : ['E', reset.object, limitField(reset.limit), slot];
    }
    case 'put':
      return ['P', reset.object, limitField(reset.limit), reset.container];
    case 'remove':
      return ['R', room, reset.target];
    case 'door': {
      // A command may name a direction that no exit can have, such as -1.
      const direction = words.directionNumber(reset.exit) ?? /^d(-?\d+)$/.exec(reset.exit)?.[1];
      return direction === undefined ? undefined : ['D', room, direction, reset.state];
    }
    case 'attach':
      return ['T', SCRIPT_OWNERS.indexOf(reset.owner), reset.program, scriptRoom];
    case 'variable':
      return ['V', SCRIPT_OWNERS.indexOf(reset.owner), reset.context, scriptRoom, reset.assignment];
    default:
      return undefined;
  }
}
