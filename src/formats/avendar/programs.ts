// Programs stand inside the record that runs them. They have no vnums, and a language that is not
// olc's, so each record keeps its own as one text.
import { SyntaxFault } from '../rom/scanner.js';
import { AvendarScanner } from './scanner.js';
import { string, word } from './tokens.js';

/** From the first `>` to the closing bar, which is left out. */
export function readPrograms(scan: AvendarScanner): string {
  const lines = [];
  scan.letter('">" to begin a program', '>');
  do {
    const trigger = scan.word("program's trigger");
    lines.push(`>${word(trigger)} ${string(scan.string("program's argument"))}`);
    scan.restOfLine();
    // This one names a file that has the code.
    if (trigger.toLowerCase() === 'in_file_prog') continue;
    lines.push(string(scan.string("program's code")));
    scan.restOfLine();
  } while (scan.letter('">" for another program, or "|" to end them', '>|') === '>');
  scan.restOfLine();
  return lines.join('\n');
}

/** The programs at the end of a mob or object, if it has any. */
export function readAnyPrograms(scan: AvendarScanner): string {
  return scan.peek() === '>' ? readPrograms(scan) : '';
}

/** Nothing for a text that is not a list of programs, as it would stop the game. */
export function writePrograms(kept: string): string[] {
  if (kept === '') return [];
  try {
    return [readPrograms(new AvendarScanner(`${kept}\n|`)), '|'];
  } catch (fault) {
    if (fault instanceof SyntaxFault) return [];
    throw fault;
  }
}
