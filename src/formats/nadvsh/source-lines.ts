// Two things that all parts of the reader share: numbered lines of a file, and a log of what is wrong
// with them.
import type { Finding } from '../../world/finding.js';
import { linesOf } from '../../world/wording.js';
import type { FilePlace, UnknownWord, WorldFile } from '../format.js';
import { decodeText } from '../io/encoding.js';

/** Consecutive lines of a file. `first` is the number of the first, counted from 1. */
export interface SourceLines {
  readonly file: string;
  readonly first: number;
  readonly lines: readonly string[];
}

export function sourceLinesOf({ name, bytes }: WorldFile): SourceLines {
  return { file: name, first: 1, lines: linesOf(decodeText(bytes)) };
}

export class ReadLog {
  readonly findings: Finding[] = [];
  readonly unknowns: UnknownWord[] = [];

  warn(place: FilePlace, code: string, message: string): void {
    this.findings.push({ severity: 'warning', code, message, ...place });
  }

  error(place: FilePlace, message: string): void {
    this.findings.push({ severity: 'error', code: 'syntax', message, ...place });
  }
}
