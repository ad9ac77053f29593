// Writes the tokens that `RomScanner` reads. The game can read the result, whatever the input is.
import { FLAG_LETTERS } from '../../dialects/notation.js';
import type { Dice } from '../../world/mob.js';

const MAX_WORD_BYTES = 255;

/** The format has no escape for a tilde, and a NUL would cut the text short. */
export function romString(text: string): string {
  return `${text.replaceAll('~', '-').replace(/[\0\r]/g, '')}~`;
}

export function romWord(text: string): string {
  const letters = Array.from(text.slice(0, MAX_WORD_BYTES + 1).replace(/[\0\r\n]/g, ' '));
  while (Buffer.byteLength(letters.join('')) > MAX_WORD_BYTES) letters.pop();
  const fitted = letters.join('');
  if (/^[^\s'"]\S*$/.test(fitted)) return fitted;
  return fitted.includes("'") ? `"${fitted.replaceAll('"', "'")}"` : `'${fitted}'`;
}

export function romFlags(bits: bigint): string {
  if (bits >> BigInt(FLAG_LETTERS.length)) return String(bits);
  const letters = Array.from(FLAG_LETTERS).filter((_, bit) => (bits >> BigInt(bit)) & 1n);
  return letters.join('') || '0';
}

/** The game skips the sign after the sides, so a negative bonus needs a second one. */
export function romDice({ count, sides, bonus }: Dice): string {
  return `${count}d${sides}+${bonus}`;
}

export function joinTokens(...tokens: (string | number)[]): string {
  return tokens.join(' ');
}
