// Finds and rewrites the vnums of the rooms and objects that a story's code mentions.
import type { Runner } from '../checks-and-commands.js';
import type { ActionStep, StoryAction } from './actions.js';
import { actionsOfProgram, readRoomProgram } from './entries.js';
import {
  applyEdits,
  asComment,
  replaceSpan,
  type LineField,
  type LogicalLine,
  type SourceEdit,
  type SourceSpan,
} from './lines.js';
import {
  linesUnder,
  parseSetting,
  parseWord,
  readMisc,
  START_COMMENT,
  wordWithSynonyms,
} from './misc.js';
import { actionsOfMisc } from './objects.js';
import { VAR } from './vocabulary.js';

interface StoryMention {
  readonly kind: 'room' | 'object';
  readonly vnum: number;
  readonly line: number;
}

interface LocatedMention extends StoryMention, SourceSpan {
  /** The lines to comment out if the room or object is deleted. */
  readonly dependentLines?: SourceSpan;
}

const LOCATION_VARIABLES: readonly unknown[] = [VAR.CUR_LOC, VAR.PREV_LOC, VAR.LOC_VIEW];

/** The mention in a field, if there is one. `pattern` must match only the digits. */
function mentionInField(
  line: LogicalLine,
  field: LineField | undefined,
  pattern: RegExp,
  overrides: Partial<LocatedMention> = {},
): LocatedMention[] {
  const match = field && pattern.exec(field.text);
  if (!match || Number(match[0]) === 0) return [];
  const [start = 0, last = 0] = [
    field.offsets[match.index],
    field.offsets[match.index + match[0].length - 1],
  ];
  return [
    { kind: 'room', vnum: Number(match[0]), line: line.number, start, end: last + 1, ...overrides },
  ];
}

/** A pattern for the location number in a step's field, if its operator takes a location. */
function locationPattern({ operator, first }: ActionStep): RegExp | undefined {
  if (/^[ot]/.test(operator)) return /(?<=@)\d{1,10}$/;
  if (/^[sb]/.test(operator)) return /(?<=^..)\d{1,10}(?=\.|$)/;
  const isLocationVariable =
    /^v[?~=]/.test(operator) && !first.isIndirect && LOCATION_VARIABLES.includes(first.value);
  return isLocationVariable ? /(?<=\.)\d{1,10}$/ : undefined;
}

function mentionsInAction({ line, destination, steps }: StoryAction): LocatedMention[] {
  return [
    ...mentionInField(line, destination, /^\d{1,10}$/, { dependentLines: line }),
    ...steps.flatMap((step) => {
      const pattern = locationPattern(step);
      return pattern ? mentionInField(line, step.field, pattern) : [];
    }),
  ];
}

function mentionsInMisc(code: string): LocatedMention[] {
  const misc = readMisc(code);
  const words = linesUnder(misc, 'words').map(parseWord);
  const locationSettings = linesUnder(misc, 'variables').filter((it) =>
    LOCATION_VARIABLES.includes(parseSetting(it).variable),
  );
  return [
    ...words.flatMap(({ line, object }, at) => {
      const locationMentions = mentionInField(line, line.fields[2], /^\d{1,10}$/);
      if (object === undefined) return locationMentions;
      // Its synonyms must go too, or they would become synonyms of the word before it.
      const dependentLines = {
        start: line.start,
        end: wordWithSynonyms(words, at).at(-1)?.line.end ?? line.end,
      };
      return [
        ...mentionInField(line, line.fields[0], /\d+/, { kind: 'object', dependentLines }),
        ...locationMentions,
      ];
    }),
    ...actionsOfMisc(misc).flatMap(mentionsInAction),
    ...[...code.matchAll(START_COMMENT)].map(
      ({ 1: digits = '', 0: whole, index }): LocatedMention => {
        const start = index + whole.indexOf(digits);
        const line = code.slice(0, index).split('\n').length;
        return { kind: 'room', vnum: Number(digits), line, start, end: start + digits.length };
      },
    ),
    ...locationSettings.flatMap((line) => mentionInField(line, line.fields[1], /^\d{1,10}$/)),
  ];
}

/** A room's program is part of a `.wrld` file. Any other program is a `.misc` file. */
function storyMentionsOf(code: string, runner: Runner): LocatedMention[] {
  return runner === 'room'
    ? actionsOfProgram(readRoomProgram(code)).flatMap(mentionsInAction)
    : mentionsInMisc(code);
}

/**
 * Rewrites the vnums in the code. Where `redirect` returns null, a move or an object's line becomes a
 * comment, and other mentions stay.
 */
export function redirectStory(
  code: string,
  runner: Runner,
  redirect: (mentionInField: StoryMention) => number | null,
): string {
  const edits = storyMentionsOf(code, runner).flatMap((it): SourceEdit | [] => {
    const { dependentLines, vnum } = it;
    const to = redirect(it);
    if (to === null)
      return dependentLines
        ? replaceSpan(
            dependentLines,
            asComment(code.slice(dependentLines.start, dependentLines.end)),
          )
        : [];
    return to === vnum ? [] : replaceSpan(it, String(to));
  });
  return applyEdits(code, edits);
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
