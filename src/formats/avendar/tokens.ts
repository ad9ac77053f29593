// Writes the tokens that `AvendarScanner` reads. The game can read the result, whatever the input is.
import { romFlags } from '../rom/tokens.js';

const MAX_WORD_LENGTH = 2000;

export const ESCAPES: Readonly<Record<string, string>> = {
  "'": '\\@',
  '"': '\\#',
  '~': '\\$',
  '\\': '\\\\',
};

function escaped(text: string): string {
  return text.replace(/['"~\\\0\r]/g, (letter) => ESCAPES[letter] ?? '');
}

export function avendarString(text: string): string {
  return `${escaped(text)}~`;
}

/** A word with an escape is quoted, because the game ignores one at the start of an unquoted word. */
export function avendarWord(text: string): string {
  const plain = escaped(text.slice(0, MAX_WORD_LENGTH).replaceAll('\n', ' '));
  return /^[^\s\\]+$/.test(plain) ? plain : `'${plain}'`;
}

/** Flags as `count` numbers of 32 bits, the lowest first. */
export function avendarFlags(all: bigint, count = 1): string {
  return Array.from({ length: count }, (_, at) =>
    romFlags(BigInt.asUintN(32, all >> BigInt(32 * at))),
  ).join(' ');
}

/** 32 flags as the signed number that the game keeps them in. */
export function toInt32(all: bigint): number {
  return Number(BigInt.asIntN(32, all));
}
