import type { DetailedSection } from '../diff/outlined.js';
import type { FileSection, LineRange } from '../format.js';
import type { RomScanner } from './scanner.js';

/** Notes the lines of each section and record as they are read. */
export class Outline {
  readonly sections: DetailedSection[] = [];
  /**
   * The offsets at which a part begins in the middle of a line. All the sections share this list, as
   * the file's closing `#$` comes after them all.
   */
  readonly #cuts: number[] = [];
  #records: FileSection['records'][number][] = [];

  constructor(
    private readonly scan: RomScanner,
    private readonly file: string,
  ) {}

  /** Call this when the scanner is at the start of a record, a section's heading or a section's end. */
  markPartStart(): void {
    if (!this.scan.beginsLine()) this.#cuts.push(this.scan.offset);
  }

  /** Adds a record that runs from the offset `start` to the last token read. */
  record(key: string, start: number): void {
    const { first, last } = this.#since(start);
    this.#records.push({ key, first, last });
  }

  /**
   * Adds a section that runs from `start` to the last token read. Its last line closes it, except in a
   * header, which is a single record with no closing line.
   */
  section(name: string, start: number, layoutEntries?: DetailedSection['layoutEntries']): void {
    const lines = this.#since(start);
    const closingLine = Math.max(lines.last, (this.#records.at(-1)?.last ?? 0) + 1);
    this.sections.push({
      file: this.file,
      name,
      ...lines,
      closingLine,
      records: this.#records,
      splitOffsets: this.#cuts,
      layoutEntries,
    });
    this.#records = [];
  }

  #since(start: number): LineRange {
    const { scan } = this;
    let end = scan.offset - 1;
    while (end > start && scan.text.charCodeAt(end) <= 32) end--;
    return { first: scan.lineAt(start), last: scan.lineAt(end) };
  }
}
