// Removes control bytes from what builders type, and from what is sent to their terminals.
import { stripVTControlCharacters } from 'node:util';
import { marksToAnsi, withoutMarks } from '../../dialects/colour.js';
import { CONTROL_CHARACTERS } from '../../world/texts.js';

/** A line as typed, without escape sequences or control bytes. */
export function cleanInput(line: string): string {
  const kept: string[] = [];
  for (const character of stripVTControlCharacters(line)) {
    if (character === '\b' || character === '\x7f') kept.pop();
    else kept.push(character);
  }
  return withoutMarks(kept.join('')).replace(CONTROL_CHARACTERS, '');
}

/** The same for several lines, however they are ended. */
export function cleanText(text: string): string {
  return text
    .split(/\r\n|\n\r|[\r\n]/)
    .map(cleanInput)
    .join('\n');
}

/** Text that is safe for a terminal, whatever a file or a builder put into it. */
export function forTerminal(text: string, colour: boolean): string {
  const safe = text.replace(CONTROL_CHARACTERS, '');
  return colour ? marksToAnsi(safe) : withoutMarks(safe);
}
