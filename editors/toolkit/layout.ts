import type { EditorContext } from '../../src/session/editor.js';
import { DEFAULT_WIDTH, widthOf } from '../../src/session/terminal/display.js';
import { pad, table } from '../../src/session/terminal/table.js';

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

/** Wraps one of olc's own messages to the width of the screen. */
export function wrap({ width }: Screen, text: string, indent = ''): string[] {
  const room = Math.min(width, DEFAULT_WIDTH) - indent.length;
  const lines = text.match(new RegExp(`\\S.{0,${room - 1}}(?= |$)|\\S+`, 'g')) ?? [];
  return lines.map((line) => indent + line);
}

/** One line of `show`. The brackets make blanks at either end visible. */
export function labelled(label: string, value: string | number): string {
  return `${pad(`${label}:`, 15)} [${value}]`;
}
