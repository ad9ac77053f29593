// The rooms and objects that a story's code names.
import type { Runner } from '../language.js';
import type { Action, Step } from './actions.js';
import { actionsOfProgram, readRoomProgram } from './entries.js';
import {
  asComment,
  edited,
  replacing,
  type Edit,
  type Field,
  type Line,
  type Span,
} from './lines.js';
import { familyAt, linesUnder, parseSetting, parseWord, readMisc, START } from './misc.js';
import { actionsOfMisc } from './objects.js';
import { VAR } from './vocabulary.js';

export interface Mention {
  readonly kind: 'room' | 'object';
  readonly vnum: number;
  readonly line: number;
}

interface Placed extends Mention, Span {
  /** The lines that mean nothing without what it names. */
  readonly needy?: Span;
}

const HOLD_LOCATIONS: readonly unknown[] = [VAR.CUR_LOC, VAR.PREV_LOC, VAR.LOC_VIEW];

/** `pattern` matches the digits, and nothing else. */
function mention(
  line: Line,
  field: Field | undefined,
  pattern: RegExp,
  more: Partial<Placed> = {},
): Placed[] {
  const match = field && pattern.exec(field.text);
  if (!match || Number(match[0]) === 0) return [];
  const [start = 0, last = 0] = [
    field.offsets[match.index],
    field.offsets[match.index + match[0].length - 1],
  ];
  return [
    { kind: 'room', vnum: Number(match[0]), line: line.number, start, end: last + 1, ...more },
  ];
}

function locationIn({ operator, first }: Step): RegExp | undefined {
  if (/^[ot]/.test(operator)) return /(?<=@)\d{1,10}$/;
  if (/^[sb]/.test(operator)) return /(?<=^..)\d{1,10}(?=\.|$)/;
  const isAboutPlace =
    /^v[?~=]/.test(operator) && !first.isIndirect && HOLD_LOCATIONS.includes(first.value);
  return isAboutPlace ? /(?<=\.)\d{1,10}$/ : undefined;
}

function inAction({ line, destination, steps }: Action): Placed[] {
  return [
    ...mention(line, destination, /^\d{1,10}$/, { needy: line }),
    ...steps.flatMap((step) => {
      const pattern = locationIn(step);
      return pattern ? mention(line, step.field, pattern) : [];
    }),
  ];
}

function inMisc(code: string): Placed[] {
  const misc = readMisc(code);
  const words = linesUnder(misc, 'words').map(parseWord);
  const places = linesUnder(misc, 'variables').filter((it) =>
    HOLD_LOCATIONS.includes(parseSetting(it).variable),
  );
  return [
    ...words.flatMap(({ line, object }, at) => {
      const place = mention(line, line.fields[2], /^\d{1,10}$/);
      if (object === undefined) return place;
      // Synonyms that were left behind would be the word's before.
      const needy = { start: line.start, end: familyAt(words, at).at(-1)?.line.end ?? line.end };
      return [...mention(line, line.fields[0], /\d+/, { kind: 'object', needy }), ...place];
    }),
    ...actionsOfMisc(misc).flatMap(inAction),
    ...[...code.matchAll(START)].map(({ 1: digits = '', 0: whole, index }): Placed => {
      const start = index + whole.indexOf(digits);
      const line = code.slice(0, index).split('\n').length;
      return { kind: 'room', vnum: Number(digits), line, start, end: start + digits.length };
    }),
    ...places.flatMap((line) => mention(line, line.fields[1], /^\d{1,10}$/)),
  ];
}

/** A room's program is about its location, and any other about the whole story. */
function mentionsOf(code: string, runner: Runner): Placed[] {
  return runner === 'room'
    ? actionsOfProgram(readRoomProgram(code)).flatMap(inAction)
    : inMisc(code);
}

/** The code with other vnums. Null makes a comment of a move or an object's line, and leaves the rest. */
export function redirectStory(
  code: string,
  runner: Runner,
  redirect: (mention: Mention) => number | null,
): string {
  const edits = mentionsOf(code, runner).flatMap((it): Edit | [] => {
    const { needy, vnum } = it;
    const to = redirect(it);
    if (to === null)
      return needy ? replacing(needy, asComment(code.slice(needy.start, needy.end))) : [];
    return to === vnum ? [] : replacing(it, String(to));
  });
  return edited(code, edits);
}

/** The numbers that are put into variables or compared with them, any of which may be a location. */
export function numbersInStory(code: string): { number: number; line: number; text: string }[] {
  return code.split('\n').flatMap((text, at) =>
    [...text.matchAll(/\bv(?:[?~=]\d+|[<>]\w+_LOC)\.(\d+)/g)].map(([, digits]) => ({
      number: Number(digits),
      line: at + 1,
      text: text.trim(),
    })),
  );
}
