import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';

/** Loaded when first needed, as most files are UTF-8. */
export const iconv = () => createRequire(import.meta.url)('iconv-lite') as typeof Iconv;

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

/** By the byte-order mark, or failing that by the bytes. Windows-1252 stands in for Latin-1 too. */
export function encodingOf(bytes: Buffer): Encoding {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** The text of a file, with no byte-order mark and with every line ended by a line feed alone. */
export function decodeText(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  let text =
    encoding === 'utf-8'
      ? bytes.toString().replace(/^\ufeff/, '')
      : iconv().decode(bytes, encoding);
  // Windows-1252 leaves five bytes undefined. They keep their numbers, as in Latin-1.
  if (encoding === 'windows-1252')
    text = text.replace(/\ufffd/g, (_, at: number) => String.fromCharCode(bytes[at] ?? 0));
  return withLineFeeds(text);
}

const withLineFeeds = (text: string) => text.replaceAll('\r', text.includes('\n') ? '' : '\n');

/** The bytes, less what editors add and the game cannot read: UTF-16, a byte-order mark, an unended `#$`. */
export function readableByGames(bytes: Buffer, { needsLineFeeds = false }): Buffer {
  const isMarked =
    encodingOf(bytes).startsWith('utf-16') || bytes.toString('hex', 0, 3) === 'efbbbf';
  const plain = isMarked ? Buffer.from(iconv().decode(bytes, encodingOf(bytes))) : bytes;
  if (needsLineFeeds && plain.includes('\r'))
    return Buffer.from(withLineFeeds(plain.toString('latin1')), 'latin1');
  return plain.subarray(-2).toString() === '#$' ? Buffer.concat([plain, Buffer.from('\n')]) : plain;
}

/** The offset of each line of a decoded text. */
export function lineStartsOf(text: string): number[] {
  const starts = [0];
  for (let at = 0; (at = text.indexOf('\n', at) + 1) > 0;) starts.push(at);
  return starts;
}
