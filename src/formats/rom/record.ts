import type { Mob } from '../../world/mob.js';
import type { Obj } from '../../world/object.js';
import type { Extra } from '../../world/parts.js';
import { linesOf } from '../../world/wording.js';
import type { Lexicon } from '../lexicon.js';
import type { Scanner } from './scanner.js';
import { string } from './tokens.js';

/** What the reader of one record is given. */
export interface Input {
  readonly scan: Scanner;
  readonly words: Lexicon;
  /** Names a style of file that has been recognised. */
  detected(what: string): void;
  /** Names something that stock ROM lacks, and that is kept. */
  unknown(what: string, name: string): void;
}

/** The provisional id of the area being read. */
export const AREA = 1;

export function readExtra(scan: Scanner): Extra {
  return {
    keywords: scan.string('keywords of an extra description'),
    text: scan.string('extra description'),
  };
}

export function writeExtra({ keywords, text }: Extra): string[] {
  return ['E', string(keywords), string(text)];
}

const OTHER_LINES = 'rom.lines';

/** Keeps the next line of a record if it matches a sticky pattern: an entry that some fork has added. */
export function keepsLine(input: Input, pattern: RegExp, record: Mob | Obj): boolean {
  const { scan } = input;
  if (scan.peek() === '' || !scan.sees(pattern)) return false;
  const text = scan.restOfLine();
  input.unknown(
    `entry of ${record.kind === 'mob' ? 'a mob' : 'an object'}`,
    /^(F \S+|\S+)/.exec(text)?.[0] ?? '',
  );
  record.kept = { ...record.kept, [OTHER_LINES]: `${record.kept?.[OTHER_LINES] ?? ''}${text}\n` };
  return true;
}

export function keptLines({ kept }: Mob | Obj): string[] {
  return linesOf(kept?.[OTHER_LINES] ?? '');
}
