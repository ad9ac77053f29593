// Writes a room and its program as the entries of a Wander location.
import { EXIT_DESTINATION, type StoryAction } from '../../programs/wander/actions.js';
import {
  actionsOfProgram,
  DESCRIPTION_PLACEHOLDER,
  NAME_PLACEHOLDER,
  readRoomProgram,
  type LocationEntry,
} from '../../programs/wander/entries.js';
import {
  isBlank,
  quoteField,
  replaceSpan,
  withLineEnd,
  type LogicalLine,
  type SourceEdit,
} from '../../programs/wander/lines.js';
import { redirectStory } from '../../programs/wander/mentions.js';
import { BUILT_IN_WORDS, WANDER_MAX } from '../../programs/wander/vocabulary.js';
import { directionNamed, exitsOf } from '../../world/directions.js';
import type { Program } from '../../world/program.js';
import { exitOf, type Exit, type Room } from '../../world/room.js';
import { textOf } from '../../world/wording.js';
import { safeExcerpt } from './location-reader.js';
import { exitNameOfWords, writeMatch } from './moves.js';
import {
  lookTextOf,
  rankedKeywordsOf,
  typeableKeywords,
  type StoryLayout,
} from './story-layout.js';
import { messageField, textField, writeParagraph } from './texts.js';

interface RoomWriterContext {
  readonly layout: StoryLayout;
  /** By vnum, the word by which actions name each object. */
  readonly words: ReadonlyMap<number, string>;
  readonly programs: ReadonlyMap<number, Program>;
  /** The most keywords by which one thing can be looked at. */
  readonly maxKeywords: number;
  /** True if the area was not built as a story. */
  readonly isConverted: boolean;
}

const RESERVED_WORDS = new Set(BUILT_IN_WORDS.flat());

export function writeLocationEntries(room: Room, context: RoomWriterContext): string {
  const { layout, programs } = context;
  const programCode = room.triggers
    .flatMap(({ program }) => programs.get(program)?.code ?? [])
    .join('');
  const code = redirectStory(programCode, 'room', ({ vnum }) => layout.locationOf(vnum) ?? vnum);
  const program = readRoomProgram(code);
  const exitActions = actionsOfProgram(program).filter(
    ({ destination }) => destination?.text === EXIT_DESTINATION,
  );
  const exitsInProgram = new Set(
    exitActions.flatMap(({ alternatives }) => alternatives.map(exitNameOfWords)),
  );
  const actions = (all: readonly StoryAction[]) =>
    all.map((it) => writeAction(code, it, room, context)).join('');
  const sceneryLines = layout
    .sceneryIn(room)
    .map(({ long }) => long.trimEnd())
    .filter(Boolean);
  const description = withLineEnd(room.description) + textOf(sceneryLines);
  const name = room.name === '' ? '' : ` ${textField(room.name.replace(/\s+/g, ' ').trimStart())}`;

  const isName = ({ short }: LocationEntry) => short.trim() === NAME_PLACEHOLDER;
  const isDescription = ({ text }: LogicalLine) => text.trim() === DESCRIPTION_PLACEHOLDER;
  const writeHeading = (entry: LocationEntry) =>
    (isName(entry)
      ? `${name}\n`
      : safeExcerpt(code, { start: entry.header.fields[0]?.end ?? 0, end: entry.header.end })) +
    entry.longLines
      .map((it) =>
        isDescription(it)
          ? textOf(it.comments) + writeParagraph(description)
          : safeExcerpt(code, it),
      )
      .join('');
  const writeBody = (entry: LocationEntry) =>
    actions(entry.actions) + textOf(entry.ignoredLines.flatMap(({ comments }) => comments));

  const base = program.entries.find(({ state }) => state === undefined);
  const states = program.entries.filter(({ state }) => state !== undefined);
  const baseName = program.entries.some(isName) ? '' : name;
  const baseDescription = program.entries.some((it) => it.longLines.some(isDescription))
    ? ''
    : writeParagraph(description);
  // An action matches any command that includes its words, so "look north" must come before "north".
  const baseActions = [
    textOf(lookActions(room, context)),
    actions(program.shared),
    base ? writeBody(base) : '',
    textOf(
      exitsOf(room).flatMap(([direction, exit]) =>
        exitsInProgram.has(direction) ? [] : moveActions(direction, exit, context),
      ),
    ),
  ].join('');
  // In a location that has no action, Wander would keep those of the previous location in force.
  const shared = baseActions || (context.isConverted ? '\tlook ,,,\n' : '');
  const hasBase =
    base !== undefined || states.length === 0 || baseName + baseDescription + shared !== '';
  const header = `#${layout.locationOf(room.vnum) ?? 0}`;
  const baseHasText = base && base.short + base.long !== '';
  return [
    hasBase
      ? header + (baseHasText ? writeHeading(base) : `${baseName}\n${baseDescription}`) + shared
      : '',
    ...states.map((it) => `${header}.${it.state ?? 0}${writeHeading(it)}${writeBody(it)}`),
  ]
    .map((entry) => (hasActions(entry) ? `${entry}\n` : entry))
    .join('');
}

/** A blank line may follow an entry only if it has actions. Otherwise it would join the description. */
function hasActions(entry: string): boolean {
  return readRoomProgram(entry.replace(/^#\d+/, '#')).entries.some(
    ({ actions }) => actions.length > 0,
  );
}

function lookActions(room: Room, { layout, maxKeywords }: RoomWriterContext): string[] {
  const look = (keywords: readonly string[], text: string) =>
    keywords.length > 0 && text.trim()
      ? `\t${writeMatch(keywords.slice(0, maxKeywords).map((it) => ['look', it]))} ${messageField(text)}`
      : [];
  const unreservedKeywords = (keywords: string) =>
    typeableKeywords(keywords).filter((it) => !RESERVED_WORDS.has(it));
  return [
    ...layout.sceneryIn(room).flatMap((it) =>
      look(
        rankedKeywordsOf(it).filter((name) => !RESERVED_WORDS.has(name)),
        lookTextOf(it) || it.long,
      ),
    ),
    ...room.extras.flatMap(({ keywords, text }) => look(unreservedKeywords(keywords), text)),
    ...exitsOf(room).flatMap(([direction, { description }]) =>
      look(directionNamed(direction) ? [direction] : unreservedKeywords(direction), description),
    ),
  ];
}

/**
 * How an exit is written. `fields` are the destination and tests of the move, if it can ever be made.
 * `refusal` is the message for when it cannot.
 */
function moveThrough(
  { to, flags, key, keywords }: Exit,
  { layout, words }: RoomWriterContext,
): { fields?: string; refusal?: string } {
  const location = layout.locationOf(to);
  if (location === undefined)
    return {
      refusal: to === null ? 'You cannot go that way.' : 'That way leads out of this story.',
    };
  if (!flags.includes('locked')) return { fields: String(location) };
  const [word, door = 'door'] = [words.get(key), typeableKeywords(keywords)[0]];
  const fields = word && `${location} ${quoteField(`t?${word}`)}`;
  return { fields, refusal: `The ${door} is locked.` };
}

function moveActions(direction: string, exit: Exit, context: RoomWriterContext): string[] {
  const match = writeMatch([typeableKeywords(direction).slice(0, WANDER_MAX.wordsInCommand)]);
  const { fields, refusal } = moveThrough(exit, context);
  if (!match) return [];
  return [
    ...(fields
      ? [`\t${match} ${fields}${refusal ? ` ${messageField('Your key turns in the lock.')}` : ''}`]
      : []),
    ...(refusal ? [`\t${match} ${messageField(refusal)}`] : []),
  ];
}

/**
 * Writes one action of a room's program. If its destination is `->`, it is written once for each run
 * of its alternatives whose exits have the same destination and lock.
 */
function writeAction(
  code: string,
  { line, destination, alternatives }: StoryAction,
  room: Room,
  context: RoomWriterContext,
): string {
  const [match] = line.fields;
  if (!match || isBlank(line)) return textOf(line.comments);
  const indent: SourceEdit[] = line.isIndented
    ? []
    : [{ start: match.start, end: match.start, text: '\t' }];
  if (destination?.text !== EXIT_DESTINATION) return safeExcerpt(code, line, indent);
  const runs: (ReturnType<typeof moveThrough> & { names: (readonly string[])[] })[] = [];
  for (const words of alternatives) {
    const exit = exitOf(room, exitNameOfWords(words));
    const [exitMove, last] = [exit && moveThrough(exit, context), runs.at(-1)];
    if (exitMove && last && last.fields === exitMove.fields && last.refusal === exitMove.refusal)
      last.names.push(words);
    else if (exitMove) runs.push({ ...exitMove, names: [words] });
  }
  return runs
    .map(({ fields, refusal, names }) => {
      const renamed =
        names.length === alternatives.length ? [] : [replaceSpan(match, writeMatch(names))];
      const move = fields
        ? safeExcerpt(code, line, [...indent, ...renamed, replaceSpan(destination, fields)])
        : '';
      return move + (refusal ? `\t${writeMatch(names)} ${messageField(refusal)}\n` : '');
    })
    .join('');
}
