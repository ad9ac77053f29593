// Measures and wraps text for a client's screen.
import stringWidth from 'string-width';
import { withoutMarks } from '../../dialects/colour.js';

export interface Display {
  readonly colour: boolean;
  readonly columns?: number;
  readonly rows?: number;
  readonly screenReader?: boolean;
}

export const DEFAULT_WIDTH = 79;
const MIN_WIDTH = 20;

/** The last column stays empty, since some terminals add a line after one that fills it. */
export function usableWidth({ columns }: Display): number {
  return columns ? Math.max(MIN_WIDTH, columns - 1) : DEFAULT_WIDTH;
}

/**
 * Node's segmenter takes time that grows with the square of a text's length, so a long text is measured in
 * pieces.
 */
const PIECES = /.{1,500}/gsu;
/** A word that is wider than the screen is measured a letter at a time. */
const letterWidths = new Map<string, number>();

/** The columns that text takes up on a terminal. */
export function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  if (text.length === 1) {
    const width = letterWidths.get(text) ?? stringWidth(withoutMarks(text));
    letterWidths.set(text, width);
    return width;
  }
  const pieces = withoutMarks(text).match(PIECES) ?? [];
  return pieces.reduce((sum, piece) => sum + stringWidth(piece), 0);
}

/** Breaks a line between words, and within a word only if that is wider than the screen. */
export function wrapLine(line: string, width: number): string[] {
  if (widthOf(line) <= width) return [line];
  const indent = ' '.repeat(hangingIndentOf(line, width));
  const rows: string[] = [];
  let [row, used] = ['', 0];
  for (const word of line.match(/ *[^ ]+/g) ?? []) {
    const whole = widthOf(word.trimStart()) <= width - indent.length;
    for (let piece of whole ? [word] : word) {
      if (used + widthOf(piece) > width) {
        rows.push(row);
        [row, used, piece] = [indent, indent.length, piece.trimStart()];
      }
      row += piece;
      used += widthOf(piece);
    }
  }
  return [...rows, row];
}

/**
 * A wrapped line's later rows are indented by the width of the first of these prefixes that leaves enough
 * room.
 */
const HANGING_PREFIXES = [
  /^ *\d+\. /,
  // A table's last cell. Two blanks after a sentence do not make a table.
  /^.*[^.!?" ] {2,}(?=\S)/,
  /^ */,
];

function hangingIndentOf(line: string, width: number): number {
  const text = withoutMarks(line);
  const hangs = HANGING_PREFIXES.flatMap((lead) => lead.exec(text)?.map(widthOf) ?? []);
  return hangs.find((hang) => hang < width * 0.6) ?? 0;
}
