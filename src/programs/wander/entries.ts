// A `.wrld` file, and the part of one that is a room's program.
import { parseAction, type Action } from './actions.js';
import { LineReader, readParagraph, type Line, type Span } from './lines.js';

/** In a room's program, these stand for the room's own. */
export const [NAME, DESCRIPTION] = ['{name}', '{description}'];

/** A location in one state, or with no state, what all of its states share. */
export interface Entry extends Span {
  readonly location: number;
  readonly state: number | undefined;
  readonly header: Line;
  readonly short: string;
  readonly long: string;
  readonly longLines: readonly Line[];
  readonly actions: readonly Action[];
  /** What stands between its last action and the next header, and is not played. */
  readonly leftovers: readonly Line[];
}

/** An open quote is followed through no more entries than this, or each could be read to the end. */
const RUN_ON = 32;

/** Headers are found whatever quotes are open, so an entry can run on into the next. */
function entriesAt(source: string, header: RegExp): Entry[] {
  const heads = [...source.matchAll(header)];
  let [number, counted] = [1, 0];
  return heads.map(({ index: start, groups = {} }, at) => {
    for (; counted < start; counted++) if (source[counted] === '\n') number++;
    const [limit = source.length, farthest = source.length] = [
      heads[at + 1]?.index,
      heads[at + RUN_ON]?.index,
    ];
    const reader = new LineReader(source.slice(0, farthest), start, number);
    const first = reader.next() as Line;
    const paragraph = readParagraph(reader);
    const [actions, leftovers]: [Action[], Line[]] = [[], []];
    let line = paragraph.next;
    for (; line?.isIndented; line = reader.next()) actions.push(parseAction(line));
    for (; line && (line.fields[0]?.start ?? line.end - 1) < limit; line = reader.next())
      leftovers.push(line);
    if (line && line.comments.length > 0 && line.start < limit)
      leftovers.push({ ...line, end: limit, fields: [] });
    return {
      start,
      end: (actions.at(-1)?.line ?? paragraph.lines.at(-1) ?? first).end,
      location: Number(groups.location ?? 0),
      state: groups.state === undefined ? undefined : Number(groups.state),
      header: first,
      short: first.text.slice((first.fields[0]?.text.length ?? 0) + 1),
      long: paragraph.text,
      longLines: paragraph.lines,
      actions,
      leftovers,
    };
  });
}

export function readEntries(source: string): Entry[] {
  return entriesAt(source, /^#(?<location>\d{1,9})(?:\.(?<state>\d{0,9}))?/gm);
}

export interface RoomProgram {
  /** What stands before the first header: the actions that all states share. */
  readonly shared: readonly Action[];
  /** `#` is the header of the shared entry, and `#.2` that of state 2. */
  readonly entries: readonly Entry[];
}

export function readRoomProgram(code: string): RoomProgram {
  const entries = entriesAt(code, /^#(?:\.(?<state>\d{1,9}))?(?=\s|$)/gm);
  const reader = new LineReader(code.slice(0, entries[0]?.start));
  const shared: Action[] = [];
  for (let line; (line = reader.next());) shared.push(parseAction(line));
  return { shared, entries };
}

export function actionsOfProgram({ shared, entries }: RoomProgram): Action[] {
  return shared.concat(entries.flatMap(({ actions }) => actions));
}
