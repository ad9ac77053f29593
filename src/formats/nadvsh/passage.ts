// What the parts of the reader hand to one another.
import type { Finding } from '../../world/finding.js';
import { linesOf } from '../../world/wording.js';
import { decodeText } from '../io/encoding.js';
import type { Place, Unknown, WorldFile } from '../format.js';

/** Lines of a file, of which the first has the number `first`. */
export interface Passage {
  readonly file: string;
  readonly first: number;
  readonly lines: readonly string[];
}

export function passageOf({ name, bytes }: WorldFile): Passage {
  return { file: name, first: 1, lines: linesOf(decodeText(bytes)) };
}

export class Notes {
  readonly findings: Finding[] = [];
  readonly unknowns: Unknown[] = [];

  warn(place: Place, code: string, message: string): void {
    this.findings.push({ severity: 'warning', code, message, ...place });
  }

  fail(place: Place, message: string): void {
    this.findings.push({ severity: 'error', code: 'syntax', message, ...place });
  }
}
