import { OWN_CODES, paint, withoutMarks } from '../../dialects/colour.js';
import { plural } from '../../world/wording.js';

const MIN_PAGE_ROWS = 4;
/** The prompt, and the line that the builder typed. */
const RESERVED_ROWS = 2;

/** Holds the part of a reply that did not fit on the screen. */
export class Pager {
  #rest: readonly string[] = [];

  /** Undefined unless something is held. */
  get prompt(): string | undefined {
    const { length } = this.#rest;
    return length > 0 ? `[${plural(length, 'more line')}: Enter, or q] ` : undefined;
  }

  /** Gives the lines to show now, and holds the others. With no height, it holds none. */
  page(lines: readonly string[], rows: number | undefined): string[] {
    const size = rows ? Math.max(MIN_PAGE_ROWS, rows - RESERVED_ROWS) : Infinity;
    const [page, [next, ...others]] = [lines.slice(0, size), lines.slice(size)];
    this.#rest = [];
    // A single remaining line is shown now, since the pager's prompt would take as much room.
    if (next === undefined || others.length === 0) return [...lines];
    // A colour that runs across the break stops before the prompt, and starts again after it.
    const colour = Array.from(page.join('')).findLast((it) => withoutMarks(it) === '');
    this.#rest = [(colour ?? '') + next, ...others];
    return colour ? page.with(-1, (page.at(-1) ?? '') + paint('{x', OWN_CODES)) : page;
  }

  /** If the line answers the pager, returns the lines to show next. Any other line closes the pager. */
  type(line: string): readonly string[] | undefined {
    const [rest, word] = [this.#rest, line.trim().toLowerCase()];
    this.#rest = [];
    if (rest.length === 0) return undefined;
    if (word === '') return rest;
    return word === 'q' ? [] : undefined;
  }
}
