// Detects and converts the text encodings and line ends that area files come in.
import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';

/** Loads iconv-lite on demand, because most files are UTF-8 and do not need it. */
export const iconv = () => createRequire(import.meta.url)('iconv-lite') as typeof Iconv;

export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'windows-1252';

const UTF8_MARK = Buffer.from('\ufeff');
const hasUtf8Mark = (bytes: Buffer) => bytes.subarray(0, UTF8_MARK.length).equals(UTF8_MARK);

/**
 * Detects the encoding from the byte-order mark, or failing that from the bytes. Latin-1 is reported
 * as Windows-1252, and so is a file in which only some lines are UTF-8.
 */
export function encodingOf(bytes: Buffer): Encoding {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

let windows1252: string | undefined;

/** The character for each byte. The five undefined bytes map to their own code points, as in Latin-1. */
function windows1252Table(): string {
  return (windows1252 ??= iconv()
    .decode(Buffer.from(Array.from({ length: 256 }, (_, byte) => byte)), 'windows-1252')
    .replace(/\ufffd/g, (_, byte: number) => String.fromCharCode(byte)));
}

export function decodeWindows1252(bytes: Buffer): string {
  const table = windows1252Table();
  return bytes.toString('latin1').replace(/[\x80-\x9f]/g, (it) => table.charAt(it.charCodeAt(0)));
}

/** Returns undefined if Windows-1252 lacks a character, or if the bytes would be read back as UTF-8. */
export function encodeWindows1252(line: string): Buffer | undefined {
  const table = windows1252Table();
  const codes = Array.from(line, (character) => table.indexOf(character));
  const bytes = Buffer.from(codes);
  return codes.includes(-1) || isUtf8(bytes) ? undefined : bytes;
}

export const isAscii = (text: string) => !/[\u0080-\uffff]/.test(text);

/** A line, including its line end. `encoding` is absent if the line's bytes are all ASCII. */
export interface DecodedLine {
  readonly text: string;
  readonly encoding?: Encoding;
}

const splitKeepingLineEnds = (text: string) =>
  text.split(text.includes('\n') ? /(?<=\n)/ : /(?<=\r)/);

/**
 * A file's byte-order mark and its lines. Files that many editors have worked on mix UTF-8 with
 * Windows-1252, so each line is decoded by itself.
 */
export function decodeLines(bytes: Buffer): { mark: Buffer; lines: DecodedLine[] } {
  const encoding = encodingOf(bytes);
  if (encoding.startsWith('utf-16')) {
    const text = iconv().decode(bytes, encoding, { stripBOM: false });
    const markLength = text.startsWith('\ufeff') ? 1 : 0;
    const lines = splitKeepingLineEnds(text.slice(markLength)).map((line) => ({
      text: line,
      encoding,
    }));
    return { mark: bytes.subarray(0, markLength * 2), lines };
  }
  const mark = bytes.subarray(0, hasUtf8Mark(bytes) ? UTF8_MARK.length : 0);
  const lines = splitKeepingLineEnds(bytes.toString('latin1', mark.length)).map(
    (text): DecodedLine => {
      if (isAscii(text)) return { text };
      const line = Buffer.from(text, 'latin1');
      return isUtf8(line)
        ? { text: line.toString(), encoding: 'utf-8' }
        : { text: decodeWindows1252(line), encoding: 'windows-1252' };
    },
  );
  return { mark, lines };
}

/** The text of a file, with no byte-order mark and with every line ended by a line feed alone. */
export function decodeText(bytes: Buffer): string {
  if (encodingOf(bytes) === 'utf-8') return withLineFeeds(bytes.toString().replace(/^\ufeff/, ''));
  const { lines } = decodeLines(bytes);
  return withLineFeeds(lines.map(({ text }) => text).join(''));
}

const withLineFeeds = (text: string) => text.replaceAll('\r', text.includes('\n') ? '' : '\n');

/**
 * Undoes what text editors do to a file that a game cannot read: UTF-16, a byte-order mark, a final
 * `#$` with no line end, and for some formats carriage returns.
 */
export function makeReadableByGames(bytes: Buffer, { needsLineFeeds = false }): Buffer {
  const encoding = encodingOf(bytes);
  const withoutMark = hasUtf8Mark(bytes) ? bytes.subarray(UTF8_MARK.length) : bytes;
  const plain = encoding.startsWith('utf-16')
    ? Buffer.from(iconv().decode(bytes, encoding))
    : withoutMark;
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
