// Walks a file's sections, noting where each record stands and going on after a fault.
import type { Finding } from '../../world/finding.js';
import type { DetailedSection } from '../diff/outlined.js';
import type { Place, Section } from '../format.js';
import { SyntaxFault } from '../rom/scanner.js';
import type { AvendarScanner } from './scanner.js';

export const NEXT_SECTION = /^#(?:[A-Z]{3,}\b|\$)/gm;
const AT_SECTION = /#(?:[A-Z]{3,}\b|\$)/y;

/** How one kind of section is read. */
export interface Plan {
  /** Sticky: what ends the section. */
  readonly end: RegExp;
  /** What to call that. */
  readonly ending: string;
  /** Global: where the next record may begin. */
  readonly resume: RegExp;
  /** Reads a record and gives its key, or nothing for a comment. */
  readonly read: () => string | undefined;
}

export class SectionWalker {
  readonly findings: Finding[] = [];
  readonly sections: DetailedSection[] = [];
  readonly #cuts: number[] = [];
  /** What is being read, for the message if that fails. */
  subject = '';

  constructor(
    private readonly scan: AvendarScanner,
    private readonly file: string,
  ) {}

  here(offset = this.scan.offset): Required<Place> {
    return { file: this.file, line: this.scan.lineAt(offset) };
  }

  /** False if `read` met a fault, which is recorded, and reading moves on to `resume`. */
  attempt(subject: string, resume: RegExp, read: () => void): boolean {
    const { scan } = this;
    const isCutShort = scan.peek() === '';
    const start = scan.offset;
    this.subject = subject;
    this.#partBegins();
    try {
      read();
      return true;
    } catch (fault) {
      if (!(fault instanceof SyntaxFault)) throw fault;
      // A file that ends too soon is one fault, however many things it leaves open.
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
  walk(name: string, { end, ending, resume, read }: Plan): void {
    const { scan, file } = this;
    const subject = `In #${name}`;
    const first = this.here().line;
    const records: Section['records'][number][] = [];
    for (let isSound = true; !this.#sees(end);) {
      if (scan.peek() === '' || this.#sees(AT_SECTION)) {
        const { offset } = scan;
        if (isSound) this.attempt(subject, resume, () => scan.expected(`${ending} to end it`));
        scan.offset = offset;
        return;
      }
      isSound = this.attempt(subject, resume, () => {
        const { line } = this.here();
        const key = read();
        if (key) records.push({ key, first: line, last: scan.lastLine() });
      });
    }
    const closing = this.here().line;
    this.#partBegins();
    scan.offset = end.lastIndex;
    this.sections.push({
      file,
      name,
      first,
      last: scan.lastLine(),
      closing,
      records,
      cuts: this.#cuts,
    });
  }

  #partBegins(): void {
    if (!this.scan.beginsLine()) this.#cuts.push(this.scan.offset);
  }

  #sees(pattern: RegExp): boolean {
    this.scan.peek();
    pattern.lastIndex = this.scan.offset;
    return pattern.test(this.scan.text);
  }
}
