// Reads and writes the text of an object, with its class markers. The text is a file of its own, or a
// record in a theme.
import { textOf } from '../../world/wording.js';
import { escapeMarker, unescapeLine } from './text.js';

/** nadvsh does not treat a larger file as an object. */
export const MAX_OBJECT_BYTES = 2000;

const CLASS_MARKER = /^[A-Za-z][A-Za-z0-9]:[A-Za-z0-9]/;
const CAN_TAKE_MARKER = /^[A-Za-z0-9]/;
const MARKER_LENGTH = 3;
/** A line that is added to carry a marker when the text has too few words for all of them. */
const FILLER_LINE = 'Look closely.';

interface ObjectText {
  readonly classes: readonly string[];
  readonly lines: readonly string[];
}

export function readObjectText(lines: readonly string[]): ObjectText {
  return {
    classes: lines.flatMap((line) => (CLASS_MARKER.test(line) ? line.slice(0, 2) : [])),
    lines: lines.map((line) =>
      unescapeLine(CLASS_MARKER.test(line) ? line.slice(MARKER_LENGTH) : line),
    ),
  };
}

/** Whether a line begins like a class marker, but has no letter or digit straight after the colon. */
export const hasMalformedMarker = (line: string) =>
  /^[A-Za-z][A-Za-z0-9]:(?![A-Za-z0-9])/.test(line);

/** The lines must come from `shellSafeLines`. A text that is too long loses its end. */
export function writeObjectText({ classes, lines }: ObjectText): { text: string; isCut: boolean } {
  const characters = Array.from(lines.join('\n'));
  for (let length = Math.min(characters.length, MAX_OBJECT_BYTES); ;) {
    const text = textOf(
      withMarkers(classes, length > 0 ? characters.slice(0, length).join('').split('\n') : []),
    );
    const excess = Buffer.byteLength(text) - MAX_OBJECT_BYTES;
    if (excess <= 0 || length <= 0) return { text, isCut: length < characters.length };
    length -= Math.ceil(excess / 4);
  }
}

/** Each marker needs a line that begins with a letter or digit, so lines are split until there are enough. */
function withMarkers(classes: readonly string[], given: readonly string[]): string[] {
  const lines = [...given];
  for (let n = lines.filter((line) => CAN_TAKE_MARKER.test(line)).length; n < classes.length; n++) {
    const at = lines.findLastIndex((line) => / [A-Za-z0-9]/.test(line));
    const parts = /^(.*) ([A-Za-z0-9].*)$/.exec(lines[at] ?? '');
    if (parts) lines.splice(at, 1, ...parts.slice(1));
    else lines.push(FILLER_LINE);
  }
  const unusedClasses = [...classes];
  return lines.map((line) => {
    const marker = CAN_TAKE_MARKER.test(line) && unusedClasses.shift();
    return marker ? `${marker}:${escapeMarker(line)}` : escapeMarker(line);
  });
}
