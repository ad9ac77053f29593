import { USUAL_WIDTH, widthOf } from '../../src/session/terminal/display.js';
import type { EditorContext } from '../../src/session/editor.js';
import { pad, table } from '../../src/session/terminal/table.js';
import { REPLY_LIMITS } from '../../src/limits.js';

export { table, widthOf };

type Screen = Pick<EditorContext, 'width' | 'screenReader'>;

/** Items in as many columns as fit, or in `count`. A screen reader gets one to a line. */
export function columns(
  { width, screenReader }: Screen,
  items: readonly string[],
  count?: number,
): string[] {
  const widest = items.reduce((most, item) => Math.max(most, widthOf(item)), 0);
  const across = count ?? (screenReader ? 1 : Math.max(1, Math.floor((width + 2) / (widest + 2))));
  const rows = Array.from({ length: Math.ceil(items.length / across) }, (_, row) =>
    items.slice(row * across, (row + 1) * across),
  );
  return table(rows);
}

/** Our own prose, broken into lines. */
export function wrap({ width }: Screen, text: string, indent = ''): string[] {
  const room = Math.min(width, USUAL_WIDTH) - indent.length;
  const lines = text.match(new RegExp(`\\S.{0,${room - 1}}(?= |$)|\\S+`, 'g')) ?? [];
  return lines.map((line) => indent + line);
}

/** One line of `show`. The brackets make blanks at either end visible. */
export function labelled(label: string, value: string | number): string {
  return `${pad(`${label}:`, 15)} [${value}]`;
}

/** The first lines of a list that may be long. Give `total` if the rest were not kept. */
export function atMost(
  lines: readonly string[],
  count: number = REPLY_LIMITS.list,
  total = lines.length,
): string[] {
  return total > count ? [...lines.slice(0, count), `And ${total - count} more.`] : [...lines];
}
