// Avendar's programs are inside the record that runs them. They have no vnums, and olc does not know
// their language, so each record keeps its programs as one text.
import { RomSyntaxFault } from '../rom/scanner.js';
import { AvendarScanner } from './scanner.js';
import { avendarString, avendarWord } from './tokens.js';

/** Reads from the first `>` to the closing `|`, and returns the text without that bar. */
export function readPrograms(scan: AvendarScanner): string {
  const lines = [];
  scan.letter('">" to begin a program', '>');
  do {
    const trigger = scan.word("program's trigger");
    lines.push(`>${avendarWord(trigger)} ${avendarString(scan.string("program's argument"))}`);
    scan.restOfLine();
    // This trigger's argument names a file that has the code.
    if (trigger.toLowerCase() === 'in_file_prog') continue;
    lines.push(avendarString(scan.string("program's code")));
    scan.restOfLine();
  } while (scan.letter('">" for another program, or "|" to end them', '>|') === '>');
  scan.restOfLine();
  return lines.join('\n');
}

/** The programs at the end of a mob or object, if it has any. */
export function readAnyPrograms(scan: AvendarScanner): string {
  return scan.peek() === '>' ? readPrograms(scan) : '';
}

/** Returns no lines if the kept text is not a valid list of programs, as it would stop the game. */
export function writePrograms(kept: string): string[] {
  if (kept === '') return [];
  try {
    return [readPrograms(new AvendarScanner(`${kept}\n|`)), '|'];
  } catch (fault) {
    if (fault instanceof RomSyntaxFault) return [];
    throw fault;
  }
}
