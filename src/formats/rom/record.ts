// What ROM's record readers and writers share.
import type { Mob } from '../../world/mob.js';
import type { Obj } from '../../world/object.js';
import type { Extra } from '../../world/schema-parts.js';
import { linesOf } from '../../world/wording.js';
import type { Lexicon } from '../lexicon.js';
import type { RomScanner } from './scanner.js';
import { romString } from './tokens.js';

/** What the reader of one record is given. */
export interface RomInput {
  readonly scan: RomScanner;
  readonly words: Lexicon;
  /** Reports a variant of the format that has been recognised, such as "ROM 2.3 objects". */
  reportDetected(what: string): void;
  /** Reports something that stock ROM lacks, and that is kept as it came. */
  reportUnknown(what: string, name: string): void;
}

export function readRomExtra(scan: RomScanner): Extra {
  return {
    keywords: scan.string('keywords of an extra description'),
    text: scan.string('extra description'),
  };
}

export function writeRomExtra({ keywords, text }: Extra): string[] {
  return ['E', romString(keywords), romString(text)];
}

const FORK_LINES = 'rom.lines';

/**
 * If the next line matches the sticky pattern for entries that forks add, reads it into the record's
 * `kept` and returns true.
 */
export function keepForkLine(input: RomInput, pattern: RegExp, record: Mob | Obj): boolean {
  const { scan } = input;
  if (scan.peek() === '' || !scan.sees(pattern)) return false;
  const text = scan.restOfLine();
  input.reportUnknown(
    `entry of ${record.kind === 'mob' ? 'a mob' : 'an object'}`,
    /^(F \S+|\S+)/.exec(text)?.[0] ?? '',
  );
  record.kept = { ...record.kept, [FORK_LINES]: `${record.kept?.[FORK_LINES] ?? ''}${text}\n` };
  return true;
}

export function forkLinesOf({ kept }: Mob | Obj): string[] {
  return linesOf(kept?.[FORK_LINES] ?? '');
}
