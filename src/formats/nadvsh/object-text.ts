// The text of an object, in a file of its own or in a theme.
import { textOf } from '../../world/wording.js';
import { restored, unmarked } from './text.js';

export const MAX_OBJECT_BYTES = 2000;

const MARKED = /^[A-Za-z][A-Za-z0-9]:[A-Za-z0-9]/;
const OPENS = /^[A-Za-z0-9]/;
const MARKER_LENGTH = 3;
/** Carries a marker for which the text has no word left. */
const FILLER = 'Look closely.';

export interface ObjectText {
  readonly classes: readonly string[];
  readonly lines: readonly string[];
}

export function readObjectText(lines: readonly string[]): ObjectText {
  return {
    classes: lines.flatMap((line) => (MARKED.test(line) ? line.slice(0, 2) : [])),
    lines: lines.map((line) => restored(MARKED.test(line) ? line.slice(MARKER_LENGTH) : line)),
  };
}

/** Whether it would have a marker, but for what follows the colon. */
export const isMisMarked = (line: string) => /^[A-Za-z][A-Za-z0-9]:(?![A-Za-z0-9])/.test(line);

/** The lines must be `safeLines`. The end of a text that is too long is left out. */
export function writeObjectText({ classes, lines }: ObjectText): { text: string; isCut: boolean } {
  const whole = Array.from(lines.join('\n'));
  for (let length = Math.min(whole.length, MAX_OBJECT_BYTES); ;) {
    const text = textOf(
      marked(classes, length > 0 ? whole.slice(0, length).join('').split('\n') : []),
    );
    const excess = Buffer.byteLength(text) - MAX_OBJECT_BYTES;
    if (excess <= 0 || length <= 0) return { text, isCut: length < whole.length };
    length -= Math.ceil(excess / 4);
  }
}

/** Each marker needs a line that begins with a letter or digit, so lines are broken to make enough. */
function marked(classes: readonly string[], given: readonly string[]): string[] {
  const lines = [...given];
  for (let n = lines.filter((line) => OPENS.test(line)).length; n < classes.length; n++) {
    const at = lines.findLastIndex((line) => / [A-Za-z0-9]/.test(line));
    const parts = /^(.*) ([A-Za-z0-9].*)$/.exec(lines[at] ?? '');
    if (parts) lines.splice(at, 1, ...parts.slice(1));
    else lines.push(FILLER);
  }
  const waiting = [...classes];
  return lines.map((line) => {
    const marker = OPENS.test(line) && waiting.shift();
    return marker ? `${marker}:${unmarked(line)}` : unmarked(line);
  });
}
