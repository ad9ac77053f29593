import { keyOf, type Ref } from './entity.js';
import { linesOf, timeOf } from './wording.js';

/** Mail between builders. One that is pinned is a review note, which anyone may read. */
export interface Letter {
  readonly id: number;
  readonly sender: string;
  /** An account's name in lower case. Null for a note that is in nobody's mailbox. */
  readonly recipient: string | null;
  readonly sent: Date;
  readonly text: string;
  readonly unread: boolean;
  readonly pin: Ref | null;
}

const GIST_LENGTH = 60;

/** How a letter begins, on one line. */
export function gistOf({ text }: Letter): string {
  const characters = Array.from(text.trim().replace(/\s+/g, ' '));
  return characters.slice(0, GIST_LENGTH).join('') + (characters.length > GIST_LENGTH ? '...' : '');
}

/** What those who look at or open a thing are shown of a note on it. */
export function noteLine(note: Letter): string {
  return `[Note ${note.id} from ${note.sender}] ${gistOf(note)}`;
}

export function letterHeading({ id, sender, sent, pin }: Letter): string {
  return `Letter ${id} from ${sender}, ${timeOf(sent)}${pin ? `, pinned to ${keyOf(pin)}` : ''}`;
}

/** The text is indented, so that none of it can pass for a heading or a prompt. */
export function letterLines(letter: Letter): string[] {
  return [`${letterHeading(letter)}:`, ...linesOf(letter.text).map((line) => `  ${line}`)];
}
