// Walks through a file's sections. It records the lines of each record, and recovers from syntax errors.
import type { Finding } from '../../world/finding.js';
import type { DetailedSection } from '../diff/outlined.js';
import type { FilePlace, FileSection } from '../format.js';
import { RomSyntaxFault } from '../rom/scanner.js';
import type { AvendarScanner } from './scanner.js';

export const NEXT_SECTION = /^#(?:[A-Z]{3,}\b|\$)/gm;
const AT_SECTION = /#(?:[A-Z]{3,}\b|\$)/y;

/** How one kind of section is read. */
export interface SectionReader {
  /** A sticky pattern for what ends the section. */
  readonly end: RegExp;
  /** What error messages call that ending. */
  readonly ending: string;
  /** A global pattern for where to continue after a syntax error. */
  readonly resume: RegExp;
  /** Reads a record and returns its key, or undefined for a comment. */
  readonly read: () => string | undefined;
}

export class SectionWalker {
  readonly findings: Finding[] = [];
  readonly sections: DetailedSection[] = [];
  /** The offsets at which a record or a section's end begins in the middle of a line. */
  readonly #cuts: number[] = [];
  /** What is being read, for the message if that fails. */
  subject = '';

  constructor(
    private readonly scan: AvendarScanner,
    private readonly file: string,
  ) {}

  here(offset = this.scan.offset): Required<FilePlace> {
    return { file: this.file, line: this.scan.lineAt(offset) };
  }

  /** Runs `read`. If it throws a syntax fault, records a finding, skips to `resume` and returns false. */
  attempt(subject: string, resume: RegExp, read: () => void): boolean {
    const { scan } = this;
    const isCutShort = scan.peek() === '';
    const start = scan.offset;
    this.subject = subject;
    this.#markPartStart();
    try {
      read();
      return true;
    } catch (fault) {
      if (!(fault instanceof RomSyntaxFault)) throw fault;
      // A file that ends too soon gets one finding, however many records and sections it leaves open.
      if (!isCutShort || this.findings.length === 0) {
        const message = `${this.subject}: ${fault.message}.`;
        const place = this.here(fault.offset);
        this.findings.push({ severity: 'error', code: 'syntax', message, ...place });
      }
      scan.offset = Math.min(start + 1, scan.text.length);
      scan.skipTo(resume);
      return false;
    }
  }

  /** Reads a section whose name has just been read. */
  walk(name: string, { end, ending, resume, read }: SectionReader): void {
    const { scan, file } = this;
    const subject = `In #${name}`;
    const first = this.here().line;
    const records: FileSection['records'][number][] = [];
    for (let succeeded = true; !this.#sees(end);) {
      if (scan.peek() === '' || this.#sees(AT_SECTION)) {
        const { offset } = scan;
        if (succeeded) this.attempt(subject, resume, () => scan.expected(`${ending} to end it`));
        scan.offset = offset;
        return;
      }
      succeeded = this.attempt(subject, resume, () => {
        const { line } = this.here();
        const key = read();
        if (key) records.push({ key, first: line, last: scan.lastLine() });
      });
    }
    const closingLine = this.here().line;
    this.#markPartStart();
    scan.offset = end.lastIndex;
    this.sections.push({
      file,
      name,
      first,
      last: scan.lastLine(),
      closingLine,
      records,
      splitOffsets: this.#cuts,
    });
  }

  #markPartStart(): void {
    if (!this.scan.beginsLine()) this.#cuts.push(this.scan.offset);
  }

  #sees(pattern: RegExp): boolean {
    this.scan.peek();
    pattern.lastIndex = this.scan.offset;
    return pattern.test(this.scan.text);
  }
}
