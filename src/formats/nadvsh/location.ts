// The lines that describe a room, in a `.nadvsh` file or in a theme.
import { wordIn } from '../../dialects/dialect.js';
import { nadvsh } from '../../dialects/nadvsh/index.js';
import type { Area } from '../../world/area.js';
import { flagSet } from '../../world/parts.js';
import type { Room } from '../../world/room.js';
import { textOf } from '../../world/wording.js';
import type { Notes, Passage } from './passage.js';
import { restored, safeLines } from './text.js';

export const LOCATION_FILE = '.nadvsh';

export const KEPT = {
  /** What stands for "You are in". The only one of these that is written back. */
  head: 'nadvsh.head',
  shell: 'nadvsh.shell',
  unmarked: 'nadvsh.unmarked',
  pattern: 'nadvsh.pattern',
} as const;

export const isKnownFlag = (flag: string) => wordIn(nadvsh, 'room', flag) !== undefined;

/** A flag that the manual lacks is written if the area's own files had it. */
export const holdsFlag = (flag: string, { gameWords }: Area) =>
  isKnownFlag(flag) || (/^[\w-]+$/.test(flag) && gameWords.includes(`room:${flag}`));

/** Flags come first, as those for sight only act on what follows them. */
export function writeLocation(room: Room, area: Area): string {
  const flags = room.flags.filter((flag) => holdsFlag(flag, area));
  const marked = (marker: string, text: string) => safeLines(text).map((line) => marker + line);
  return textOf([
    ...marked('f:', flags.join(':')),
    ...marked('d:', room.description),
    ...marked('h:', room.kept?.[KEPT.head] ?? ''),
    // Without this line, a room would be read back under the name of its folder.
    ...marked('p:', room.name || '\n'),
  ]);
}

export interface Location {
  readonly name: string | undefined;
  readonly description: string;
  readonly flags: string[];
  readonly kept: Record<string, string>;
}

export function readLocation(passages: readonly Passage[], notes: Notes): Location {
  const found = new Map<string, string[]>();
  const add = (key: string, piece: string) =>
    found.get(key)?.push(piece) ?? found.set(key, [piece]);
  for (const { file, first, lines } of passages) {
    for (const [at, line] of lines.entries()) {
      const [opening = '', marker] = /^\s*([dphfer]):/.exec(line) ?? [];
      const [rest, place] = [line.slice(opening.length), { file, line: first + at }];
      if (marker === 'e' || marker === 'r') {
        add('shell', `${marker}:${rest}`);
        notes.warn(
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
          if (!isKnownFlag(name)) notes.unknowns.push({ ...place, what: 'room flag', name });
        }
      } else if (marker) add(marker, restored(rest));
      else if (line.trim()) {
        add('unmarked', line);
        notes.warn(
          place,
          'unmarked-line',
          'This line begins with none of d:, p:, h:, f:, e: and r:. It is kept, but is not part of the room.',
        );
      }
    }
  }
  const all = (key: string) => found.get(key) ?? [];
  const kept = Object.entries({
    [KEPT.head]: all('h').join(' '),
    [KEPT.shell]: textOf(all('shell')),
    [KEPT.unmarked]: textOf(all('unmarked')),
  });
  return {
    name: found.get('p')?.join(' '),
    description: textOf(all('d')),
    flags: flagSet(all('f')),
    kept: Object.fromEntries(kept.filter(([, text]) => text !== '')),
  };
}
