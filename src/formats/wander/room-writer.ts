// Writes a room and its program as a location's entries.
import { BY_EXIT, type Action } from '../../programs/wander/actions.js';
import {
  actionsOfProgram,
  DESCRIPTION,
  NAME,
  readRoomProgram,
  type Entry,
} from '../../programs/wander/entries.js';
import {
  ended,
  isBlank,
  quoted,
  replacing,
  type Edit,
  type Line,
} from '../../programs/wander/lines.js';
import { redirectStory } from '../../programs/wander/mentions.js';
import { BUILT_IN } from '../../programs/wander/vocabulary.js';
import { directionNamed, exitsOf } from '../../world/directions.js';
import type { Program } from '../../world/program.js';
import { exitOf, type Exit, type Room } from '../../world/room.js';
import { textOf } from '../../world/wording.js';
import { excerpt } from './locations.js';
import { exitNamed, matchOf } from './moves.js';
import { appearanceOf, keywordsOf, namesOf, type Stage } from './stage.js';
import { message, paragraph, textField } from './texts.js';

export interface Telling {
  readonly stage: Stage;
  /** The word for each object. */
  readonly words: ReadonlyMap<number, string>;
  readonly programs: ReadonlyMap<number, Program>;
  /** By how many of its keywords something can be looked at. */
  readonly keywords: number;
  /** The area was not made as a story. */
  readonly isRetold: boolean;
}

const RESERVED = new Set(BUILT_IN.flat());

export function writeRoom(room: Room, telling: Telling): string {
  const { stage, programs } = telling;
  const own = room.triggers.flatMap(({ program }) => programs.get(program)?.code ?? []).join('');
  const code = redirectStory(own, 'room', ({ vnum }) => stage.locationOf(vnum) ?? vnum);
  const program = readRoomProgram(code);
  const placed = actionsOfProgram(program).filter(
    ({ destination }) => destination?.text === BY_EXIT,
  );
  const named = new Set(placed.flatMap(({ alternatives }) => alternatives.map(exitNamed)));
  const actions = (all: readonly Action[]) =>
    all.map((it) => writeAction(code, it, room, telling)).join('');
  const present = stage
    .figuresIn(room)
    .map(({ long }) => long.trimEnd())
    .filter(Boolean);
  const description = ended(room.description) + textOf(present);
  const name = room.name === '' ? '' : ` ${textField(room.name.replace(/\s+/g, ' ').trimStart())}`;

  const isName = ({ short }: Entry) => short.trim() === NAME;
  const isDescription = ({ text }: Line) => text.trim() === DESCRIPTION;
  const opening = (entry: Entry) =>
    (isName(entry)
      ? `${name}\n`
      : excerpt(code, { start: entry.header.fields[0]?.end ?? 0, end: entry.header.end })) +
    entry.longLines
      .map((it) =>
        isDescription(it) ? textOf(it.comments) + paragraph(description) : excerpt(code, it),
      )
      .join('');
  const closing = (entry: Entry) =>
    actions(entry.actions) + textOf(entry.leftovers.flatMap(({ comments }) => comments));

  const base = program.entries.find(({ state }) => state === undefined);
  const states = program.entries.filter(({ state }) => state !== undefined);
  const ownName = program.entries.some(isName) ? '' : name;
  const ownDescription = program.entries.some((it) => it.longLines.some(isDescription))
    ? ''
    : paragraph(description);
  // A command matches an action that has any of its words, so "look north" must come before "north".
  const given = [
    textOf(looks(room, telling)),
    actions(program.shared),
    base ? closing(base) : '',
    textOf(
      exitsOf(room).flatMap(([way, exit]) => (named.has(way) ? [] : moves(way, exit, telling))),
    ),
  ].join('');
  // In a location with no action, those of the one before would stay in force.
  const shared = given || (telling.isRetold ? '\tlook ,,,\n' : '');
  const hasBase =
    base !== undefined || states.length === 0 || ownName + ownDescription + shared !== '';
  const header = `#${stage.locationOf(room.vnum) ?? 0}`;
  const isSelfDescribed = base && base.short + base.long !== '';
  return [
    hasBase
      ? header + (isSelfDescribed ? opening(base) : `${ownName}\n${ownDescription}`) + shared
      : '',
    ...states.map((it) => `${header}.${it.state ?? 0}${opening(it)}${closing(it)}`),
  ]
    .map((entry) => (hasActions(entry) ? `${entry}\n` : entry))
    .join('');
}

/** After a description, a blank line would be a part of it. */
function hasActions(entry: string): boolean {
  return readRoomProgram(entry.replace(/^#\d+/, '#')).entries.some(
    ({ actions }) => actions.length > 0,
  );
}

function looks(room: Room, { stage, keywords: most }: Telling): string[] {
  const look = (keywords: readonly string[], text: string) =>
    keywords.length > 0 && text.trim()
      ? `\t${matchOf(keywords.slice(0, most).map((it) => ['look', it]))} ${message(text)}`
      : [];
  const free = (keywords: string) => keywordsOf(keywords).filter((it) => !RESERVED.has(it));
  return [
    ...stage.figuresIn(room).flatMap((it) =>
      look(
        namesOf(it).filter((name) => !RESERVED.has(name)),
        appearanceOf(it) || it.long,
      ),
    ),
    ...room.extras.flatMap(({ keywords, text }) => look(free(keywords), text)),
    ...exitsOf(room).flatMap(([way, { description }]) =>
      look(directionNamed(way) ? [way] : free(way), description),
    ),
  ];
}

/** What a move by an exit needs besides its match, and what is said if it cannot be made. */
function passage(
  { to, flags, key, keywords }: Exit,
  { stage, words }: Telling,
): { fields?: string; refusal?: string } {
  const location = stage.locationOf(to);
  if (location === undefined)
    return {
      refusal: to === null ? 'You cannot go that way.' : 'That way leads out of this story.',
    };
  if (!flags.includes('locked')) return { fields: String(location) };
  const [word, door = 'door'] = [words.get(key), keywordsOf(keywords)[0]];
  const fields = word && `${location} ${quoted(`t?${word}`)}`;
  return { fields, refusal: `The ${door} is locked.` };
}

function moves(way: string, exit: Exit, telling: Telling): string[] {
  const match = matchOf([keywordsOf(way).slice(0, 5)]);
  const { fields, refusal } = passage(exit, telling);
  if (!match) return [];
  return [
    ...(fields
      ? [`\t${match} ${fields}${refusal ? ` ${message('Your key turns in the lock.')}` : ''}`]
      : []),
    ...(refusal ? [`\t${match} ${message(refusal)}`] : []),
  ];
}

/** A move by the room's exits is written once for each run of its names that lead alike. */
function writeAction(
  code: string,
  { line, destination, alternatives }: Action,
  room: Room,
  telling: Telling,
): string {
  const [match] = line.fields;
  if (!match || isBlank(line)) return textOf(line.comments);
  const indent: Edit[] = line.isIndented
    ? []
    : [{ start: match.start, end: match.start, text: '\t' }];
  if (destination?.text !== BY_EXIT) return excerpt(code, line, indent);
  const runs: (ReturnType<typeof passage> & { names: (readonly string[])[] })[] = [];
  for (const words of alternatives) {
    const exit = exitOf(room, exitNamed(words));
    const [way, last] = [exit && passage(exit, telling), runs.at(-1)];
    if (way && last && last.fields === way.fields && last.refusal === way.refusal)
      last.names.push(words);
    else if (way) runs.push({ ...way, names: [words] });
  }
  return runs
    .map(({ fields, refusal, names }) => {
      const renamed =
        names.length === alternatives.length ? [] : [replacing(match, matchOf(names))];
      const move = fields
        ? excerpt(code, line, [...indent, ...renamed, replacing(destination, fields)])
        : '';
      return move + (refusal ? `\t${matchOf(names)} ${message(refusal)}\n` : '');
    })
    .join('');
}
