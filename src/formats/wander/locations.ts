// Reads a location's entries as a room, and a program for all that a room has no field for.
import { BY_EXIT, type Action } from '../../programs/wander/actions.js';
import { DESCRIPTION, NAME, type Entry } from '../../programs/wander/entries.js';
import {
  asComment,
  edited,
  replacing,
  type Edit,
  type Line,
  type Span,
} from '../../programs/wander/lines.js';
import { directionNamed, exitsOf } from '../../world/directions.js';
import { make } from '../../world/entity.js';
import type { Program } from '../../world/program.js';
import { exitSchema, type Room } from '../../world/room.js';
import { textOf } from '../../world/wording.js';
import { exitNamed, plainDestination } from './moves.js';
import { fromStory } from './texts.js';

export const AREA = 1;
const STORY_EVENT = 'story';

/** The first plain move by each name, among the actions that a new player meets. */
function movesIn(
  actions: readonly Action[],
  leadsOn: (to: number) => boolean,
): Map<string, number> {
  const moves = new Map<string, number>();
  for (const action of actions) {
    const to = plainDestination(action);
    const names = action.alternatives.map(exitNamed);
    if (to === undefined || !leadsOn(to) || names.some((name) => (moves.get(name) ?? to) !== to))
      continue;
    for (const name of names) moves.set(name, to);
  }
  return moves;
}

/** The room has the descriptions and moves that the location starts with. */
export function readLocation(
  source: string,
  vnum: number,
  entries: readonly Entry[],
  exists: (location: number) => boolean,
): { room: Room; program?: Program } {
  const [base, first] = [undefined, 0].map((state) => entries.find((it) => it.state === state));
  const [named, described] = [first?.short ? first : base, first?.long ? first : base];
  const moves = movesIn(
    [...(first?.actions ?? []), ...(base?.actions ?? [])],
    (to) => to !== vnum && exists(to),
  );
  const room = make('room', {
    vnum,
    area: AREA,
    name: fromStory(named?.short ?? ''),
    description: fromStory(described?.long ?? ''),
    exits: Object.fromEntries([...moves].map(([name, to]) => [name, exitSchema.parse({ to })])),
  });

  const isExit = (action: Action) =>
    action.alternatives.every(
      (words) => moves.get(exitNamed(words)) === (plainDestination(action) ?? NaN),
    );
  const actionsOf = ({ actions }: Entry) =>
    actions
      .map((it) =>
        excerpt(
          source,
          it.line,
          it.destination && isExit(it) ? [replacing(it.destination, BY_EXIT)] : [],
        ),
      )
      .join('');
  const remarksOf = ({ leftovers }: Entry) =>
    leftovers
      .map((it) => (it.fields.length > 0 ? asComment(excerpt(source, it)) : textOf(it.comments)))
      .join('');
  const commentsOf = (lines: readonly Line[]) => textOf(lines.flatMap(({ comments }) => comments));
  const whole = (entry: Entry) => {
    const { header, state, longLines } = entry;
    const [number, ...short] = header.fields;
    const rest = { start: number?.end ?? header.start, end: header.end };
    return [
      `#${state === undefined ? '' : `.${state}`}`,
      entry === named && short.length > 0 ? ` ${NAME}\n` : excerpt(source, rest),
      entry === described && entry.long
        ? `${commentsOf(longLines)}${DESCRIPTION}\n`
        : longLines.map((it) => excerpt(source, it)).join(''),
      actionsOf(entry),
      remarksOf(entry),
    ].join('');
  };

  const states = entries.filter((it) => it !== base);
  // Without its header, it is the actions that all states share, under the room's own descriptions.
  const isImplied =
    base &&
    base === named &&
    base === described &&
    (states.length === 0 || base.actions.length > 0);
  const code = isImplied
    ? commentsOf(base.longLines) +
      (goesWithoutSaying(base, room, isExit) && states.length === 0 ? '' : actionsOf(base)) +
      remarksOf(base) +
      states.map(whole).join('')
    : [...(base ? [base] : []), ...states].map(whole).join('');
  if (code === '') return { room };
  return {
    room: { ...room, triggers: [{ event: STORY_EVENT, program: vnum, argument: '' }] },
    program: make('roomprog', { vnum, area: AREA, name: room.name, language: 'wander', code }),
  };
}

/** Whether its actions are just what the writer makes of the room's exits. */
function goesWithoutSaying(
  { actions }: Entry,
  room: Room,
  isExit: (action: Action) => boolean,
): boolean {
  const isBare = (it: Action) =>
    isExit(it) && it.line.fields.length === 2 && it.line.comments.length === 0;
  const names = actions.flatMap(({ alternatives }) => alternatives.map(exitNamed));
  return (
    actions.every(isBare) &&
    names.every(directionNamed) &&
    names.join() ===
      exitsOf(room)
        .map(([name]) => name)
        .join()
  );
}

/** Whole lines, none of which passes for a header, and with no quote left open. */
export function excerpt(
  source: string,
  part: Span & { readonly isOpen?: boolean },
  edits: readonly Edit[] = [],
): string {
  const text = edited(source, edits, part).replace(/\n(?=#)/g, '\n\\') + (part.isOpen ? '"' : '');
  return text.endsWith('\n') ? text : `${text}\n`;
}
