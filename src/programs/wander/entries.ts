// Parses a `.wrld` file, which is a list of entries, and a room's program, which is the part of such a
// file for one location.
import { parseStoryAction, type StoryAction } from './actions.js';
import { LineReader, readParagraph, type LogicalLine, type SourceSpan } from './lines.js';

/** In a room's program, these placeholders stand for the room's own name and description. */
export const NAME_PLACEHOLDER = '{name}';
export const DESCRIPTION_PLACEHOLDER = '{description}';

/**
 * The descriptions and actions of a location in one state (`#12.3`). An entry with no state (`#12`)
 * is the base entry, which all of the location's states share.
 */
export interface LocationEntry extends SourceSpan {
  readonly location: number;
  readonly state: number | undefined;
  readonly header: LogicalLine;
  readonly short: string;
  readonly long: string;
  readonly longLines: readonly LogicalLine[];
  readonly actions: readonly StoryAction[];
  /** The lines between the last action and the next header, which Wander ignores. */
  readonly ignoredLines: readonly LogicalLine[];
}

/** An unclosed quote is followed through at most this many entries, to keep parsing from being quadratic. */
const MAX_RUN_ON_ENTRIES = 32;

/** As in Wander, headers are found even inside an open quote, so one entry can run on into the next. */
function parseEntries(source: string, header: RegExp): LocationEntry[] {
  const headers = [...source.matchAll(header)];
  let [lineNumber, counted] = [1, 0];
  return headers.map(({ index: start, groups = {} }, at) => {
    for (; counted < start; counted++) if (source[counted] === '\n') lineNumber++;
    const [nextHeader = source.length, readLimit = source.length] = [
      headers[at + 1]?.index,
      headers[at + MAX_RUN_ON_ENTRIES]?.index,
    ];
    const reader = new LineReader(source.slice(0, readLimit), start, lineNumber);
    const first = reader.next() as LogicalLine;
    const paragraph = readParagraph(reader);
    const [actions, ignoredLines]: [StoryAction[], LogicalLine[]] = [[], []];
    let line = paragraph.next;
    for (; line?.isIndented; line = reader.next()) actions.push(parseStoryAction(line));
    for (; line && (line.fields[0]?.start ?? line.end - 1) < nextHeader; line = reader.next())
      ignoredLines.push(line);
    if (line && line.comments.length > 0 && line.start < nextHeader)
      ignoredLines.push({ ...line, end: nextHeader, fields: [] });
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
      ignoredLines,
    };
  });
}

export function readEntries(source: string): LocationEntry[] {
  return parseEntries(source, /^#(?<location>\d{1,9})(?:\.(?<state>\d{0,9}))?/gm);
}

interface RoomProgram {
  /** The actions before the first header, which all states share. */
  readonly shared: readonly StoryAction[];
  /** In a program, `#` is the header of the base entry, and `#.2` that of state 2. */
  readonly entries: readonly LocationEntry[];
}

export function readRoomProgram(code: string): RoomProgram {
  const entries = parseEntries(code, /^#(?:\.(?<state>\d{1,9}))?(?=\s|$)/gm);
  const reader = new LineReader(code.slice(0, entries[0]?.start));
  const shared: StoryAction[] = [];
  for (let line; (line = reader.next());) shared.push(parseStoryAction(line));
  return { shared, entries };
}

export function actionsOfProgram({ shared, entries }: RoomProgram): StoryAction[] {
  return shared.concat(entries.flatMap(({ actions }) => actions));
}
