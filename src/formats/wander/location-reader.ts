// Reads the entries of one Wander location as a room. Whatever a room has no field for goes into a room
// program.
import { EXIT_DESTINATION, type StoryAction } from '../../programs/wander/actions.js';
import {
  DESCRIPTION_PLACEHOLDER,
  NAME_PLACEHOLDER,
  type LocationEntry,
} from '../../programs/wander/entries.js';
import {
  applyEdits,
  asComment,
  replaceSpan,
  type LogicalLine,
  type SourceEdit,
  type SourceSpan,
} from '../../programs/wander/lines.js';
import { directionNamed, exitsOf } from '../../world/directions.js';
import { make } from '../../world/entity.js';
import type { Program } from '../../world/program.js';
import { exitSchema, type Room } from '../../world/room.js';
import { textOf } from '../../world/wording.js';
import { exitNameOfWords, unconditionalDestination } from './moves.js';
import { escapeColourCodes } from './texts.js';

/** The provisional id of the area that a story is read as. */
export const STORY_AREA_ID = 1;
const STORY_EVENT = 'story';

/** Maps each exit name to its destination. The first unconditional move by a name wins. */
function exitDestinations(
  actions: readonly StoryAction[],
  isValidTarget: (to: number) => boolean,
): Map<string, number> {
  const moves = new Map<string, number>();
  for (const action of actions) {
    const to = unconditionalDestination(action);
    const names = action.alternatives.map(exitNameOfWords);
    if (
      to === undefined ||
      !isValidTarget(to) ||
      names.some((name) => (moves.get(name) ?? to) !== to)
    )
      continue;
    for (const name of names) moves.set(name, to);
  }
  return moves;
}

/**
 * The room gets the descriptions and the unconditional moves that the location has at the start, in
 * state 0.
 */
export function readLocation(
  source: string,
  vnum: number,
  entries: readonly LocationEntry[],
  exists: (location: number) => boolean,
): { room: Room; program?: Program } {
  const [base, initial] = [undefined, 0].map((state) => entries.find((it) => it.state === state));
  const [nameEntry, descriptionEntry] = [
    initial?.short ? initial : base,
    initial?.long ? initial : base,
  ];
  const moves = exitDestinations(
    [...(initial?.actions ?? []), ...(base?.actions ?? [])],
    (to) => to !== vnum && exists(to),
  );
  const room = make('room', {
    vnum,
    area: STORY_AREA_ID,
    name: escapeColourCodes(nameEntry?.short ?? ''),
    description: escapeColourCodes(descriptionEntry?.long ?? ''),
    exits: Object.fromEntries([...moves].map(([name, to]) => [name, exitSchema.parse({ to })])),
  });

  const isExit = (action: StoryAction) =>
    action.alternatives.every(
      (words) => moves.get(exitNameOfWords(words)) === (unconditionalDestination(action) ?? NaN),
    );
  const actionsCode = ({ actions }: LocationEntry) =>
    actions
      .map((it) =>
        safeExcerpt(
          source,
          it.line,
          it.destination && isExit(it) ? [replaceSpan(it.destination, EXIT_DESTINATION)] : [],
        ),
      )
      .join('');
  const ignoredLinesCode = ({ ignoredLines }: LocationEntry) =>
    ignoredLines
      .map((it) =>
        it.fields.length > 0 ? asComment(safeExcerpt(source, it)) : textOf(it.comments),
      )
      .join('');
  const commentsCode = (lines: readonly LogicalLine[]) =>
    textOf(lines.flatMap(({ comments }) => comments));
  const entryCode = (entry: LocationEntry) => {
    const { header, state, longLines } = entry;
    const [number, ...short] = header.fields;
    const rest = { start: number?.end ?? header.start, end: header.end };
    return [
      `#${state === undefined ? '' : `.${state}`}`,
      entry === nameEntry && short.length > 0
        ? ` ${NAME_PLACEHOLDER}\n`
        : safeExcerpt(source, rest),
      entry === descriptionEntry && entry.long
        ? `${commentsCode(longLines)}${DESCRIPTION_PLACEHOLDER}\n`
        : longLines.map((it) => safeExcerpt(source, it)).join(''),
      actionsCode(entry),
      ignoredLinesCode(entry),
    ].join('');
  };

  const stateEntries = entries.filter((it) => it !== base);
  // When the base entry has the room's own name and description, its header is left out of the program.
  // Actions before the first header belong to the base entry.
  const canOmitBaseHeader =
    base &&
    base === nameEntry &&
    base === descriptionEntry &&
    (stateEntries.length === 0 || base.actions.length > 0);
  const code = canOmitBaseHeader
    ? commentsCode(base.longLines) +
      (hasOnlyGeneratedActions(base, room, isExit) && stateEntries.length === 0
        ? ''
        : actionsCode(base)) +
      ignoredLinesCode(base) +
      stateEntries.map(entryCode).join('')
    : [...(base ? [base] : []), ...stateEntries].map(entryCode).join('');
  if (code === '') return { room };
  return {
    room: { ...room, triggers: [{ event: STORY_EVENT, program: vnum, argument: '' }] },
    program: make('roomprog', {
      vnum,
      area: STORY_AREA_ID,
      name: room.name,
      language: 'wander',
      code,
    }),
  };
}

/** Whether the entry's actions are exactly what the writer generates from the room's exits anyway. */
function hasOnlyGeneratedActions(
  { actions }: LocationEntry,
  room: Room,
  isExit: (action: StoryAction) => boolean,
): boolean {
  const isBare = (it: StoryAction) =>
    isExit(it) && it.line.fields.length === 2 && it.line.comments.length === 0;
  const names = actions.flatMap(({ alternatives }) => alternatives.map(exitNameOfWords));
  return (
    actions.every(isBare) &&
    names.every(directionNamed) &&
    names.join() ===
      exitsOf(room)
        .map(([name]) => name)
        .join()
  );
}

/**
 * A part of the source, with edits applied, made safe to stand alone: it ends with a line end, no
 * later line in it looks like a header, and no quote is left open.
 */
export function safeExcerpt(
  source: string,
  part: SourceSpan & { readonly hasOpenQuote?: boolean },
  edits: readonly SourceEdit[] = [],
): string {
  const text =
    applyEdits(source, edits, part).replace(/\n(?=#)/g, '\n\\') + (part.hasOpenQuote ? '"' : '');
  return text.endsWith('\n') ? text : `${text}\n`;
}
