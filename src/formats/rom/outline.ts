import type { DetailedSection } from '../diff/outlined.js';
import type { Lines, Section } from '../format.js';
import type { Scanner } from './scanner.js';

/** Notes the lines of each section and record as they are read. */
export class Outline {
  readonly sections: DetailedSection[] = [];
  /** The sections share one list, as the `#$` comes after them all. */
  readonly #cuts: number[] = [];
  #records: Section['records'][number][] = [];

  constructor(
    private readonly scan: Scanner,
    private readonly file: string,
  ) {}

  /** A record, a heading or the end of a section begins where the scanner is. */
  partBegins(): void {
    if (!this.scan.beginsLine()) this.#cuts.push(this.scan.offset);
  }

  /** A record runs from `start` to the last thing read. */
  record(key: string, start: number): void {
    const { first, last } = this.#since(start);
    this.#records.push({ key, first, last });
  }

  /** So does a section, whose last line closes it. A header is its one record, and has no such line. */
  section(name: string, start: number, form?: DetailedSection['form']): void {
    const lines = this.#since(start);
    const closing = Math.max(lines.last, (this.#records.at(-1)?.last ?? 0) + 1);
    this.sections.push({
      file: this.file,
      name,
      ...lines,
      closing,
      records: this.#records,
      cuts: this.#cuts,
      form,
    });
    this.#records = [];
  }

  #since(start: number): Lines {
    const { scan } = this;
    let end = scan.offset - 1;
    while (end > start && scan.text.charCodeAt(end) <= 32) end--;
    return { first: scan.lineAt(start), last: scan.lineAt(end) };
  }
}
