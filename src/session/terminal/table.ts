import { REPLY_LIMITS } from '../../limits.js';
import { widthOf } from './display.js';

export function pad(text: string, width: number): string {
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

/** The first `count` lines, and how many more there are. Pass `total` if `lines` is not the whole list. */
export function truncate(
  lines: readonly string[],
  count: number = REPLY_LIMITS.list,
  total = lines.length,
): string[] {
  return total > count ? [...lines.slice(0, count), `And ${total - count} more.`] : [...lines];
}
