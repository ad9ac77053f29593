// The scanner's tokens, written. Whatever they are given, the game can read the result.
import { flags } from '../rom/tokens.js';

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

export function string(text: string): string {
  return `${escaped(text)}~`;
}

/** The game sees no escape in the first letter of a bare word, so one with any is quoted. */
export function word(text: string): string {
  const plain = escaped(text.slice(0, MAX_WORD_LENGTH).replaceAll('\n', ' '));
  return /^[^\s\\]+$/.test(plain) ? plain : `'${plain}'`;
}

/** Flags as `count` numbers of 32 bits, the lowest first. */
export function bits(all: bigint, count = 1): string {
  return Array.from({ length: count }, (_, at) =>
    flags(BigInt.asUintN(32, all >> BigInt(32 * at))),
  ).join(' ');
}

/** 32 flags as the signed number that the game keeps them in. */
export function signed(all: bigint): number {
  return Number(BigInt.asIntN(32, all));
}
