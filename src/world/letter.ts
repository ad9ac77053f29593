import { LETTER_PREVIEW_LENGTH } from '../limits.js';
import { keyOf, type Ref } from './entity.js';
import { formatTime, linesOf } from './wording.js';

/** Mail between builders. A letter that is pinned to an entity is a review note, which anyone may read. */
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

/** The start of a letter's text, on one line. */
export function letterPreview({ text }: Letter): string {
  const characters = Array.from(text.trim().replace(/\s+/g, ' '));
  return (
    characters.slice(0, LETTER_PREVIEW_LENGTH).join('') +
    (characters.length > LETTER_PREVIEW_LENGTH ? '...' : '')
  );
}

/** The line that announces a review note to a builder who looks at its entity or opens it. */
export function noteLine(note: Letter): string {
  return `[Note ${note.id} from ${note.sender}] ${letterPreview(note)}`;
}

export function letterHeading({ id, sender, sent, pin }: Letter): string {
  return `Letter ${id} from ${sender}, ${formatTime(sent)}${pin ? `, pinned to ${keyOf(pin)}` : ''}`;
}

/** The text is indented, so that no line of it can be mistaken for a heading or a prompt. */
export function letterLines(letter: Letter): string[] {
  return [`${letterHeading(letter)}:`, ...linesOf(letter.text).map((line) => `  ${line}`)];
}
