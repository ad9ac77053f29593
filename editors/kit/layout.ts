import stringWidth from 'string-width';
import { withoutMarks } from '../../src/dialects/colour.js';

export const WIDTH = 79;

/** The columns that text takes up on a terminal. */
export function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(withoutMarks(text));
}

function pad(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - widthOf(text)));
}

/** Rows with their cells lined up. */
export function table(rows: readonly (readonly (string | number)[])[]): string[] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, widthOf(String(cell)))));
  }
  return rows.map((row) =>
    row
      .map((cell, at) => pad(String(cell), widths[at] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

/** Items in as many columns as fit, or in `count`. Nothing is cut short. */
export function columns(items: readonly string[], count?: number): string[] {
  const widest = items.reduce((most, item) => Math.max(most, widthOf(item)), 0);
  const across = count ?? Math.max(1, Math.floor((WIDTH + 2) / (widest + 2)));
  const rows = Array.from({ length: Math.ceil(items.length / across) }, (_, row) =>
    items.slice(row * across, (row + 1) * across),
  );
  return table(rows);
}

/** Our own prose, broken into lines. */
export function wrap(text: string, indent = ''): string[] {
  const lines =
    text.match(new RegExp(`\\S.{0,${WIDTH - indent.length - 1}}(?= |$)|\\S+`, 'g')) ?? [];
  return lines.map((line) => indent + line);
}

/** One line of `show`. The brackets make blanks at either end visible. */
export function labelled(label: string, value: string | number): string {
  return `${pad(`${label}:`, 15)} [${value}]`;
}

/** The first lines of a list that may be long. */
export function atMost(lines: readonly string[], count = 40): string[] {
  return lines.length > count
    ? [...lines.slice(0, count), `And ${lines.length - count} more.`]
    : [...lines];
}
