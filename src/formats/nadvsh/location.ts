// Reads and writes a location: the lines that describe a room, in a `.nadvsh` file or in a theme. Each
// line begins with a marker: `p:` for the name, `d:` the description, `h:` the lead-in, `f:` flags, and
// `e:` or `r:` shell code.
import { wordIn } from '../../dialects/dialect.js';
import { nadvsh } from '../../dialects/nadvsh/index.js';
import type { Area } from '../../world/area.js';
import type { Room } from '../../world/room.js';
import { flagSet } from '../../world/schema-parts.js';
import { textOf } from '../../world/wording.js';
import type { ReadLog, SourceLines } from './source-lines.js';
import { shellSafeLines, unescapeLine } from './text.js';

export const LOCATION_FILE = '.nadvsh';

/** The keys in a room's `kept` for what a room has no field for. */
export const ROOM_KEPT_KEYS = {
  /** The lead-in that replaces "You are in". It is the only one of these that is written back. */
  head: 'nadvsh.head',
  shell: 'nadvsh.shell',
  unmarked: 'nadvsh.unmarked',
  pattern: 'nadvsh.pattern',
} as const;

export const isKnownFlag = (flag: string) => wordIn(nadvsh, 'room', flag) !== undefined;

/** Whether a room flag is written. One that nadvsh's manual lacks is, if the area's imported files had it. */
export const isWritableFlag = (flag: string, { gameWords }: Area) =>
  isKnownFlag(flag) || (/^[\w-]+$/.test(flag) && gameWords.includes(`room:${flag}`));

/** Flags are written first, because those that affect sight apply only to the lines after them. */
export function writeLocation(room: Room, area: Area): string {
  const flags = room.flags.filter((flag) => isWritableFlag(flag, area));
  const withMarker = (marker: string, text: string) =>
    shellSafeLines(text).map((line) => marker + line);
  return textOf([
    ...withMarker('f:', flags.join(':')),
    ...withMarker('d:', room.description),
    ...withMarker('h:', room.kept?.[ROOM_KEPT_KEYS.head] ?? ''),
    // Without this line, a room would be read back under the name of its folder.
    ...withMarker('p:', room.name || '\n'),
  ]);
}

interface LocationFields {
  readonly name: string | undefined;
  readonly description: string;
  readonly flags: string[];
  readonly kept: Record<string, string>;
}

export function readLocationLines(sources: readonly SourceLines[], log: ReadLog): LocationFields {
  const piecesByMarker = new Map<string, string[]>();
  const add = (key: string, piece: string) =>
    piecesByMarker.get(key)?.push(piece) ?? piecesByMarker.set(key, [piece]);
  for (const { file, first, lines } of sources) {
    for (const [at, line] of lines.entries()) {
      const [opening = '', marker] = /^\s*([dphfer]):/.exec(line) ?? [];
      const [rest, place] = [line.slice(opening.length), { file, line: first + at }];
      if (marker === 'e' || marker === 'r') {
        add('shell', `${marker}:${rest}`);
        log.warn(
          place,
          'shell-code',
          'This line is shell code. It is kept as text, and is never run or written to a tree.',
        );
      } else if (marker === 'f') {
        for (const name of rest
          .split(':')
          .map((flag) => flag.trim())
          .filter(Boolean)) {
          add(marker, name);
          if (!isKnownFlag(name)) log.unknowns.push({ ...place, what: 'room flag', name });
        }
      } else if (marker) add(marker, unescapeLine(rest));
      else if (line.trim()) {
        add('unmarked', line);
        log.warn(
          place,
          'unmarked-line',
          'This line begins with none of d:, p:, h:, f:, e: and r:. It is kept, but is not part of the room.',
        );
      }
    }
  }
  const all = (key: string) => piecesByMarker.get(key) ?? [];
  const kept = Object.entries({
    [ROOM_KEPT_KEYS.head]: all('h').join(' '),
    [ROOM_KEPT_KEYS.shell]: textOf(all('shell')),
    [ROOM_KEPT_KEYS.unmarked]: textOf(all('unmarked')),
  });
  return {
    name: piecesByMarker.get('p')?.join(' '),
    description: textOf(all('d')),
    flags: flagSet(all('f')),
    kept: Object.fromEntries(kept.filter(([, text]) => text !== '')),
  };
}
